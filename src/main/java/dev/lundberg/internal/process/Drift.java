package dev.lundberg.internal.process;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Relations;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which way the surplus moves: during each wait, and in the long run. A drift with names is taken to be positive,
 * unless the process can rise in another way and the drift is negative for all positive names, as −a is.
 */
public final class Drift {
    private final List<Step> steps;
    private final Dynamics dynamics;
    private final boolean mayBeNegative;
    private final Lazy<RationalFunction> belowThresholds = Lazy.of(this::findLongRun);
    private final Memo<Integer, Integer> signs = Memo.of(4, this::findSign);

    Drift(List<Step> steps, Dynamics dynamics) {
        this.steps = steps;
        this.dynamics = dynamics;
        mayBeNegative = steps.stream()
                .anyMatch(step -> step.gain().isPresent()
                        || dynamics.diffuses(step)
                        || step.motion().premium().isPresent());
    }

    /** The sign of the drift during the wait of a step, in a layer. */
    public int direction(Step step, int layer) {
        RationalFunction drift = dynamics.drift(step, layer);
        return RealParameters.sign(drift)
                .orElseGet(() -> mayBeNegative && Relations.isNegativeForPositiveNames(drift) ? -1 : 1);
    }

    /** Whether the surplus can reach 0 during the wait of a step, without a jump. */
    public boolean creeps(Step step) {
        return dynamics.diffuses(step) || direction(step, 0) < 0;
    }

    private Stream<Step> possible() {
        return steps.stream().filter(step -> !step.probability().isZero());
    }

    /** Whether ruin can come without a claim. */
    public boolean creeps() {
        return possible().anyMatch(this::creeps);
    }

    /** Whether, without claims or a Brownian term, no drift takes the surplus from u down to 0 by the time t. */
    public boolean cannotFall(Rational u, Rational t) {
        return possible()
                .allMatch(step -> step.claim().isEmpty()
                        && !dynamics.diffuses(step)
                        && IntStream.rangeClosed(0, dynamics.top())
                                .mapToObj(layer -> dynamics.drift(step, layer)
                                        .times(RationalFunction.of(t))
                                        .plus(RationalFunction.of(u)))
                                .allMatch(end -> RealParameters.sign(end).orElse(0) > 0));
    }

    /** Whether some wait in some layer leaves the surplus where it is. */
    public boolean stands() {
        return IntStream.rangeClosed(0, dynamics.top())
                .anyMatch(layer ->
                        possible().anyMatch(step -> !dynamics.diffuses(step) && direction(step, layer) == 0));
    }

    /** Refuses a surplus that can only rise or only fall, and a threshold that would trap it. */
    void check() {
        if (possible()
                .noneMatch(step -> step.claim().isPresent() || dynamics.diffuses(step) || direction(step, 0) < 0)) {
            throw new InvalidInputException("no branch has claims, so there is no risk"
                    + (mayBeNegative ? "; gains alone need an expense, or a volatility" : ""));
        }
        if (possible()
                .noneMatch(step -> step.gain().isPresent() || dynamics.diffuses(step) || direction(step, 0) > 0)) {
            throw new InvalidInputException("the premium rate must be positive, not "
                    + RealParameters.revealed(dynamics.drift(steps.get(0), 0).toExpr())
                    + ", unless there are gains or a volatility");
        }
        for (int layer = 1; layer <= dynamics.top(); layer++) {
            for (Step step : steps) {
                if (!dynamics.diffuses(step) && direction(step, 0) > 0 && direction(step, layer) < 0) {
                    throw new InvalidInputException("the rate of dividends "
                            + RealParameters.revealed(dynamics.rate(layer).toExpr())
                            + " is above the premium rate "
                            + RealParameters.revealed(dynamics.drift(step, 0).toExpr())
                            + ", so without a volatility the surplus would be pushed against the threshold from"
                            + " both sides; lower the rate, or use a barrier");
                }
            }
        }
    }

    /** The values with names that {@link #direction} and the order of the layers take to be positive. */
    public List<RationalFunction> assumedPositive() {
        Set<RationalFunction> values = new LinkedHashSet<>();
        for (Step step : steps) {
            values.add(dynamics.variance(step));
            for (int layer = 0; layer <= dynamics.top() && !dynamics.diffuses(step); layer++) {
                values.add(dynamics.drift(step, layer).times(RationalFunction.of(direction(step, layer))));
            }
        }
        RationalFunction below = RationalFunction.ZERO;
        for (Dynamics.Threshold threshold : dynamics.thresholds()) {
            values.addAll(List.of(threshold.level().minus(below), threshold.rate()));
            below = threshold.level();
        }
        return values.stream()
                .filter(value -> RealParameters.sign(value).isEmpty())
                .toList();
    }

    /**
     * What a formula takes for granted where the opposite would make a valid model too: that a variance with names is
     * not 0, and the {@link #direction} of a drift with names.
     */
    public List<Expr> assumedKind() {
        return steps.stream()
                .filter(step -> mayBeNegative)
                .flatMap(step -> dynamics.diffuses(step)
                        ? Stream.of(dynamics.variance(step))
                        : IntStream.rangeClosed(0, dynamics.top())
                                .mapToObj(layer ->
                                        dynamics.drift(step, layer).times(RationalFunction.of(direction(step, layer)))))
                .filter(value -> RealParameters.sign(value).isEmpty())
                .map(value -> Builtin.GREATER.of(value.toSum(), Expr.ZERO))
                .distinct()
                .toList();
    }

    private RationalFunction findLongRun() {
        return StateChain.perTime(
                steps,
                step -> dynamics.drift(step, 0)
                        .times(step.waiting().mean())
                        .plus(StateChain.mean(step.gain()))
                        .minus(StateChain.mean(step.claim())));
    }

    /** The mean change of the surplus per unit of time, if it stayed in one layer for ever. */
    public RationalFunction longRun(int layer) {
        return belowThresholds.get().minus(dynamics.rate(layer));
    }

    /** The sign of {@link #longRun}. One that depends on names is taken to be positive. */
    public int sign(int layer) {
        return signs.apply(layer);
    }

    private int findSign(int layer) {
        if (steps.stream().flatMap(Step::laws).allMatch(RationalLaw.class::isInstance)) {
            // Under a loading the drift has the names of the claims as a factor, and the sign of that loading.
            return RealParameters.sign(longRun(layer))
                    .orElseGet(
                            () -> steps.stream().allMatch(step -> step.claim().isEmpty())
                                    ? 1
                                    : RealParameters.sign(longRun(layer).divide(StateChain.claimRate(steps)))
                                            .orElse(1));
        } else if (Stream.concat(steps.stream().flatMap(Step::names), dynamics.names())
                .findAny()
                .isPresent()) {
            return 1;
        }
        Set<Integer> endless = new HashSet<>();
        Predicate<Distribution> hasNoMean = law -> law.numeric().tailIndex() <= 1;
        for (Step step : steps) {
            if (hasNoMean.test(step.waiting())) {
                endless.add(direction(step, layer));
            }
            step.jump()
                    .filter(hasNoMean)
                    .ifPresent(law -> endless.add(step.claim().isPresent() ? -1 : 1));
        }
        if (endless.size() > 1 || endless.contains(0)) {
            throw new UnsupportedQuestionException(
                    mayBeNegative
                            ? "laws with an infinite mean leave the long-run drift of this model undecided"
                            : "both the waits and the claims have an infinite mean, so the model has no loading");
        }
        return endless.stream()
                .findFirst()
                .orElseGet(() ->
                        BallEvaluation.constant(longRun(layer).toExpr(), 256).sign());
    }
}
