package dev.lundberg.internal.route.simulation;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.Variates;
import dev.lundberg.internal.process.RiskProcess;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleBiFunction;

/**
 * The levels at which a path that drifts away is played for. From each, the chance of coming back is about a quarter of
 * that from the one before; with a heavy tail, where no rate of decay tells that, the levels double.
 *
 * @param decay the rate at which that chance falls with the distance; 0 if it has none, and NaN without such a drift
 * @param scale a typical jump
 */
record Escape(double decay, double scale) {
    /** So many times the length of decay leave a chance of 1e-7 of coming back. */
    private static final double SAFE = 16;

    /** For a drift upward above all thresholds (side 1), or downward below them (side −1). */
    static Escape of(RiskProcess process, int side) {
        int layer = side > 0 ? process.dynamics().top() : 0;
        double scale = process.claimScale();
        if (process.drift().sign(layer) != side) {
            return new Escape(Double.NaN, scale);
        }
        DoublePredicate shrinks = theta -> growth(process, layer, side * theta) < 1;
        double high = 1 / scale;
        for (int k = 0; k < 12 && shrinks.test(high); k++) {
            high *= 2;
        }
        double low = high / 2;
        for (int k = 0; k < 24 && !shrinks.test(low); k++) {
            low /= 2;
        }
        if (!shrinks.test(low)) {
            return new Escape(0, scale);
        }
        high = 2 * low;
        for (int k = 0; k < 4; k++) {
            double middle = (low + high) / 2;
            if (shrinks.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new Escape(low, scale);
    }

    /** By how much the mean of e^{−θU} grows in a step, in the long run; NaN if it is infinite. */
    private static double growth(RiskProcess process, int layer, double theta) {
        ToDoubleBiFunction<Distribution, Double> mass =
                (law, tilt) -> law.variates(tilt).map(Variates::mass).orElse(Double.NaN);
        double[] masses = process.steps().stream()
                .mapToDouble(step -> SignedSteps.probability(step)
                        * mass.applyAsDouble(
                                step.waiting(),
                                theta
                                        * (theta
                                                        * BallEvaluation.doubleValue(process.dynamics()
                                                                .variance(step))
                                                        / 2
                                                - BallEvaluation.doubleValue(
                                                        process.dynamics().drift(step, layer))))
                        * step.jump()
                                .map(law -> mass.applyAsDouble(law, step.claim().isPresent() ? theta : -theta))
                                .orElse(1.0))
                .toArray();
        double[] vector = new double[process.states()];
        Arrays.fill(vector, 1);
        double root = 1;
        for (int round = 0; round < (vector.length == 1 ? 1 : 2000); round++) {
            double[] next = vector.clone();
            for (int b = 0; b < masses.length; b++) {
                next[process.steps().get(b).from()] +=
                        masses[b] * vector[process.steps().get(b).to()];
            }
            root = next[0] - 1;
            Arrays.setAll(vector, i -> next[i] / next[0]);
        }
        return root;
    }

    double first(double from) {
        return Double.isNaN(decay)
                ? Double.POSITIVE_INFINITY
                : decay > 0 ? from + 2 / decay + 2 * scale : 2 * from + 100 * scale;
    }

    double next(double level) {
        return decay > 0 ? level + Math.log(4) / decay : 2 * level;
    }

    /** The level from which a path is taken never to come back to another. */
    double safeAbove(double level) {
        if (decay == 0) {
            throw new UnsupportedQuestionException(
                    "without an adjustment coefficient, no simulation can tell that the surplus has left for good");
        }
        return Double.isNaN(decay) ? Double.POSITIVE_INFINITY : level + SAFE / decay;
    }
}
