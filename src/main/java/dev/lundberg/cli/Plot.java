package dev.lundberg.cli;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers the rows of an answer, and arranges them as a chart. */
final class Plot {
    private static final int MAX_POINTS = 200_000;
    private static final int MAX_CURVES = 21;
    private static final double SMALLEST = 1e-300;

    /** The scale of the values. */
    enum Scale {
        AUTO,
        LINEAR,
        LOG
    }

    private record Row(Map<String, Rational> columns, Map<String, Cell> results) {
        /** The name of the approximation in this row, if it has one. */
        String name() {
            return Optional.ofNullable(results.get("approximation"))
                    .map(Cell::forPeople)
                    .orElse("");
        }

        boolean isPositive() {
            return results.get("value") instanceof Cell.Value computed
                    ? computed.estimate().decimalValue().signum() > 0
                    : get("value") > 0;
        }

        double get(String heading) {
            Cell cell = Objects.requireNonNull(results.get(heading));
            return finite(
                    cell instanceof Cell.Value computed
                            ? computed.estimate().decimalValue().doubleValue()
                            : Double.parseDouble(cell.forPrograms()));
        }
    }

    private static double finite(double value) {
        if (Double.isInfinite(value)) {
            throw new UnsupportedQuestionException("a value is too large to plot: it is past the limit of 1.79e308");
        }
        return value;
    }

    private final List<Row> rows = new ArrayList<>();
    private final SortedSet<Double> thresholds = new TreeSet<>();

    /** Marks the level of a threshold in a plot of paths. */
    void markThreshold(double level) {
        thresholds.add(level);
    }

    /** Refuses, before any row is computed, a sweep that has too many points or too many curves. */
    static void requireRoomFor(Sweep sweep) {
        requireAtMost(MAX_POINTS, sweep.size(), "points");
        long[] counts =
                sweep.axes().stream().mapToLong(Values::distinct).sorted().toArray();
        long curves = Arrays.stream(counts, 0, Math.max(0, counts.length - 1)).reduce(1, Math::multiplyExact);
        requireAtMost(MAX_CURVES, curves, "curves");
    }

    private static void requireAtMost(int limit, long count, String things) {
        if (count > limit) {
            throw new InvalidInputException("the plot is past the limit of " + limit + " " + things);
        }
    }

    void add(Point point, Map<String, Cell> results) {
        requireAtMost(MAX_POINTS, rows.size() + 1L, "points");
        rows.add(new Row(point.columns(), results));
    }

    /** The argument with the most values runs along the axis, and each setting of the others is a curve. */
    Chart chart(String command, String quantity, Scale scale, Map<String, String> units) {
        BinaryOperator<String> withUnit =
                (label, heading) -> units.containsKey(heading) ? label + " (" + units.get(heading) + ")" : label;
        if (rows.isEmpty() || rows.get(0).results.containsKey("latex")) {
            throw new InvalidInputException("--plot needs a table; give every name values, such as --u 0:20:0.1");
        }
        Set<String> results = rows.get(0).results.keySet();
        List<String> varying = rows.get(0).columns.keySet().stream()
                .filter(heading -> count(heading) > 1)
                .toList();
        if (results.contains("imaginary")) {
            String real = results.contains("root") ? "root" : "value";
            return new Chart(
                    "real part", "imaginary part", series(varying, row -> row.get(real), "imaginary"), false, true);
        }
        if (results.contains("surplus")) {
            List<Chart.Series> lines = new ArrayList<>(series(varying, row -> row.get("time"), "surplus"));
            double end = rows.stream().mapToDouble(row -> row.get("time")).max().orElseThrow();
            thresholds.forEach(level -> lines.add(new Chart.Series(
                    "threshold at " + new Cell.Statistic(level, 6).forPeople(),
                    List.of(0.0, end),
                    List.of(level, level))));
            return new Chart(withUnit.apply("time", "time"), "surplus", lines, false, false);
        }
        String axis = varying.stream()
                .reduce((a, b) -> count(a) > count(b) ? a : b)
                .orElseThrow(() ->
                        new InvalidInputException("--plot needs several values of an argument, such as --u 0:20:0.1"));
        ToDoubleFunction<Row> along =
                row -> finite(Objects.requireNonNull(row.columns.get(axis)).doubleValue());
        List<String> others =
                varying.stream().filter(heading -> !heading.equals(axis)).toList();
        rows.sort(Comparator.comparingDouble(along));
        // What is too small for a double drops off the bottom of a log scale.
        DoubleSummaryStatistics values = rows.stream()
                .mapToDouble(row -> row.get("value"))
                .filter(value -> value > SMALLEST)
                .summaryStatistics();
        boolean positive = values.getCount() > 0 && rows.stream().allMatch(Row::isPositive);
        if (scale == Scale.LOG && !positive) {
            throw new InvalidInputException(
                    "a log scale needs positive values, some above 1e-300; use --plot-scale linear");
        }
        boolean logarithmic =
                scale == Scale.LOG || (scale == Scale.AUTO && positive && values.getMax() > 1000 * values.getMin());
        rows.removeIf(row -> logarithmic && row.get("value") <= SMALLEST);
        List<Chart.Series> curves = new ArrayList<>(series(others, along, "value"));
        if (results.contains("approximation")) {
            // ψ is the same in the rows of each approximation.
            Plot exact = new Plot();
            rows.stream()
                    .filter(row -> row.results.get("psi") instanceof Cell.Value
                            && row.name().equals(rows.get(0).name()))
                    .filter(row -> !logarithmic || row.get("psi") > SMALLEST)
                    .forEach(row -> exact.rows.add(new Row(
                            row.columns,
                            Map.of(
                                    "approximation",
                                    new Cell.Text("psi"),
                                    "value",
                                    Objects.requireNonNull(row.results.get("psi"))))));
            curves.addAll(exact.series(others, along, "value"));
        }
        String label = switch (axis) {
            case "cdf", "tail", "pdf" -> command;
            case "quantile", "tvar" -> "probability";
            case "moment" -> "order";
            case "transform" -> "s";
            default -> axis;
        };
        return new Chart(
                withUnit.apply(label, axis),
                withUnit.apply(quantity, "value"),
                curves,
                logarithmic,
                Set.of("count", "order", "n").contains(label));
    }

    private long count(String heading) {
        return rows.stream().map(row -> row.columns.get(heading)).distinct().count();
    }

    private List<Chart.Series> series(List<String> legend, ToDoubleFunction<Row> x, String y) {
        Map<String, Chart.Series> all = new LinkedHashMap<>();
        for (Row row : rows) {
            Map<String, Rational> setting = new LinkedHashMap<>(row.columns);
            setting.keySet().retainAll(legend);
            Chart.Series series = all.computeIfAbsent(
                    Stream.of(row.name(), Point.of(setting).describe())
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(", ")),
                    name -> new Chart.Series(name, new ArrayList<>(), new ArrayList<>()));
            series.x().add(x.applyAsDouble(row));
            series.y().add(row.get(y));
            requireAtMost(MAX_CURVES, all.size(), "curves");
        }
        return List.copyOf(all.values());
    }
}
