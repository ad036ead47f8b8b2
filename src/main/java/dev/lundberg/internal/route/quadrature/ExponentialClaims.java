package dev.lundberg.internal.route.quadrature;

import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import org.hipparchus.special.Gamma;

/** The densities of {@link ExponentialClaimsRoute} in doubles, at one initial surplus and one time. */
final class ExponentialClaims {

    private final double beta;
    private final double premium;
    private final double u;
    private final double t;
    private final int first;
    private final int last;
    private final Memo<Double, Sample[]> convolutions;

    /** For ruin at one claim, or else summed over all that can have come by the time t. */
    ExponentialClaims(RiskProcess model, double beta, double u, double t, Optional<Integer> claim) {
        this.beta = beta;
        this.u = u;
        this.t = t;
        premium = model.premiumRate();

        // Beyond this, the chance that so many exponential claims fit under u + ct is far below the rounding of the
        // rest.
        double mean = beta * (u + premium * t);
        first = claim.orElse(1);
        last = claim.orElse((int) (mean + 10 * Math.sqrt(mean) + 25));
        convolutions = Memo.of(4, SummedWaits.of(model.steps().get(0).waiting(), last));
    }

    /** The density of a sum of so many claims. */
    private Sample claims(int count, double amount) {
        double powers = count == 1 ? 0 : (count - 1) * Math.log(beta * amount);
        double value = amount < 0 ? 0 : beta * Math.exp(powers - beta * amount - Gamma.logGamma(count));
        return new Sample(
                value, value == 0 ? 0 : value * 4e-16 * (4 + Math.abs(powers) + beta * amount + Gamma.logGamma(count)));
    }

    /** (5.18), for every n. */
    private Sample[] ruinAt(double time) {
        double top = u + premium * time;
        Sample[] densities = convolutions.apply(time).clone();
        for (int n = 1; n <= last; n++) {
            Sample sum = n == 1 ? claims(1, top) : claims(n - 1, top);
            densities[n] =
                    densities[n].times(sum).times(exact(n == 1 ? 1 / beta : (n * u + premium * time) / n / (n - 1)));
        }
        return densities;
    }

    private static Sample exact(double value) {
        return new Sample(value, 4e-16 * Math.abs(value));
    }

    Sample density(OptionalDouble x, OptionalDouble v) {
        if (x.isEmpty()) {
            return Arrays.stream(ruinAt(t), first, last + 1).reduce(Sample.ZERO, Sample::plus);
        }
        Sample exceeds = claims(1, x.getAsDouble()).times(exact(1 / beta));
        if (v.isEmpty()) {
            return unruined(t, x.getAsDouble(), 0).times(exceeds);
        }
        double wait = (x.getAsDouble() - v.getAsDouble()) / premium;
        return wait > t
                ? Sample.ZERO
                : unruined(t - wait, v.getAsDouble(), 1)
                        .times(convolutions.apply(wait)[1])
                        .times(exceeds)
                        .times(exact(1 / premium));
    }

    /**
     * The density of no ruin and a surplus at a level: just before claim n at that time, or just after claim n − 1.
     * After an earlier ruin the deficit is one more exponential claim.
     */
    private Sample unruined(double time, double level, int after) {
        Sample free = Sample.ZERO;
        for (int n = Math.max(2, first); n <= last; n++) {
            free = free.plus(convolutions.apply(time)[n - after].times(claims(n - 1, u + premium * time - level)));
        }
        if (level / premium >= time) {
            return free;
        }
        // The variable is the time of the earlier ruin, near 0 of which the density of a wait may be infinite.
        DoubleFunction<Sample> ruined = then -> {
            double z = time - then;
            Sample[] earlier = ruinAt(then);
            Sample sum = Sample.ZERO;
            for (int j = 1; j + after < last; j++) {
                Sample since = convolutions.apply(z)[j].times(claims(j + after, premium * z - level));
                for (int n = Math.max(first, j + after + 1); n <= last; n++) {
                    sum = sum.plus(since.times(earlier[n - after - j]));
                }
            }
            return sum;
        };
        return free.plus(Quadrature.between(ruined, new TreeSet<>(List.of(0.0, time - level / premium)), 1e-13)
                .times(exact(-1)));
    }
}
