package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * How the surplus moves between its jumps, and when it counts as ruined. During a wait, in the layer between two
 * thresholds,
 *
 * <pre>dU = (c − a) dt + σ dB,</pre>
 *
 * where c is the premium rate, a the rate of dividends in that layer, and B a Brownian motion. Layer 0 lies below the
 * first threshold, and pays nothing.
 *
 * @param variance σ²
 * @param thresholds by rising level; those with a name in their level are taken in the order given
 * @param late the rule by which ruin comes later than the first fall below 0
 * @param cession the reinsurance, whose price is already taken off the premium rate
 */
public record Dynamics(
        RationalFunction premium,
        RationalFunction variance,
        List<Threshold> thresholds,
        Optional<LateRuin> late,
        Cession cession) {
    public static final int MAX_THRESHOLDS = 100;

    /** From a level up to the next threshold, dividends are paid out of the premium at a rate. */
    public record Threshold(RationalFunction level, RationalFunction rate) {
        public Threshold {
            requireNotNegative("level of a threshold", level);
            requireNotNegative("rate of dividends", rate);
        }
    }

    /**
     * Parisian ruin, where each stay below 0 has a grace period of its own; or ruin at the first epoch of a renewal
     * process that finds the surplus below 0.
     *
     * @param clock the law of a grace period, or of a gap between observations
     */
    public record LateRuin(boolean isParisian, Distribution clock) {
        public LateRuin {
            if (clock instanceof GeneralLaw
                    && clock.names().isEmpty()
                    && clock.numeric().atoms().atZero() > 0) {
                throw new InvalidInputException((isParisian ? "a grace period" : "a gap between observations")
                        + " must be above 0, and " + clock.text() + " can be 0");
            }
        }
    }

    public Dynamics {
        requireVariance(variance);
        if (thresholds.size() > MAX_THRESHOLDS) {
            throw new InvalidInputException(thresholds.size() + " thresholds are past the limit of " + MAX_THRESHOLDS);
        }
        boolean known = thresholds.stream()
                .allMatch(each -> RealParameters.sign(each.level).isPresent());
        thresholds = known
                ? thresholds.stream()
                        .sorted((a, b) ->
                                RealParameters.sign(a.level.minus(b.level)).orElseThrow())
                        .toList()
                : List.copyOf(thresholds);
        for (int k = 1; k < thresholds.size(); k++) {
            RationalFunction level = thresholds.get(k).level;
            int order = RealParameters.sign(level.minus(thresholds.get(k - 1).level))
                    .orElse(1);
            if (order <= 0) {
                throw new InvalidInputException(
                        order == 0
                                ? "two thresholds are at the level " + RealParameters.revealed(level.toExpr())
                                : "give thresholds in rising order where the level of one is a name");
            }
        }
    }

    /** A premium rate and nothing else. */
    public static Dynamics of(RationalFunction premium) {
        return new Dynamics(premium, RationalFunction.ZERO, List.of(), Optional.empty(), Cession.NONE);
    }

    /** σ² for a volatility σ. */
    public static RationalFunction squared(RationalFunction sigma) {
        requireNotNegative("volatility sigma", sigma);
        return sigma.pow(2);
    }

    static void requireVariance(RationalFunction variance) {
        requireNotNegative("variance", variance);
    }

    private static void requireNotNegative(String role, RationalFunction value) {
        if (RealParameters.sign(value).orElse(0) < 0) {
            throw new InvalidInputException(
                    "the " + role + " must be 0 or more, not " + RealParameters.revealed(value.toExpr()));
        }
    }

    public Dynamics withPremium(RationalFunction other) {
        return new Dynamics(other, variance, thresholds, late, cession);
    }

    public Dynamics withVariance(RationalFunction other) {
        return new Dynamics(premium, other, thresholds, late, cession);
    }

    public Dynamics withThresholds(List<Threshold> others) {
        return new Dynamics(premium, variance, others, late, cession);
    }

    public Dynamics withLateRuin(Optional<LateRuin> other) {
        return new Dynamics(premium, variance, thresholds, other, cession);
    }

    /** The same with a further treaty, whose price is taken off the premium rate. */
    Dynamics ceding(Cession more) {
        return new Dynamics(premium.minus(more.price()), variance, thresholds, late, cession.and(more));
    }

    /** The number of the highest layer. */
    public int top() {
        return thresholds.size();
    }

    /** The rate of dividends in a layer. */
    public RationalFunction rate(int layer) {
        return layer == 0 ? RationalFunction.ZERO : thresholds.get(layer - 1).rate;
    }

    /** c − a during the wait of a step, in a layer. */
    public RationalFunction drift(Step step, int layer) {
        return step.motion().premium().orElse(premium).minus(rate(layer));
    }

    /** σ² during the wait of a step. */
    public RationalFunction variance(Step step) {
        return step.motion().variance().orElse(variance);
    }

    public boolean diffuses(Step step) {
        return !variance(step).isZero();
    }

    Stream<String> names() {
        return Stream.concat(
                Stream.concat(
                                Stream.of(premium, variance),
                                thresholds.stream().flatMap(each -> Stream.of(each.level, each.rate)))
                        .flatMap(number -> RealParameters.names(number).stream()),
                late.stream().flatMap(rule -> rule.clock.names().stream()));
    }

    Dynamics substitute(Map<String, Rational> values) {
        UnaryOperator<RationalFunction> change = number -> RealParameters.substitute(number, values);
        return new Dynamics(
                change.apply(premium),
                change.apply(variance),
                thresholds.stream()
                        .map(each -> new Threshold(change.apply(each.level), change.apply(each.rate)))
                        .toList(),
                late.map(rule -> new LateRuin(rule.isParisian, rule.clock.substitute(values))),
                cession.substitute(values));
    }
}
