package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.LundbergEquation;
import dev.lundberg.Quantity;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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
            names = "--method",
            order = 83,
            paramLabel = "METHOD",
            description = "The route to the adjustment coefficient.")
    Method method = Method.AUTO;

    @Override
    Set<String> declare(Sweep sweep) {
        sweep.option("--delta", delta);
        if (!adjustment && method != Method.AUTO && method != Method.EXACT) {
            throw new UnsupportedQuestionException("only the exact method lists the roots; others give --adjustment");
        }
        return model.names();
    }

    @Override
    void answer(Point point, Answer answer) {
        LundbergEquation equation = model.at(point).lundbergEquation(point.get("--delta"));
        if (explain) {
            answer.derivation(point, equation.explain());
        }
        if (adjustment) {
            Quantity coefficient = coefficient(equation);
            if (coefficient.names().isEmpty()) {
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
        int shown = digits == null ? 12 : digits;
        List<LundbergEquation.Root> roots = equation.roots(Math.max(shown, 1));
        for (LundbergEquation.Root root : roots) {
            Cell.Value real = new Cell.Value(root.real(), shown);
            Cell.Value imaginary = new Cell.Value(root.imaginary(), shown);
            Map<String, Cell> cells = new LinkedHashMap<>();
            cells.put("value", real);
            cells.put("error", new Cell.Uncertainty(real));
            cells.put("imaginary", imaginary);
            cells.put("imaginary_error", new Cell.Uncertainty(imaginary));
            cells.put("side", new Cell.Text(root.side().name().toLowerCase(Locale.ROOT)));
            cells.put("multiplicity", new Cell.Exact(Rational.of(root.multiplicity())));
            answer.row(point, cells);
        }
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

    private void formulas(LundbergEquation equation, Point point, Answer answer) {
        List<Formula> factors = List.of(equation.factor(Definition.Side.LEFT), equation.factor(Definition.Side.RIGHT));
        if (format.isForPrograms()) {
            Stream.concat(Stream.of(equation.formula()), factors.stream())
                    .forEach(formula -> answer.formula(point, formula));
            return;
        }
        if (!explain) {
            answer.derivation(point, sentence("Lundberg's equation is", equation.formula()));
        }
        answer.derivation(
                point,
                new Derivation(List.of(
                        new Derivation.Step("Its roots on the left and on the right make up the factors", factors))));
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
