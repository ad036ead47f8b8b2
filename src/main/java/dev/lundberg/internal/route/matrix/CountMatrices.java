package dev.lundberg.internal.route.matrix;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.CountTransform;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The number of claims until ruin, from its generating function α Ψ_r e^{U_r u} 1. Moments are the coefficients of that
 * function at r = e^ε, and probabilities are its coefficients in r.
 */
final class CountMatrices {
    private CountMatrices() {}

    static Optional<MatrixRoute.Value> of(ProcessQuestion question) {
        RiskProcess process = question.process();
        if (question instanceof CountMoment moment) {
            return Optional.of(moment(process, moment.order()));
        } else if (question instanceof CountTransform transform) {
            Function<Arithmetic, PhaseSolution> solutions = PhaseSolution.each(process, numbers -> {
                Ball factor =
                        BallEvaluation.constant(transform.s().toExpr().negate().exp(), numbers.bits() + 40);
                return new Weighting(numbers, matrix -> matrix.scale(Ball.ZERO), matrix -> matrix.scale(factor), false);
            });
            return Optional.of(
                    (numbers, at) -> ruin(solutions.apply(numbers), at).scalar());
        }
        return question instanceof LawAtRuin law && law.variable() == AtRuin.COUNT
                ? Optional.of(curve(process, law.curve()))
                : Optional.empty();
    }

    private static Matrix ruin(PhaseSolution solution, List<Rational> at) {
        return solution.atRuin(at.get(0), solution.ones());
    }

    private static MatrixRoute.Value moment(RiskProcess process, int order) {
        Function<Arithmetic, PhaseSolution> solutions =
                PhaseSolution.each(process, numbers -> Weighting.countSeries(numbers, order));
        return (numbers, at) -> SeriesMatrix.derivative(ruin(solutions.apply(numbers), at), order);
    }

    private static MatrixRoute.Value curve(RiskProcess process, Curve curve) {
        ByClaims byClaims = new ByClaims(process, Discount.NONE, CountMatrices::ruin);
        Function<Arithmetic, PhaseSolution> plain = PhaseSolution.under(process, Discount.NONE, 0);
        MatrixRoute.Value mean = moment(process, 1);
        return (numbers, at) -> {
            int n = ByClaims.whole(at.get(1));
            List<Ball> chances = byClaims.upTo(n, numbers, at.subList(0, 1));
            Ball below = chances.stream().reduce(Ball.ZERO, Ball::plus);
            Supplier<Ball> above = () -> ruin(plain.apply(numbers), at).scalar().minus(below);
            return switch (curve) {
                case DENSITY -> chances.get(n);
                case CDF -> below;
                case TAIL -> above.get();
                case STOP_LOSS ->
                    IntStream.rangeClosed(0, n)
                            .mapToObj(k -> chances.get(k).times(k))
                            .reduce(mean.at(numbers, at), Ball::minus)
                            .minus(above.get().times(Ball.of(at.get(1), numbers.bits() + 16)));
            };
        };
    }
}
