package dev.lundberg.internal.route.layered;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of {@link Statement}s about one process, in one arithmetic and under one discount. Thread-safe. */
final class LayeredMatrices {
    /** Layers that two problems share are laid out once, so that a table over a barrier or a point keeps their work. */
    private static final int REMEMBERED_LAYERS = 128;

    final Arithmetic numbers;

    /** The law of the waiting phase at the start. */
    final Matrix alpha;

    private final Weighting weighting;
    private final FirstOrderLayer.Scales scales;
    private final Memo<LevelProblem.Layer, FirstOrderLayer> layers = Memo.of(REMEMBERED_LAYERS, this::layOut);
    private final Memo<Same, LevelSolution> solutions =
            Memo.of(32, key -> new LevelSolution(key.problem, weighting().numbers(), layers));

    /** A problem as a key by its identity, which is cheaper than its contents. */
    private record Same(LevelProblem problem) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            return other instanceof Same same && same.problem == problem;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(problem);
        }
    }

    LayeredMatrices(RiskProcess process, Weighting weighting) {
        this.weighting = weighting;
        numbers = weighting.numbers();
        scales = FirstOrderLayer.Scales.of(process);
        alpha = PhaseSolution.start(process, numbers);
    }

    private Weighting weighting() {
        return weighting;
    }

    private FirstOrderLayer layOut(LevelProblem.Layer layer) {
        return layOut(layer.phases(), rates(layer), layer);
    }

    /** A layer with other phases and rates, which is critical if a given one is. */
    FirstOrderLayer layOut(List<LevelProblem.Phase> phases, Matrix rates, LevelProblem.Layer like) {
        return new FirstOrderLayer(
                phases,
                rates,
                like.isFair() && (weighting.none() || like.byTime().isEmpty()),
                scales);
    }

    /** G = rates + r byClaim − δ byTime. */
    Matrix rates(LevelProblem.Layer layer) {
        return data(layer.size(), layer.rates())
                .plus(weighting.byFactor().apply(data(layer.size(), layer.byClaim())))
                .minus(weighting.byDelta().apply(data(layer.size(), layer.byTime())));
    }

    private Matrix data(int size, Map<LevelProblem.Entry, RationalFunction> entries) {
        Rational[][] dense = new Rational[size][size];
        entries.forEach((place, value) ->
                dense[place.row()][place.column()] = value.asNumber().orElseThrow());
        return numbers.data(size, size, (i, j) -> Objects.requireNonNullElse(dense[i][j], Rational.ZERO));
    }

    Matrix data(ExactMatrix exact) {
        return numbers.data(
                exact.rows(),
                exact.columns(),
                (i, j) -> exact.get(i, j).asNumber().orElseThrow());
    }

    LevelSolution solution(LevelProblem problem) {
        return solutions.apply(new Same(problem));
    }

    Ball constant(RationalFunction value) {
        return value.asNumber()
                .map(number -> Ball.of(number, numbers.bits() + 40))
                .orElseGet(() -> BallEvaluation.constant(value.toExpr(), numbers.bits() + 40));
    }

    /** The value from an initial surplus, as a 1 by 1 matrix, which may be a series. */
    Matrix at(Statement statement, Rational u) {
        Matrix sum = numbers.ones(1).scale(constant(statement.constant()));
        for (Statement.Part part : statement.parts()) {
            sum = sum.plus(
                    alpha.times(solution(part.problem()).at(statement.isTransform() ? Rational.ZERO : u, part.moved()))
                            .scale(constant(part.coefficient())));
        }
        return sum;
    }
}
