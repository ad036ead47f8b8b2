package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.Shape;
import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.bridge.internal.asymptotic.Signs;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Trees;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Holds a closed form from a table or from Symja against the quadrature of its integral. Both are analytic in the names
 * as long as the integral converges and no branch point of the form is crossed, so a few points confirm a whole region.
 * The conditions that mark off that region are assumed here.
 */
final class Confirmation {
    private static final int POINTS = 3;
    private static final int BITS = 24;

    /** A name that may be negative is tried at the first of these values that the conditions allow. */
    private static final List<Rational> NEGATIVE =
            List.of(Rational.of(-37, 100), Rational.of(-3, 100), Rational.of(-16, 10));

    private Confirmation() {}

    /**
     * Whether the form equals the integral, under what is then assumed.
     *
     * @param given values of some names, which the points take in turn
     */
    static boolean confirms(Expr integral, Expr form, Assumptions hypotheses, List<Map<String, Rational>> given) {
        return hypotheses.attempt(() -> {
            requireBranches(form, hypotheses);
            Formula reference = hypotheses.formula(integral);
            if (!TrialPoints.of(
                            reference,
                            given,
                            List.of(),
                            hypotheses.formula(form).names(),
                            POINTS)
                    .agree(hypotheses.formula(form))) {
                return false;
            }
            for (String name : hypotheses.formula(integral.plus(form)).names()) {
                Signs signs = hypotheses.signs(Expr.name(name));
                if (signs.negative()
                        && signs.positive()
                        && given.stream().noneMatch(point -> point.containsKey(name))
                        && !holdsBelowZero(name, hypotheses.formula(integral), hypotheses.formula(form), given)) {
                    hypotheses.require(Expr.name(name), true);
                }
            }
            return true;
        });
    }

    private static boolean holdsBelowZero(
            String name, Formula integral, Formula form, List<Map<String, Rational>> given) {
        Set<String> names = new HashSet<>(integral.names());
        names.addAll(form.names());
        List<Map<String, Rational>> below = NEGATIVE.stream()
                .map(value -> {
                    Map<String, Rational> point = new HashMap<>(given.isEmpty() ? Map.of() : given.get(0));
                    point.put(name, value);
                    return point;
                })
                .toList();
        try {
            return TrialPoints.of(integral.map(body -> Expr.ONE), below, List.of(), names, 1).values().keySet().stream()
                    .allMatch(point -> PreciseFormula.withLimits(integral)
                            .roughly(point, BITS)
                            .overlaps(PreciseFormula.withLimits(form).roughly(point, BITS)));
        } catch (LundbergException | PrecisionLoss noValue) {
            Interruption.check();
            return false;
        }
    }

    /** Keeps each root, logarithm and arc tangent of a form on one branch. */
    static void requireBranches(Expr form, Assumptions hypotheses) {
        Trees.children(form).forEach(part -> requireBranches(part, hypotheses));
        if (Trees.isCall(form, Builtin.ATAN)) {
            hypotheses.sign(RationalFunction.from(Trees.children(form).get(0)).denominator());
        }
        boolean pole = form instanceof Expr.Power power
                && power.exponent().asNumber().filter(Rational::isInteger).isPresent();
        Shape.baseOf(form)
                .filter(base -> !pole
                        && !base.names().isEmpty()
                        && !Trees.isCall(form, Builtin.GAMMA)
                        && !Trees.isCall(form, Builtin.TAN))
                .map(RationalFunction::from)
                .filter(base -> !hypotheses.attempt(() -> {
                    hypotheses.require(base, true);
                    return true;
                }))
                .ifPresent(hypotheses::sign);
    }
}
