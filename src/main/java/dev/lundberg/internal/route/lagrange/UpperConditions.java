package dev.lundberg.internal.route.lagrange;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The conditions at an upper level b. A function is 1 there in every phase of a wait whose transform has the numerator
 * N and the degree n just if
 *
 * <pre>(δ − c d/du)^k f̃(b) = 1 for k = 0, and 0 for 0 &lt; k &lt; n,</pre>
 *
 * where f̃ has each mode e^{zu} of f divided by N(δ − cz)/N(0). For generalized Erlang waits f̃ is f: see Li (2008)
 * (2.11) and Bergel (2013), section 3.7. With several branches each has such conditions, for the function at the start
 * of its wait. The same conditions hold for the slope at a dividend barrier.
 */
final class UpperConditions {
    /** A function of the surplus, from the weight of its modes and the point. */
    @FunctionalInterface
    interface Column {
        Expr at(UnaryOperator<Expr> weight, Expr x);
    }

    /** A column for each of some nodes. */
    record Columns(Nodes nodes, Function<Nodes.Node, Column> column) {
        List<Expr> row(Function<Column, Expr> entry) {
            return nodes.each(node -> entry.apply(column.apply(node)));
        }
    }

    /** One branch's weight, and the number of its phases. */
    private record Branch(UnaryOperator<Expr> weight, Expr count) {
        int phases() {
            return count.asNumber()
                    .orElseThrow(() -> new UnsupportedQuestionException(
                            "this form is derived for a whole number of waiting phases"))
                    .asInt()
                    .orElseThrow();
        }
    }

    private final RenewalModel model;
    private final Expr level;
    private final int slopes;
    private final List<Branch> branches = new ArrayList<>();

    UpperConditions(RenewalModel model, Expr level, boolean slopes) {
        this.model = model;
        this.level = level;
        this.slopes = slopes ? 1 : 0;
        if (!model.hasSeparateWaits()) {
            throw new UnsupportedQuestionException(
                    "this form is derived for branches whose waits have different rates");
        }
        for (Step step : model.process.steps()) {
            Expr below = model.hasOneBranch() ? Expr.ONE : model.waiting(step).denominator();
            branches.add(new Branch(
                    z -> model.hasOneBranch()
                            ? model.waitZeros(z).pow(-1)
                            : model.claimTransform(step, z)
                                    .times(model.at(below, model.drift()))
                                    .divide(model.at(below, z)),
                    model.waitPhases(step)));
        }
    }

    private Expr derivative(Column column, Branch branch, int order) {
        return derivative(column, branch, Expr.of(order));
    }

    private Expr derivative(Column column, Branch branch, Expr order) {
        return model.notation.derivative(x -> column.at(branch.weight, x), order.plus(Expr.of(slopes)), level);
    }

    /** The left side of the one condition whose right side is 1. */
    Expr first(Column column) {
        return derivative(column, branches.get(0), 0);
    }

    /** The left sides of the other conditions, combined so that each right side is 0, and each has two terms. */
    private List<Expr> others(Function<Function<Column, Expr>, List<Expr>> row) {
        List<Expr> rows = new ArrayList<>();
        for (Branch branch : branches) {
            if (!branch.equals(branches.get(0))) {
                rows.add(Determinants.list(
                        row.apply(column -> derivative(column, branch, 0).minus(first(column)))));
            }
            UnaryOperator<Expr> ofOrder = k -> Determinants.list(row.apply(column -> derivative(column, branch, k)
                    .minus(model.drift().times(derivative(column, branch, k.minus(Expr.ONE))))));
            if (branch.count instanceof Expr.Num) {
                IntStream.range(1, branch.phases()).forEach(k -> rows.add(ofOrder.apply(Expr.of(k))));
            } else {
                rows.add(model.notation.over(Expr.Over.Kind.EACH, branch.count.minus(Expr.ONE), List.of(), ofOrder));
            }
        }
        return rows;
    }

    private static Expr determinant(List<List<Expr>> top, List<Expr> others) {
        return others.stream().anyMatch(Determinants::isRun)
                ? Builtin.DETERMINANT.of(
                        Determinants.list(Stream.concat(top.stream().map(Determinants::list), others.stream())
                                .toList()))
                : Determinants.of(Stream.concat(top.stream(), others.stream().map(Trees::children))
                        .toList());
    }

    /** All the left sides as the class comment states them, which do not depend on how δ is split between functions. */
    List<Expr> byPhase(Column column) {
        List<Expr> rows = new ArrayList<>();
        for (Branch branch : branches) {
            for (int k = 0; k < branch.phases(); k++) {
                int power = k;
                rows.add(Expr.sum(IntStream.rangeClosed(0, k)
                        .mapToObj(i -> Expr.of(Combinatorics.binomial(power, i))
                                .times(model.drift().negate().pow(power - i))
                                .times(derivative(column, branch, i)))
                        .toList()));
            }
        }
        return rows;
    }

    /** The determinant whose first row is given, and whose other rows are the conditions with the right side 0. */
    Expr determinant(Columns columns, Function<Column, Expr> top) {
        return determinant(List.of(columns.row(top)), others(columns::row));
    }

    /** The combination of a function's values at the nodes that the solution's coefficients make. */
    Expr combination(Columns columns, Function<Nodes.Node, Expr> values) {
        return determinant(List.of(columns.nodes.each(values)), others(columns::row))
                .divide(determinant(columns, this::first));
    }

    /**
     * The combination of the columns that meets the conditions, at a point: h(u)/h(b), or h(u)/h'(b) for the slope,
     * where h is {@link #determinant}.
     */
    Expr solution(Columns columns, Expr u) {
        Expr x = model.notation.shared("x", "t", "xi");
        Expr s = model.notation.variable();
        Column whole = (weight, at) -> columns.nodes.size() == 1
                ? columns.row(column -> column.at(weight, at)).get(0)
                : Expr.function(
                        model.notation.function(
                                List.of(this, weight.apply(s)),
                                List.of(x),
                                () -> determinant(columns, column -> column.at(weight, x)),
                                "h",
                                "H",
                                "Delta"),
                        at);
        return whole.at(model::start, u).divide(first(whole));
    }

    /** A function plus the combination of the columns with which it is 0 in every phase at the level, at a point. */
    Expr corrected(Column function, Columns columns, Expr u) {
        Function<Function<Column, Expr>, List<Expr>> row =
                entry -> Stream.concat(Stream.of(entry.apply(function)), columns.row(entry).stream())
                        .toList();
        return determinant(
                        List.of(row.apply(column -> column.at(model::start, u)), row.apply(this::first)), others(row))
                .divide(determinant(columns, this::first));
    }
}
