package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One way in which a step of the process can go: from a state, with some probability, a wait and then perhaps a claim
 * or a gain lead to a state. States, and the types of claim that a penalty can tell apart, count from 0.
 *
 * @param gain a jump upward, in place of the claim
 */
public record Step(
        int from,
        int to,
        RationalFunction probability,
        Distribution waiting,
        Optional<Distribution> claim,
        int type,
        Optional<Distribution> gain,
        Motion motion) {
    /** The premium rate and the variance that hold during this step's wait, in place of those of the process. */
    public record Motion(Optional<RationalFunction> premium, Optional<RationalFunction> variance) {
        public static final Motion USUAL = new Motion(Optional.empty(), Optional.empty());

        Motion substitute(Map<String, Rational> values) {
            UnaryOperator<RationalFunction> change = number -> RealParameters.substitute(number, values);
            return new Motion(premium.map(change), variance.map(change));
        }
    }

    public Step {
        if (claim.isPresent() && gain.isPresent()) {
            throw new InvalidInputException("a step ends in a claim or in a gain; give each a branch of its own");
        }
        motion.variance.ifPresent(Dynamics::requireVariance);
    }

    /** A step without a gain, under the premium rate and the variance of the process. */
    public Step(
            int from,
            int to,
            RationalFunction probability,
            Distribution waiting,
            Optional<Distribution> claim,
            int type) {
        this(from, to, probability, waiting, claim, type, Optional.empty(), Motion.USUAL);
    }

    /** The only step of a renewal model. */
    public static Step renewal(Distribution waiting, Distribution claim) {
        return new Step(0, 0, RationalFunction.ONE, waiting, Optional.of(claim), 0);
    }

    public Step between(int origin, int target) {
        return new Step(origin, target, probability, waiting, claim, type, gain, motion);
    }

    public Step ofType(int other) {
        return new Step(from, to, probability, waiting, claim, other, gain, motion);
    }

    public Step moving(Motion other) {
        return new Step(from, to, probability, waiting, claim, type, gain, other);
    }

    public Step endingIn(Optional<Distribution> otherClaim, Optional<Distribution> otherGain) {
        return new Step(from, to, probability, waiting, otherClaim, type, otherGain, motion);
    }

    /** The same step with other laws for its wait, and for its claim or gain. */
    Step withLaws(UnaryOperator<Distribution> waits, UnaryOperator<Distribution> jumps) {
        return new Step(from, to, probability, waits.apply(waiting), claim.map(jumps), type, gain.map(jumps), motion);
    }

    Step substitute(Map<String, Rational> values) {
        return new Step(
                from,
                to,
                RealParameters.substitute(probability, values),
                waiting.substitute(values),
                claim.map(law -> law.substitute(values)),
                type,
                gain.map(law -> law.substitute(values)),
                motion.substitute(values));
    }

    Stream<String> names() {
        return Stream.concat(
                Stream.of(Optional.of(probability), motion.premium, motion.variance)
                        .flatMap(Optional::stream)
                        .flatMap(number -> RealParameters.names(number).stream()),
                laws().flatMap(law -> law.names().stream()));
    }

    public boolean isNegative() {
        return probability.asNumber().filter(p -> p.signum() < 0).isPresent();
    }

    /** Whether an observer could not tell the two steps apart, so that their densities add up. */
    public boolean hasOutcomeOf(Step that) {
        return from == that.from
                && to == that.to
                && type == that.type
                && claim.isPresent() == that.claim.isPresent()
                && gain.isPresent() == that.gain.isPresent()
                && motion.equals(that.motion);
    }

    /** The law of the claim or of the gain. */
    public Optional<Distribution> jump() {
        return claim.isPresent() ? claim : gain;
    }

    public Stream<Distribution> laws() {
        return Stream.concat(Stream.of(waiting), jump().stream());
    }
}
