package dev.lundberg.internal.route.inversion;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.numeric.internal.Sample;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * Ruin by a horizon for Poisson arrivals and claims that are whole multiples of one unit, by the formula of Seal
 * (1974). A path that is ruined by t either ends below 0, or comes back up to 0 for the last time at some s_k = (k −
 * u)/c:
 *
 * <pre>
 * ψ(u, t) = P(S_t &gt; u + ct) + Σ_k P(S_{s_k} = k) φ(t − s_k),    φ(τ) = E[(cτ − S_τ)₊]/(cτ),
 * </pre>
 *
 * where S_t is the total of the claims, k runs over the whole numbers in (u, u + ct], and φ is the probability of
 * survival from 0 (Takács 1967). Each probability is a Poisson mixture over the number n of claims, so one pass over
 * the convolution powers gives them all. Every term is positive, so a tiny probability keeps its digits, and the kinks
 * that defeat an inversion do no harm. The error bounds the rounding and what is left out. Immutable.
 */
final class SealFormula {
    /** A probability below this is dropped from the ends of a convolution power, and a value must be far above it. */
    private static final double NEGLIGIBLE = 1e-80;

    /** Each level takes eight doubles. */
    private static final double MOST_LEVELS = 4e6;

    /** The operations for each level and claim, beside those of the convolution. */
    private static final int OVERHEAD = 10;

    private final Rational unit;
    private final Rational premium;
    private final double rate;

    /** The claims in units, by rising size, and their probabilities. */
    private final int[] sizes;

    private final double[] masses;

    private SealFormula(NavigableMap<Rational, Double> rates, Rational unit, Rational premium) {
        this.unit = unit;
        this.premium = premium;
        rate = rates.values().stream().mapToDouble(x -> x).sum();
        sizes = rates.keySet().stream()
                .mapToInt(size ->
                        (int) Math.min(2 * MOST_LEVELS, size.divide(unit).doubleValue() + 0.5))
                .toArray();
        masses = rates.values().stream().mapToDouble(own -> own / rate).toArray();
    }

    /** Whether the claims are atoms alone, at most so many for each law, and nothing else makes the surplus fall. */
    static boolean applies(LevyProcess levy, int mostAtoms) {
        return levy.premium().asNumber().isPresent()
                && !levy.diffuses()
                && levy.claims().stream()
                        .allMatch(jump -> jump.law() instanceof GeneralLaw claim
                                && claim.numeric().smoothTail().applyAsDouble(0) == 0
                                && claim.numeric().atoms().count() <= mostAtoms);
    }

    /** The formula for a process to which it {@link #applies}. */
    static SealFormula of(LevyProcess levy) {
        NavigableMap<Rational, Double> rates = new TreeMap<>();
        for (LevyProcess.Jump jump : levy.claims()) {
            double rate = BallEvaluation.doubleValue(jump.rate());
            jump.law()
                    .numeric()
                    .atoms()
                    .forEachBetween(
                            0,
                            Double.POSITIVE_INFINITY,
                            (size, mass) -> rates.merge(Rational.from(size), mass * rate, Double::sum));
        }
        return new SealFormula(
                rates,
                rates.keySet().stream().reduce(Rational.ZERO, SealFormula::commonUnit),
                levy.premium().asNumber().orElseThrow());
    }

    private static Rational commonUnit(Rational a, Rational b) {
        return Rational.of(
                a.numerator().gcd(b.numerator()),
                a.denominator().multiply(b.denominator()).divide(a.denominator().gcd(b.denominator())));
    }

    /** ψ(u, t), unless it would take more than so many operations. */
    Optional<Sample> ruinBy(Rational u, Rational horizon, double mostWork) {
        Rational start = u.divide(unit);
        Rational end = u.plus(premium.times(horizon)).divide(unit);
        double claims = rate * horizon.doubleValue();
        double levels = end.doubleValue() + 1;
        if (horizon.signum() == 0
                || levels > MOST_LEVELS
                || (claims + 9 * Math.sqrt(claims) + 20) * levels * (sizes.length + OVERHEAD) > mostWork) {
            return Optional.empty();
        }
        int top = end.floor().intValueExact();
        int first = start.floor().intValueExact() + 1;
        int count = top - first + 1;
        double below = Rational.of(first).minus(start).doubleValue();
        double above = end.minus(Rational.of(top)).doubleValue();
        double perUnit = rate * unit.divide(premium).doubleValue();
        // The i-th crossing is at the level first + i, and the j-th from the end leaves the income j + above.
        PoissonWeights before = new PoissonWeights(count, below, perUnit);
        PoissonWeights after = new PoissonWeights(count, above, perUnit);
        PoissonWeights whole = new PoissonWeights(1, 1, claims);
        double[] crossing = new double[count];
        double[] surviving = new double[count];
        Power power = new Power(top);
        double endsBelowZero = 0;
        double rest = 1;
        int n = 0;
        for (; rest * (2 + claims) > Math.max(1e-17 * endsBelowZero, NEGLIGIBLE); power.next(), n++) {
            Interruption.check();
            double[] weights = before.at(n);
            for (int i = Math.max(before.from, power.from - first); i < Math.min(before.to, power.to - first); i++) {
                crossing[i] += weights[i] * power.law[first + i];
            }
            weights = after.at(n);
            double atMost = 0;
            double shortfall = 0;
            for (int j = power.from; j < after.to; j++) {
                shortfall += atMost;
                atMost += j < power.to ? power.law[j] : 0;
                surviving[j] += weights[j] * (shortfall + above * atMost);
            }
            double chance = whole.at(n)[0];
            endsBelowZero += chance * power.beyond;
            // Past its mean, Poisson's law falls faster than a geometric one.
            rest = n > claims ? chance * claims / (n + 1 - claims) : 1;
        }
        double ruin = endsBelowZero;
        for (int j = 0; j < count; j++) {
            ruin += crossing[count - 1 - j] * (j + above == 0 ? 1 : surviving[j] / (j + above));
        }
        double roundings = 2.0 * n * (sizes.length + OVERHEAD) + 3 * levels + 2000;
        return Optional.of(new Sample(ruin, 2.3e-16 * roundings * ruin + (2 + claims) * (rest + 1e20 * NEGLIGIBLE)));
    }

    /** The law of the total of n claims up to a level, for one n after another. */
    private final class Power {
        private double[] law;
        private double[] spare;

        /** The law is negligible outside these levels, of which the second is not included. */
        private int from;

        private int to = 1;

        /** The probability of a total above the highest level. */
        private double beyond;

        Power(int top) {
            law = new double[top + 1];
            spare = new double[top + 1];
            law[0] = 1;
        }

        void next() {
            int low = Math.min(law.length, from + sizes[0]);
            int high = from == to ? low : Math.min(law.length, to + sizes[sizes.length - 1]);
            Arrays.fill(spare, low, high, 0);
            double spilt = 0;
            int kept = to;
            for (int a = 0; a < sizes.length; a++) {
                for (; kept > from && kept + sizes[a] > law.length; kept--) {
                    spilt += law[kept - 1];
                }
                beyond += masses[a] * spilt;
                add(masses[a], sizes[a], kept);
            }
            double[] old = law;
            law = spare;
            spare = old;
            from = IntStream.range(low, high)
                    .filter(k -> law[k] > NEGLIGIBLE)
                    .findFirst()
                    .orElse(high);
            to = high;
            while (to > from && law[to - 1] <= NEGLIGIBLE) {
                to--;
            }
        }

        private void add(double mass, int size, int end) {
            double[] source = law;
            double[] target = spare;
            for (int k = from; k < end; k++) {
                target[k + size] += mass * source[k];
            }
        }
    }

    /** Poisson's probabilities of n at the means (i + offset) × step, for one n after another. */
    private static final class PoissonWeights {
        private final double[] weights;
        private final double offset;
        private final double step;

        /** The weights are negligible outside these places, of which the second is not included. */
        private int from;

        private int to;

        PoissonWeights(int count, double offset, double step) {
            weights = new double[count];
            this.offset = offset;
            this.step = step;
        }

        double[] at(int n) {
            double factor = step / n;
            for (int i = from; i < to; i++) {
                weights[i] *= (i + offset) * factor;
            }
            for (; from < to && (from + offset) * step < n && weights[from] < NEGLIGIBLE * NEGLIGIBLE; from++) {
                weights[from] = 0;
            }
            // A greater mean joins once its weight could matter, and before that would underflow.
            for (; to < weights.length && (to + offset) * step < n + 21 * Math.sqrt(n) + 220; to++) {
                double mean = (to + offset) * step;
                weights[to] =
                        n == 0 ? Math.exp(-mean) : PoissonDistribution.of(mean).probability(n);
            }
            return weights;
        }
    }
}
