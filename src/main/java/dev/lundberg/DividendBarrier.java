package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.DividendsWithInjections;
import dev.lundberg.internal.question.OptimalBarrier;
import dev.lundberg.internal.question.OptimalLevel;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Optional;

/**
 * A strategy that pays out, until ruin, all premium above a barrier b, and at once any excess of u, or of a gain, over
 * b. Payments are discounted by δ. Each quantity takes u and b, unless it says otherwise. Immutable.
 */
public final class DividendBarrier {
    private final RiskProcess model;
    private final Discount discount;

    private final Optional<RationalFunction> cost;

    DividendBarrier(RiskProcess model, Discount discount, Optional<RationalFunction> cost) {
        this.model = model;
        this.discount = discount;
        this.cost = cost;
    }

    /**
     * The same barrier without ruin: capital is injected to keep the surplus at 0 or more, and each quantity is of the
     * dividends less a cost times that capital.
     *
     * @param cost of one unit of capital: 0 or more, or an expression in names
     */
    public DividendBarrier withInjections(Expr cost) {
        return new DividendBarrier(model, discount, Optional.of(RealParameters.of("cost", cost)));
    }

    private ProcessQuestion question(int order) {
        return cost.isPresent()
                ? new DividendsWithInjections(model, discount, cost.get(), order)
                : new DividendMoment(model, discount, order);
    }

    private void requireRuin() {
        if (cost.isPresent()) {
            throw new InvalidInputException("with injections there is no ruin, and so no deficit for a net value");
        }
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
        return new Quantity(question(order));
    }

    /** The standard deviation of the present value. */
    public Quantity standardDeviation() {
        return new Quantity(Combination.standardDeviation(
                "sigma_V", "the present value of the dividends", question(1), question(2)));
    }

    /** L(u, b) = V(u, b) − u − the present value of the deficit at ruin (Bergel 2013). */
    public Quantity net() {
        requireRuin();
        return new Quantity(DividendMoment.net(model, discount));
    }

    /**
     * The b ≥ 0 at which {@link #mean()} is greatest, as a function of u: the global optimum.
     *
     * @throws UnsupportedQuestionException if δ is 0
     */
    public Quantity optimalBarrier() {
        return new Quantity(
                cost.isPresent() ? new OptimalLevel(question(1)) : new OptimalBarrier(model, discount, false));
    }

    /** The same for {@link #net()}. */
    public Quantity optimalNetBarrier() {
        requireRuin();
        return new Quantity(new OptimalBarrier(model, discount, true));
    }
}
