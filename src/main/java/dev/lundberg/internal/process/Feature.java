package dev.lundberg.internal.process;

import java.util.Set;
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

    /** The features of a Markovian arrival process, and some more. This list never grows: routes rely on it. */
    public static Set<Feature> markovianAnd(Feature... more) {
        return Stream.concat(Stream.of(SEVERAL_BRANCHES, SEVERAL_STATES, MID_WAIT_START), Stream.of(more))
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public String toString() {
        return description;
    }
}
