package dev.lundberg.internal.route.matrix;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Discount;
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
 * The number of claims until ruin, from its generating function E[r^N; T &lt; ∞]. Moments are the coefficients of that
 * function at r = e^ε, and probabilities are its coefficients in r.
 */
public final class CountMatrices {
    private CountMatrices() {}

    /** The value of a question about the count, from the probability of ruin under any weighting. */
    public static Optional<MatrixRoute.Value> of(ProcessQuestion question, ByClaims.Weighted ruin) {
        if (question instanceof CountMoment moment) {
            return Optional.of(
                    derivative(ruin, numbers -> Weighting.countSeries(numbers, moment.order()), moment.order()));
        } else if (question instanceof CountTransform transform) {
            return Optional.of(derivative(
                    ruin,
                    numbers -> {
                        Ball factor = BallEvaluation.constant(
                                transform.s().toExpr().negate().exp(), numbers.bits() + 40);
                        return new Weighting(
                                numbers, matrix -> matrix.scale(Ball.ZERO), matrix -> matrix.scale(factor), false);
                    },
                    0));
        }
        return question instanceof LawAtRuin law && law.variable() == AtRuin.COUNT
                ? Optional.of(curve(ruin, law.curve()))
                : Optional.empty();
    }

    private static MatrixRoute.Value derivative(
            ByClaims.Weighted ruin, Function<Arithmetic, Weighting> weighting, int order) {
        Memo<Arithmetic, Function<List<Rational>, Matrix>> solutions = Memo.of(8, weighting.andThen(ruin::under));
        return (numbers, at) -> SeriesMatrix.derivative(solutions.apply(numbers).apply(at), order);
    }

    private static MatrixRoute.Value curve(ByClaims.Weighted ruin, Curve curve) {
        ByClaims byClaims = new ByClaims(Discount.NONE, ruin);
        MatrixRoute.Value plain = derivative(ruin, numbers -> Weighting.of(Discount.NONE, numbers), 0);
        MatrixRoute.Value mean = derivative(ruin, numbers -> Weighting.countSeries(numbers, 1), 1);
        return (numbers, at) -> {
            int n = ByClaims.whole(at.get(1));
            List<Ball> chances = byClaims.upTo(n, numbers, at.subList(0, 1));
            Ball below = chances.stream().reduce(Ball.ZERO, Ball::plus);
            Supplier<Ball> above = () -> plain.at(numbers, at).minus(below);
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
