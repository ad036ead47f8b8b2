package dev.lundberg.cli;

import dev.lundberg.bridge.Equations;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "The coefficient of each exponential in a formula.",
        footer = {"", "Example:", "  lundberg coefficients '(a + u)*(exp(-u) + 1)^2' --variable u"})
final class CoefficientsCommand extends FormulaCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = SOURCE)
    String source = "";

    @Option(
            names = "--variable",
            order = 20,
            paramLabel = "NAME",
            description = "The name in the exponents. Default: ${DEFAULT-VALUE}.")
    String variable = "u";

    private Formula formula = Formula.of(Expr.ZERO);

    @Override
    Set<String> declare(Sweep sweep) {
        formula = requireName(read(source, sweep), variable, "--variable");
        advice = "give values to some of the names";
        return others(formula, variable);
    }

    @Override
    void answer(Point point, Answer answer) {
        Equations.coefficients(at(formula, point), variable)
                .forEach((function, coefficient) ->
                        answer.formula(point, coefficient.labelled(Expr.function("coefficient", function))));
    }
}
