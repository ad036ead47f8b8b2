package dev.lundberg.cli;

import dev.lundberg.bridge.Calculus;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "A formula with its integrals in closed form, and the conditions under which they converge.",
        footer = {"", "Example:", "  lundberg integrate 'integral(x^a*exp(-b*x), x = 0..infinity)'"})
final class IntegrateCommand extends FormulaCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = SOURCE)
    String source = "";

    private Formula formula = Formula.of(Expr.ZERO);

    @Override
    Set<String> declare(Sweep sweep) {
        formula = read(source, sweep);
        if (!formula.toString().contains("integral(")) {
            throw new InvalidInputException("the formula has no integral; write one as integral(f, x = 0..infinity)");
        }
        advice = "give values to the names, and evaluate the integral";
        return settable(formula);
    }

    @Override
    void answer(Point point, Answer answer) {
        formulaOrValue(point, Calculus.integrate(at(formula, point)), answer);
    }
}
