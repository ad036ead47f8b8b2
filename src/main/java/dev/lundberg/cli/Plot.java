package dev.lundberg.cli;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;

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
        boolean isPositive() {
            return results.get("value") instanceof Cell.Value computed
                    ? computed.estimate().decimalValue().signum() > 0
                    : get("value") > 0;
        }

        double get(String heading) {
            Cell cell = Objects.requireNonNull(results.get(heading));
            double value = cell instanceof Cell.Value computed
                    ? computed.estimate().decimalValue().doubleValue()
                    : Double.parseDouble(cell.forPrograms());
            if (Double.isInfinite(value)) {
                throw new UnsupportedQuestionException("a value is too large to plot");
            }
            return value;
        }
    }

    private final List<Row> rows = new ArrayList<>();

    void add(Point point, Map<String, Cell> results) {
        if (rows.size() == MAX_POINTS) {
            throw new InvalidInputException("the plot is past the limit of " + MAX_POINTS + " points");
        }
        rows.add(new Row(point.columns(), results));
    }

    /** The argument with the most values runs along the axis, and each setting of the others is a curve. */
    Chart chart(String command, String quantity, Scale scale) {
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
            return new Chart("time", "surplus", series(varying, row -> row.get("time"), "surplus"), false, false);
        }
        String axis = varying.stream()
                .reduce((a, b) -> count(a) > count(b) ? a : b)
                .orElseThrow(() ->
                        new InvalidInputException("--plot needs several values of an argument, such as --u 0:20:0.1"));
        ToDoubleFunction<Row> along =
                row -> Objects.requireNonNull(row.columns.get(axis)).doubleValue();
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
        String label = switch (axis) {
            case "cdf", "tail", "pdf" -> command;
            case "quantile", "tvar" -> "probability";
            case "moment" -> "order";
            case "transform" -> "s";
            default -> axis;
        };
        return new Chart(
                label,
                quantity,
                series(others, along, "value"),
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
                    Point.of(setting).describe(), name -> new Chart.Series(name, new ArrayList<>(), new ArrayList<>()));
            series.x().add(x.applyAsDouble(row));
            series.y().add(row.get(y));
            if (all.size() > MAX_CURVES) {
                throw new InvalidInputException("the plot is past the limit of " + MAX_CURVES + " curves");
            }
        }
        return List.copyOf(all.values());
    }
}
