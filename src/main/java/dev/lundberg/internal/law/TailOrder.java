package dev.lundberg.internal.law;

/**
 * How a tail falls.
 *
 * @param index moments are finite below this order, and infinite from it on
 * @param decay E[e^{θX}] is finite for θ below this; 0 for a heavy tail
 * @param isKnown whether the tail is known to be light or to be heavy. One that is not is followed as far out as a
 *     heavy one, and gets neither an adjustment coefficient nor an asymptotic form
 */
public record TailOrder(double index, double decay, boolean isKnown) {
    /** That of a bounded law, or of one that falls faster than any exponential. */
    static final TailOrder THIN = exponential(Double.POSITIVE_INFINITY);

    /** Heavy, with every moment finite. */
    static final TailOrder SUBEXPONENTIAL = exponential(0);

    static TailOrder exponential(double decay) {
        return new TailOrder(Double.POSITIVE_INFINITY, decay, true);
    }

    static TailOrder power(double index) {
        return new TailOrder(index, 0, true);
    }

    /** That of a mixture or a sum. */
    TailOrder heavier(TailOrder that) {
        return new TailOrder(Math.min(index, that.index), Math.min(decay, that.decay), isKnown && that.isKnown);
    }

    TailOrder scaled(double factor) {
        return new TailOrder(index, decay / factor, isKnown);
    }

    /** That of the law whose density is this tail. */
    TailOrder integrated() {
        return new TailOrder(index - 1, decay, isKnown);
    }
}
