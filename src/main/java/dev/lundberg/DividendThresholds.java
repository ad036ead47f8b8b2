package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.OptimalLevel;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.ThresholdDividends;
import dev.lundberg.symbolic.Expr;

/**
 * The present value of the dividends that a model's thresholds pay until ruin (Gerber and Shiu 2006). Each quantity is
 * a function of u. Immutable.
 */
public final class DividendThresholds {
    private final ThresholdDividends mean;

    DividendThresholds(ThresholdDividends mean) {
        this.mean = mean;
    }

    private Question question(int order) {
        return new ThresholdDividends(mean.process(), mean.discount(), order);
    }

    /** V(u), the expected present value. */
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
        return new Quantity(
                Combination.standardDeviation("sigma_V", "the present value of the dividends", mean, question(2)));
    }

    /** V(u) − u − the present value of the deficit at ruin. */
    public Quantity net() {
        return new Quantity(
                DividendMoment.net(mean, ExpectedPenalty.of(mean.process(), mean.discount(), Expr.name("y"))));
    }

    /**
     * The level of the model's only threshold at which {@link #mean()} is greatest: the global optimum. The level that
     * the model has, which may be a name, is of no account.
     *
     * @throws InvalidInputException if the model has several thresholds
     * @throws UnsupportedQuestionException if δ is 0
     */
    public Quantity optimalThreshold() {
        return new Quantity(new OptimalLevel(mean));
    }
}
