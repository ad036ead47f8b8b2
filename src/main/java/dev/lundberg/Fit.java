package dev.lundberg;

import dev.lundberg.internal.fit.Candidate;
import dev.lundberg.internal.fit.Fitting;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/** Laws fitted to a sample by maximum likelihood, ranked by the Bayesian information criterion. Immutable. */
public final class Fit {
    private final List<Entry> ranking;
    private final OptionalDouble tailIndex;

    /** One fitted law, with parameters rounded to six digits, and how well it does at those. */
    public static final class Entry {
        private final Candidate candidate;
        private final double logLikelihood;
        private final double bic;
        private final double distance;
        private final double tailRatio;
        private final double chanceOfMaximum;

        private Entry(Candidate candidate, Fitting sample) {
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

        /** The number k of free parameters. */
        public int parameters() {
            return candidate.parameters();
        }

        /** The sum of the log density over the n values of the sample. */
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

    private Fit(Fitting sample, DoubleConsumer progress) {
        ranking = sample.candidates(progress).parallelStream()
                .map(candidate -> new Entry(candidate, sample))
                .filter(entry -> Double.isFinite(entry.bic))
                .sorted(Comparator.comparingDouble(Entry::bic))
                .toList();
        tailIndex = sample.tailIndex();
    }

    /**
     * Fits gamma, lognormal, inverse Gaussian, uniform, Weibull and Pareto laws, and mixtures of exponential and of
     * Erlang laws. A Pareto law is left out if the sample's tail is too light for one.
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
        return new Fit(new Fitting(sample), progress);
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
