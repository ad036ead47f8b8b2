package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Expands an expression as its variable tends to ∞. What cannot be decided throws {@link PrecisionLoss}. */
final class AtInfinity {
    private static final int TAYLOR_TERMS = 4;

    /**
     * Each function as its last argument z tends to +∞, with the parameters a and b. O is something bounded, and wave
     * is between −1 and 1 (Abramowitz and Stegun 1964).
     */
    static final Map<Builtin, String> RISING = Map.ofEntries(
            Map.entry(Builtin.SIN, "wave"),
            Map.entry(Builtin.COS, "wave"),
            Map.entry(Builtin.SINH, "(exp(z) - exp(-z))/2"),
            Map.entry(Builtin.COSH, "(exp(z) + exp(-z))/2"),
            Map.entry(Builtin.TANH, "(1 - exp(-2*z))/(1 + exp(-2*z))"),
            Map.entry(Builtin.ATAN, "pi/2 - atan(1/z)"),
            Map.entry(Builtin.ASINH, "log(z + sqrt(z^2 + 1))"),
            Map.entry(Builtin.ACOSH, "log(z + sqrt(z^2 - 1))"),
            Map.entry(Builtin.FLOOR, "z - (1 + wave)/2"),
            Map.entry(Builtin.GAMMA, "exp(loggamma(z))"),
            Map.entry(Builtin.LOG_GAMMA, "(z - 1/2)*log(z) - z + log(2*pi)/2 + 1/(12*z) + O/z^3"),
            Map.entry(
                    Builtin.POLYGAMMA,
                    "if(a > 0, -cos(pi*a)*gamma(a)/z^a*(1 + a/(2*z) + O/z^2), log(z) - 1/(2*z) + O/z^2)"),
            Map.entry(Builtin.UPPER_GAMMA, "z^a*expint(1 - a, z)"),
            Map.entry(Builtin.ERF, "1 - erfc(z)"),
            Map.entry(Builtin.ERFC, "exp(-z^2)/sqrt(pi)*hyperu(1/2, 1/2, z^2)"),
            Map.entry(Builtin.BESSEL_J, "wave/sqrt(z)"),
            Map.entry(Builtin.BESSEL_Y, "wave/sqrt(z)"),
            Map.entry(Builtin.BESSEL_I, "exp(z)/sqrt(2*pi*z)*(1 - (4*a^2 - 1)/(8*z) + O/z^2)"),
            Map.entry(Builtin.BESSEL_K, "sqrt(pi)*(2*z)^a*exp(-z)*hyperu(a + 1/2, 2*a + 1, 2*z)"),
            Map.entry(Builtin.EXPINT, "exp(-z)*hyperu(1, 2 - a, z)"),
            Map.entry(Builtin.EI, "exp(z)/z*(1 + 1/z + O/z^2)"),
            Map.entry(Builtin.SI, "pi/2 + O/z"),
            Map.entry(Builtin.CI, "O/z"),
            Map.entry(Builtin.ZETA, "1 + 2^(-z) + O*3^(-z)"),
            Map.entry(Builtin.LAMBERT_W, "log(z) + O*sqrt(log(z))"),
            Map.entry(Builtin.HYPERGEOMETRIC_1F1, "gamma(b)/gamma(a)*exp(z)*z^(a - b)*(1 + O/z)"),
            Map.entry(
                    Builtin.HYPERGEOMETRIC_U, "z^(-a)*(1 - a*(a - b + 1)/z*(1 - (a + 1)*(a - b + 2)/(2*z)) + O/z^3)"));

    /** The same as z tends to −∞. */
    static final Map<Builtin, String> FALLING = Map.ofEntries(
            Map.entry(Builtin.SIN, "wave"),
            Map.entry(Builtin.COS, "wave"),
            Map.entry(Builtin.SINH, "-sinh(-z)"),
            Map.entry(Builtin.COSH, "cosh(-z)"),
            Map.entry(Builtin.TANH, "-tanh(-z)"),
            Map.entry(Builtin.ATAN, "-atan(-z)"),
            Map.entry(Builtin.ASINH, "-asinh(-z)"),
            Map.entry(Builtin.FLOOR, "z - (1 + wave)/2"),
            Map.entry(Builtin.ERF, "-erf(-z)"),
            Map.entry(Builtin.ERFC, "2 - erfc(-z)"),
            Map.entry(Builtin.EI, "-expint(1, -z)"),
            Map.entry(Builtin.HYPERGEOMETRIC_1F1, "exp(z)*hyp1f1(b - a, b, -z)"));

    private final Map<String, Transseries> variables;
    private final Function<Expr, Ball> constants;

    AtInfinity(Map<String, Transseries> variables, Function<Expr, Ball> constants) {
        this.variables = variables;
        this.constants = constants;
    }

    Transseries of(Expr expr) {
        if (isConstant(expr)) {
            Ball value = constants.apply(expr);
            if (!value.imaginary().containsZero()) {
                throw new PrecisionLoss("a complex constant");
            }
            return Transseries.of(value.containsZero() ? Ball.ZERO : value.real());
        } else if (expr instanceof Expr.Name name) {
            return Objects.requireNonNull(variables.get(name.name()));
        } else if (expr instanceof Expr.Sum sum) {
            return sum.terms().stream().map(this::of).reduce(Transseries.ZERO, Transseries::plus);
        } else if (expr instanceof Expr.Product product) {
            return product(product.factors());
        } else if (expr instanceof Expr.Power power) {
            return isConstant(power.exponent())
                    ? of(power.base()).pow(of(power.exponent()).constant())
                    : of(power.exponent()).times(of(power.base()).log()).exp();
        } else if (expr instanceof Expr.Call call) {
            return call(call);
        }
        throw new PrecisionLoss("a sum, an integral or an unnamed function");
    }

    private boolean isConstant(Expr expr) {
        return Collections.disjoint(expr.names(), variables.keySet());
    }

    /** A factor that is 0 in the end decides the product, even where another, such as √(1 − x), has no real value. */
    private Transseries product(List<Expr> factors) {
        Transseries product = Transseries.ONE;
        PrecisionLoss undecided = null;
        for (Expr factor : factors) {
            try {
                product = product.times(of(factor));
            } catch (PrecisionLoss e) {
                undecided = e;
            }
        }
        if (undecided != null && !product.isZero()) {
            throw undecided;
        }
        return product;
    }

    private Transseries call(Expr.Call call) {
        Expr first = call.arguments().get(0);
        Expr last = call.arguments().get(call.arguments().size() - 1);
        return switch (call.function()) {
            case EXP -> of(first).exp();
            case LOG -> of(first).log();
            case RE -> of(first);
            case ABS -> choice(first, sign -> sign > 0, first, first.negate());
            case MAX -> choice(first.minus(last), sign -> sign > 0, first, last);
            case MIN -> choice(first.minus(last), sign -> sign > 0, last, first);
            case IF -> choice(first, sign -> sign != 0, call.arguments().get(1), last);
            case STEP -> choice(first, sign -> sign >= 0, Expr.ONE, Expr.ZERO);
            case GREATER -> choice(first.minus(last), sign -> sign > 0, Expr.ONE, Expr.ZERO);
            case AT_LEAST -> choice(first.minus(last), sign -> sign >= 0, Expr.ONE, Expr.ZERO);
            case EQUAL -> choice(first.minus(last), sign -> sign == 0, Expr.ONE, Expr.ZERO);
            case UNEQUAL -> choice(first.minus(last), sign -> sign != 0, Expr.ONE, Expr.ZERO);
            case DIRAC, IM -> throw new PrecisionLoss("a function that has no expansion");
            default -> analytic(call, of(last));
        };
    }

    /** One of two expressions, by the sign of a third; anything between them if that sign keeps changing. */
    private Transseries choice(Expr test, IntPredicate holds, Expr then, Expr otherwise) {
        OptionalInt sign = of(test).sign();
        return sign.isPresent()
                ? of(holds.test(sign.getAsInt()) ? then : otherwise)
                : of(otherwise).plus(Transseries.between(0, 1).times(of(then).minus(of(otherwise))));
    }

    private Transseries analytic(Expr.Call call, Transseries z) {
        List<Expr> parameters = call.arguments().subList(0, call.arguments().size() - 1);
        if (!parameters.stream().allMatch(this::isConstant)) {
            throw new PrecisionLoss("a special function whose parameter varies");
        }
        if (!z.isUnbounded()) {
            return taylor(call.function(), parameters, z);
        }
        boolean periodic = call.function() == Builtin.SIN || call.function() == Builtin.COS;
        String form = (z.sign().orElse(0) < 0 ? FALLING : RISING).get(call.function());
        if (form == null || (z.sign().isEmpty() && !periodic)) {
            throw new PrecisionLoss("a function with no known form at infinity");
        }
        Map<String, Transseries> inner =
                new HashMap<>(Map.of("z", z, "O", Transseries.BOUNDED, "wave", Transseries.between(-1, 1)));
        return new AtInfinity(inner, withParameters(parameters, Ball.ZERO)).of(Expr.parse(form));
    }

    private Transseries taylor(Builtin function, List<Expr> parameters, Transseries z) {
        Function<Expr, Ball> at = withParameters(parameters, z.constant());
        if (function == Builtin.FLOOR) {
            boolean fromBelow = z.vanishing().sign().orElseThrow(() -> new PrecisionLoss("a floor that swings")) < 0;
            Ball nearest = Ball.of(Math.rint(z.constant().doubleValue()));
            return z.constant().log2Radius() > -20
                    ? z.minus(Transseries.between(0, 1))
                    : Transseries.of(
                            z.constant().overlaps(nearest)
                                    ? nearest.minus(Ball.of(fromBelow ? 1 : 0))
                                    : Ball.of(Math.floor(z.constant().doubleValue())));
        }
        Expr derivative = function.of(Stream.concat(Stream.of("a", "b", "c").limit(parameters.size()), Stream.of("z"))
                .map(Expr::name)
                .toArray(Expr[]::new));
        List<Ball> coefficients = new ArrayList<>();
        for (int k = 1; k <= TAYLOR_TERMS; k++) {
            Ball value = at.apply(derivative).real();
            coefficients.add(value.containsZero() && value.log2Upper() < -Monomial.BITS / 2.0 ? Ball.ZERO : value);
            derivative = derivative.derivative("z").divide(Expr.of(k));
        }
        coefficients.add(Ball.ONE);
        return z.vanishing().inSeries(coefficients);
    }

    /** Evaluates expressions in the parameters a, b and c, and in a value of z. */
    private Function<Expr, Ball> withParameters(List<Expr> parameters, Ball z) {
        return new BallEvaluation(
                Map.of(),
                name -> name.toString().equals("z")
                        ? z
                        : constants.apply(parameters.get("abc".indexOf(name.toString()))),
                Monomial.BITS)::of;
    }
}
