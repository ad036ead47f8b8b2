package dev.lundberg.cli;

import dev.lundberg.bridge.Calculus;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "The limit of a formula as a name falls to a point, or its series there. Named roots move with it.",
        footer = {
            "",
            "Examples:",
            "  lundberg limit 'x/r where r = rightroot(s^2 + s - x, s)' --variable x --to 0",
            "  lundberg limit '(1 + a/n)^n' --variable n --to infinity --order 1"
        })
final class LimitCommand extends FormulaCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = SOURCE)
    String source = "";

    @Option(
            names = "--variable",
            required = true,
            order = 20,
            paramLabel = "NAME",
            description = "The name that moves.")
    String variable = "";

    @Option(
            names = "--to",
            order = 21,
            paramLabel = "POINT",
            description = "A value, infinity or -infinity. Default: ${DEFAULT-VALUE}.")
    String to = "0";

    @Option(names = "--order", order = 22, paramLabel = "N", description = "Give the series up to this power.")
    @Nullable
    Integer order;

    private Formula formula = Formula.of(Expr.ZERO);

    @Override
    Set<String> declare(Sweep sweep) {
        formula = requireName(read(source, sweep), variable, "--variable");
        to = sweep.constants().inPoint(to);
        advice = "give a lower --order, or values to some of the names";
        Set<String> names = others(formula, variable);
        names.addAll(Expr.parse(to).names());
        return names;
    }

    @Override
    void answer(Point point, Answer answer) {
        Expr target = Expr.parse(to).substitute(point.substitution());
        formulaOrValue(
                point,
                order == null
                        ? Calculus.limit(at(formula, point), variable, target)
                        : Calculus.series(at(formula, point), variable, target, order),
                answer);
    }
}
