package dev.lundberg.cli;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "The same formula, shorter.",
        footer = {"", "Example:", "  lundberg simplify '(exp(-a*t) - exp(-(a + b)*t))*exp(a*t)/(1 - exp(-2*b*t))'"})
final class SimplifyCommand extends FormulaCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = SOURCE)
    String source = "";

    private Formula formula = Formula.of(Expr.ZERO);

    @Override
    Set<String> declare(Sweep sweep) {
        formula = read(source, sweep);
        advice = "simplify a part of the formula";
        return settable(formula);
    }

    @Override
    void answer(Point point, Answer answer) {
        answer.formula(point, Formulas.simplify(at(formula, point)));
    }
}
