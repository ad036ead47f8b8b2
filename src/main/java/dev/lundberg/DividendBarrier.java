package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.OptimalBarrier;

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

    /**
     * A moment of the present value.
     *
     * @param order from 0 to 30
     * @throws InvalidInputException if it is outside that range
     */
    public Quantity moment(int order) {
        return new Quantity(new DividendMoment(model, discount, order));
    }

    /** The standard deviation of the present value. */
    public Quantity standardDeviation() {
        return new Quantity(Combination.standardDeviation(
                "sigma_V",
                "the present value of the dividends",
                new DividendMoment(model, discount, 1),
                new DividendMoment(model, discount, 2)));
    }

    /** L(u, b) = V(u, b) − u − the present value of the deficit at ruin (Bergel 2013). */
    public Quantity net() {
        return new Quantity(DividendMoment.net(model, discount));
    }

    /**
     * The b ≥ 0 at which {@link #mean()} is greatest, as a function of u: the global optimum.
     *
     * @throws UnsupportedQuestionException if δ is 0
     */
    public Quantity optimalBarrier() {
        return new Quantity(new OptimalBarrier(model, discount, false));
    }

    /** The same for {@link #net()}. */
    public Quantity optimalNetBarrier() {
        return new Quantity(new OptimalBarrier(model, discount, true));
    }
}
