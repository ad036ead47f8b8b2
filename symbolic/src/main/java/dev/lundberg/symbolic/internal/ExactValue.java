package dev.lundberg.symbolic.internal;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes a formula out as one expression, where all its roots are known exactly. */
public final class ExactValue {
    private ExactValue() {}

    /** The body with every definition put in place, in lowest terms. {@code roots} gives a definition's members. */
    public static Expr of(Formula formula, Function<Definition.Roots, List<Expr>> roots) {
        Program program = Program.open(formula);
        Map<Expr, Expr> values = new HashMap<>();
        program.constants().forEach((name, value) -> values.put(Expr.name(name), Expr.of(value)));
        for (Program.Step step : program.steps()) {
            List<Expr> results;
            if (step instanceof Program.FindRoots find) {
                results = roots.apply(find.roots());
            } else if (step instanceof Program.Solve solve) {
                int size = solve.rows().size();
                ExactMatrix all = ExactMatrix.of(
                        size,
                        size + 1,
                        (i, j) -> RationalFunction.from(
                                replace(solve.rows().get(i).get(j), values)));
                results = all
                        .block(0, 0, size, size)
                        .solve(all.block(0, size, size, 1))
                        .orElseThrow(() -> new UnsupportedQuestionException("the formula's linear system is singular"))
                        .stream()
                        .map(RationalFunction::toExpr)
                        .toList();
            } else {
                results = List.of(RationalFunction.from(replace(step.sources().get(0), values))
                        .toExpr());
            }
            for (int i = 0; i < results.size(); i++) {
                values.put(step.targets().get(i), results.get(i));
            }
        }
        return replace(program.result(), values);
    }

    /** The expression with values for some names and members. */
    public static Expr replace(Expr expr, Map<Expr, Expr> values) {
        Expr value = expr instanceof Expr.Name || expr instanceof Expr.Member ? values.get(expr) : null;
        return value != null ? value : Trees.map(expr, child -> replace(child, values));
    }
}
