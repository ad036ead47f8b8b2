package dev.lundberg.cli;

import dev.lundberg.ClaimData;
import dev.lundberg.Fit;
import dev.lundberg.Laws;
import dev.lundberg.ModelText;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The report for a model that was fitted to claims. It shows the data and the fit, and then the capital and ψ by
 * horizon under the best laws and the empirical one, so that the reader sees how much the choice of the tail matters.
 */
final class PortfolioReport {
    private static final Rational LEVEL = Rational.of(1, 200);
    private static final List<String> HORIZONS = List.of("1 month", "1 year", "5 years");

    /** A fit is far less certain than this. */
    private static final int DIGITS = 4;

    private final ModelText text;
    private final Function<ModelText, RiskModel> build;
    private final Document page;
    private final UnaryOperator<Quantity> configured;
    private final Map<String, Supplier<RiskModel>> models = new LinkedHashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();

    PortfolioReport(
            ModelText text, Function<ModelText, RiskModel> build, Document page, UnaryOperator<Quantity> configured) {
        this.text = text;
        this.build = build;
        this.page = page;
        this.configured = quantity -> configured.apply(quantity.withDigits(DIGITS));
    }

    /** {@code next} is told each part as it begins. */
    void write(ClaimData claims, List<Rational> surplus, Consumer<String> next) throws IOException {
        RiskModel own = build.apply(text);
        if (!own.names().isEmpty()) {
            throw new InvalidInputException("the report on a fitted model needs values for "
                    + String.join(", ", own.names()) + "; give them with --set");
        }
        next.accept("fitting the claims");
        Fit fit = claims.fit(share -> {});
        List<Fit.Entry> best = FitCharts.best(fit.ranking());
        data(claims, fit);
        laws(claims, fit, best, own);
        page.heading("Capital");
        page.paragraph("The least initial surplus at which the probability of ruin by the horizon is at"
                + " most 0.5%. Each law takes the place of the model's claims, and all else stays as"
                + " the model has it: so a loading keeps its value, and the premium follows the law's mean.");
        // No fitted law begins with one of these words.
        if (own.toString().matches("(?s).*claims (limit|scaled)\\(.*")) {
            page.paragraph("The model is reinsured. Every value below is for the claims and the premium"
                    + " that the insurer keeps, which the last section shows.");
        }
        if (claims.isCensored()) {
            page.paragraph("The fitted laws are those of the loss before any limit, but the empirical"
                    + " law is that of the capped amounts. So a part of the gap between them is the cap.");
        }
        Map<String, List<Optional<Estimate>>> capitals =
                table(RiskModel::capitalByHorizon, LEVEL, part -> next.accept("the capital under " + part));
        DoubleSummaryStatistics yearly = capitals.values().stream()
                .flatMap(row -> row.get(1).stream())
                .mapToDouble(Estimate::value)
                .summaryStatistics();
        if (yearly.getCount() > 1 && yearly.getMin() > 0) {
            page.paragraph("For one year the laws ask for between " + figure(yearly.getMin(), DIGITS) + " and "
                    + figure(yearly.getMax(), DIGITS) + ". The empirical law has no claim above the largest seen.");
        }
        page.heading("The probability of ruin");
        Rational usual =
                Rational.from(new BigDecimal(yearly.getCount() > 0 ? yearly.getMin() : 0).round(new MathContext(1)));
        List<Rational> levels = surplus.isEmpty() ? List.of(usual) : surplus;
        for (Rational u : levels) {
            page.paragraph("From the initial surplus " + new Cell.Exact(u).forPeople() + ", by the horizon:");
            table(RiskModel::ruinProbabilityByHorizon, u, part -> next.accept("ruin under " + part));
        }
        if (yearly.getMax() > 0) {
            next.accept("the plot of ruin");
            curves(Rational.from(new BigDecimal(1.5 * yearly.getMax()).round(new MathContext(2))));
        }
        page.paragraph("A value is right to within one unit in its last digit, unless its error follows"
                + " it. That error is of the computation; that of the fit is far greater.");
        remarks.forEach(page::paragraph);
        page.heading("The model");
        page.listing(own.toString());
    }

    private static String figure(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).toPlainString();
    }

    private void data(ClaimData claims, Fit fit) {
        double[] sorted = Arrays.stream(claims.amounts()).sorted().toArray();
        page.heading("The data");
        DoubleFunction<String> quantile =
                level -> figure(sorted[(int) Math.max(0, Math.ceil(level * sorted.length) - 1)], 4);
        page.table(List.of(
                List.of("claims", "least", "median", "mean", "90%", "99%", "largest"),
                List.of(
                        Integer.toString(sorted.length),
                        quantile.apply(0),
                        quantile.apply(0.5),
                        figure(Arrays.stream(sorted).sum() / sorted.length, 4),
                        quantile.apply(0.9),
                        quantile.apply(0.99),
                        quantile.apply(1))));
        page.paragraph(Stream.concat(claims.notes().stream(), fit.notes().stream())
                .map(note -> Character.toUpperCase(note.charAt(0))
                        + note.substring(1).replaceFirst(";[^;]*--.*", "") + ".")
                .collect(Collectors.joining(" ")));
    }

    private void laws(ClaimData claims, Fit fit, List<Fit.Entry> best, RiskModel own) throws IOException {
        page.heading("The fit");
        page.paragraph("These laws have the least Bayesian information criterion (BIC)"
                + " of the " + fit.ranking().size() + " that were fitted. The distance is Kolmogorov's,"
                + " and a tail ratio below 1 means that the law has too few large claims.");
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("law", "parameters", "BIC", "distance", "tail ratio")));
        for (Fit.Entry law : best) {
            rows.add(List.of(
                    FitCharts.name(fit, law),
                    Integer.toString(law.parameters()),
                    String.format(Locale.ROOT, "%.1f", law.bic()),
                    figure(law.distance(), 2),
                    figure(law.tailRatio(), 2)));
            models.put(FitCharts.name(fit, law), under(law.toString()));
        }
        models.put("empirical", under(claims.toString()));
        boolean isEmpirical =
                own.toString().contains(Laws.parse(claims.toString()).toString());
        if (!isEmpirical
                && best.stream()
                        .noneMatch(law -> own.toString().contains(law.law().toString()))) {
            models.put("the model's own", () -> own);
        }
        page.table(rows);
        page.listing(best.stream()
                .map(law -> fit.ranking().indexOf(law) + 1 + ". " + law)
                .collect(Collectors.joining("\n")));
        page.paragraph(Ranking.tailIndex(fit));
        best.stream()
                .filter(law -> !law.warnings().isEmpty())
                .forEach(law -> page.paragraph("Law " + (fit.ranking().indexOf(law) + 1) + " fails the check. "
                        + String.join(" ", law.warnings())));
        if (isEmpirical) {
            page.paragraph("The model's own claims have the empirical law.");
        }
        page.figure(
                new FitCharts(claims.amounts(), fit, best).tails(),
                "The tails of the data and of the laws, on logarithmic scales.");
    }

    private Supplier<RiskModel> under(String law) {
        return Lazy.of(() -> build.apply(text.with("claims", law, "the fitted claims")));
    }

    /** A model that names no unit of time is taken to count in days, as a fit with dates does. */
    private Rational time(String horizon) {
        return Values.parse(Times.in(text.timeUnit().or(() -> Optional.of(ChronoUnit.DAYS)), horizon))
                .least();
    }

    /** A row for each law, and a column for each horizon. */
    private Map<String, List<Optional<Estimate>>> table(
            Function<RiskModel, Quantity> quantity, Rational argument, Consumer<String> next) {
        Map<String, List<Optional<Estimate>>> values = new LinkedHashMap<>();
        List<List<String>> rows = new ArrayList<>(
                List.of(Stream.concat(Stream.of("law"), HORIZONS.stream()).toList()));
        models.forEach((name, model) -> {
            next.accept(name);
            List<Optional<Estimate>> row = HORIZONS.stream()
                    .map(horizon -> attempt(
                            name,
                            () -> configured.apply(quantity.apply(model.get())).at(List.of(argument, time(horizon)))))
                    .toList();
            values.put(name, row);
            rows.add(Stream.concat(
                            Stream.of(name),
                            row.stream().map(value -> value.map(this::shown).orElse("none")))
                    .toList());
        });
        page.table(rows);
        return values;
    }

    private String shown(Estimate estimate) {
        Cell.Value value = new Cell.Value(estimate, DIGITS);
        if (estimate.method() == Method.SIMULATION) {
            remarks.add("The values with an error were simulated, and that error is one standard error.");
        }
        boolean sharp = estimate.method() != Method.SIMULATION
                && estimate.error() <= value.rounded().ulp().doubleValue() / 2;
        return value.forPeople() + (sharp ? "" : " ± " + new Cell.Uncertainty(value).forPeople());
    }

    private <T> Optional<T> attempt(String name, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (LundbergException e) {
            Interruption.check();
            remarks.add("A value for " + name + " is left out: "
                    + String.valueOf(e.getMessage()).split("; ", 2)[0] + ".");
            return Optional.empty();
        }
    }

    /** A curve that could only be simulated would take longer than all the rest, and is left out. */
    private void curves(Rational end) throws IOException {
        List<Rational> grid = IntStream.rangeClosed(0, 60)
                .mapToObj(i -> end.times(Rational.of(i, 60)))
                .toList();
        List<Chart.Series> lines = new ArrayList<>();
        models.forEach((name, model) -> attempt(name, () -> {
                    Quantity psi = configured.apply(model.get().ruinProbabilityByHorizon());
                    return grid.stream()
                            .map(u -> psi.at(List.of(u, time("1 year"))))
                            .takeWhile(value -> value.method() != Method.SIMULATION && value.value() > 1e-4)
                            .map(Estimate::value)
                            .toList();
                })
                .filter(values -> values.size() > 1)
                .ifPresent(values -> lines.add(new Chart.Series(
                        name,
                        grid.stream()
                                .limit(values.size())
                                .map(Rational::doubleValue)
                                .toList(),
                        values))));
        // The data come first in the plot of the tails, and each law keeps its colour from there.
        lines.sort(Comparator.comparing(line -> !line.name().equals("empirical")));
        if (!lines.isEmpty()) {
            page.figure(
                    new Chart("initial surplus", "probability of ruin within a year", lines, true, false),
                    "Ruin within one year, under each law.");
        }
    }
}
