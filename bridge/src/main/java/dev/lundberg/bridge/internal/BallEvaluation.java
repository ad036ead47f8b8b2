package dev.lundberg.bridge.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.Singularities;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ByTransform;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One evaluation of an expression in ball arithmetic, at one precision. */
public final class BallEvaluation {
    private final Map<String, Rational> exact;
    private final Function<Expr, Ball> symbols;
    private final int precision;
    private final Map<Expr, Ball> known = new HashMap<>();
    private Map<List<Object>, Singularities> singularities = new HashMap<>();
    private IdentityHashMap<Expr, Set<String>> names = new IdentityHashMap<>(2);

    /** The evaluation around this one, and the name that only this one has a value for. */
    private @Nullable BallEvaluation outer;

    private String bound = "";

    /** Takes the names with exact values, and a source for every other symbol. */
    public BallEvaluation(Map<String, Rational> exact, Function<Expr, Ball> symbols, int precision) {
        this.exact = exact;
        this.symbols = symbols;
        this.precision = precision;
    }

    /** An expression without names. */
    public static Ball constant(Expr expr, int precision) {
        Function<Expr, Ball> none = symbol -> {
            throw new InvalidInputException(symbol + " has no value");
        };
        return new BallEvaluation(Map.of(), none, precision).of(expr);
    }

    public Ball of(Expr expr) {
        if (expr instanceof Expr.Num number) {
            return Ball.of(number.value(), precision);
        } else if (expr instanceof Expr.Decimal decimal) {
            return Rounding.ball(decimal.value(), precision);
        } else if (expr instanceof Expr.Sum sum) {
            return sum.terms().stream().map(this::of).reduce(Ball.ZERO, Ball::plus);
        } else if (expr instanceof Expr.Product product) {
            return product.factors().stream().map(this::of).reduce(Ball.ONE, Ball::times);
        } else if (expr instanceof Expr.Power power) {
            return power(power);
        }
        Ball value = known.get(expr);
        if (value == null
                && outer != null
                && expr instanceof Expr.Call
                && !names.computeIfAbsent(expr, Expr::names).contains(bound)) {
            // What does not hold the variable of a sum or an integral is worked out once, outside it.
            return outer.of(expr);
        } else if (value == null) {
            Rational given = expr instanceof Expr.Name name ? exact.get(name.name()) : null;
            value = given != null
                    ? Ball.of(given, precision)
                    : expr instanceof Expr.Call call
                            ? call(call)
                            : expr instanceof Expr.Over over
                                    ? new BallOperators(this, precision).of(over)
                                    : expr instanceof Expr.Applied inverse
                                                    && inverse.function().equals(ByTransform.INVERSE)
                                            ? new BallOperators(this, precision).inverse(inverse)
                                            : symbols.apply(expr);
            known.put(expr, value);
        }
        return value;
    }

    /** The evaluation inside a sum, whose index has a value. */
    BallEvaluation with(String index, Rational value) {
        Map<String, Rational> more = new HashMap<>(exact);
        more.put(index, value);
        return inner(index, more, this::of);
    }

    /** The evaluation inside an integral, whose variable has a value. */
    BallEvaluation with(String variable, Ball value) {
        Map<String, Rational> others = new HashMap<>(exact);
        others.remove(variable);
        Expr name = Expr.name(variable);
        return inner(variable, others, symbol -> symbol.equals(name) ? value : of(symbol));
    }

    private BallEvaluation inner(String variable, Map<String, Rational> values, Function<Expr, Ball> source) {
        BallEvaluation inner = new BallEvaluation(values, source, precision);
        inner.singularities = singularities;
        inner.names = names;
        inner.outer = this;
        inner.bound = variable;
        return inner;
    }

    /** The singularities of a transform are looked for once, for all the points of an integral. */
    Singularities singularities(Expr transform, int octave, Supplier<Singularities> search) {
        Singularities seen = singularities.get(List.of(transform, octave));
        if (seen == null) {
            seen = search.get();
            singularities.put(List.of(transform, octave), seen);
        }
        return seen;
    }

    /** The value, if arithmetic on the exact names gives it. */
    Optional<Rational> exactly(Expr expr) {
        Map<String, Expr> numbers = new HashMap<>();
        exact.forEach((name, number) -> numbers.put(name, Expr.of(number)));
        return expr.substitute(numbers).asNumber();
    }

    private Ball power(Expr.Power power) {
        Ball base = of(power.base());
        Rational exponent = power.exponent().asNumber().orElse(null);
        if (exponent != null
                && exponent.numerator().bitLength() < 40
                && exponent.denominator().bitLength() <= 2) {
            long top = exponent.numerator().longValue();
            if (exponent.isInteger()) {
                return base.pow(top);
            } else if (exponent.denominator().equals(BigInteger.TWO)) {
                return Elementary.sqrt(base).pow(top);
            }
        }
        Ball by = of(power.exponent());
        return by.isZero() ? Ball.ONE.withPrecision(precision) : Elementary.pow(base, by);
    }

    private Ball call(Expr.Call call) {
        List<Expr> parts = call.arguments();
        return switch (call.function()) {
            case IF -> of(parts.get(sign(parts.get(0)) != 0 ? 1 : 2));
            case STEP -> truth(sign(parts.get(0)) >= 0);
            case GREATER -> truth(sign(parts.get(0).minus(parts.get(1))) > 0);
            case AT_LEAST -> truth(sign(parts.get(0).minus(parts.get(1))) >= 0);
            case EQUAL -> truth(sign(parts.get(0).minus(parts.get(1))) == 0);
            case UNEQUAL -> truth(sign(parts.get(0).minus(parts.get(1))) != 0);
            case FLOOR -> floor(parts.get(0));
            case DETERMINANT -> new BallOperators(this, precision).determinant(call);
            case DIRAC -> {
                if (sign(parts.get(0)) == 0) {
                    throw new UnsupportedQuestionException("the Dirac term " + call + " has no value at its own point");
                }
                yield truth(false);
            }
            default ->
                BallFunctions.apply(
                        call.function(), parts.stream().map(this::of).toList(), precision);
        };
    }

    private Ball floor(Expr argument) {
        Ball value = of(argument);
        if (value.log2Upper() > precision) {
            throw new PrecisionLoss("the floor of a very large number");
        }
        Rational nearest = Rational.of(value.plus(Ball.of(0.5)).toRational().floor(), BigInteger.ONE);
        return Ball.of(sign(argument.minus(Expr.of(nearest))) >= 0 ? nearest : nearest.minus(Rational.ONE), precision);
    }

    private Ball truth(boolean holds) {
        return Ball.of(holds ? 1 : 0).withPrecision(precision);
    }

    /** Balls cannot show that 1/3 − 1/3 is 0, so a close call is settled in exact arithmetic. */
    private int sign(Expr expr) {
        Ball value = of(expr);
        if (!value.imaginary().containsZero()) {
            throw new InvalidInputException("cannot order the complex number " + expr);
        }
        if (value.isZero() || value.sign() != 0) {
            return value.sign();
        }
        return exactly(expr)
                .orElseThrow(() -> new PrecisionLoss("a comparison of numbers that may be equal"))
                .signum();
    }

    /** A function without names, as a double. It may hold irrational constants, such as the mean of a law. */
    public static double doubleValue(RationalFunction constant) {
        return constant(constant.toExpr(), 128).doubleValue();
    }
}
