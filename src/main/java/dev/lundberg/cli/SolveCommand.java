package dev.lundberg.cli;

import dev.lundberg.bridge.Equations;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Solve linear equations in names, or integro-differential equations with boundary conditions.",
        footer = {
            "",
            "Examples:",
            "  lundberg solve 'a*x + y = 1' 'x - y = b' --for x,y",
            "  lundberg solve \"f''(u) = a*f(u)\" 'f(0) = 1' 'f(infinity) = 0' --for 'f(u)'"
        })
final class SolveCommand extends FormulaCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "EQUATION",
            description = "An equation or a boundary condition, or a file that holds one. Its clauses hold for all.")
    List<String> sources = new ArrayList<>();

    @Option(
            names = "--for",
            required = true,
            split = ",",
            order = 20,
            paramLabel = "UNKNOWN",
            description = "The unknown names, or functions such as psi(u).")
    List<String> unknowns = new ArrayList<>();

    private List<Formula> equations = List.of();

    private final Memo<Map<String, Expr>, List<Formula>> solutions = Memo.of(
            64,
            values -> Equations.solve(
                    equations.stream()
                            .map(equation -> values.isEmpty() ? equation : equation.substitute(values))
                            .toList(),
                    unknowns.stream().map(Expr::parse).toList()));

    @Override
    Set<String> declare(Sweep sweep) {
        equations = sources.stream().map(source -> read(source, sweep)).toList();
        advice = "give values to some of the names";
        Set<String> names = new LinkedHashSet<>();
        for (Formula equation : equations) {
            names.addAll(equation.names());
            equation.label().ifPresent(left -> names.addAll(left.names()));
        }
        unknowns.forEach(unknown -> names.removeAll(Expr.parse(unknown).names()));
        names.addAll(variables());
        return names;
    }

    /** The variable of the unknown functions, if there are any. */
    private List<String> variables() {
        return unknowns.stream()
                .map(Expr::parse)
                .filter(Expr.Applied.class::isInstance)
                .flatMap(function -> function.names().stream())
                .distinct()
                .toList();
    }

    @Override
    void answer(Point point, Answer answer) {
        // The variable gets its value only once the equations are solved.
        Map<String, Expr> parameters = new HashMap<>(point.substitution());
        boolean placed = parameters.keySet().removeAll(variables());
        List<Formula> found = solutions.apply(parameters);
        boolean numbers = (format == Format.CSV || (placed && format.language().isEmpty()))
                && found.stream()
                        .allMatch(each -> point.names().keySet().containsAll(each.names())
                                && each.functions().isEmpty());
        for (int k = 0; k < found.size(); k++) {
            if (numbers) {
                Map<String, Cell> cells = new LinkedHashMap<>();
                if (found.size() > 1) {
                    cells.put("unknown", new Cell.Text(unknowns.get(k)));
                }
                cells.putAll(Answer.cells(Formulas.evaluate(found.get(k), point.names(), digits()), digits()));
                answer.row(point, cells);
            } else {
                answer.formula(point, placed ? at(found.get(k), point) : found.get(k));
            }
        }
    }
}
