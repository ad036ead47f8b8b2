package dev.lundberg.internal.route.exact;

import dev.lundberg.bridge.internal.CertifiedRoots;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values of a parameter at which roots of Lundberg's equation coincide: the real zeros of its discriminant. */
public final class Collisions {
    /** Past this degree the discriminant takes minutes. */
    private static final int MAX_DEGREE = 16;

    /** Roots that are this many bits apart, at a parameter with far more bits right, are one root. */
    private static final int SAME_BITS = 100;

    private Collisions() {}

    /** Where so many roots meet, at a value of the parameter. */
    public record Meeting(Ball value, Ball root, int multiplicity) {}

    /** The polynomial in the names that vanishes where two roots meet that are distinct elsewhere. */
    public static RationalFunction discriminant(LundbergPolynomial equation) {
        String s = equation.variable();
        if (equation.polynomial().degree(s) > MAX_DEGREE) {
            throw new InvalidInputException("collisions are found up to the limit of degree " + MAX_DEGREE);
        }
        RationalFunction simple = equation.polynomial().squareFreeFactors().stream()
                .map(RationalFunction.Factor::base)
                .filter(factor -> factor.degree(s) > 0)
                .reduce(RationalFunction.ONE, RationalFunction::times);
        return simple
                .resultant(simple.derivative(s), s)
                .divide(Polynomial.from(simple, s).leading())
                .factors()
                .stream()
                .map(RationalFunction.Factor::base)
                .reduce(RationalFunction.ONE, RationalFunction::times);
    }

    /** The meetings at which the model is valid, by rising value of the equation's only name. */
    public static List<Meeting> of(LundbergPolynomial equation, String name, int bits) {
        List<Meeting> meetings = new ArrayList<>();
        int precision = (Math.max(bits, SAME_BITS) + 60) * equation.polynomial().degree(equation.variable());
        for (RationalFunction.Factor factor : discriminant(equation).factors()) {
            Polynomial base = Polynomial.from(factor.base(), name);
            for (CertifiedRoots.Root candidate :
                    CertifiedRoots.of(base).distinct(base.degree() == 1 ? bits : precision)) {
                if (candidate.disc().isReal()) {
                    Rational value = base.degree() == 1
                            ? base.numbers()
                                    .get(0)
                                    .divide(base.numbers().get(1))
                                    .negate()
                            : candidate.disc().toRational();
                    rootsAt(equation, Map.of(name, value))
                            .ifPresent(roots -> cluster(candidate.disc(), roots.distinct(bits + SAME_BITS), meetings));
                }
            }
        }
        meetings.sort(Comparator.comparing(meeting -> meeting.value.toRational()));
        return meetings;
    }

    /** The roots of the model as it is at that value, where factors may cancel; nothing if it is no model. */
    private static Optional<CertifiedRoots> rootsAt(LundbergPolynomial equation, Map<String, Rational> value) {
        try {
            LundbergPolynomial actual = new LundbergPolynomial(
                    equation.model().substitute(value), equation.discount().substitute(value), equation.variable());
            return Optional.of(CertifiedRoots.of(Polynomial.from(actual.polynomial(), actual.variable())));
        } catch (InvalidInputException invalid) {
            return Optional.empty();
        }
    }

    private static void cluster(Ball value, List<CertifiedRoots.Root> roots, List<Meeting> meetings) {
        double scale = roots.stream()
                .mapToDouble(root -> root.disc().log2Upper())
                .max()
                .orElseThrow();
        List<CertifiedRoots.Root> open = new ArrayList<>(roots);
        while (!open.isEmpty()) {
            Ball first = open.get(0).disc();
            List<CertifiedRoots.Root> same = open.stream()
                    .filter(root -> root.disc().minus(first).log2Upper() <= scale - SAME_BITS + 20)
                    .toList();
            open.removeAll(same.isEmpty() ? List.of(open.get(0)) : same);
            int count =
                    same.stream().mapToInt(CertifiedRoots.Root::multiplicity).sum();
            if (count > 1) {
                Ball place = same.stream()
                        .map(root -> root.disc().minus(first))
                        .reduce(first, (ball, gap) -> ball.widen(gap.times(2)));
                meetings.add(new Meeting(value, place, count));
            }
        }
    }
}
