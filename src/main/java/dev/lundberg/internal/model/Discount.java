package dev.lundberg.internal.model;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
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
        if (!delta.isPlain() || !factor.isPlain()) {
            throw new InvalidInputException("delta and the claim factor must be made of rational numbers and names");
        }
        if (delta.asNumber().filter(value -> value.signum() < 0).isPresent()) {
            throw new InvalidInputException("delta must be 0 or more, not " + delta);
        }
        if (factor.asNumber()
                .filter(r -> r.signum() <= 0 || r.compareTo(Rational.ONE) > 0)
                .isPresent()) {
            throw new InvalidInputException("the claim factor must be above 0 and at most 1, not " + factor);
        }
    }

    public static Discount of(RationalFunction delta) {
        return new Discount(delta, RationalFunction.ONE);
    }

    public boolean isNone() {
        return delta.isZero() && factor.equals(RationalFunction.ONE);
    }

    public Discount substitute(Map<String, Rational> values) {
        return new Discount(Model.substitute(delta, values), Model.substitute(factor, values));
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
        Set<String> names = new LinkedHashSet<>(delta.names());
        names.addAll(factor.names());
        return names;
    }
}
