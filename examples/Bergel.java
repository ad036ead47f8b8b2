import dev.lundberg.Laws;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bergel (2013): tables 3.1 to 3.6 and example 4.4.1. With --latex they print as LaTeX tables. */
public final class Bergel {
    private final boolean latex;

    private Bergel(boolean latex) {
        this.latex = latex;
    }

    public static void main(String[] arguments) {
        var tables = new Bergel(List.of(arguments).contains("--latex"));
        var one = erlangs(1);
        var two = erlangs(2);
        var three = erlangs(3);
        var both = RiskModel.renewal(Laws.erlang(2, 1), Laws.erlang(2, 1), 1);
        tables.byLoading(
                "Table 3.1: loading; mean and s.d. of the maximum severity for n = 1, 2, 3",
                Bergel::moments,
                one,
                two,
                three);
        tables.byLoading("Table 3.2: loading; the chance that the maximum is at ruin, n = 3", Bergel::atRuin, three);
        tables.byLoading("Table 3.3: loading; mean and s.d. for n = 2 and m = 1, 2", Bergel::moments, two, both);
        tables.byLoading("Table 3.4: loading; the chance that the maximum is at ruin, n = m = 2", Bergel::atRuin, both);

        var dividends = RiskModel.renewal(Laws.erlang(2, 2), Laws.erlang(2, 2), 1.1)
                .discounted(0.03)
                .dividends();
        tables.byBarrier("Table 3.5: b; the mean of the dividends for u = 0, 1, ..., b", dividends.mean());
        tables.byBarrier("Table 3.6: b; their second moment", dividends.moment(2));

        var nearlyDouble = RiskModel.renewal(Laws.hypoexponential(6.098, 2, 3), Laws.exponential(1), 1.103);
        tables.print(
                "Example 4.4.1: mean and s.d. of the maximum severity",
                List.of(moments(nearlyDouble).map(value -> text(value, 4)).toList()));
    }

    /** Erlang(n) waits and exponential claims, each with mean 1. */
    private static RiskModel erlangs(int n) {
        return RiskModel.renewal(Laws.erlang(n, n), Laws.exponential(1), 1);
    }

    private static Stream<Double> moments(RiskModel model) {
        var severity = model.maximumSeverity();
        return Stream.of(severity.mean(), severity.standardDeviation())
                .map(quantity -> quantity.withDigits(6).at(0).value());
    }

    private static Stream<Double> atRuin(RiskModel model) {
        return Stream.of(model.givenRuin(model.maximumSeverityAtRuin())
                .withDigits(6)
                .at(0)
                .value());
    }

    private void byLoading(String title, Function<RiskModel, Stream<Double>> values, RiskModel... models) {
        List<List<String>> rows = new ArrayList<>();
        for (double loading : new double[] {0.05, 0.1, 0.15, 0.2, 0.25, 0.3}) {
            Stream<String> cells = Stream.of(models)
                    .flatMap(model -> values.apply(model.withLoading(loading)))
                    .map(value -> text(value, 3));
            rows.add(Stream.concat(Stream.of(text(loading, 2)), cells).toList());
        }
        print(title, rows);
    }

    private void byBarrier(String title, Quantity value) {
        List<List<String>> rows = new ArrayList<>();
        for (int barrier = 0; barrier <= 9; barrier++) {
            int b = barrier;
            rows.add(Stream.concat(
                            Stream.of(text(b, 0)),
                            IntStream.rangeClosed(0, b)
                                    .mapToObj(u -> text(value.at(u, b).value(), 2)))
                    .toList());
        }
        print(title, rows);
    }

    private static String text(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    private void print(String title, List<List<String>> rows) {
        if (!latex) {
            System.out.println(title);
            rows.forEach(row -> System.out.println(
                    row.stream().map(cell -> String.format("%7s", cell)).collect(Collectors.joining(" "))));
            System.out.println();
            return;
        }
        String columns =
                String.join("", Collections.nCopies(rows.get(rows.size() - 1).size(), "r"));
        System.out.println(
                "\\begin{center}\\footnotesize\n" + title + "\\\\[1ex]\n\\begin{tabular}{" + columns + "}\n\\hline");
        rows.forEach(row -> System.out.println(String.join(" & ", row) + " \\\\"));
        System.out.println("\\hline\n\\end{tabular}\n\\end{center}");
    }
}
