package dev.lundberg.internal.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** Fits every family to a sample. */
public final class Fitting {
    /** Keeps a component of a mixture from closing in on a value that is repeated. */
    static final int MAX_SHAPE = 30;

    private static final int MAX_ORDER = 8;

    /** The shares of the sample that are tried as the body of a spliced law. */
    private static final List<Double> BODIES = List.of(0.5, 0.8, 0.95);

    /** A spliced law needs this many exact values on each side. */
    private static final int FEWEST_IN_A_PART = 25;

    private final Observations sample;
    private final Families families;
    private final Likelihood likelihood;
    private final Measures measures;

    public Fitting(Observations sample) {
        this.sample = sample;
        families = new Families(sample);
        likelihood = new Likelihood(sample);
        measures = new Measures(sample);
    }

    public List<Candidate> candidates(DoubleConsumer progress) {
        Bins bins = Bins.of(sample.sorted);
        List<Supplier<List<Candidate>>> groups = List.of(
                this::classical,
                () -> mixtures(bins, 1),
                () -> mixtures(bins, MAX_SHAPE),
                () -> searched(families.ofLargeLosses(), 0),
                this::spliced);
        Map<String, Candidate> all = new LinkedHashMap<>();
        for (int i = 0; i < groups.size(); i++) {
            groups.get(i).get().forEach(candidate -> all.putIfAbsent(candidate.text(), candidate));
            progress.accept((i + 1.0) / groups.size());
        }
        return List.copyOf(all.values());
    }

    private List<Candidate> searched(List<Family> some, int chosen) {
        return some.stream().map(family -> likelihood.best(family, chosen)).toList();
    }

    private List<Candidate> classical() {
        List<Candidate> all = new ArrayList<>();
        if (sample.isComplete()) {
            ParametricFits fits = new ParametricFits(sample.sorted);
            all.addAll(List.of(fits.gamma(), fits.lognormal(), fits.inverseGaussian(), fits.uniform(), fits.weibull()));
            fits.pareto().ifPresent(all::add);
        } else {
            all.addAll(searched(families.classical(), 0));
        }
        all.add(likelihood.best(families.generalizedPareto(), 0));
        // Values that equal the floor let a law close in on it, with a likelihood that has no bound.
        all.removeIf(law -> sample.floor > 0
                && law.family().equals("gpd")
                && law.tail().applyAsDouble(sample.floor * (1 + 1e-9)) < 0.99);
        double least = BigDecimal.valueOf(sample.sorted[0])
                .round(new MathContext(6, RoundingMode.FLOOR))
                .doubleValue();
        all.add(
                sample.floor > 0
                        ? likelihood.best(families.paretoFrom(sample.floor, sample.writtenFloor()), 0)
                        : likelihood.best(families.paretoFrom(least, Candidate.write(least)), 1));
        return all;
    }

    /** The best of a few points of splicing, each rounded to three digits. */
    private List<Candidate> spliced() {
        double[] exact = sample.exact;
        List<Family> all = BODIES.stream()
                .map(share -> BigDecimal.valueOf(exact[(int) (share * exact.length)])
                        .round(new MathContext(3))
                        .doubleValue())
                .distinct()
                .filter(point ->
                        Arrays.stream(exact).filter(x -> x < point).distinct().count() >= FEWEST_IN_A_PART
                                && Arrays.stream(exact)
                                                .filter(x -> x > point)
                                                .distinct()
                                                .count()
                                        >= FEWEST_IN_A_PART)
                .map(families::spliced)
                .toList();
        return searched(all, 1).stream()
                .filter(law -> Double.isFinite(measures.logLikelihood(law)))
                .max(Comparator.comparingDouble(measures::logLikelihood))
                .stream()
                .toList();
    }

    /**
     * The law with one component, and the order with the least BIC. The search ends after two orders that do no better.
     */
    private List<Candidate> mixtures(Bins bins, int maxShape) {
        List<Candidate> found = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (int order = 1, best = 0; order <= Math.min(MAX_ORDER, best + 2); order++) {
            ErlangMixture plain = ErlangMixture.fit(bins, order, maxShape);
            ErlangMixture mixture = sample.isComplete() ? plain : new IncompleteMixture(sample).refined(plain);
            Candidate candidate = mixture.written(
                    mixture.components().stream().anyMatch(component -> component.shape() > 1),
                    sample.floor,
                    law -> sample.floor == 0 ? law : "truncated(" + law + ", " + sample.writtenFloor() + ")");
            double bic = measures.bic(candidate, sample.size() * mixture.meanLogLikelihood());
            if (bic < least) {
                least = bic;
                best = order;
                found.add(candidate);
            }
        }
        return found.isEmpty() ? found : List.of(found.get(0), found.get(found.size() - 1));
    }
}
