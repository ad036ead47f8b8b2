package dev.lundberg.cli;

import dev.lundberg.LundbergEquation;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.RuinCause;
import dev.lundberg.SamplePath;
import dev.lundberg.Simulation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What a report says about a model. A part that cannot be computed is replaced by the reason. */
final class Report {
    private static final int CURVE_POINTS = 100;

    /** In characters of text. */
    private static final int LONGEST_FORMULA = 2000;

    private final RiskModel model;
    private final Document page;
    private final Simulation simulation;

    /** A part of the report, which may be refused. */
    private interface Part {
        void write() throws IOException;
    }

    private final List<Double> thresholds;
    private final Rational delta;
    private final Map<String, String> units;

    /** Takes the levels of the model's thresholds, and the force of interest for their dividends. */
    Report(
            RiskModel model,
            List<Double> thresholds,
            Rational delta,
            Document page,
            Simulation simulation,
            Map<String, String> units) {
        this.units = units;
        this.thresholds = thresholds;
        this.delta = delta;
        this.model = model;
        this.page = page;
        this.simulation = simulation;
    }

    void write(List<Rational> given, Consumer<String> next) throws IOException {
        page.heading("The model");
        page.paragraph("The surplus starts at u. It moves at the premium rate during each wait, and"
                + " jumps at its end, as follows.");
        page.listing(model.toString());
        Optional.ofNullable(units.get("time")).ifPresent(unit -> page.paragraph("Time is counted in " + unit + "."));
        next.accept("the derivation");

        page.heading("The probability of ruin");
        model.ruinProbability().notes().forEach(note -> page.paragraph("Note: " + note + "."));
        attempt(
                "The derivation",
                () -> model.ruinProbability().explain().steps().forEach(step -> {
                    page.paragraph(step.words());
                    step.formulas().forEach(this::formula);
                }));
        next.accept("other closed forms");
        page.heading("Other closed forms");
        closedForm("Lundberg's upper bound", model::lundbergBound);
        closedForm(
                "The formula of the mean deficit given ruin",
                () -> model.deficit().mean());
        next.accept("the table of ruin");
        if (!model.names().isEmpty()) {
            page.paragraph(
                    "Tables and plots need values for " + String.join(", ", model.names()) + "; give them with --set.");
            return;
        }
        List<Rational> surplus = given.isEmpty() ? range() : given;
        page.heading("Values");
        values(
                "The probability of ruin, beside a simulation whose error is one standard error.",
                model::ruinProbability,
                surplus);
        attempt(
                "The plot",
                () -> curve(surplus.stream().max(Comparator.naturalOrder()).orElseThrow()));
        next.accept("the other tables");
        List<Rational> few = surplus.subList(0, Math.min(3, surplus.size()));
        if (hasOscillation()) {
            values(
                    "The probability of a ruin without a claim.",
                    () -> model.ruinProbability(RuinCause.OSCILLATION),
                    few);
        }
        if (!thresholds.isEmpty()) {
            values(
                    "The present value of the dividends, at the force of interest " + new Cell.Exact(delta).forPeople()
                            + ".",
                    () -> model.discounted(Expr.of(delta)).thresholdDividends().mean(),
                    few);
        }
        values("The mean deficit, given ruin.", () -> model.deficit().mean(), few);
        values("The mean time of ruin, given ruin.", () -> model.timeOfRuin().mean(), few);
        page.heading("Roots and paths");
        attempt("The plot of the roots", this::roots);
        attempt(
                "The plot of paths",
                () -> paths(surplus.get(Math.min(1, surplus.size() - 1)).doubleValue()));
    }

    private void formula(Formula formula) {
        if (formula.toString().length() > LONGEST_FORMULA) {
            page.paragraph("(This formula is past the limit of " + LONGEST_FORMULA
                    + " characters, and is left out. The command ruin prints it.)");
        } else {
            page.formula(formula);
        }
    }

    /** Whether the surplus can reach 0 without a claim, as it then does from 0. */
    private boolean hasOscillation() {
        try {
            return model.ruinProbability(RuinCause.OSCILLATION)
                            .withSimulation(simulation)
                            .at(0)
                            .value()
                    > 0;
        } catch (LundbergException lateOrNever) {
            Interruption.check();
            return false;
        }
    }

    /** The second half of a refusal tells the user of a command what to do, which a reader has no use for. */
    private void attempt(String name, Part part) throws IOException {
        try {
            part.write();
        } catch (LundbergException e) {
            Interruption.check();
            page.paragraph(
                    name + " is left out: " + String.valueOf(e.getMessage()).split("; ", 2)[0] + ".");
        }
    }

    private void closedForm(String words, Supplier<Quantity> quantity) throws IOException {
        attempt(words, () -> {
            Formula formula = quantity.get().formula();
            page.paragraph(words + " is");
            formula(formula);
        });
    }

    /** Round values up to about where ruin has become a hundred times rarer. */
    private List<Rational> range() {
        double reach = 10;
        try {
            Quantity psi = model.ruinProbability().withSimulation(simulation);
            reach = psi.at(reach).method() == Method.SIMULATION
                    ? reach
                    : model.capital().withDigits(3).at(psi.at(0).value() / 100).value();
        } catch (LundbergException certainOrOutOfReach) {
            Interruption.check();
            page.paragraph("No surplus was found that makes ruin rare; --u chooses the values below.");
        }
        Rational step = Rational.from(new BigDecimal(reach / 5).round(new MathContext(1)));
        return IntStream.rangeClosed(0, 5)
                .mapToObj(i -> step.times(Rational.of(i)))
                .toList();
    }

    private void values(String words, Supplier<Quantity> source, List<Rational> surplus) throws IOException {
        page.paragraph(words);
        attempt("This table", () -> {
            Quantity quantity = source.get().withSimulation(simulation);
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("u", "value", "error", "method", "simulated", "error")));
            for (Rational u : surplus) {
                List<String> row = new ArrayList<>(List.of(new Cell.Exact(u).forPeople()));
                Estimate value = quantity.at(List.of(u));
                Answer.cells(value, quantity.digits()).values().forEach(cell -> row.add(cell.forPeople()));
                row.addAll(value.method() == Method.SIMULATION ? List.of("the same", "") : simulated(quantity, u));
                rows.add(row);
            }
            page.table(rows);
        });
    }

    private static List<String> simulated(Quantity quantity, Rational u) {
        try {
            Cell.Value value =
                    new Cell.Value(quantity.withMethod(Method.SIMULATION).at(List.of(u)), 6);
            return List.of(value.forPeople(), new Cell.Uncertainty(value).forPeople());
        } catch (AccuracyException tooRare) {
            Interruption.check();
            return List.of("too few paths", "");
        }
    }

    private void curve(Rational end) throws IOException {
        Quantity psi = model.ruinProbability().withSimulation(simulation);
        int count = psi.at(List.of(end)).method() == Method.SIMULATION ? 8 : CURVE_POINTS;
        Plot plot = new Plot();
        for (int i = 0; i <= count; i++) {
            Rational u = end.times(Rational.of(i, count));
            plot.add(Point.of(Map.of("u", u)), Answer.cells(psi.at(List.of(u)), psi.digits()));
        }
        page.figure(
                plot.chart("ruin", "probability of ruin", Plot.Scale.AUTO, units),
                "The probability of ruin against the initial surplus.");
    }

    private void roots() throws IOException {
        List<LundbergEquation.Root> roots = model.lundbergEquation().roots();
        Chart.Series points = new Chart.Series(
                "",
                roots.stream().map(root -> root.real().value()).toList(),
                roots.stream().map(root -> root.imaginary().value()).toList());
        page.figure(
                new Chart("real part", "imaginary part", List.of(points), false, true),
                "The roots of Lundberg's equation" + (thresholds.isEmpty() ? "." : ", above the last threshold."));
    }

    private void paths(double u) throws IOException {
        double horizon = 1e-6;
        for (long steps = 0; steps < 150 && horizon < 1e12; horizon *= 2) {
            // A step ends in two corners at one time.
            List<SamplePath.Corner> corners =
                    model.samplePath(1e100, 2 * horizon, 1).corners();
            steps = corners.size()
                    - corners.stream()
                            .mapToDouble(SamplePath.Corner::time)
                            .distinct()
                            .count();
        }
        Plot plot = new Plot();
        thresholds.forEach(plot::markThreshold);
        for (int seed = 1; seed <= 4; seed++) {
            Point point = Point.of(Map.of("seed", Rational.of(seed)));
            PathsCommand.draw(model.samplePath(u, horizon / 2, seed), cells -> plot.add(point, cells));
        }
        page.figure(plot.chart("paths", "surplus", Plot.Scale.LINEAR, units), "Sample paths. A path ends at ruin.");
    }
}
