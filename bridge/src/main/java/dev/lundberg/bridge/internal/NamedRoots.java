package dev.lundberg.bridge.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;

/**
 * The roots that one clause of a formula names, at values of its names. The clause takes its function to have as many
 * roots as it has in general. At values where one has gone to infinity, as at σ = 0 in σ²s²/2 + cs − λ, a root from the
 * other side would take its place, so such values are refused. Where one has only cancelled against a pole, the formula
 * is its limit.
 */
final class NamedRoots {
    private final Definition.Roots roots;

    /** The function at values of its names between which no relation holds. */
    private final Lazy<RationalFunction> general;

    NamedRoots(Definition.Roots roots) {
        this.roots = roots;
        general = Lazy.of(() -> {
            SplittableRandom random = new SplittableRandom(1);
            Map<String, Rational> values = new HashMap<>();
            new TreeSet<>(roots.polynomial().names())
                    .stream()
                            .filter(name -> !name.equals(roots.variable()))
                            .forEach(name -> values.put(name, Rational.of(random.nextInt(1 << 20, 1 << 21), 1 << 21)));
            return at(values);
        });
    }

    /**
     * The roots in the clause's order and with its sign.
     *
     * @param nudge moves the constant term of a polynomial without names
     */
    List<Ball> find(Map<String, Rational> values, Rational nudge, BallEvaluation evaluation, int precision) {
        String s = roots.variable();
        RationalFunction exact = at(values);
        if (!exact.isRationalIn(s)) {
            return HalfPlaneRoots.select(
                    Scope.withPolynomial(
                            roots, roots.family(), roots.polynomial().substitute(numbers(values)), s),
                    evaluation,
                    precision);
        }
        Polynomial polynomial = Polynomial.from(exact.denominator().degree(s) > 0 ? exact.numerator() : exact, s);
        if (polynomial.degree() < roots.count() && !values.isEmpty()) {
            requireAllRoots(exact);
        }
        List<Ball> found;
        if (polynomial.coefficients().stream().anyMatch(each -> each.asNumber().isEmpty())) {
            found = CertifiedRoots.select(
                    polynomial.coefficients().stream()
                            .map(each -> evaluation.of(each.toExpr()))
                            .toList(),
                    roots,
                    precision);
        } else {
            if (values.isEmpty()) {
                RationalFunction size = polynomial.get(0).isZero() ? polynomial.leading() : polynomial.get(0);
                polynomial = polynomial.plus(Polynomial.of(size.times(RationalFunction.of(nudge))));
            }
            found = CertifiedRoots.of(polynomial).select(roots, precision);
        }
        // A root on the axis may belong to either side, so only the count can tell whether it is one of those named.
        if (!values.isEmpty() && found.stream().anyMatch(root -> root.sign() == 0)) {
            requireAllRoots(exact);
        }
        return found;
    }

    private void requireAllRoots(RationalFunction special) {
        String s = roots.variable();
        if (!general.get().isRationalIn(s)) {
            return;
        }
        int lost = general.get().numerator().degree(s) - special.numerator().degree(s);
        if (lost > general.get().denominator().degree(s) - special.denominator().degree(s)) {
            throw new InvalidInputException("at these values " + roots.polynomial() + " loses a degree in " + s
                    + ", and with it a root that the formula names; derive the formula anew for them");
        } else if (lost > 0) {
            throw new PrecisionLoss("a root that cancels against a pole");
        }
    }

    private static Map<String, Expr> numbers(Map<String, Rational> values) {
        Map<String, Expr> numbers = new HashMap<>();
        values.forEach((name, value) -> numbers.put(name, Expr.of(value)));
        return numbers;
    }

    private RationalFunction at(Map<String, Rational> values) {
        try {
            return RationalFunction.from(roots.polynomial().substitute(numbers(values)));
        } catch (InvalidInputException e) {
            if (e.getMessage().contains("limit")) {
                throw e;
            }
            throw new PrecisionLoss(e.getMessage());
        }
    }
}
