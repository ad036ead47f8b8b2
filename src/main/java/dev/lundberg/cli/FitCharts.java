package dev.lundberg.cli;

import dev.lundberg.Fit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The plots by which an actuary judges fits: the tail on log scales, quantiles against quantiles, and the mean excess.
 */
final class FitCharts {
    private static final int LAWS = 3;
    private static final int CELLS = 1500;

    /** A mean excess over fewer values than this is mostly chance. */
    private static final int FEWEST_BEYOND = 8;

    private final Fit fit;
    private final List<Fit.Entry> laws;
    private final double[] sorted;

    /** The values that are drawn: all of the largest, and ever fewer of the others. */
    private final List<Double> shown;

    FitCharts(double[] sample, Fit fit, List<Fit.Entry> laws) {
        this.fit = fit;
        this.laws = laws;
        sorted = Arrays.stream(sample).sorted().toArray();
        shown = IntStream.concat(
                        IntStream.iterate(1, rank -> rank < sorted.length, rank -> rank + 1 + rank / 25),
                        IntStream.of(sorted.length))
                .mapToObj(rank -> sorted[sorted.length - rank])
                .distinct()
                .sorted()
                .toList();
    }

    /** The best three of a ranking, with one law counted once though two families have it. */
    static List<Fit.Entry> best(List<Fit.Entry> ranking) {
        List<Fit.Entry> best = new ArrayList<>();
        for (Fit.Entry entry : ranking) {
            if (best.size() < LAWS && best.stream().noneMatch(other -> Math.abs(other.bic() - entry.bic()) < 1e-3)) {
                best.add(entry);
            }
        }
        return best;
    }

    /** A short name for a law, which its rank makes unique. */
    static String name(Fit fit, Fit.Entry law) {
        return fit.ranking().indexOf(law) + 1 + ". " + law.family();
    }

    List<Chart> all() {
        return List.of(tails(), quantiles(), meanExcess());
    }

    /** The sample's tail at a value is the middle of its step there. */
    private double level(double x) {
        return (fit.sampleTail(x) + fit.sampleTail(Math.nextDown(x))) / 2;
    }

    private static Chart.Series series(
            String name, List<Double> points, DoubleUnaryOperator value, double least, boolean dots) {
        List<Double> kept = points.stream()
                .filter(x -> value.applyAsDouble(x) > least && value.applyAsDouble(x) < 1e300)
                .toList();
        return new Chart.Series(
                name, kept, kept.stream().map(value::applyAsDouble).toList(), dots);
    }

    private List<Chart.Series> withLaws(Chart.Series first, Function<Fit.Entry, Chart.Series> ofLaw) {
        return Stream.concat(Stream.of(first), laws.stream().map(ofLaw))
                .filter(each -> !each.x().isEmpty())
                .toList();
    }

    Chart tails() {
        double from = sorted[0];
        double ratio = 2 * sorted[sorted.length - 1] / from;
        List<Double> grid = IntStream.rangeClosed(0, 200)
                .mapToObj(i -> from * Math.pow(ratio, i / 200.0))
                .toList();
        return new Chart(
                "amount",
                "share of larger claims",
                withLaws(
                        series("data", shown, this::level, 0, true),
                        law -> series(name(fit, law), grid, law::tail, 0.05 / sorted.length, false)),
                true,
                false,
                true);
    }

    Chart quantiles() {
        List<Double> ends = List.of(sorted[0], sorted[sorted.length - 1]);
        return new Chart(
                "quantile of the data",
                "quantile of the law",
                withLaws(
                        new Chart.Series("a perfect fit", ends, ends),
                        law -> series(name(fit, law), shown, x -> quantile(law, level(x)), 0, true)),
                true,
                false,
                true);
    }

    private static double quantile(Fit.Entry law, double tail) {
        double low = -230;
        double high = 230;
        for (int halving = 0; halving < 30; halving++) {
            double middle = (low + high) / 2;
            boolean below = law.tail(Math.exp(middle)) > tail;
            low = below ? middle : low;
            high = below ? high : middle;
        }
        return Math.exp(low);
    }

    /**
     * The data end at their largest value, so each excess is counted up to there. An infinite mean then does no harm.
     */
    Chart meanExcess() {
        double last = sorted[sorted.length - 1 - FEWEST_BEYOND];
        List<Double> levels = shown.stream().filter(x -> x <= last).toList();
        return new Chart(
                "level",
                "mean excess, up to the largest claim",
                withLaws(
                        series("data", levels, excess(fit::sampleTail), -1, true),
                        law -> series(name(fit, law), levels, excess(law::tail), -1, false)),
                false,
                false);
    }

    /** The integral of a tail from x to the largest value, over the tail at x. */
    private DoubleUnaryOperator excess(DoubleUnaryOperator tail) {
        double ratio = Math.pow(sorted[sorted.length - 1] / sorted[0], 1.0 / CELLS);
        NavigableMap<Double, Double> beyond = new TreeMap<>();
        IntStream.range(0, CELLS).forEach(i -> beyond.put(sorted[0] * Math.pow(ratio, i), 0.0));
        shown.forEach(x -> beyond.put(x, 0.0));
        double sum = 0;
        double above = beyond.lastKey();
        for (Map.Entry<Double, Double> cell : beyond.descendingMap().entrySet()) {
            sum += (above - cell.getKey()) * tail.applyAsDouble((above + cell.getKey()) / 2);
            above = cell.getKey();
            cell.setValue(sum);
        }
        return x -> Objects.requireNonNull(beyond.get(x)) / tail.applyAsDouble(x);
    }
}
