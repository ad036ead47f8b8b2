package dev.lundberg.bridge.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.FusedProduct;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Gamma;

/**
 * Evaluates a real expression in one variable in doubles that carry an exponent of their own. So x^60 e^{−x/θ}/θ^61 has
 * all its digits for every θ, though each factor is past the range of a double. A running error is kept, and where
 * terms cancel or the value is not real, ball arithmetic takes over. The value is NaN where exponentials of over 1e13
 * stand against each other. Thread-safe.
 */
public final class WideEvaluator implements DoubleUnaryOperator {
    /** e^{−700} is known to 700 roundings at best. */
    private static final double TOLERANCE = 1e-11;

    /** The exponential of a greater number is as good as infinite, and is held so. */
    private static final double ENDLESS = 1e13;

    private static final double ROUNDING = 0x1p-53;
    private static final double LOG_2 = Math.log(2);

    /** What {@link #LOG_2} misses of log 2. */
    private static final double LOG_2_REST = 2.3190468138462996e-17;

    private final String variable;
    private final PreciseFormula precise;
    private final DoubleFunction<Wide> tree;

    /** (mantissa ± error) 2^exponent. An error that is NaN marks a value that is not known. */
    private record Wide(double mantissa, double error, double exponent) {
        static final Wide UNKNOWN = new Wide(0, Double.NaN, 0);

        static Wide of(double mantissa, double error, double exponent) {
            int shift = mantissa == 0 && error == 0 ? 0 : Math.getExponent(Math.max(Math.abs(mantissa), error));
            return new Wide(Math.scalb(mantissa, -shift), Math.scalb(error, -shift), exponent + shift);
        }

        static Wide of(Ball ball) {
            long shift = ball.isZero() ? 0 : (long) ball.log2Upper();
            Ball unit = ball.scaleByTwo(-shift);
            return ball.imaginary().containsZero()
                    ? of(
                            unit.doubleValue(),
                            unit.radius()
                                    + (unit.isExact()
                                                    && unit.minus(Ball.of(unit.doubleValue()))
                                                            .isZero()
                                            ? 0
                                            : 4 * ROUNDING),
                            (double) shift)
                    : UNKNOWN;
        }

        boolean isZero() {
            return mantissa == 0 && error == 0;
        }

        double value() {
            return Math.scalb(mantissa, (int) exponent);
        }

        Wide plus(Wide that) {
            if (isZero() || that.isZero()) {
                return isZero() ? that : this;
            }
            double top = Math.max(exponent, that.exponent);
            double sum = Math.scalb(mantissa, (int) (exponent - top))
                    + Math.scalb(that.mantissa, (int) (that.exponent - top));
            return of(
                    sum,
                    Math.scalb(error, (int) (exponent - top))
                            + Math.scalb(that.error, (int) (that.exponent - top))
                            + ROUNDING * Math.abs(sum),
                    top);
        }

        /** A factor that is 0, such as (x &lt; 1), decides the product even where another has no real value. */
        Wide times(Wide that) {
            double product = mantissa * that.mantissa;
            return isZero() || that.isZero()
                    ? of(0, 0, 0)
                    : of(
                            product,
                            Math.abs(mantissa) * that.error
                                    + (Math.abs(that.mantissa) + that.error) * error
                                    + ROUNDING * Math.abs(product),
                            exponent + that.exponent);
        }

        Wide pow(double p) {
            if (isZero() && p > 0) {
                return this;
            } else if (Double.isInfinite(exponent)) {
                return new Wide(Math.pow(Math.signum(mantissa), p), 0, exponent * p);
            }
            double whole = Math.floor(exponent * p);
            double power = Math.pow(mantissa, p) * Math.pow(2, FusedProduct.multiplyAdd(exponent, p, -whole));
            double spread =
                    Math.abs(p) * (error / Math.abs(mantissa) + (p == Math.rint(p) ? 0 : ROUNDING * Math.abs(exponent)))
                            + 4 * ROUNDING;
            return Math.abs(p) < 1000 && spread < 0.01
                    ? of(power, spread * Math.abs(power), whole)
                    : log().times(of(p, ROUNDING * Math.abs(p), 0)).exp();
        }

        Wide exp() {
            double y = value();
            if (Math.abs(y) > ENDLESS && error < 0.5) {
                return new Wide(1, 0, y * Double.POSITIVE_INFINITY);
            }
            double whole = Math.rint(y / LOG_2);
            double power = Math.exp(FusedProduct.multiplyAdd(-whole, LOG_2, y) - whole * LOG_2_REST);
            return of(power, power * (Math.expm1(Math.scalb(error, (int) exponent)) + 2 * ROUNDING), whole);
        }

        /** e^z − 1, without cancellation for a small z. */
        Wide expm1() {
            double y = value();
            return !(Math.abs(y) < 1)
                    ? exp().plus(of(-1, 0, 0))
                    : nearZero(Math.abs(y) < 1e-20 ? 1 : Math.expm1(y) / y);
        }

        /** log(1 + z), for |z| &lt; 1/2. */
        Wide log1p() {
            double y = value();
            return nearZero(Math.abs(y) < 1e-20 ? 1 : Math.log1p(y) / y);
        }

        /** f(z) from f(z)/z, for a function whose slope is below 3. */
        private Wide nearZero(double ratio) {
            return of(mantissa * ratio, 3 * error + 4 * ROUNDING * Math.abs(mantissa), exponent);
        }

        Wide log() {
            double log = Math.abs(exponent) < 1000 ? Math.log(value()) : Math.log(mantissa) + exponent * LOG_2;
            return error < 0.01 * mantissa
                    ? of(log, 1.02 * error / mantissa + 2 * ROUNDING * Math.abs(log), 0)
                    : UNKNOWN;
        }
    }

    private WideEvaluator(Expr expr, String variable) {
        this.variable = variable;
        precise = new PreciseFormula(Formula.of(expr));
        tree = compile(expr);
    }

    public static DoubleUnaryOperator of(Expr expr, String variable) {
        return new WideEvaluator(expr, variable);
    }

    @Override
    public double applyAsDouble(double x) {
        Wide value = tree.apply(x);
        if (Double.isNaN(value.exponent) && !Double.isNaN(value.error)) {
            return Double.NaN;
        }
        return value.error <= TOLERANCE * Math.abs(value.mantissa) || (value.exponent < -1100 && value.error < 4)
                ? value.value()
                : precise.estimate(Map.of(variable, Ball.of(x).toRational()), Digits.DOUBLE)
                        .decimalValue()
                        .doubleValue();
    }

    private DoubleFunction<Wide> compile(Expr expr) {
        if (expr.names().isEmpty()) {
            Wide constant = Wide.of(new PreciseFormula(Formula.of(expr)).value(Map.of(), 64));
            return x -> constant;
        } else if (expr instanceof Expr.Name) {
            return x -> Wide.of(x, 0, 0);
        }
        return (expr instanceof Expr.Sum sum ? withoutCancellation(sum) : Optional.<DoubleFunction<Wide>>empty())
                .orElseGet(() -> byParts(expr));
    }

    /** A sum a e^f − a e^g, such as 1 − e^{−x} or 1 − (1 + x)^{−2}, as a e^g (e^{f−g} − 1). */
    private Optional<DoubleFunction<Wide>> withoutCancellation(Expr.Sum sum) {
        List<Expr> terms = Trees.children(sum);
        Rational factor = Simplification.coefficient(terms.get(0));
        if (terms.size() != 2 || !factor.negate().equals(Simplification.coefficient(terms.get(1)))) {
            return Optional.empty();
        }
        List<Expr> logs = terms.stream()
                .flatMap(term -> logarithm(term.divide(Expr.of(Simplification.coefficient(term)))).stream())
                .toList();
        if (logs.size() < 2) {
            return Optional.empty();
        }
        DoubleFunction<Wide> size = compile(terms.get(1).negate());
        DoubleFunction<Wide> gap = compile(logs.get(0).minus(logs.get(1)));
        DoubleFunction<Wide> plain = byParts(sum);
        return Optional.of(x -> {
            Wide small = gap.apply(x);
            return Math.abs(small.value()) < 1 && !Double.isNaN(small.error)
                    ? size.apply(x).times(small.expm1())
                    : plain.apply(x);
        });
    }

    private static Optional<Expr> logarithm(Expr expr) {
        return expr.equals(Expr.ONE)
                ? Optional.of(Expr.ZERO)
                : Trees.isCall(expr, Builtin.EXP)
                        ? Optional.of(Trees.children(expr).get(0))
                        : expr instanceof Expr.Power power
                                ? Optional.of(power.exponent().times(Builtin.LOG.of(power.base())))
                                : Optional.empty();
    }

    /** The logarithm of a sum 1 + z keeps the digits of a small z. */
    private DoubleFunction<Wide> log(Expr argument, DoubleFunction<Wide> whole) {
        if (!(argument instanceof Expr.Sum) || !Trees.children(argument).contains(Expr.ONE)) {
            return x -> whole.apply(x).log();
        }
        DoubleFunction<Wide> rest = compile(argument.minus(Expr.ONE));
        return x -> {
            Wide z = rest.apply(x);
            return Math.abs(z.value()) < 0.5 ? z.log1p() : whole.apply(x).log();
        };
    }

    private DoubleFunction<Wide> byParts(Expr expr) {
        List<DoubleFunction<Wide>> parts =
                Trees.children(expr).stream().map(this::compile).toList();
        DoubleFunction<Wide> first = parts.get(0);
        DoubleFunction<Wide> last = parts.get(parts.size() - 1);
        if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
            BinaryOperator<Wide> operation = expr instanceof Expr.Sum ? Wide::plus : Wide::times;
            return parts.stream()
                    .reduce((f, g) -> x -> operation.apply(f.apply(x), g.apply(x)))
                    .orElseThrow();
        } else if (expr instanceof Expr.Power power) {
            return power.exponent().names().isEmpty()
                    ? x -> first.apply(x).pow(last.apply(x).value())
                    : x -> first.apply(x).log().times(last.apply(x)).exp();
        } else if (!(expr instanceof Expr.Call call)) {
            return x -> Wide.UNKNOWN;
        } else {
            return call(call, parts);
        }
    }

    private DoubleFunction<Wide> call(Expr.Call call, List<DoubleFunction<Wide>> parts) {
        DoubleFunction<Wide> first = parts.get(0);
        DoubleFunction<Wide> last = parts.get(parts.size() - 1);
        DoubleFunction<Wide> zero = x -> Wide.of(0, 0, 0);
        DoubleFunction<Wide> one = x -> Wide.of(1, 0, 0);
        DoubleFunction<Wide> difference = x -> first.apply(x).plus(last.apply(x).times(Wide.of(-1, 0, 0)));
        return switch (call.function()) {
            case EXP -> x -> first.apply(x).exp();
            case LOG -> log(call.arguments().get(0), first);
            case ABS ->
                choice(first, sign -> sign >= 0, first, x -> first.apply(x).times(Wide.of(-1, 0, 0)));
            case MAX -> choice(difference, sign -> sign >= 0, first, last);
            case MIN -> choice(difference, sign -> sign >= 0, last, first);
            case IF -> choice(first, sign -> sign != 0, parts.get(1), last);
            case STEP -> choice(first, sign -> sign >= 0, one, zero);
            case GREATER -> choice(difference, sign -> sign > 0, one, zero);
            case AT_LEAST -> choice(difference, sign -> sign >= 0, one, zero);
            case SINH, COSH ->
                farOut(
                        first,
                        other(call),
                        (z, sign) ->
                                z.exp().times(Wide.of(call.function() == Builtin.SINH ? sign / 2 : 0.5, ROUNDING, 0)));
            case TANH -> farOut(first, other(call), (z, sign) -> Wide.of(sign, ROUNDING, 0));
            case GAMMA ->
                farOut(
                        first,
                        other(call),
                        (z, sign) -> sign < 0 ? Wide.UNKNOWN : logGamma(z).exp());
            case EQUAL, UNEQUAL, DIRAC -> x -> Wide.UNKNOWN;
            default -> other(call);
        };
    }

    private static DoubleFunction<Wide> choice(
            DoubleFunction<Wide> test,
            DoublePredicate holds,
            DoubleFunction<Wide> then,
            DoubleFunction<Wide> otherwise) {
        return x -> {
            Wide value = test.apply(x);
            return value.isZero() || Math.abs(value.mantissa) > value.error
                    ? (holds.test(value.mantissa) ? then : otherwise).apply(x)
                    : Wide.UNKNOWN;
        };
    }

    /** A function that has a simpler form in the size and the sign of an argument beyond 100. */
    private static DoubleFunction<Wide> farOut(
            DoubleFunction<Wide> argument, DoubleFunction<Wide> near, BiFunction<Wide, Double, Wide> far) {
        return x -> {
            Wide z = argument.apply(x);
            return Math.abs(z.value()) > 100
                    ? far.apply(new Wide(Math.abs(z.mantissa), z.error, z.exponent), Math.signum(z.mantissa))
                    : near.apply(x);
        };
    }

    private static Wide logGamma(Wide z) {
        double log = Gamma.logGamma(z.value());
        return Wide.of(log, log * (8 * ROUNDING + 2 * z.error / z.mantissa), 0);
    }

    /** Any other function: in plain doubles where its value fits them, and else in balls. */
    private DoubleFunction<Wide> other(Expr.Call call) {
        TapeEvaluator plain = new TapeEvaluator(new PreciseFormula(Formula.of(call)), List.of(variable));
        return x -> plain.inDoubles(x)
                .filter(sample -> Math.abs(sample.value()) > 1e-290 || sample.error() == 0)
                .map(sample -> Wide.of(sample.value(), sample.error(), 0))
                .orElseGet(() -> inBalls(call, x));
    }

    private Wide inBalls(Expr expr, double x) {
        try {
            return Wide.of(
                    new BallEvaluation(Map.of(variable, Ball.of(x).toRational()), name -> Ball.ZERO, 96).of(expr));
        } catch (PrecisionLoss | InvalidInputException e) {
            return Wide.UNKNOWN;
        }
    }
}
