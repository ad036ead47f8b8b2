package dev.lundberg.cli;

import dev.lundberg.GeneralFormula;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.InvalidInputException;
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

    private GeneralFormula general = GeneralFormula.of(Formula.of(Expr.ZERO));
    private boolean special;

    @Override
    Set<String> declare(Sweep sweep) {
        Formula formula = read(source, sweep, exponent -> true);
        general = GeneralFormula.of(formula);
        sweep.takeParts().forEach((name, value) -> {
            try {
                general = general.given(name, value);
                special = true;
            } catch (InvalidInputException e) {
                throw e.in("--set " + name);
            }
        });
        advice = "ask for fewer --digits";
        Set<String> names = settable(formula);
        names.removeAll(formula.names());
        names.addAll(general.names());
        return names;
    }

    @Override
    void answer(Point point, Answer answer) {
        Formula formula = general.instance(point.names());
        if (general.hasValue(point.names()) && format.language().isEmpty()) {
            // The values are not put in first, so that a formula that reads 0/0 there is evaluated as its limit.
            answer.value(point, Formulas.evaluate(formula, point.names(), digits()), digits());
        } else {
            answer.formula(
                    point, point.names().isEmpty() && !special ? formula : Formulas.simplify(at(formula, point)));
        }
    }
}
