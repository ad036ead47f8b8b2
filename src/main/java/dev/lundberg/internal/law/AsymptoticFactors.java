package dev.lundberg.internal.law;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes a density so that it can be evaluated far out. A special function that grows or falls exponentially is there
 * e^g h S(p, q; w), with the asymptotic series S(p, q; w) = Σ (p)_k (q)_k / (k! (−w)^k) (Abramowitz and Stegun 1964,
 * 13.5 and 13.6). Its exponent g joins the others of its product, so in e^{−x} I₁(x) they cancel before any is taken.
 */
final class AsymptoticFactors {
    /** Where |w| is so many times (1 + |p|)(1 + |q|), the term k is below k!/200^k. */
    private static final int FAR = 200;

    /** The first term that is left out is then below 1e-18. */
    private static final int TERMS = 12;

    /** The parts g, h, p, q and w, in the parameters a and b and the argument z. */
    private static final Map<Builtin, String> FORMS = Map.of(
            Builtin.BESSEL_I, "[z, 1/sqrt(2*pi*z), 1/2 + a, 1/2 - a, -2*z]",
            Builtin.BESSEL_K, "[-z, sqrt(pi/(2*z)), 1/2 + a, 1/2 - a, 2*z]",
            Builtin.ERFC, "[-z^2, 1/(z*sqrt(pi)), 1, 1/2, z^2]",
            Builtin.EXPINT, "[-z, 1/z, 1, a, z]",
            Builtin.UPPER_GAMMA, "[-z, z^(a - 1), 1, 1 - a, z]",
            Builtin.EI, "[z, 1/z, 1, 1, -z]",
            Builtin.HYPERGEOMETRIC_1F1, "[z, gamma(b)/gamma(a)*z^(a - b), b - a, 1 - a, -z]");

    private AsymptoticFactors() {}

    /** An expression in one variable that is equal to this one, to a double's accuracy. */
    static Expr in(Expr expr) {
        if (expr.names().isEmpty()) {
            return expr;
        }
        List<Expr> factors = Simplification.factors(expr);
        return factors.stream().anyMatch(factor -> special(factor).isPresent())
                ? product(factors, List.of())
                : Trees.map(expr, AsymptoticFactors::in);
    }

    /** Each special factor that is left parts the product into a near and a far case. */
    private static Expr product(List<Expr> left, List<Expr> done) {
        if (left.isEmpty()) {
            List<Expr> exponents = new ArrayList<>();
            List<Expr> others = new ArrayList<>();
            done.forEach(factor -> {
                boolean exponential = Trees.isCall(factor, Builtin.EXP);
                (exponential ? exponents : others)
                        .add(exponential ? Trees.children(factor).get(0) : factor);
            });
            Expr typed = Expr.sum(exponents);
            Expr collected = exponents.size() > 1 ? RationalFunction.from(typed).toExpr() : typed;
            // Multiplied out, a square such as (x − 1000)² would lose digits, so that is kept only where terms cancel.
            return Expr.product(others).times((Trees.size(collected) < Trees.size(typed) ? collected : typed).exp());
        }
        Expr factor = left.get(0);
        List<Expr> rest = left.subList(1, left.size());
        Optional<Expr.Call> special = special(factor);
        if (special.isEmpty()) {
            return product(rest, with(done, in(factor)));
        }
        List<Expr> arguments = special.get().arguments();
        Expr z = arguments.get(arguments.size() - 1);
        Map<String, Expr> values = Map.of("a", arguments.get(0), "b", arguments.get(arguments.size() / 2), "z", z);
        List<Expr> parts = Trees.children(
                        Expr.parse(String.valueOf(FORMS.get(special.get().function()))))
                .stream()
                .map(part -> part.substitute(values))
                .toList();
        Expr power = factor instanceof Expr.Power raised ? raised.exponent() : Expr.ONE;
        Expr series = Expr.ONE;
        for (int k = TERMS - 1; k >= 0; k--) {
            Expr ratio = parts.get(2).plus(Expr.of(k)).times(parts.get(3).plus(Expr.of(k)));
            series = Expr.ONE.minus(
                    ratio.divide(Expr.of(k + 1)).divide(parts.get(4)).times(series));
        }
        Expr least = Expr.of(FAR).times(size(parts.get(2))).times(size(parts.get(3)));
        Expr far = product(
                rest,
                with(
                        with(done, parts.get(0).times(power).exp()),
                        parts.get(1).times(series).pow(power)));
        return Builtin.IF.of(
                Builtin.GREATER.of(z, special.get().function() == Builtin.ERFC ? least.sqrt() : least),
                far,
                product(rest, with(done, factor)));
    }

    private static Expr size(Expr parameter) {
        return Expr.ONE.plus(Builtin.ABS.of(parameter));
    }

    private static List<Expr> with(List<Expr> factors, Expr more) {
        List<Expr> all = new ArrayList<>(factors);
        all.add(more);
        return all;
    }

    /** The call in a factor that is a special function with constant parameters, or a constant power of one. */
    private static Optional<Expr.Call> special(Expr factor) {
        Expr base =
                factor instanceof Expr.Power power && power.exponent().names().isEmpty() ? power.base() : factor;
        if (!(base instanceof Expr.Call call)
                || !FORMS.containsKey(call.function())
                || call.names().isEmpty()) {
            return Optional.empty();
        }
        List<Expr> parameters = call.arguments().subList(0, call.arguments().size() - 1);
        boolean polynomial = call.function() == Builtin.HYPERGEOMETRIC_1F1
                && parameters
                        .get(0)
                        .asNumber()
                        .filter(a -> a.isInteger() && a.signum() <= 0)
                        .isPresent();
        return Optional.of(call)
                .filter(any -> !polynomial
                        && parameters.stream().allMatch(p -> p.names().isEmpty()));
    }
}
