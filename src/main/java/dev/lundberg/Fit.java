package dev.lundberg;

import dev.lundberg.internal.fit.Candidate;
import dev.lundberg.internal.fit.Doubts;
import dev.lundberg.internal.fit.Fitting;
import dev.lundberg.internal.fit.Measures;
import dev.lundberg.internal.fit.Observations;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Laws fitted to a sample by maximum likelihood, ranked by the Bayesian information criterion. Immutable. */
public final class Fit {
    private final List<Entry> ranking;
    private final OptionalDouble tailIndex;
    private final Observations sample;

    /** One fitted law, with parameters rounded to six digits, and how well it does at those. */
    public static final class Entry {
        private final Candidate candidate;
        private final double logLikelihood;
        private final double bic;
        private final double distance;
        private final double tailRatio;
        private final double chanceOfMaximum;

        private final Function<Candidate, List<String>> doubts;

        private Entry(Candidate candidate, Measures sample, Function<Candidate, List<String>> doubts) {
            this.doubts = doubts;
            this.candidate = candidate;
            logLikelihood = sample.logLikelihood(candidate);
            bic = sample.bic(candidate, logLikelihood);
            distance = sample.distance(candidate);
            tailRatio = sample.tailRatio(candidate);
            chanceOfMaximum = sample.chanceOfMaximum(candidate);
        }

        /** The fitted law. */
        public Law law() {
            return Laws.parse(candidate.text());
        }

        /** The name of the law's family, such as {@code lognormal} or {@code mix}, whether it is truncated or not. */
        public String family() {
            return candidate.family();
        }

        /**
         * The law's tail in plain doubles, for plots.
         *
         * @param x a positive value
         */
        public double tail(double x) {
            return candidate.tail().applyAsDouble(x);
        }

        /**
         * Sentences on where the law's tail is at odds with the largest values or with {@link Fit#tailIndex}, or its
         * body with the sample. A law without any passes the check.
         */
        public List<String> warnings() {
            return List.copyOf(doubts.apply(candidate));
        }

        /** The number k of free parameters. */
        public int parameters() {
            return candidate.parameters();
        }

        /** The sum of the log density over the n values of the sample; a censored one adds its log tail. */
        public double logLikelihood() {
            return logLikelihood;
        }

        /** k log n − 2 × the log-likelihood. Less is better. */
        public double bic() {
            return bic;
        }

        /** Kolmogorov's distance: the greatest gap between the law's distribution function and the sample's. */
        public double distance() {
            return distance;
        }

        /**
         * The law's tail at the sample's (m + 1)-th largest value, over the (m + 1)/(n + 1) that is expected there, for
         * m = ⌊√n⌋. Below 1, the law's tail is too light.
         */
        public double tailRatio() {
            return tailRatio;
        }

        /** The probability that the largest of n values from the law exceeds the sample's largest. */
        public double chanceOfMaximum() {
            return chanceOfMaximum;
        }

        /** The law, as {@link Laws#parse} reads it. */
        @Override
        public String toString() {
            return candidate.text();
        }
    }

    private Fit(Observations sample, DoubleConsumer progress) {
        this.sample = sample;
        Measures measures = new Measures(sample);
        ranking = new Fitting(sample)
                .candidates(progress).parallelStream()
                        .map(candidate -> new Entry(candidate, measures, this::doubts))
                        .filter(entry -> Double.isFinite(entry.bic))
                        .sorted(Comparator.comparingDouble(Entry::bic))
                        .toList();
        tailIndex = measures.tailIndex();
    }

    private List<String> doubts(Candidate law) {
        return new Doubts(sample).of(law, ranking.get(0).candidate);
    }

    /**
     * Fits gamma, lognormal, inverse Gaussian, uniform, Weibull, log-logistic and Burr laws, Pareto laws of three
     * kinds, a lognormal body spliced to a Pareto tail, and mixtures of exponential and of Erlang laws. A law is left
     * out if the sample is too small, or its tail too light, for it.
     *
     * @param sample ten or more values from 1e-100 to 1e100, in any order. The array is not changed
     * @throws dev.lundberg.core.InvalidInputException if there are fewer, or one is outside that range
     * @throws dev.lundberg.core.UnsupportedQuestionException if their standard deviation is below a thousandth of their
     *     mean
     */
    public static Fit of(double[] sample) {
        return of(sample, share -> {});
    }

    /**
     * As {@link #of(double[])}, with a listener.
     *
     * @param progress is told the share of the work that is done, up to 1, on the calling thread
     */
    public static Fit of(double[] sample, DoubleConsumer progress) {
        return of(sample, 0, new double[0], progress);
    }

    /**
     * The same for a truncated or censored sample. The laws are those of a value given that it is recorded, and before
     * any limit.
     *
     * @param truncatedAt only values from here up were recorded; 0 if all were
     * @param limits none, or one for each value, which may be infinite. A value at its limit is only known to be at
     *     least that
     * @throws dev.lundberg.core.InvalidInputException also if a value is below the truncation or above its limit, or
     *     fewer than five are below their limits
     */
    public static Fit of(double[] sample, double truncatedAt, double[] limits, DoubleConsumer progress) {
        return new Fit(new Observations(sample, truncatedAt, limits), progress);
    }

    /**
     * The share of the sample above x. With censored values it is the estimate of Kaplan and Meier (1958).
     *
     * @param x any number
     */
    public double sampleTail(double x) {
        return sample.tail(x);
    }

    /** Sentences for the user if the sample looks truncated or capped, and was not said to be. */
    public List<String> notes() {
        return List.copyOf(new Doubts(sample).ofSample());
    }

    /** The fitted laws by rising {@link Entry#bic}, so the best comes first. */
    public List<Entry> ranking() {
        return ranking;
    }

    /**
     * Hill's (1975) estimate of the power at which the tail falls, from the √n largest values. Moments of that order
     * and above may be infinite. There is none if those values are all equal.
     */
    public OptionalDouble tailIndex() {
        return tailIndex;
    }
}
