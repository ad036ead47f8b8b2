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

        public Law law() {
            return Laws.parse(candidate.text());
        }

        public int parameters() {
            return candidate.parameters();
        }

        public double logLikelihood() {
            return logLikelihood;
        }

        public double bic() {
            return bic;
        }

        /** The greatest gap between its distribution function and the sample's. */
        public double distance() {
            return distance;
        }

        /** How many values it expects where the sample's √n largest lie, over √n. Below 1, its tail is too light. */
        public double tailRatio() {
            return tailRatio;
        }

        /** Its chance of a maximum as large as the sample's. */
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

    /** Fits ten or more positive values. */
    public static Fit of(double[] sample) {
        return of(sample, share -> {});
    }

    /** The same with a listener that is told the share that is done, up to 1. */
    public static Fit of(double[] sample, DoubleConsumer progress) {
        return new Fit(new Fitting(sample), progress);
    }

    /** The best first. */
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
