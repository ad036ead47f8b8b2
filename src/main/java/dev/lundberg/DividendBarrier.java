package dev.lundberg;

import dev.lundberg.internal.barrier.Dividends;
import dev.lundberg.internal.barrier.OptimalBarrier;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Combination;

/**
 * A strategy that pays out, until ruin, all premium above a barrier b, and at once any excess of u over b. Payments are
 * discounted by δ. Each quantity takes u and b, unless it says otherwise. Immutable.
 */
public final class DividendBarrier {
    private final RiskProcess model;
    private final Discount discount;

    DividendBarrier(RiskProcess model, Discount discount) {
        this.model = model;
        this.discount = discount;
    }

    /** V(u, b), the expected present value of the dividends. */
    public Quantity mean() {
        return moment(1);
    }

    /** A moment of the present value, of an order up to 30. */
    public Quantity moment(int order) {
        return new Quantity(new Dividends(model, discount, order));
    }

    public Quantity standardDeviation() {
        return new Quantity(
                Combination.standardDeviation(new Dividends(model, discount, 1), new Dividends(model, discount, 2)));
    }

    /** L(u, b) = V(u, b) − u − the present value of the deficit at ruin (Bergel 2013). */
    public Quantity net() {
        return new Quantity(OptimalBarrier.net(model, discount));
    }

    /** The b ≥ 0 at which {@link #mean()} is greatest, as a function of u: the global optimum. */
    public Quantity optimalBarrier() {
        return new Quantity(new OptimalBarrier(model, discount, false));
    }

    /** The same for {@link #net()}. */
    public Quantity optimalNetBarrier() {
        return new Quantity(new OptimalBarrier(model, discount, true));
    }
}
