package dev.lundberg.bridge.internal;

import dev.lundberg.core.LundbergException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Gamma;

/**
 * An expression as a function of one of its names, in plain doubles, to search with. No digit of a result is taken from
 * it. It is NaN where it is not real, and wherever it needs most special functions or an integral.
 */
final class RoughFunction {
    private static final Map<Builtin, DoubleUnaryOperator> UNARY = Map.ofEntries(
            Map.entry(Builtin.EXP, Math::exp),
            Map.entry(Builtin.LOG, Math::log),
            Map.entry(Builtin.SIN, Math::sin),
            Map.entry(Builtin.COS, Math::cos),
            Map.entry(Builtin.TAN, Math::tan),
            Map.entry(Builtin.ASIN, Math::asin),
            Map.entry(Builtin.ACOS, Math::acos),
            Map.entry(Builtin.ATAN, Math::atan),
            Map.entry(Builtin.SINH, Math::sinh),
            Map.entry(Builtin.COSH, Math::cosh),
            Map.entry(Builtin.TANH, Math::tanh),
            Map.entry(Builtin.LOG_GAMMA, Gamma::logGamma),
            Map.entry(Builtin.ABS, Math::abs),
            Map.entry(Builtin.FLOOR, Math::floor),
            Map.entry(Builtin.STEP, z -> z >= 0 ? 1 : z < 0 ? 0 : z));

    private static final Map<Builtin, DoubleBinaryOperator> BINARY = Map.of(
            Builtin.MIN, Math::min,
            Builtin.MAX, Math::max,
            Builtin.POLYGAMMA, (order, z) -> order == 0 && z > 0 ? Gamma.digamma(z) : Double.NaN,
            Builtin.GREATER, (a, b) -> a > b ? 1 : a <= b ? 0 : Double.NaN,
            Builtin.AT_LEAST, (a, b) -> a >= b ? 1 : a < b ? 0 : Double.NaN);

    private RoughFunction() {}

    /** The evaluation gives the parts that do not hold x. */
    static DoubleUnaryOperator of(Expr expr, String x, BallEvaluation constants) {
        if (!expr.names().contains(x)) {
            double value = constant(expr, constants);
            return at -> value;
        } else if (expr instanceof Expr.Name) {
            return at -> at;
        } else if (expr instanceof Expr.Over
                || expr instanceof Expr.Applied
                || Trees.isCall(expr, Builtin.DETERMINANT)) {
            return at -> Double.NaN;
        }
        List<DoubleUnaryOperator> parts = Trees.children(expr).stream()
                .map(part -> of(part, x, constants))
                .toList();
        DoubleBinaryOperator binary = expr instanceof Expr.Sum
                ? Double::sum
                : expr instanceof Expr.Product
                        ? (a, b) -> a * b
                        : expr instanceof Expr.Call call
                                ? BINARY.get(call.function())
                                : expr instanceof Expr.Power ? Math::pow : null;
        DoubleUnaryOperator unary = expr instanceof Expr.Call call ? UNARY.get(call.function()) : null;
        DoubleUnaryOperator first = parts.get(0);
        if (binary != null) {
            return parts.stream()
                    .reduce((f, g) -> at -> binary.applyAsDouble(f.applyAsDouble(at), g.applyAsDouble(at)))
                    .orElseThrow();
        } else if (Trees.isCall(expr, Builtin.IF)) {
            return at -> {
                double test = first.applyAsDouble(at);
                return Double.isNaN(test) ? test : parts.get(test != 0 ? 1 : 2).applyAsDouble(at);
            };
        }
        return unary != null ? first.andThen(unary) : at -> Double.NaN;
    }

    private static double constant(Expr expr, BallEvaluation constants) {
        try {
            Ball value = constants.of(expr);
            return !value.imaginary().containsZero() ? Double.NaN : value.containsZero() ? 0 : value.doubleValue();
        } catch (PrecisionLoss | LundbergException inABranchNotTaken) {
            Interruption.check();
            return Double.NaN;
        }
    }
}
