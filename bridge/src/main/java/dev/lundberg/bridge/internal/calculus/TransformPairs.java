package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Laplace transforms outside the rational class that Symja lacks, after the table in chapter 29 of Abramowitz and
 * Stegun (1964). A shift in s is a factor e^{−bt}, and a factor e^{−ds} is a delay. The caller checks each result in
 * numbers.
 */
final class TransformPairs {
    private static final Expr HALF = Expr.of(Rational.of(1, 2));

    private TransformPairs() {}

    /** One side of a pair, in the variable t or s, with values for its parameters. */
    private static Expr entry(String text, Map<String, Expr> values) {
        return Expr.parse(text).substitute(values);
    }

    /** The function with a transform that is one product. */
    static Optional<Expr> inverse(Expr term, String s, Expr time) {
        Factors parts = Factors.of(term, s);
        Expr t = time.plus(parts.rate().toSum());
        return undelayed(parts, s, t)
                .map(parts.constant()::times)
                .map(value -> parts.rate().isZero()
                        ? value
                        : Builtin.IF.of(Builtin.GREATER.of(t, Expr.ZERO), value, Expr.ZERO));
    }

    private static Optional<Expr> undelayed(Factors parts, String s, Expr t) {
        List<RationalFunction> shifts = List.copyOf(parts.linear().keySet());
        Function<Integer, Expr> order =
                k -> Objects.requireNonNull(parts.linear().get(shifts.get(k))).negate();
        if (parts.rest().isEmpty() && parts.quadratic().size() == 1 && shifts.isEmpty()) {
            List<RationalFunction> circle =
                    parts.quadratic().keySet().iterator().next();
            Expr nu = Objects.requireNonNull(parts.quadratic().get(circle)).negate();
            return Optional.of(bessel(circle.get(0), circle.get(1), nu, t));
        } else if (!parts.quadratic().isEmpty()
                || shifts.size() > (parts.rest().isEmpty() ? 2 : 1)
                || parts.rest().size() > 1) {
            return Optional.empty();
        } else if (parts.rest().isEmpty() && shifts.size() == 2) {
            return Optional.of(twoPowers(shifts, order.apply(0), order.apply(1), t));
        }
        Expr nu = shifts.isEmpty() ? Expr.ZERO : order.apply(0);
        Expr rest = parts.rest().isEmpty() ? Expr.ONE : parts.rest().get(0);
        Expr b = shifts.isEmpty() ? shiftInside(rest, s) : shifts.get(0).toSum();
        return withPower(rest.substitute(s, Expr.name(s).minus(b)), nu, s, t)
                .map(value -> value.times(b.times(t).negate().exp()));
    }

    /** The b of a square root of s + b in the expression, or 0. */
    private static Expr shiftInside(Expr expr, String s) {
        List<Expr> shifts = new ArrayList<>(List.of(Expr.ZERO));
        Trees.forEach(expr, node -> {
            if (Trees.isSquareRoot(node) && Factors.of(node, s).linear().size() == 1) {
                shifts.add(
                        Factors.of(node, s).linear().keySet().iterator().next().toSum());
            }
        });
        return shifts.get(shifts.size() - 1);
    }

    /** For ((s + b)² + square)^{−ν}: pairs 29.3.57 and 29.3.60. */
    private static Expr bessel(RationalFunction b, RationalFunction square, Expr nu, Expr t) {
        boolean real = Simplification.terms(square.numerator().toSum()).stream()
                .allMatch(term -> Simplification.coefficient(term).signum() < 0);
        return entry(
                "sqrt(pi)/gamma(n)*(t/(2*a))^(n - 1/2)*exp(-b*t)*" + (real ? "besseli" : "besselj") + "(n - 1/2, a*t)",
                Map.of("n", nu, "a", root(real ? square.negate() : square), "b", b.toSum(), "t", t));
    }

    /** A square root, for positive names. */
    private static Expr root(RationalFunction square) {
        return Expr.product(Simplification.factors(square.toExpr()).stream()
                .map(factor -> factor instanceof Expr.Power power
                        ? power.base().pow(power.exponent().times(HALF))
                        : factor.sqrt())
                .toList());
    }

    /** For (s + a)^{−μ} (s + b)^{−ν}, which is Kummer's function in general. */
    private static Expr twoPowers(List<RationalFunction> shifts, Expr mu, Expr nu, Expr t) {
        if (mu.equals(nu)) {
            RationalFunction half = shifts.get(0).minus(shifts.get(1)).divide(RationalFunction.of(2));
            return bessel(shifts.get(1).plus(half), half.pow(2).negate(), nu, t);
        } else if (mu.equals(Expr.ONE)) {
            return twoPowers(List.of(shifts.get(1), shifts.get(0)), nu, mu, t);
        }
        Map<String, Expr> values = Map.of(
                "m",
                mu,
                "n",
                nu,
                "a",
                shifts.get(0).minus(shifts.get(1)).toSum(),
                "b",
                shifts.get(1).toSum(),
                "t",
                t);
        return entry(
                !nu.equals(Expr.ONE)
                        ? "t^(m + n - 1)*exp(-b*t)*hyp1f1(m, m + n, -a*t)/gamma(m + n)"
                        : mu.equals(HALF)
                                ? "exp(-b*t)*erf(sqrt(a*t))/sqrt(a)"
                                : "exp(-b*t)*(1 - gammainc(m, a*t)/gamma(m))/a^m",
                values);
    }

    /** For s^{−ν} times one further factor. */
    private static Optional<Expr> withPower(Expr rest, Expr nu, String s, Expr t) {
        Expr variable = Expr.name(s);
        BiFunction<String, Expr, Expr> pair = (text, k) -> entry(text, Map.of("n", nu, "k", k, "t", t));
        if (rest.equals(Expr.ONE)) {
            return Optional.of(pair.apply("t^(n - 1)/gamma(n)", Expr.ZERO));
        } else if (rest.equals(Builtin.LOG.of(variable))) {
            return Optional.of(pair.apply("t^(n - 1)/gamma(n)*(polygamma(0, n) - log(t))", Expr.ZERO));
        } else if (Trees.isCall(rest, Builtin.EXP)) {
            Factors exponent = Factors.of(Trees.children(rest).get(0), s);
            Expr power = exponent.linear().getOrDefault(RationalFunction.ZERO, Expr.ZERO);
            boolean falling = Simplification.coefficient(exponent.constant()).signum() < 0;
            Expr k = falling ? exponent.constant().negate() : exponent.constant();
            if (power.equals(Expr.of(-1))) {
                return Optional.of(pair.apply(
                        "(t/k)^((n - 1)/2)*" + (falling ? "besselj" : "besseli") + "(n - 1, 2*sqrt(k*t))", k));
            }
            return Optional.ofNullable(Map.of(
                                    Expr.ZERO,
                                    "k/(2*sqrt(pi)*t^(3/2))*exp(-k^2/(4*t))",
                                    HALF,
                                    "exp(-k^2/(4*t))/sqrt(pi*t)",
                                    Expr.ONE,
                                    "erfc(k/(2*sqrt(t)))",
                                    Expr.ONE.plus(HALF),
                                    "2*sqrt(t/pi)*exp(-k^2/(4*t)) - k*erfc(k/(2*sqrt(t)))")
                            .get(nu))
                    .filter(text -> power.equals(HALF))
                    .map(text -> pair.apply(text, k));
        }
        Expr k = rest.pow(-1).minus(variable.sqrt());
        return Optional.ofNullable(Map.of(
                                Expr.ZERO,
                                "1/sqrt(pi*t) - k*exp(k^2*t)*erfc(k*sqrt(t))",
                                HALF,
                                "exp(k^2*t)*erfc(k*sqrt(t))",
                                Expr.ONE,
                                "(1 - exp(k^2*t)*erfc(k*sqrt(t)))/k")
                        .get(nu))
                .filter(text -> !k.names().contains(s))
                .map(text -> pair.apply(text, k));
    }

    /** The transform of a function that is one product. */
    static Optional<Expr> transform(Expr term, String t, Expr variable) {
        Factors parts = Factors.of(term, t);
        Expr s = variable.minus(parts.rate().toSum());
        if (!parts.quadratic().isEmpty()
                || parts.linear().size() > 1
                || parts.rest().size() > 1) {
            return Optional.empty();
        }
        Expr b = parts.linear().keySet().stream()
                .findFirst()
                .map(RationalFunction::toSum)
                .orElse(Expr.ZERO);
        Expr power = parts.linear().values().stream().findFirst().orElse(Expr.ZERO);
        if (parts.rest().isEmpty()) {
            return Optional.of(parts.constant()
                    .times(entry(
                            b.equals(Expr.ZERO) ? "gamma(p + 1)/s^(p + 1)" : "exp(b*s)*gammainc(p + 1, b*s)/s^(p + 1)",
                            Map.of("p", power, "b", b, "s", s))));
        }
        return b.equals(Expr.ZERO) && parts.rest().get(0) instanceof Expr.Call call
                ? ofCall(call, power, t, s).map(parts.constant()::times)
                : Optional.empty();
    }

    /** For t^p times a function of a t^q. */
    private static Optional<Expr> ofCall(Expr.Call call, Expr power, String t, Expr s) {
        List<Expr> arguments = call.arguments();
        Factors inside = Factors.of(arguments.get(arguments.size() - 1), t);
        String key = call.function().text() + " " + inside.linear().getOrDefault(RationalFunction.ZERO, Expr.ZERO);
        Map<String, String> entries = power.equals(Expr.ZERO)
                ? Map.of(
                        "besselj 1", "(sqrt(s^2 + a^2) - s)^n/(a^n*sqrt(s^2 + a^2))",
                        "besseli 1", "(s - sqrt(s^2 - a^2))^n/(a^n*sqrt(s^2 - a^2))",
                        "erfc -1/2", "exp(-2*a*sqrt(s))/s",
                        "erf 1/2", "a/(s*sqrt(s + a^2))",
                        "exp 2", "sqrt(pi/(-4*a))*exp(-s^2/(4*a))*erfc(s/(2*sqrt(-a)))")
                : power.equals(Expr.of(-1))
                        ? Map.of(
                                "sin 1", "atan(a/s)",
                                "besselj 1", "(sqrt(s^2 + a^2) - s)^n/(n*a^n)",
                                "besseli 1", "(s - sqrt(s^2 - a^2))^n/(n*a^n)")
                        : Map.of();
        String text = Map.of(
                        "exp -1", "2*(-a/s)^((p + 1)/2)*besselk(p + 1, 2*sqrt(-a*s))",
                        "log 1", "gamma(p + 1)*(polygamma(0, p + 1) + log(a/s))/s^(p + 1)")
                .getOrDefault(key, entries.get(key));
        return Optional.ofNullable(text)
                .map(found -> entry(found, Map.of("a", inside.constant(), "n", arguments.get(0), "p", power, "s", s)));
    }
}
