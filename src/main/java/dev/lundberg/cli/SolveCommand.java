package dev.lundberg.cli;

import dev.lundberg.bridge.Equations;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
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
        return names;
    }

    @Override
    void answer(Point point, Answer answer) {
        Equations.solve(
                        equations.stream().map(equation -> at(equation, point)).toList(),
                        unknowns.stream().map(Expr::parse).toList())
                .forEach(solution -> answer.formula(point, solution));
    }
}
