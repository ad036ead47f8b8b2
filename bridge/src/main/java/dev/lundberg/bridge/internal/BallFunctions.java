package dev.lundberg.bridge.internal;

import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.SpecialFunctions;
import dev.lundberg.symbolic.Builtin;
import java.util.List;

/**
 * The built-in functions that are continuous, on balls. The elementary ones are written in exp, log and sqrt, whose
 * balls are bounds. The special ones come from {@link HypergeometricForms} or else from Apfloat, and their radii are
 * estimates.
 */
public final class BallFunctions {
    private BallFunctions() {}

    public static Ball apply(Builtin function, List<Ball> arguments, int precision) {
        if (function == Builtin.PI) {
            return Elementary.pi(precision);
        }
        Ball x = arguments.get(0);
        Ball y = arguments.get(arguments.size() - 1);
        return switch (function) {
            case EXP -> Elementary.exp(x);
            case LOG -> Elementary.log(x);
            case SIN -> Elementary.sin(x);
            case COS -> Elementary.cos(x);
            case TAN -> Elementary.sin(x).divide(Elementary.cos(x));
            case SINH -> Elementary.exp(x).minus(Elementary.exp(x.negate())).scaleByTwo(-1);
            case COSH -> Elementary.exp(x).plus(Elementary.exp(x.negate())).scaleByTwo(-1);
            case TANH -> tanh(x);
            case ASIN -> asin(x);
            case ACOS -> Elementary.pi(precision).scaleByTwo(-1).minus(asin(x));
            case ATAN -> realIfNear(x, atanh(x.timesI()).timesI().negate());
            case ASINH -> asinh(x);
            case ACOSH ->
                Elementary.log(x.plus(Elementary.sqrt(x.minus(Ball.ONE)).times(Elementary.sqrt(x.plus(Ball.ONE)))));
            case ATANH -> atanh(x);
            case ABS -> Elementary.abs(x);
            case RE -> x.real();
            case IM -> x.imaginary();
            case BINOMIAL -> BinomialCoefficient.of(x, y, precision);
            case MAX -> extreme(x, y, 1);
            case MIN -> extreme(x, y, -1);
            default -> special(function, arguments, precision);
        };
    }

    private static Ball special(Builtin function, List<Ball> arguments, int precision) {
        return SpecialEdges.apply(function, arguments, precision)
                .or(() -> HypergeometricForms.apply(function, arguments, precision))
                .orElseGet(() -> SpecialEdges.withUnderflow(
                        function,
                        arguments,
                        SpecialFunctions.apply(z -> ApfloatFunctions.apply(function, z), arguments, precision)));
    }

    private static Ball extreme(Ball x, Ball y, int direction) {
        int sign = x.minus(y).sign();
        return sign == 0 ? x.widen(x.minus(y)) : sign == direction ? x : y;
    }

    private static Ball tanh(Ball x) {
        if (x.sign() < 0) {
            return tanh(x.negate()).negate();
        }
        Ball decay = Elementary.exp(x.times(-2));
        return Ball.ONE.minus(decay).divide(Ball.ONE.plus(decay));
    }

    private static Ball asin(Ball x) {
        Ball root = Elementary.sqrt(Ball.ONE.minus(x.times(x)));
        return realIfNear(x, Elementary.log(x.timesI().plus(root)).timesI().negate());
    }

    private static Ball asinh(Ball x) {
        return x.sign() < 0
                ? asinh(x.negate()).negate()
                : Elementary.log(x.plus(Elementary.sqrt(x.times(x).plus(Ball.ONE))));
    }

    private static Ball atanh(Ball x) {
        return Elementary.log(Ball.ONE.plus(x))
                .minus(Elementary.log(Ball.ONE.minus(x)))
                .scaleByTwo(-1);
    }

    private static Ball realIfNear(Ball argument, Ball value) {
        return argument.isReal() && value.imaginary().containsZero()
                ? value.real().widen(value.imaginary())
                : value;
    }
}
