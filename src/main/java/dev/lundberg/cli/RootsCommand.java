package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.LundbergEquation;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Lundberg's equation, its roots and the adjustment coefficient.",
        footer = {
            "",
            "Example:",
            "  lundberg roots --wait 'erlang(2, 2)' --claims 'erlang(2, 2)' --premium 1.1 --delta 0.03"
        })
final class RootsCommand extends SweepCommand {
    @Mixin
    ModelOptions model = new ModelOptions();

    @Option(names = "--delta", order = 20, paramLabel = "VALUES", description = "The force of interest. Default: 0.")
    String delta = "0";

    @Option(names = "--adjustment", order = 21, description = "Only the adjustment coefficient.")
    boolean adjustment;

    @Option(
            names = "--collide",
            order = 22,
            paramLabel = "NAME",
            description = "The values of a name at which roots coincide.")
    @Nullable
    String collide;

    @Option(
            names = "--method",
            order = 83,
            paramLabel = "METHOD",
            description = "The route to the adjustment coefficient.")
    Method method = Method.AUTO;

    @Override
    Set<String> declare(Sweep sweep) {
        model.take(sweep);
        QuantityCommand.atMostOne(Map.of("--adjustment", adjustment, "--collide", collide != null));
        sweep.option("--delta", "delta".equals(collide) && !model.names().contains(collide) ? "delta" : delta);
        if (!adjustment && method != Method.AUTO && method != Method.EXACT) {
            throw new UnsupportedQuestionException("only the exact method lists the roots; others give --adjustment");
        }
        if (adjustment) {
            model.allowOptimalTreaty();
        }
        model.declare(sweep);
        return model.names();
    }

    @Override
    void answer(Point point, Answer answer) {
        Function<RiskModel, LundbergEquation> equationOf =
                risk -> risk.discounted(point.get("--delta")).lundbergEquation();
        Optional<BestTreaty> treaty = model.optimalTreaty()
                .map(kind -> BestTreaty.find(model, point, equationOf.andThen(this::coefficient), List.of(), -1));
        LundbergEquation equation = equationOf.apply(treaty.map(BestTreaty::net).orElseGet(() -> model.at(point)));
        if (model.hasThresholds()) {
            answer.note("this is the equation above the last threshold, which decides how the ruin probability decays");
        }
        if (explain) {
            answer.derivation(point, equation.explain());
        }
        if (collide != null) {
            collisions(equation, collide, point, answer);
        } else if (adjustment) {
            Quantity coefficient = coefficient(equation);
            coefficient.notes().forEach(answer::note);
            if (treaty.isPresent()) {
                treaty.get().answer(point, coefficient.at(), coefficient.digits(), answer);
            } else if (coefficient.names().isEmpty()) {
                answer.value(point, coefficient.at(), coefficient.digits());
            } else {
                answer.formula(point, coefficient.formula());
            }
        } else if (equation.names().isEmpty()) {
            table(equation, point, answer);
        } else {
            formulas(equation, point, answer);
        }
    }

    private Quantity coefficient(LundbergEquation equation) {
        Quantity coefficient = equation.adjustmentCoefficient().withMethod(method);
        return digits == null ? coefficient : coefficient.withDigits(digits);
    }

    private void table(LundbergEquation equation, Point point, Answer answer) {
        int shown = digits();
        List<LundbergEquation.Root> roots = equation.roots(shown);
        roots.forEach(root -> answer.row(point, cells(root, "value", "error")));
        if (format.isForPrograms()) {
            return;
        }
        if (!explain) {
            answer.derivation(point, sentence("Lundberg's equation is", equation.formula()));
        }
        Estimate nearest = roots.stream()
                .filter(root -> root.side() == Definition.Side.LEFT)
                .findFirst()
                .orElseThrow()
                .real();
        answer.conclusion(
                point,
                nearest.decimalValue().signum() == 0
                        ? sentence("There is no adjustment coefficient, because the loading is not positive.")
                        : sentence(
                                "The adjustment coefficient is",
                                Formula.of(new Expr.Decimal(new Cell.Value(nearest, shown)
                                                .rounded()
                                                .negate()))
                                        .labelled(Expr.name("R"))));
    }

    private Map<String, Cell> cells(LundbergEquation.Root root, String valueHeading, String errorHeading) {
        Cell.Value real = new Cell.Value(root.real(), digits());
        Cell.Value imaginary = new Cell.Value(root.imaginary(), digits());
        Map<String, Cell> cells = new LinkedHashMap<>();
        cells.put(valueHeading, real);
        cells.put(errorHeading, new Cell.Uncertainty(real));
        cells.put("imaginary", imaginary);
        if (format != Format.LATEX) {
            cells.put("imaginary_error", new Cell.Uncertainty(imaginary));
        }
        cells.put(
                "side",
                new Cell.Text(
                        root.side() == Definition.Side.ALL
                                ? "both"
                                : root.side().name().toLowerCase(Locale.ROOT)));
        cells.put("multiplicity", new Cell.Exact(Rational.of(root.multiplicity())));
        return cells;
    }

    private void collisions(LundbergEquation equation, String name, Point point, Answer answer) {
        if (!equation.names().contains(name)) {
            throw new InvalidInputException(
                    "--collide " + name + ": that is not a name without a value; those are " + equation.names());
        }
        if (equation.names().size() > 1) {
            answer.formula(point, equation.collisionCondition());
            return;
        }
        List<LundbergEquation.Collision> collisions = equation.collisions(digits());
        for (LundbergEquation.Collision collision : collisions) {
            Cell.Value value = new Cell.Value(collision.value(), digits());
            Map<String, Cell> cells = new LinkedHashMap<>();
            cells.put("value", value);
            cells.put("error", new Cell.Uncertainty(value));
            cells.putAll(cells(collision.root(), "root", "root_error"));
            answer.row(point, cells);
        }
        if (collisions.isEmpty()) {
            answer.note("no valid value of " + name + " makes roots coincide"
                    + (point.columns().isEmpty() ? "" : " at " + point.describe()));
        }
    }

    private void formulas(LundbergEquation equation, Point point, Answer answer) {
        Formula whole = equation.formula();
        List<Formula> factors = new ArrayList<>();
        for (Definition.Side side : List.of(Definition.Side.LEFT, Definition.Side.RIGHT)) {
            try {
                factors.add(equation.factor(side));
            } catch (UnsupportedQuestionException notRational) {
                Interruption.check();
                answer.note(notRational.getMessage());
            }
        }
        if (format.isForPrograms()) {
            Stream.concat(Stream.of(whole), factors.stream()).forEach(formula -> answer.formula(point, formula));
            return;
        }
        if (!explain) {
            answer.derivation(point, sentence("Lundberg's equation is", equation.formula()));
        }
        if (!factors.isEmpty()) {
            answer.derivation(
                    point,
                    new Derivation(List.of(new Derivation.Step(
                            factors.size() > 1
                                    ? "Its roots on the left and on the right make up the factors"
                                    : "Its roots on one side make up the factor",
                            factors))));
        }
        try {
            answer.conclusion(
                    point,
                    sentence(
                            "The adjustment coefficient is",
                            coefficient(equation).formula()));
        } catch (UnsupportedQuestionException none) {
            answer.note(none.getMessage());
        }
    }

    private static Derivation sentence(String words, Formula... formulas) {
        return new Derivation(List.of(new Derivation.Step(words, List.of(formulas))));
    }
}
