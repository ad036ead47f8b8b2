package dev.lundberg.cli;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "The values of a formula; with names left, the formula that remains.",
        footer = {
            "",
            "Examples:",
            "  lundberg ruin --wait 'exp(1)' --claims 'exp(beta)' --premium 2 |",
            "    lundberg evaluate - --set beta=1 --set u=0:5",
            "  lundberg evaluate 'exp(-r*u) where r = rightroot(s^2 + s - a, s)' --set a=1 --set u=0:5"
        })
final class EvaluateCommand extends FormulaCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = SOURCE)
    String source = "";

    private Formula formula = Formula.of(Expr.ZERO);

    @Override
    Set<String> declare(Sweep sweep) {
        formula = read(source, sweep);
        advice = "ask for fewer --digits";
        return settable(formula);
    }

    @Override
    void answer(Point point, Answer answer) {
        if (point.names().keySet().containsAll(formula.names())
                && formula.functions().isEmpty()
                && format.language().isEmpty()) {
            // The values are not put in first, so that a formula that reads 0/0 there is evaluated as its limit.
            answer.value(point, Formulas.evaluate(formula, point.names(), digits()), digits());
        } else {
            answer.formula(point, point.names().isEmpty() ? formula : Formulas.simplify(at(formula, point)));
        }
    }
}
