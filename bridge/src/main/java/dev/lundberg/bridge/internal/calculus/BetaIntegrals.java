package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.asymptotic.Approach;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Simplification;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Euler's integrals of two powers, which give the moments of the beta, Pareto and Burr laws. With y the distance from
 * the lower end, ∫₀ᴸ y^{p−1} (c − c y/L)^{q−1} dy = Lᵖ c^{q−1} B(p, q), and ∫₀^∞ y^{p−1} (c + d yᵏ)^{−r} dy = c^{−r}
 * (c/d)^{p/k} B(p/k, r − p/k)/k. The result is a candidate, which needs its {@link Confirmation}.
 */
final class BetaIntegrals {
    private BetaIntegrals() {}

    static Optional<Expr> of(Expr term, Interval interval) {
        if (Approach.isInfinite(interval.from())) {
            return Optional.empty();
        }
        String x = interval.x();
        Expr y = Expr.name(x);
        Expr constant = Expr.ONE;
        Expr p = Expr.ONE;
        List<Expr> others = new ArrayList<>();
        for (Expr factor : Simplification.factors(term.substitute(x, y.plus(interval.from())))) {
            if (!factor.names().contains(x)) {
                constant = constant.times(factor);
                continue;
            }
            Optional<Expr> degree = degree(factor, x);
            p = p.plus(degree.orElse(Expr.ZERO));
            constant = constant.times(degree.isPresent() ? factor.substitute(x, Expr.ONE) : Expr.ONE);
            if (degree.isEmpty()) {
                others.add(factor);
            }
        }
        if (others.size() != 1) {
            return Optional.empty();
        }
        Expr base = others.get(0);
        Expr exponent = Expr.ONE;
        while (base instanceof Expr.Power power) {
            exponent = exponent.times(power.exponent());
            base = power.base();
        }
        List<Expr> terms = Simplification.terms(Factors.expanded(base, x));
        Expr c = Expr.sum(
                terms.stream().filter(each -> !each.names().contains(x)).toList());
        Expr moving =
                Expr.sum(terms.stream().filter(each -> each.names().contains(x)).toList());
        Optional<Expr> k = degree(moving, x);
        if (k.isEmpty() || c.equals(Expr.ZERO) || exponent.names().contains(x)) {
            return Optional.empty();
        }
        Expr ratio = c.divide(moving.substitute(x, Expr.ONE));
        Expr share = plain(p.divide(k.get()));
        Expr front = constant.times(c.pow(exponent)).divide(k.get());
        if (Approach.isInfinite(interval.to())) {
            return Optional.of(front.times(ratio.pow(share))
                    .times(beta(share, exponent.negate().minus(share))));
        }
        Expr length = interval.to().minus(interval.from());
        return RationalFunction.from(base.substitute(x, length)).isZero()
                ? Optional.of(front.times(length.pow(plain(p))).times(beta(share, exponent.plus(Expr.ONE))))
                : Optional.empty();
    }

    /** The k for which a function is a constant times yᵏ. */
    private static Optional<Expr> degree(Expr g, String x) {
        if (!g.names().contains(x)) {
            return Optional.of(Expr.ZERO);
        } else if (g instanceof Expr.Power power) {
            return degree(power.base(), x)
                    .filter(unused -> !power.exponent().names().contains(x))
                    .map(power.exponent()::times);
        } else if (g instanceof Expr.Product) {
            return Simplification.factors(g).stream()
                    .map(factor -> degree(factor, x))
                    .reduce(Optional.of(Expr.ZERO), (a, b) -> a.flatMap(known -> b.map(known::plus)));
        }
        return Optional.of(Expr.ONE).filter(unused -> g instanceof Expr.Name);
    }

    private static Expr plain(Expr expr) {
        return RationalFunction.from(expr).toSum();
    }

    private static Expr beta(Expr a, Expr b) {
        return Builtin.GAMMA.of(a).times(Builtin.GAMMA.of(plain(b))).divide(Builtin.GAMMA.of(plain(a.plus(b))));
    }
}
