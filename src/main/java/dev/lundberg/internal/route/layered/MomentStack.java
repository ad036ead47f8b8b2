package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.route.exact.Moments;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The problem whose solution is a moment of the time or of the number of claims. It has one copy of the phases for each
 * order j, with f_j = (−∂/∂δ)^j f or (r ∂/∂r)^j f. Differentiating the equation gives copy j the income j byTime
 * f_{j−1}, or the sum of C(j, i) byClaim f_i over i &lt; j where r is 1; and its conditions have 0 for their values.
 */
final class MomentStack {
    private MomentStack() {}

    static LevelProblem of(LevelProblem problem, Moments.Of kind, int order) {
        if (order == 0) {
            return problem;
        }
        List<LevelProblem.Joint> joints = new ArrayList<>();
        for (LevelProblem.Joint joint : problem.joints()) {
            int below = problem.layers().get(joints.size()).size();
            int above = problem.layers().get(joints.size() + 1).size();
            joints.add(new LevelProblem.Joint(
                    joint.level(),
                    joint.isCut(),
                    IntStream.rangeClosed(0, order)
                            .boxed()
                            .flatMap(copy -> joint.conditions().stream()
                                    .map(condition -> new LevelProblem.Condition(
                                            condition.terms().stream()
                                                    .map(term -> new LevelProblem.Term(
                                                            term.above(),
                                                            term.phase() + copy * (term.above() ? above : below),
                                                            term.order(),
                                                            term.coefficient()))
                                                    .toList(),
                                            copy == 0 ? condition.value() : RationalFunction.ZERO)))
                            .toList()));
        }
        LevelProblem.Reading reading = problem.reading();
        return new LevelProblem(
                problem.layers().stream()
                        .map(layer -> stacked(layer, kind, order))
                        .toList(),
                joints,
                new LevelProblem.Reading(
                        reading.first(),
                        reading.last(),
                        reading.byExcess().stream()
                                .map(powers -> powers.stream()
                                        .map(rows -> ExactMatrix.zeros(rows.rows(), order * rows.columns())
                                                .beside(rows))
                                        .toList())
                                .toList()),
                problem.assumed());
    }

    private static LevelProblem.Layer stacked(LevelProblem.Layer layer, Moments.Of kind, int order) {
        List<Map<LevelProblem.Entry, RationalFunction>> matrices =
                List.of(new HashMap<>(), new HashMap<>(), new HashMap<>());
        int size = layer.size();
        for (int j = 0; j <= order; j++) {
            place(layer.rates(), matrices.get(0), j * size, j * size, Rational.ONE);
            place(layer.byClaim(), matrices.get(1), j * size, j * size, Rational.ONE);
            place(layer.byTime(), matrices.get(2), j * size, j * size, Rational.ONE);
            for (int i = kind == Moments.Of.TIME ? Math.max(0, j - 1) : 0; i < j; i++) {
                place(
                        kind == Moments.Of.TIME ? layer.byTime() : layer.byClaim(),
                        matrices.get(0),
                        j * size,
                        i * size,
                        Combinatorics.binomial(j, i));
            }
        }
        return new LevelProblem.Layer(
                Collections.nCopies(order + 1, layer.phases()).stream()
                        .flatMap(List::stream)
                        .toList(),
                matrices.get(0),
                matrices.get(1),
                matrices.get(2),
                layer.isFair());
    }

    private static void place(
            Map<LevelProblem.Entry, RationalFunction> block,
            Map<LevelProblem.Entry, RationalFunction> into,
            int row,
            int column,
            Rational factor) {
        block.forEach((at, rate) -> into.put(
                new LevelProblem.Entry(row + at.row(), column + at.column()), rate.times(RationalFunction.of(factor))));
    }
}
