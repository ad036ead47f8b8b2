package dev.lundberg.internal.fit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Says what would make a fit mislead: a sample that was cut off unawares, or a law with the wrong tail. */
public final class Doubts {
    /** The families whose tails fall at least as fast as an exponential. */
    private static final Set<String> LIGHT = Set.of("exp", "erlang", "mix", "gamma", "invgauss", "uniform");

    /** Below this size, chance makes a sample look cut off, or its tail look heavy, too often. */
    private static final int FEWEST = 100;

    /** In one sample of a hundred, Kolmogorov's distance from the true law is above this over √n. */
    private static final double KOLMOGOROV = 1.63;

    private final Observations sample;
    private final Measures measures;

    public Doubts(Observations sample) {
        this.sample = sample;
        measures = new Measures(sample);
    }

    public List<String> ofSample() {
        List<String> all = new ArrayList<>();
        if (sample.floor == 0 && startsAbruptly()) {
            String least = Candidate.write(sample.sorted[0]);
            all.add("the values start abruptly at " + least + ", as if smaller ones were not recorded;"
                    + " if so, give --truncated-at, such as --truncated-at " + least);
        }
        long atFloor =
                Arrays.stream(sample.sorted).filter(x -> x == sample.floor).count();
        if (atFloor > Math.max(2, sample.size() / 20)) {
            all.add(atFloor + " values equal the point of truncation, which favours laws with a spike"
                    + " there; if the values are rounded, give a point that is half their unit lower");
        }
        double[] exact = sample.exact;
        double top = exact[exact.length - 1];
        long atTop = Arrays.stream(exact).filter(x -> x == top).count();
        double next = exact[(int) Math.max(0, exact.length - atTop - 1)];
        if (atTop >= 3
                && atTop > 2 * Arrays.stream(exact).filter(x -> x == next).count()
                && top == sample.largest()) {
            all.add(atTop + " values equal the largest, as if they were capped there; if so, give --censored-at "
                    + BigDecimal.valueOf(top).stripTrailingZeros().toPlainString());
        }
        return all;
    }

    /** On a log scale, a density that fades towards 0 spreads its least values far wider than the next as many. */
    private boolean startsAbruptly() {
        double[] sorted = sample.sorted;
        int count = 2 * measures.tailCount();
        return sorted.length >= FEWEST
                && Math.log(sorted[count] / sorted[0]) <= 1.4 * Math.log(sorted[2 * count] / sorted[count]);
    }

    /** What speaks against a law. {@code best} is the law with the least BIC. */
    public List<String> of(Candidate law, Candidate best) {
        List<String> all = new ArrayList<>(ofTail(law));
        // A law with a very heavy tail is never surprised by a large value, however badly it fits the others.
        if (all.isEmpty()
                && measures.distance(law)
                        > Math.max(KOLMOGOROV / Math.sqrt(sample.size()), measures.distance(best) + 0.1)) {
            all.add("The law is much further from the bulk of the values than the best law is.");
        }
        return all;
    }

    /** The count of the m largest values has the relative standard deviation 1/√m. */
    private boolean hasTooFewLargeValues(Candidate law) {
        double start = measures.tailStart();
        double seen = sample.tail(start);
        return Math.log(seen / law.tail().applyAsDouble(start))
                > Math.max(Math.log(2), 3.3 / Math.sqrt(seen * sample.size()));
    }

    private List<String> ofTail(Candidate law) {
        List<String> all = new ArrayList<>();
        if (law.family().equals("uniform")) {
            return List.of("It ends at the largest value seen.");
        } else if (measures.chanceOfMaximum(law) < 0.01) {
            all.add("The law would rarely give a value as large as the largest seen, so its tail is too light.");
        } else if (hasTooFewLargeValues(law)) {
            all.add("The law expects less than half of the values that were seen above "
                    + Candidate.write(measures.tailStart()) + ", so its tail is too light.");
        }
        double hill = measures.tailIndex().orElse(Double.NaN);
        double own = measures.tailIndex(law);
        if (sample.size() < FEWEST || (own < hill && !all.isEmpty())) {
            return all;
        }
        // The logarithm of Hill's estimate from k values has the standard deviation 1/√k.
        if (Math.abs(Math.log(own / hill)) > 2.6 / Math.sqrt((double) measures.exactInTail())) {
            all.add(String.format(
                    Locale.ROOT,
                    "The law's tail contradicts that index: it would give about %.3g, so it is too %s.",
                    own,
                    own > hill ? "light" : "heavy"));
        } else if (LIGHT.contains(law.family()) && hill < 2.5 && measures.tailCount() >= 20) {
            all.add("That index points to a power tail, but the law's tail falls exponentially beyond"
                    + " the largest value seen, " + Candidate.write(sample.largest()) + ", so it may"
                    + " give far too little capital.");
        }
        return all;
    }
}
