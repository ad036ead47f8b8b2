package dev.lundberg.internal.process;

import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A way in which a process differs from the Sparre Andersen model with rational laws. A route is offered a process only
 * if it names each of its features, so no solver can ignore one that was added after it was written.
 *
 * @param description what the process has, such as "several states"
 */
public record Feature(String description) {
    public static final Feature GENERAL_WAITS = new Feature("waits without a rational transform");
    public static final Feature GENERAL_CLAIMS = new Feature("claims without a rational transform");
    public static final Feature SEVERAL_BRANCHES = new Feature("several branches");
    public static final Feature SEVERAL_STATES = new Feature("several states");
    public static final Feature MID_WAIT_START = new Feature("a start in the middle of a wait");
    public static final Feature DIFFUSION = new Feature("a Brownian term");
    public static final Feature GAINS = new Feature("gains");
    public static final Feature GENERAL_GAINS = new Feature("gains without a rational transform");
    public static final Feature BRANCH_PREMIUMS = new Feature("a premium for each branch");
    public static final Feature THRESHOLDS = new Feature("dividend thresholds");
    public static final Feature LATE_RUIN = new Feature("late ruin");
    public static final Feature GENERAL_CLOCK = new Feature("a grace period or gaps without a rational transform");

    /** The features by which the surplus is more than a premium less claims, that is ruined on falling below 0. */
    static final List<Feature> WIDER = List.of(DIFFUSION, GAINS, BRANCH_PREMIUMS, THRESHOLDS, LATE_RUIN);

    /** The features of a Markovian arrival process, the wider ones, and some more. This list never grows either. */
    public static Set<Feature> widerAnd(Feature... more) {
        return markovianAnd(Stream.concat(WIDER.stream(), Stream.of(more)).toArray(Feature[]::new));
    }

    /** The features of a Markovian arrival process, and some more. This list never grows: routes rely on it. */
    public static Set<Feature> markovianAnd(Feature... more) {
        return Stream.concat(Stream.of(SEVERAL_BRANCHES, SEVERAL_STATES, MID_WAIT_START), Stream.of(more))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Those that the steps, the dynamics and the start of a process show. */
    static Set<Feature> of(RiskProcess process) {
        Set<Feature> all = new LinkedHashSet<>();
        BiConsumer<Boolean, Feature> add = (present, feature) -> {
            if (present) {
                all.add(feature);
            }
        };
        List<Step> steps = process.steps();
        Dynamics dynamics = process.dynamics();
        List<Distribution> gains =
                steps.stream().flatMap(step -> step.gain().stream()).toList();
        add.accept(steps.stream().anyMatch(dynamics::diffuses), DIFFUSION);
        add.accept(!gains.isEmpty(), GAINS);
        add.accept(
                steps.stream().anyMatch(step -> !dynamics.drift(step, 0).equals(dynamics.premium())), BRANCH_PREMIUMS);
        add.accept(dynamics.top() > 0, THRESHOLDS);
        add.accept(dynamics.late().isPresent(), LATE_RUIN);
        add.accept(!process.hasRationalWaits(), GENERAL_WAITS);
        add.accept(!process.hasRationalClaims(), GENERAL_CLAIMS);
        add.accept(!gains.stream().allMatch(RationalLaw.class::isInstance), GENERAL_GAINS);
        add.accept(
                dynamics.late()
                        .filter(rule -> !(rule.clock() instanceof RationalLaw))
                        .isPresent(),
                GENERAL_CLOCK);
        add.accept(steps.size() > 1, SEVERAL_BRANCHES);
        add.accept(steps.size() > 1 && process.states() > 1, SEVERAL_STATES);
        add.accept(process.start().freshState().isEmpty(), MID_WAIT_START);
        return all;
    }

    @Override
    public String toString() {
        return description;
    }
}
