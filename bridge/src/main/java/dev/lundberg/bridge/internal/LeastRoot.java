package dev.lundberg.bridge.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The least root of a real function above a point. The function is evaluated on whole intervals in ball arithmetic, so
 * the march upwards steps over no root and no pole. The root is then narrowed along the chord of an interval on which
 * the sign changes, and its error is four times the last step.
 */
final class LeastRoot {
    /** The march starts 2⁻⁴⁰ above the lower limit, which is often a root itself, and gives up at 2⁴⁰. */
    private static final int REACH = 40;

    /** Balls overstate a function that nearly cancels, as at a small loading, and the steps are then short. */
    private static final int MAX_STEPS = 60_000;

    /** An interval that is 2⁻¹² of its distance from the start, with a change of sign, is taken to hold one root. */
    private static final double NARROW = 0x1p-12;

    private LeastRoot() {}

    static Ball of(UnaryOperator<Ball> function, Ball from, int precision) {
        DoubleFunction<Ball> at = x -> from.plus(Ball.of(x).withPrecision(precision));
        double low = Math.scalb(1.0, -REACH);
        double share = 1;
        for (int step = 0; step < MAX_STEPS && low < Math.scalb(1.0, REACH) && share > 0x1p-45; step++) {
            Interruption.check();
            double high = low * (1 + share);
            Optional<Ball> range = real(function, at.apply((low + high) / 2).widen(Ball.of((high - low) * 0.501)));
            if (range.filter(values -> values.sign() != 0).isPresent()) {
                low = high;
                share = Math.min(1, 1.3 * share);
            } else if (share < NARROW && changesSign(function, at.apply(low), at.apply(low * (1 + NARROW)))) {
                return narrowed(function, at.apply(low), at.apply(low * (1 + NARROW)), precision);
            } else {
                share /= 2;
            }
        }
        throw new UnsupportedQuestionException("no least root was found: the function keeps its sign as"
                + " far as it could be followed, to " + (float) low);
    }

    /** Whether the sign changes between two points, with no pole between them. */
    private static boolean changesSign(UnaryOperator<Ball> function, Ball low, Ball high) {
        return real(
                                function,
                                low.plus(high)
                                        .scaleByTwo(-1)
                                        .widen(high.minus(low).scaleByTwo(-1)))
                        .isPresent()
                && function.apply(low).sign() * function.apply(high).sign() < 0;
    }

    private static Optional<Ball> real(UnaryOperator<Ball> function, Ball interval) {
        try {
            return Optional.of(function.apply(interval))
                    .filter(values -> values.imaginary().containsZero());
        } catch (PrecisionLoss | AccuracyException pastItsDomain) {
            Interruption.check();
            return Optional.empty();
        }
    }

    private static Ball narrowed(UnaryOperator<Ball> function, Ball low, Ball high, int precision) {
        Ball slope = function.apply(high)
                .minus(function.apply(low))
                .divide(high.minus(low))
                .real()
                .midpoint();
        Ball x = low.midpoint();
        for (int step = 0; step < precision; step++) {
            Ball move = function.apply(x).real().divide(slope);
            if (move.containsZero() || move.log2Upper() < x.log2Modulus() - precision + 16) {
                return x.widen(move.times(4));
            }
            x = x.minus(move).midpoint();
        }
        throw new PrecisionLoss("a root that does not settle");
    }
}
