package dev.lundberg.internal.process;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One way in which a step of the process can go: from a state, with some probability, a wait and then perhaps a claim
 * lead to a state. States, and the types of claim that a penalty can tell apart, count from 0.
 */
public record Step(
        int from, int to, RationalFunction probability, Distribution waiting, Optional<Distribution> claim, int type) {
    /** The only step of a renewal model. */
    public static Step renewal(Distribution waiting, Distribution claim) {
        return new Step(0, 0, RationalFunction.ONE, waiting, Optional.of(claim), 0);
    }

    Step substitute(Map<String, Rational> values) {
        return new Step(
                from,
                to,
                RealParameters.substitute(probability, values),
                waiting.substitute(values),
                claim.map(law -> law.substitute(values)),
                type);
    }

    Stream<String> names() {
        return Stream.concat(RealParameters.names(probability).stream(), laws().flatMap(law -> law.names().stream()));
    }

    public boolean isNegative() {
        return probability.asNumber().filter(p -> p.signum() < 0).isPresent();
    }

    /** Whether an observer could not tell the two steps apart, so that their densities add up. */
    public boolean hasOutcomeOf(Step that) {
        return from == that.from && to == that.to && type == that.type && claim.isPresent() == that.claim.isPresent();
    }

    public Stream<Distribution> laws() {
        return Stream.concat(Stream.of(waiting), claim.stream());
    }
}
