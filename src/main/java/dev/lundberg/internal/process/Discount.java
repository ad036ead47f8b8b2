package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The weight r^N e^{−δT} of a path: a force of interest δ ≥ 0, and a factor 0 &lt; r ≤ 1 for each claim. */
public record Discount(RationalFunction delta, RationalFunction factor) {
    public static final Discount NONE = new Discount(RationalFunction.ZERO, RationalFunction.ONE);

    public Discount {
        if (RealParameters.sign(delta).orElse(0) < 0) {
            throw new InvalidInputException("delta must be 0 or more, not " + RealParameters.revealed(delta.toExpr()));
        }
        if (RealParameters.sign(factor).orElse(1) <= 0
                || RealParameters.sign(RationalFunction.ONE.minus(factor)).orElse(0) < 0) {
            throw new InvalidInputException(
                    "the claim factor must be above 0 and at most 1, not " + RealParameters.revealed(factor.toExpr()));
        }
    }

    public static Discount of(RationalFunction delta) {
        return new Discount(delta, RationalFunction.ONE);
    }

    /** δ as a number. */
    public double rate() {
        return delta.asNumber().orElseThrow().doubleValue();
    }

    public boolean isNone() {
        return delta.isZero() && factor.equals(RationalFunction.ONE);
    }

    public Discount substitute(Map<String, Rational> values) {
        return new Discount(RealParameters.substitute(delta, values), RealParameters.substitute(factor, values));
    }

    /** The same with its irrational constants to so many digits. */
    public Discount rounded(int digits) {
        return substitute(RealParameters.rounded(names(), digits));
    }

    /** That δ and r are in range, where they hold names. */
    public List<Expr> conditions() {
        return Stream.of(
                        Builtin.AT_LEAST.of(delta.toSum(), Expr.ZERO),
                        Builtin.GREATER.of(factor.toSum(), Expr.ZERO),
                        Builtin.AT_LEAST.of(Expr.ONE, factor.toSum()))
                .filter(condition -> !condition.equals(Expr.ONE))
                .toList();
    }

    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(RealParameters.names(delta));
        names.addAll(RealParameters.names(factor));
        return names;
    }
}
