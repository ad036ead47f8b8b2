package dev.lundberg.internal.route.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The term of ψ(u) = α Ψ e^{Uu} 1 that decays most slowly. Repeated squaring turns U⁻¹ into the projector P on the
 * eigenvalue −R that is nearest 0, and the term is α Ψ P 1 e^{−Ru}.
 */
public final class SlowestMode implements MatrixRoute.Value {
    /** So many squarings part two eigenvalues that differ in the 22nd digit. */
    private static final int MAX_SQUARINGS = 80;

    /**
     * A squaring doubles the bits that are right, so one that changes less than this share of them is the last but one.
     */
    private static final double SETTLED = 0.6;

    private final AdjustmentCoefficient.Kind kind;
    private final Memo<Arithmetic, Mode> modes = Memo.of(8, this::find);

    private record Mode(Ball root, Ball coefficient, Ball boundFactor) {}

    /**
     * The probability of ruin far up, as start × e^{U (u − level)} × atLevel.
     *
     * @param generator U
     * @param restarts the rows in the place of the start from which the surplus can be ruined next
     */
    public record Descent(Matrix start, Matrix generator, Matrix atLevel, Rational level, Matrix restarts) {}

    private final Function<Arithmetic, Descent> descents;

    public SlowestMode(AdjustmentCoefficient.Kind kind, Function<Arithmetic, Descent> descents) {
        this.kind = kind;
        this.descents = descents;
    }

    static SlowestMode of(AdjustmentCoefficient question) {
        return new SlowestMode(question.kind(), numbers -> {
            PhaseSolution solution = new PhaseSolution(question.process(), Weighting.of(question.discount(), numbers));
            Matrix byState =
                    solution.data(question.process().phaseForm().entry()).times(solution.psi());
            return new Descent(
                    solution.firstDescent(),
                    solution.u(),
                    solution.ones(),
                    Rational.ZERO,
                    question.statesAfterClaims()
                            .mapToObj(state -> byState.block(state, 0, 1, byState.columns()))
                            .reduce(Matrix::over)
                            .orElseThrow());
        });
    }

    @Override
    public Ball at(Arithmetic numbers, List<Rational> at) {
        Mode mode = modes.apply(numbers);
        if (kind == AdjustmentCoefficient.Kind.COEFFICIENT) {
            return mode.root.negate();
        }
        Ball decay = Elementary.exp(
                mode.root.times(Ball.of(at.get(0), numbers.bits() + 16)).midpoint());
        return decay.times(kind == AdjustmentCoefficient.Kind.BOUND ? mode.boundFactor : mode.coefficient);
    }

    private Mode find(Arithmetic numbers) {
        Descent descent = descents.apply(numbers);
        Matrix projector = descent.generator.inverse();
        for (int k = 0, settled = 0; settled < 2; k++) {
            Matrix square = projector.times(projector);
            Ball trace = IntStream.range(0, square.rows())
                    .mapToObj(i -> square.get(i, i))
                    .reduce(Ball.ZERO, Ball::plus);
            Matrix next = square.scale(trace.midpoint().inverse());
            settled += next.minus(projector).log2Norm() < next.log2Norm() - SETTLED * numbers.bits() ? 1 : 0;
            projector = next;
            if (k == MAX_SQUARINGS) {
                throw new PrecisionLoss("no single slowest root");
            }
        }
        Matrix row = descent.start.times(projector);
        Ball coefficient = row.times(descent.atLevel).scalar();
        // A slow phase that the claims never reach has an eigenvalue too, but no weight.
        if (coefficient.log2Upper()
                < descent.start.log2Norm() + descent.atLevel.log2Norm() - SETTLED * numbers.bits()) {
            throw new PrecisionLoss("a phase that is never reached");
        }
        Matrix restarted = descent.restarts.times(projector).times(descent.atLevel);
        Ball least = IntStream.range(0, restarted.rows())
                .mapToObj(i -> restarted.get(i, 0))
                .min(Comparator.comparing(Ball::toRational))
                .orElseThrow();
        Ball root = row.times(descent.generator.times(descent.atLevel)).scalar().divide(coefficient);
        Ball shift = Elementary.exp(
                root.times(Ball.of(descent.level.negate(), numbers.bits() + 16)).midpoint());
        return new Mode(root, coefficient.times(shift), coefficient.divide(least));
    }
}
