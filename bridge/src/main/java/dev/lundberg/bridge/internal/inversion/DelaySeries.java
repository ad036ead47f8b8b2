package dev.lundberg.bridge.internal.inversion;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/**
 * Σ e^{−as} F_a(s), as far as the delays a are needed. Since the inverse at t has no part from a delay beyond t, a
 * quotient such as 1/(1 + e^{−s}) can be expanded like a power series, and only finitely many terms count. This is the
 * method of steps for delay equations (Bellman and Cooke 1963).
 *
 * @param terms the F_a by their delays, which may be negative on the way
 * @param known no term is missing up to this delay
 */
record DelaySeries(NavigableMap<Delay, RationalFunction> terms, double known) {
    /** The work grows as the cube of this, where each term has a pole of higher order than the last. */
    static final int MAX_TERMS = 2000;

    /** A constant, which need not be rational, beside its value. */
    record Delay(RationalFunction exact, double value) implements Comparable<Delay> {
        static final Delay NONE = of(RationalFunction.ZERO);

        static Delay of(RationalFunction exact) {
            return new Delay(
                    exact,
                    exact.asNumber().map(Rational::doubleValue).orElseGet(() -> BallEvaluation.doubleValue(exact)));
        }

        Delay plus(Delay that) {
            return of(exact.plus(that.exact));
        }

        Delay times(Rational factor) {
            return of(exact.times(RationalFunction.of(factor)));
        }

        @Override
        public int compareTo(Delay that) {
            return value != that.value || exact.equals(that.exact)
                    ? Double.compare(value + 0.0, that.value + 0.0)
                    : BallEvaluation.constant(exact.minus(that.exact).toSum(), 512)
                            .sign();
        }
    }

    DelaySeries {
        terms.entrySet().removeIf(term -> term.getValue().isZero() || term.getKey().value > known);
        requireFew(terms.size());
    }

    private static void requireFew(int count) {
        if (count > MAX_TERMS) {
            throw new AccuracyException("the transform has more than " + MAX_TERMS
                    + " different delays before this time; ask for an earlier one");
        }
    }

    static DelaySeries of(Delay delay, RationalFunction factor) {
        return new DelaySeries(new TreeMap<>(Map.of(delay, factor)), Double.POSITIVE_INFINITY);
    }

    /** The least delay that a term has, or may have. */
    double start() {
        return terms.isEmpty() ? known : terms.firstKey().value;
    }

    /** The F_a of the least delay. */
    RationalFunction leading() {
        return terms.firstEntry().getValue();
    }

    DelaySeries plus(DelaySeries that) {
        NavigableMap<Delay, RationalFunction> sum = new TreeMap<>(terms);
        that.terms.forEach((delay, factor) -> sum.merge(delay, factor, RationalFunction::plus));
        return new DelaySeries(sum, Math.min(known, that.known));
    }

    /** The product, up to a length beyond its own start. */
    DelaySeries times(DelaySeries that, double length) {
        double end = Math.min(known + that.start(), that.known + start());
        if (!terms.isEmpty()
                && !that.terms.isEmpty()
                && terms.lastKey().value + that.terms.lastKey().value > start() + that.start() + length) {
            end = Math.min(end, start() + that.start() + length);
        }
        double last = end;
        NavigableMap<Delay, RationalFunction> product = new TreeMap<>();
        terms.forEach((a, f) -> that.terms.forEach((b, g) -> {
            if (a.value + b.value <= last + 4 * Math.ulp(last)) {
                product.merge(a.plus(b), f.times(g), RationalFunction::plus);
                requireFew(product.size());
            }
        }));
        return new DelaySeries(product, end);
    }

    /** This over its first term, which starts with 1. */
    DelaySeries overLeading() {
        return times(of(terms.firstKey().times(Rational.of(-1)), leading().pow(-1)), Double.POSITIVE_INFINITY);
    }

    /**
     * The p-th power g of a series f that starts with 1. With D(e^{−as}) = a e^{−as}, f Dg = p g Df gives each term
     * from the earlier ones (Knuth 1997, section 4.7).
     */
    DelaySeries pow(RationalFunction p, double length) {
        RationalFunction above = p.plus(RationalFunction.ONE);
        return recurrence(length, (own, whole) -> above.times(own).divide(whole).minus(RationalFunction.ONE));
    }

    /** The exponential g of the delayed terms of a series f, from Dg = g Df. */
    DelaySeries exp(double length) {
        return recurrence(length, RationalFunction::divide);
    }

    /** The logarithm g of a series f that starts with 1, from Dg = Df/f. */
    DelaySeries log(double length) {
        NavigableMap<Delay, RationalFunction> slopes = new TreeMap<>(terms);
        slopes.replaceAll((delay, factor) -> factor.times(delay.exact));
        DelaySeries slope = new DelaySeries(slopes, known).times(pow(RationalFunction.of(-1), length), length);
        slope.terms.replaceAll((delay, factor) -> factor.divide(delay.exact));
        return slope;
    }

    /** The g with g_0 = 1 and g_d = Σ weight(a, d) f_a g_{d−a}, over the delays a above 0. */
    private DelaySeries recurrence(double length, BinaryOperator<RationalFunction> weight) {
        NavigableMap<Delay, RationalFunction> later = terms.tailMap(Delay.NONE, false);
        double end = later.isEmpty() ? known : Math.min(known, length);
        NavigableMap<Delay, RationalFunction> result = new TreeMap<>(Map.of(Delay.NONE, RationalFunction.ONE));
        for (Delay done = Delay.NONE; done != null; done = result.higherKey(done)) {
            RationalFunction finished = Objects.requireNonNull(result.get(done));
            for (Map.Entry<Delay, RationalFunction> term : later.entrySet()) {
                Delay delay = done.plus(term.getKey());
                if (delay.value > end || finished.isZero()) {
                    break;
                }
                result.merge(
                        delay,
                        weight.apply(term.getKey().exact, delay.exact)
                                .times(term.getValue())
                                .times(finished),
                        RationalFunction::plus);
            }
            requireFew(result.size());
        }
        return new DelaySeries(result, end);
    }
}
