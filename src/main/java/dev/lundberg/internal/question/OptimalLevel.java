package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The level b ≥ 0 that gives the most from u: that of the only threshold, or of a barrier with capital injections.
 *
 * @param value the mean that is made greatest. The level of its threshold is of no account
 */
public record OptimalLevel(ProcessQuestion value) implements ProcessQuestion {
    public OptimalLevel {
        if (value.discount().isNone()) {
            throw new UnsupportedQuestionException("without interest no level is best; give a delta above 0");
        } else if (value instanceof ThresholdDividends dividends) {
            if (value.process().dynamics().top() != 1) {
                throw new InvalidInputException("the best level is found for a model with one threshold, and this has "
                        + value.process().dynamics().top());
            }
            value = atThreshold(dividends, Rational.ZERO);
        } else if (value instanceof DividendsWithInjections injected
                && injected.needsRoom()
                && RealParameters.sign(injected.cost().minus(RationalFunction.ONE))
                                .orElse(1)
                        <= 0) {
            throw new UnsupportedQuestionException("where capital costs no more than a dividend is worth, each lower"
                    + " barrier is better, and with a Brownian term 0 is none; give a cost above 1");
        }
    }

    /** The dividends with their only threshold at another level. */
    public static ThresholdDividends atThreshold(ThresholdDividends dividends, Rational level) {
        Dynamics dynamics = dividends.process().dynamics();
        return new ThresholdDividends(
                dividends
                        .process()
                        .with(dynamics.withThresholds(
                                List.of(new Dynamics.Threshold(RationalFunction.of(level), dynamics.rate(1))))),
                dividends.discount(),
                1);
    }

    @Override
    public RiskProcess process() {
        return value.process();
    }

    @Override
    public Discount discount() {
        return value.discount();
    }

    @Override
    public Set<String> otherNames() {
        return value.otherNames();
    }

    @Override
    public String title() {
        return value instanceof ThresholdDividends
                ? "the threshold that is best for the dividends"
                : "the barrier that is best for the dividends less the injections";
    }

    @Override
    public Expr label() {
        return called("b_tilde");
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new OptimalLevel((ProcessQuestion) value.with(change, values));
    }

    /** Where every level is worth the same, the lowest is given. */
    @Override
    public Optional<Estimate> known(List<Rational> at) {
        return Question.exactly(
                value instanceof ThresholdDividends && value.known(at).isPresent(), 0);
    }
}
