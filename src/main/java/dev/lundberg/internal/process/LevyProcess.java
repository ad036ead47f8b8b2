package dev.lundberg.internal.process;

import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A process with Poisson arrivals, one premium rate and one variance, as its Laplace exponent shows it:
 *
 * <pre>κ(s) = log E[e^{s (U(1) − u)}] = cs + σ²s²/2 + Σ λ_j (p̂_j(s) − 1) + Σ ν_j (q̂_j(−s) − 1),</pre>
 *
 * for claims with the transforms p̂_j at the rates λ_j, and gains with the transforms q̂_j at the rates ν_j. This is
 * the process below all thresholds.
 */
public record LevyProcess(RationalFunction premium, RationalFunction variance, List<Jump> claims, List<Jump> gains) {
    /** A Poisson stream of jumps. */
    public record Jump(RationalFunction rate, Distribution law) {}

    /** The process as such, if it has one state whose waits all have the same exponential law and the same motion. */
    public static Optional<LevyProcess> of(RiskProcess process) {
        Dynamics dynamics = process.dynamics();
        Step first = process.steps().get(0);
        Optional<RationalFunction> rate = rate(first.waiting());
        boolean alike = process.steps().stream()
                .allMatch(step -> rate(step.waiting()).equals(rate)
                        && dynamics.drift(step, 0).equals(dynamics.drift(first, 0))
                        && dynamics.variance(step).equals(dynamics.variance(first)));
        // A start in a phase tells which branch comes first.
        boolean foretold =
                process.start() instanceof Start.InPhase && process.steps().size() > 1;
        if (process.states() > 1 || rate.isEmpty() || !alike || foretold) {
            return Optional.empty();
        }
        Function<Function<Step, Optional<Distribution>>, List<Jump>> streams = side -> process.steps().stream()
                .filter(step -> !step.probability().isZero())
                .flatMap(step ->
                        side.apply(step).map(law -> new Jump(rate.get().times(step.probability()), law)).stream())
                .toList();
        return Optional.of(new LevyProcess(
                dynamics.drift(first, 0),
                dynamics.variance(first),
                streams.apply(Step::claim),
                streams.apply(Step::gain)));
    }

    /** The rate of a law that is exponential, however it is written. */
    public static Optional<RationalFunction> rate(Distribution law) {
        return law instanceof RationalLaw rational && rational.minimal().phases() == 1
                ? Optional.of(law.mean().pow(-1))
                : Optional.empty();
    }

    public boolean diffuses() {
        return !variance.isZero();
    }

    /** κ(s), for rational laws. */
    public RationalFunction exponent(RationalFunction s) {
        RationalFunction sum = premium.times(s).plus(variance.times(s.pow(2)).divide(RationalFunction.of(2)));
        for (int sign : new int[] {1, -1}) {
            for (Jump jump : sign > 0 ? claims : gains) {
                RationalFunction transform =
                        RationalLaw.require(jump.law).transform(s.times(RationalFunction.of(sign)));
                sum = sum.plus(jump.rate.times(transform.minus(RationalFunction.ONE)));
            }
        }
        return sum;
    }
}
