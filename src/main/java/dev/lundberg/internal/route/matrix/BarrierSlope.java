package dev.lundberg.internal.route.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.question.OptimalBarrier;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import java.util.function.Function;

/**
 * The derivative in b of the value of a dividend barrier. It solves the same equation as the value, is 0 at ruin, and
 * has minus the value's second derivative as its slope at b.
 */
public final class BarrierSlope {
    private final OptimalBarrier question;
    private final Function<Arithmetic, PhaseSolution> solutions;

    public BarrierSlope(OptimalBarrier question) {
        this.question = question;
        solutions = PhaseSolution.under(question.process(), question.discount(), 0);
    }

    /** The derivative with so many bits. */
    public Ball at(Rational u, Rational b, int bits) {
        return PrecisionLadder.reach(bits, question.process().phases(), numbers -> at(solutions.apply(numbers), u, b));
    }

    private Ball at(PhaseSolution solution, Rational u, Rational b) {
        Matrix ones = solution.waitingOnes();
        Matrix nothing = solution.ones().scale(Ball.ZERO);
        Matrix atRuin = question.net() ? solution.d().solve(solution.ones()) : nothing;
        Matrix top = solution.atReflectingBarrier(b, atRuin, ones);
        Matrix falling =
                solution.slab(b).again().times(top).plus(solution.slab(b).down().times(atRuin));
        Matrix bend = solution.waiting()
                .times(ones)
                .plus(solution.b()
                        .times(solution.c().times(top).plus(solution.d().times(falling))));
        return solution.alpha()
                .times(solution.inStrip(
                        u.compareTo(b) > 0 ? b : u, b, nothing, solution.atReflectingBarrier(b, nothing, bend)))
                .scalar();
    }
}
