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

/**
 * The values of a parameter a at which roots of Lundberg's polynomial P(s, a) coincide. They are real zeros of the
 * discriminant Res_s(P, ∂P/∂s), taken after the factors that repeat for every a are reduced to one. Bergel (2013) gives
 * such double roots in examples 4.2.1, 5.3.5 and 5.6.1.
 *
 * <p>The zeros are certified discs. Which roots meet at one of them is decided by their agreeing to 80 bits.
 */
public final class Collisions {
    /** Past this degree the discriminant takes minutes. */
    private static final int MAX_DEGREE = 16;

    /** The roots at a zero of the discriminant are found to this many more bits, to tell which of them coincide. */
    private static final int SAME_BITS = 100;

    /** Roots count as one if they agree to within this many bits of that, which allows for the radii of their discs. */
    private static final int SLACK_BITS = 20;

    /** An error ε in the parameter splits an m-fold root by C ε^{1/m}. These spare bits for each degree allow for C. */
    private static final int GUARD_BITS = 60;

    private Collisions() {}

    /** At this value of the parameter, the root has this multiplicity. */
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
        int precision =
                (Math.max(bits, SAME_BITS) + GUARD_BITS) * equation.polynomial().degree(equation.variable());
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

    /** The roots at a value of the parameter, where factors may cancel; nothing if that value gives no valid model. */
    private static Optional<CertifiedRoots> rootsAt(LundbergPolynomial equation, Map<String, Rational> value) {
        try {
            LundbergPolynomial actual = new LundbergPolynomial(
                    equation.model().substitute(value), equation.discount().substitute(value), equation.variable());
            return Optional.of(CertifiedRoots.of(Polynomial.from(actual.polynomial(), actual.variable())));
        } catch (InvalidInputException invalid) {
            return Optional.empty();
        }
    }

    /** Adds a meeting for each group of roots that agree, relative to the largest root. */
    private static void cluster(Ball value, List<CertifiedRoots.Root> roots, List<Meeting> meetings) {
        double scale = roots.stream()
                .mapToDouble(root -> root.disc().log2Upper())
                .max()
                .orElseThrow();
        List<CertifiedRoots.Root> open = new ArrayList<>(roots);
        while (!open.isEmpty()) {
            Ball first = open.get(0).disc();
            List<CertifiedRoots.Root> same = open.stream()
                    .filter(root -> root.disc().minus(first).log2Upper() <= scale - SAME_BITS + SLACK_BITS)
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
