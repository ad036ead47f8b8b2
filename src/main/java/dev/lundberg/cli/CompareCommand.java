package dev.lundberg.cli;

import dev.lundberg.bridge.Comparison;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.symbolic.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "Whether two formulas are the same function: proved, only sampled, or different at a point.",
        footer = {"", "Example:", "  lundberg compare 'r[1]*r[2] where r[1..2] = roots(s^2 + a*s + b, s)' b"})
final class CompareCommand extends FormulaCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = SOURCE)
    String firstSource = "";

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "The other formula. It may use the clauses of the first.")
    String secondSource = "";

    private List<Formula> formulas = List.of();

    @Override
    Set<String> declare(Sweep sweep) {
        formulas = List.of(read(firstSource, sweep), read(secondSource, sweep));
        advice = "give values to some of the names";
        return formulas.stream().flatMap(formula -> settable(formula).stream()).collect(Collectors.toSet());
    }

    @Override
    void answer(Point point, Answer answer) {
        Comparison outcome = Formulas.compare(at(formulas.get(0), point), at(formulas.get(1), point));
        Map<String, Cell> cells = new LinkedHashMap<>();
        cells.put("verdict", new Cell.Text(outcome.verdict().name().toLowerCase(Locale.ROOT)));
        cells.put("detail", new Cell.Text(outcome.toString()));
        answer.row(point, cells);
    }
}
