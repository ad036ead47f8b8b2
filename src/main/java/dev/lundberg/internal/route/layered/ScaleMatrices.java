package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.question.ScaleFunction;
import dev.lundberg.internal.route.matrix.MatrixRoute;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The scale functions as solutions of z' = M z from their values at 0. Both are continued below 0, W by 0 and Z by 1,
 * which gives their values in the claim phases. W(0) is 1/c, or with a Brownian term W(0) = 0 and W'(0) = 2/σ²; and Z'
 * is δW.
 */
final class ScaleMatrices implements MatrixRoute.Value {
    private final ScaleFunction question;
    private final Lazy<LevelProblem.Layer> layer;
    private final Memo<Arithmetic, MatrixFunction> functions = Memo.of(8, this::function);

    ScaleMatrices(ScaleFunction question) {
        this.question = question;
        layer = Lazy.of(this::poissonLayer);
    }

    /** One waiting phase, and then the phases of each stream of claims. */
    private LevelProblem.Layer poissonLayer() {
        LevyProcess levy = question.levy();
        ExactMatrix rates = ExactMatrix.zeros(1, 1);
        for (LevyProcess.Jump jump : levy.claims()) {
            RationalLaw.Representation law = RationalLaw.require(jump.law()).representation();

            ExactMatrix first = ExactMatrix.unit(rates.rows(), 1, 0);
            rates = rates.minus(first.times(first.transpose()).scale(jump.rate()))
                    .beside(first.times(law.start()).scale(jump.rate()))
                    .over(law.exit().times(first.transpose()).beside(law.generator()));
        }
        List<LevelProblem.Phase> phases = new ArrayList<>(Collections.nCopies(rates.rows(), LevelProblem.Phase.DOWN));
        phases.set(
                0,
                new LevelProblem.Phase(
                        levy.premium(),
                        levy.variance(),
                        levy.premium().asNumber().orElseThrow().signum()));
        return new LevelProblem.Layer(
                phases,
                LevelProblem.sparse(rates),
                Map.of(),
                Map.of(new LevelProblem.Entry(0, 0), RationalFunction.ONE),
                false);
    }

    private MatrixFunction function(Arithmetic numbers) {
        LayeredMatrices matrices = new LayeredMatrices(question.process(), Weighting.of(question.discount(), numbers));
        FirstOrderLayer own = matrices.layOut(layer.get().phases(), matrices.rates(layer.get()), layer.get());
        LevyProcess levy = question.levy();
        int size = layer.get().size();
        boolean isZ = question.second() && question.derivative() == 0;
        ExactMatrix atZero = isZ
                ? ExactMatrix.ones(size)
                : ExactMatrix.unit(size, 1, 0)
                        .scale(
                                levy.diffuses()
                                        ? RationalFunction.ZERO
                                        : levy.premium().pow(-1));
        Matrix conditions = own.values;
        if (levy.diffuses()) {
            conditions = conditions.over(own.slopes().block(0, 0, 1, own.values.columns()));
            atZero = atZero.over(ExactMatrix.row(
                    List.of(isZ ? RationalFunction.ZERO : RationalFunction.of(2).divide(levy.variance()))));
        }
        Matrix row = own.values.block(0, 0, 1, own.values.columns());
        MatrixFunction function = new MatrixFunction(
                question.second() && !isZ
                        ? row.scale(matrices.constant(question.discount().delta()))
                        : row,
                own.generator,
                conditions.solve(matrices.data(atZero)));
        for (int k = question.second() ? 1 : 0; k < question.derivative(); k++) {
            function = function.derivative();
        }
        return function;
    }

    @Override
    public Ball at(Arithmetic numbers, List<Rational> at) {
        return functions.apply(numbers).at(at.get(0)).scalar();
    }
}
