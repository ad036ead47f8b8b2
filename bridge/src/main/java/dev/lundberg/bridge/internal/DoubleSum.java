package dev.lundberg.bridge.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A sum of {@link DoubleTerm}s. Its error is bounded by the sum of theirs, so it knows where cancellation leaves too
 * few digits.
 */
final class DoubleSum {
    /** Leaves room, below 1e-12, for printing the result. */
    static final double TOLERANCE = 9e-13;

    final DoubleTerm[] terms;

    /** The greatest x at which the sum may be used. */
    final double limit;

    /** What underflow in an exponential can add to the error. */
    final double floor;

    /** The place of the term that decays slowest. */
    final int slowest;

    /** For a sum without powers of x, how far {@link SumBlocks} needs no error bound. */
    final double sureReach;

    /** Whether no term grows or has a power of x, and all together stay far below the greatest double. */
    final boolean isBounded;

    /** The sum of the terms, for x from 0 to the limit. */
    DoubleSum(List<DoubleTerm> terms, double limit) {
        this.terms = terms.toArray(DoubleTerm[]::new);
        this.limit = limit;
        double lost = Double.MIN_NORMAL * 0x1p-40;
        for (DoubleTerm term : terms) {
            // A decaying exponential is first subnormal near −708/a; by −1500/a no double can make up for it.
            lost += term.a < 0 ? Double.MIN_VALUE * term.greatestAmplitude(Math.min(limit, -1500 / term.a)) : 0;
        }
        floor = Math.max(lost, Double.MIN_NORMAL);
        slowest = IntStream.range(0, terms.size())
                .reduce((a, b) -> terms.get(b).a > terms.get(a).a ? b : a)
                .orElse(0);
        isBounded = isBounded(this.terms);
        sureReach = SumBlocks.sureReach(this.terms, slowest, floor);
    }

    private static boolean isBounded(DoubleTerm[] terms) {
        for (DoubleTerm term : terms) {
            if (term.a > 0 || term.cosines.length > 1 || !(term.magnitude() < 1e300)) {
                return false;
            }
        }
        return true;
    }

    static DoubleSum of(ExponentialSum sum) {
        List<ExponentialSum.Term> folded = sum.folded().terms();
        return new DoubleSum(
                folded.stream()
                        .map(term -> new DoubleTerm(term, 1, folded.size()))
                        .toList(),
                Double.MAX_VALUE);
    }

    /** The value, or NaN where its error is past the tolerance. */
    double value(double x) {
        if (!(x >= 0 && x <= limit)) {
            return Double.NaN;
        }
        double sum = 0;
        double error = floor;
        for (DoubleTerm term : terms) {
            double growth = TableExp.exp(term.a * x);
            sum += growth * term.amplitude(x);
            error += growth * term.errorAmplitude(x);
        }
        return error < TOLERANCE * Math.abs(sum) && Double.isFinite(sum) ? sum : Double.NaN;
    }

    double error(double x) {
        double error = floor;
        for (DoubleTerm term : terms) {
            error += Math.exp(term.a * x) * term.errorAmplitude(x);
        }
        return error;
    }

    /** Whether the value is certainly too small for a double. */
    boolean underflows(double x) {
        for (DoubleTerm term : terms) {
            // Below e^{−746}, a number rounds to 0.
            if (!(term.a * x + Math.log(terms.length * term.greatestAmplitude(x)) < -746)) {
                return false;
            }
        }
        return x >= 0;
    }
}
