package dev.lundberg.bridge.internal.inversion;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.asymptotic.GrowthOrder;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Map;
import java.util.Set;

/**
 * Writes out the exponentials in functions of as + b, for a ≠ 0, so that their delays can be seen: tanh s is the square
 * wave's (1 − e^{−2s})/(1 + e^{−2s}), and E_1(s) is e^{−s} times a function without a delay. Ei, Si and Ci are taken as
 * their continuations from the positive axis, which is what a table of transforms means by them.
 */
final class HiddenDelays {
    private static final Map<Builtin, String> FORMS = Map.of(
            Builtin.SINH, "(exp(z) - exp(-z))/2",
            Builtin.COSH, "(exp(z) + exp(-z))/2",
            Builtin.TANH, "(1 - exp(-2*z))/(1 + exp(-2*z))",
            Builtin.EXPINT, "exp(-z)*hyperu(1, 2 - a, z)",
            Builtin.UPPER_GAMMA, "exp(-z)*z^a*hyperu(1, 1 + a, z)",
            Builtin.BESSEL_K, "exp(-z)*sqrt(pi)*(2*z)^a*hyperu(a + 1/2, 2*a + 1, 2*z)");

    /** With these, the terms of sin s Ci(s) − cos s Si(s) that grow as e^{|Im s|} cancel before they are evaluated. */
    private static final Map<Builtin, String> WAVES = Map.of(
            Builtin.SIN, "(exp(i*z) - exp(-i*z))/(2*i)",
            Builtin.COS, "(exp(i*z) + exp(-i*z))/2",
            Builtin.SI, "pi/2 + (exp(-i*z)*hyperu(1, 1, i*z) - exp(i*z)*hyperu(1, 1, -i*z))/(2*i)",
            Builtin.CI, "-(exp(-i*z)*hyperu(1, 1, i*z) + exp(i*z)*hyperu(1, 1, -i*z))/2");

    /** For z = √w, where w is as + b. */
    private static final String ERFC = "exp(-w)*z*hyperu(1, 3/2, w)/sqrt(pi)";

    private HiddenDelays() {}

    static Expr writtenOut(Expr transform, String s) {
        Expr plain = rewritten(transform, s, FORMS);
        boolean integrals = Trees.anyMatch(
                plain,
                node -> (Trees.isCall(node, Builtin.SI) || Trees.isCall(node, Builtin.CI))
                        && slope(Trees.children(node).get(0), s) > 0);
        return integrals ? RationalFunction.from(rewritten(plain, s, WAVES)).toExpr() : plain;
    }

    private static Expr rewritten(Expr expr, String s, Map<Builtin, String> forms) {
        Expr inner = Trees.map(expr, child -> rewritten(child, s, forms));
        if (inner instanceof Expr.Power power
                && power.base().names().isEmpty()
                && power.exponent().names().contains(s)) {
            // 2^{−s} is a delay of log 2.
            return power.exponent().times(Builtin.LOG.of(power.base())).exp();
        }
        if (!(inner instanceof Expr.Call call) || call.arguments().isEmpty()) {
            return inner;
        }
        Expr z = call.arguments().get(call.arguments().size() - 1);
        if (call.function() == Builtin.EI && z.names().equals(Set.of(s)) && isNegativeFarOut(z, s)) {
            return rewritten(Builtin.EXPINT.of(Expr.ONE, z.negate()).negate(), s, forms);
        }
        if ((call.function() == Builtin.ERFC || call.function() == Builtin.ERF)
                && slope(z.pow(2), s) > 0
                && !isNegativeFarOut(z, s)) {
            Expr erfc = Expr.parse(ERFC).substitute(Map.of("z", z, "w", z.pow(2)));
            return call.function() == Builtin.ERFC ? erfc : Expr.ONE.minus(erfc);
        }
        String form = forms.get(call.function());
        boolean oddOnTheLeft = call.function() == Builtin.SI || call.function() == Builtin.CI;
        return form == null || slope(z, s) == 0 || (oddOnTheLeft && slope(z, s) < 0)
                ? inner
                : Expr.parse(form)
                        .substitute(Map.of(
                                "a",
                                call.arguments().get(0),
                                "z",
                                z,
                                "i",
                                Expr.of(-1).sqrt()));
    }

    private static boolean isNegativeFarOut(Expr z, String s) {
        return GrowthOrder.of(Builtin.STEP.of(z), s)
                .filter(GrowthOrder::endsInZero)
                .isPresent();
    }

    /** The sign of a, if the expression is as + b with a real a; else 0. */
    private static int slope(Expr z, String s) {
        if (!z.names().equals(Set.of(s))
                || Trees.anyMatch(z, node -> node instanceof Expr.Member || node instanceof Expr.Applied)) {
            return 0;
        }
        Expr slope = z.derivative(s);
        return slope.names().isEmpty() ? BallEvaluation.constant(slope, 64).sign() : 0;
    }
}
