package dev.lundberg.internal.model;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One way in which a step of the process can go: from a state, with some probability, a wait and then perhaps a claim
 * lead to a state. States count from 0.
 */
public record Step(int from, int to, RationalFunction probability, Distribution waiting, Optional<Distribution> claim) {
    Step substitute(Map<String, Rational> values) {
        return new Step(
                from,
                to,
                Model.substitute(probability, values),
                waiting.substitute(values),
                claim.map(law -> law.substitute(values)));
    }

    public Stream<Distribution> laws() {
        return Stream.concat(Stream.of(waiting), claim.stream());
    }
}
