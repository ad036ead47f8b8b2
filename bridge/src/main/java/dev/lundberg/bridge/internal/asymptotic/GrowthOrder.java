package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * How fast |f(x)| grows or decays as x → ∞.
 *
 * @param rate the limit of log |f| / x, which may be infinite
 * @param power the limit of log |f| / log x, which may be infinite
 * @param isSummable whether ∫ |f| x^{−power−1} dx is finite, as it is for f = x^power/log² x
 * @param isSharp whether f is of just this order; if not, it is at most of this order, and comes near 0 again and again
 * @param endsInZero whether f is 0 from some point on
 */
public record GrowthOrder(double rate, double power, boolean isSummable, boolean isSharp, boolean endsInZero) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The order of an expression in one variable, unless it cannot be decided. */
    public static Optional<GrowthOrder> of(Expr function, String variable) {
        return of(function, variable, constant -> BallEvaluation.constant(constant, Monomial.BITS));
    }

    /** The same for the body of a formula, whose clauses define constants. */
    public static Optional<GrowthOrder> of(Formula function, String variable) {
        return function.definitions().isEmpty()
                ? of(function.body(), variable)
                : of(
                        function.body(),
                        variable,
                        constant -> new PreciseFormula(function.map(body -> constant)).value(Map.of(), Monomial.BITS));
    }

    private static Optional<GrowthOrder> of(Expr function, String variable, Function<Expr, Ball> constants) {
        try {
            return Optional.of(of(
                    new AtInfinity(Map.of(variable, Transseries.X), constants).of(withoutWaves(function, variable))));
        } catch (PrecisionLoss | LundbergException undecided) {
            Interruption.check();
            return Optional.empty();
        }
    }

    /** A bounded periodic factor, such as 1 + cos x, has a mean, and so changes the convergence of no integral. */
    private static Expr withoutWaves(Expr function, String variable) {
        return Expr.product(Simplification.factors(function).stream()
                .filter(factor -> !factor.names().contains(variable) || !isWave(factor, variable))
                .toList());
    }

    private static boolean isWave(Expr expr, String variable) {
        if (!expr.names().contains(variable)) {
            return true;
        } else if (Trees.isCall(expr, Builtin.SIN) || Trees.isCall(expr, Builtin.COS)) {
            return Trees.children(expr).get(0).derivative(variable).names().isEmpty();
        }
        boolean bounded = expr instanceof Expr.Sum
                || expr instanceof Expr.Product
                || Trees.isCall(expr, Builtin.ABS)
                || Trees.isCall(expr, Builtin.EXP)
                || (expr instanceof Expr.Power power
                        && power.exponent()
                                .asNumber()
                                .filter(p -> p.signum() > 0)
                                .isPresent());
        return bounded && Trees.children(expr).stream().allMatch(part -> isWave(part, variable));
    }

    private static GrowthOrder of(Transseries series) {
        if (series.isZero()) {
            return new GrowthOrder(-INFINITY, -INFINITY, true, true, true);
        }
        Monomial bound = series.bound().orElseThrow();
        boolean sharp = series.sign().isPresent();
        if (bound.exponent().isEmpty()) {
            return new GrowthOrder(
                    0,
                    bound.power().doubleValue(),
                    bound.logPower().plus(Ball.ONE).sign() < 0,
                    sharp,
                    false);
        }
        Monomial.Term lead = bound.exponent().get(0);
        double endless = lead.coefficient().sign() * INFINITY;
        int besideX = lead.monomial().against(Monomial.X);
        return new GrowthOrder(
                besideX > 0 ? endless : besideX == 0 ? lead.coefficient().doubleValue() : 0,
                lead.monomial().against(Monomial.LOG) > 0
                        ? endless
                        : bound.power().doubleValue(),
                endless < 0,
                sharp,
                false);
    }
}
