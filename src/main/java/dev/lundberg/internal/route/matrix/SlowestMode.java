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
import java.util.stream.IntStream;

/**
 * The term of ψ(u) = α Ψ e^{Uu} 1 that decays most slowly. Repeated squaring turns U⁻¹ into the projector P on the
 * eigenvalue −R that is nearest 0, and the term is α Ψ P 1 e^{−Ru}.
 */
final class SlowestMode implements MatrixRoute.Value {
    /** So many squarings part two eigenvalues that differ in the 22nd digit. */
    private static final int MAX_SQUARINGS = 80;

    /**
     * A squaring doubles the bits that are right, so one that changes less than this share of them is the last but one.
     */
    private static final double SETTLED = 0.6;

    private final AdjustmentCoefficient question;
    private final Memo<Arithmetic, Mode> modes = Memo.of(8, this::find);

    private record Mode(Ball root, Ball coefficient, Ball boundFactor) {}

    SlowestMode(AdjustmentCoefficient question) {
        this.question = question;
    }

    @Override
    public Ball at(Arithmetic numbers, List<Rational> at) {
        Mode mode = modes.apply(numbers);
        if (question.kind() == AdjustmentCoefficient.Kind.COEFFICIENT) {
            return mode.root.negate();
        }
        Ball decay = Elementary.exp(
                mode.root.times(Ball.of(at.get(0), numbers.bits() + 16)).midpoint());
        return decay.times(question.kind() == AdjustmentCoefficient.Kind.BOUND ? mode.boundFactor : mode.coefficient);
    }

    private Mode find(Arithmetic numbers) {
        PhaseSolution solution = new PhaseSolution(question.process(), Weighting.of(question.discount(), numbers));
        Matrix projector = solution.u().inverse();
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
        Matrix row = solution.firstDescent().times(projector);
        Ball coefficient = row.times(solution.ones()).scalar();
        // A slow phase that the claims never reach has an eigenvalue too, but no weight.
        if (coefficient.log2Upper() < solution.firstDescent().log2Norm() - SETTLED * numbers.bits()) {
            throw new PrecisionLoss("a phase that is never reached");
        }
        Matrix byState = solution.data(question.process().phaseForm().entry())
                .times(solution.psi())
                .times(projector)
                .times(solution.ones());
        Ball least = question.statesAfterClaims()
                .mapToObj(state -> byState.get(state, 0))
                .min(Comparator.comparing(Ball::toRational))
                .orElseThrow();
        return new Mode(
                row.times(solution.u().times(solution.ones())).scalar().divide(coefficient),
                coefficient,
                coefficient.divide(least));
    }
}
