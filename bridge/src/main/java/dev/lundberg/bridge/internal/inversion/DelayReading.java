package dev.lundberg.bridge.internal.inversion;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.asymptotic.GrowthOrder;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads a transform as a {@link DelaySeries}. A part without a delay that is not rational stands in the series as one
 * name. The reading holds only if no such part grows or decays exponentially in s, which would be a delay in disguise.
 */
final class DelayReading {
    /** A rational part of higher degree stays whole, since multiplying it out gains nothing. */
    private static final int MAX_POWER = 40;

    private final Formula transform;
    private final String s;
    private final double length;
    private final Map<Expr, String> parts = new LinkedHashMap<>();

    /** Expands each quotient up to a length beyond its start. */
    DelayReading(Formula transform, String s, double length) {
        this.transform = transform;
        this.s = s;
        this.length = length;
    }

    /** The series, unless a delay stands where it cannot be taken out. */
    Optional<DelaySeries> series() {
        try {
            return Optional.of(of(transform.body()));
        } catch (UnsupportedQuestionException stuck) {
            return Optional.empty();
        }
    }

    /**
     * Whether a delay stands in a denominator, a root, an exponential or a logarithm, so that the series has no end.
     */
    boolean isEndless() {
        return Trees.anyMatch(
                transform.body(),
                node -> Trees.children(node).stream().anyMatch(this::hasDelay)
                        && (node instanceof Expr.Call
                                || (node instanceof Expr.Power power
                                        && power.exponent()
                                                .asNumber()
                                                .filter(p -> p.isInteger() && p.signum() > 0)
                                                .isEmpty())));
    }

    /** A coefficient of the series as the transform that it stands for. */
    Formula restored(RationalFunction coefficient) {
        return transform.map(body -> written(coefficient));
    }

    private Expr written(RationalFunction coefficient) {
        Map<String, Expr> values = new HashMap<>();
        parts.forEach((part, name) -> values.put(name, part));
        return coefficient.toExpr().substitute(values);
    }

    boolean hasDelay(Expr expr) {
        return Trees.anyMatch(
                expr,
                node -> Trees.isCall(node, Builtin.EXP)
                        && !delayOf(Trees.children(node).get(0)).isZero());
    }

    /** The a with exponent = −as + o(s), as in exp(−√(s² + 1)); 0 where there is no such a, or it is not found. */
    private RationalFunction delayOf(Expr exponent) {
        if (!exponent.names().equals(Set.of(s)) || Trees.anyMatch(exponent, Expr.Member.class::isInstance)) {
            return RationalFunction.ZERO;
        }
        Expr slope = exponent.derivative(s);
        if (slope.names().isEmpty()) {
            return BallEvaluation.constant(slope, 64).imaginary().containsZero()
                    ? RationalFunction.from(slope).negate()
                    : RationalFunction.ZERO;
        } else if (exponent instanceof Expr.Sum sum
                && GrowthOrder.of(exponent.exp(), s)
                        .filter(order -> Double.isFinite(order.rate()))
                        .isPresent()) {
            RationalFunction total =
                    sum.terms().stream().map(this::delayOf).reduce(RationalFunction.ZERO, RationalFunction::plus);
            if (isTame(exponent.plus(total.toSum().times(Expr.name(s))).exp())) {
                return total;
            }
        }
        return GrowthOrder.of(exponent.exp(), s)
                .filter(order -> Double.isFinite(order.rate()))
                .map(order -> RationalFunction.of(Rational.from(-order.rate())))
                .orElse(RationalFunction.ZERO);
    }

    private DelaySeries of(Expr expr) {
        if (!hasDelay(expr)) {
            return undelayed(expr);
        } else if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
            Map<Boolean, List<Expr>> delayed =
                    Trees.children(expr).stream().collect(Collectors.partitioningBy(this::hasDelay));
            List<Expr> plain = delayed.getOrDefault(false, List.of());
            return delayed.getOrDefault(true, List.of()).stream()
                    .map(this::of)
                    .reduce(
                            undelayed(expr instanceof Expr.Sum ? Expr.sum(plain) : Expr.product(plain)),
                            expr instanceof Expr.Sum ? DelaySeries::plus : (f, g) -> f.times(g, length));
        } else if (expr instanceof Expr.Power power && power.exponent() instanceof Expr.Num exponent) {
            return power(of(power.base()), exponent.value());
        } else if (Trees.isCall(expr, Builtin.EXP)) {
            return exponential(Trees.children(expr).get(0));
        } else if (Trees.isCall(expr, Builtin.LOG)) {
            DelaySeries inner = begun(of(Trees.children(expr).get(0)));
            Expr lead = Builtin.LOG
                    .of(written(inner.leading()))
                    .minus(inner.terms().firstKey().exact().toSum().times(Expr.name(s)));
            return undelayed(lead).plus(inner.overLeading().log(length));
        }
        throw new UnsupportedQuestionException("a delay inside " + expr);
    }

    private DelaySeries power(DelaySeries base, Rational p) {
        if (p.isInteger() && p.signum() > 0 && p.compareTo(Rational.of(MAX_POWER)) <= 0) {
            return Collections.nCopies(p.floor().intValue(), base).stream()
                    .reduce((f, g) -> f.times(g, length))
                    .orElseThrow();
        }
        RationalFunction lead = begun(base).leading();
        RationalFunction factor = p.isInteger()
                ? lead.pow(p.floor().intValue())
                : undelayed(written(lead).pow(Expr.of(p))).leading();
        return DelaySeries.of(base.terms().firstKey().times(p), factor)
                .times(base.overLeading().pow(RationalFunction.of(p), length), length);
    }

    private DelaySeries exponential(Expr exponent) {
        RationalFunction delay = delayOf(exponent);
        Expr rest = exponent.plus(delay.toSum().times(Expr.name(s)));
        DelaySeries shift = DelaySeries.of(DelaySeries.Delay.of(delay), RationalFunction.ONE);
        if (!hasDelay(rest)) {
            Expr small = rest.derivative(s).names().isEmpty() ? rest.substitute(s, Expr.ZERO) : rest;
            return shift.times(undelayed(small.exp()), length);
        }
        DelaySeries inner = of(rest);
        if (inner.start() < 0) {
            throw new UnsupportedQuestionException("an exponential that grows inside another");
        }
        Expr first = written(inner.terms().getOrDefault(DelaySeries.Delay.NONE, RationalFunction.ZERO));
        return shift.times(undelayed(first.exp()), length).times(inner.exp(length), length);
    }

    private static DelaySeries begun(DelaySeries series) {
        if (series.terms().isEmpty()) {
            throw new UnsupportedQuestionException("a series whose first term is not known");
        }
        return series;
    }

    private DelaySeries undelayed(Expr part) {
        return DelaySeries.of(DelaySeries.Delay.NONE, isRational(part) ? RationalFunction.from(part) : named(part));
    }

    private boolean isRational(Expr part) {
        return part instanceof Expr.Num
                || part.equals(Expr.name(s))
                || (part instanceof Expr.Power power
                        ? isRational(power.base())
                                && power.exponent()
                                        .asNumber()
                                        .filter(p -> p.isInteger() && p.abs().compareTo(Rational.of(MAX_POWER)) <= 0)
                                        .isPresent()
                        : (part instanceof Expr.Sum || part instanceof Expr.Product)
                                && Trees.children(part).stream().allMatch(this::isRational));
    }

    private RationalFunction named(Expr part) {
        if (!parts.containsKey(part) && !isTame(part)) {
            throw new UnsupportedQuestionException(part + " may hide a delay");
        }
        return RationalFunction.name(parts.computeIfAbsent(part, key -> "part__" + parts.size()));
    }

    private boolean isTame(Expr part) {
        Formula formula = transform.map(body -> part);
        return !formula.names().contains(s)
                || GrowthOrder.of(formula, s).filter(order -> order.rate() == 0).isPresent();
    }
}
