package dev.lundberg.internal.route.simulation;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.law.Variates;
import dev.lundberg.internal.process.Dynamics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws the grace periods, or the gaps between observations.
 *
 * <p>A Brownian term makes infinitely many short stays below 0, and no period can be drawn for each. So while a stay is
 * young, its period runs out at its hazard rate, which is thinned from a Poisson stream of ticks (Lewis and Shedler
 * 1979). Only a stay that outlasts its youth needs the period, which is drawn given that.
 */
final class LateClock {
    private static final int GRID = 400;

    final boolean isParisian;

    /** Until this age a stay is young. */
    final double youth;

    /** The rate of the ticks, which is above the hazard rate of any young stay. */
    final double tickRate;

    private final Distribution law;
    private final Variates draws;

    LateClock(Dynamics.LateRuin rule, boolean diffuses) {
        isParisian = rule.isParisian();
        law = rule.clock();
        draws = law.variates(0).orElseThrow();
        if (!isParisian || !diffuses) {
            youth = 0;
            tickRate = 0;
            return;
        }
        NumericLaw numbers = law.numeric();
        double age = 0.99 * numbers.edges().filter(edge -> edge > 0).reduce(numbers.scale(), Math::min);
        while (numbers.tail(age) < 0.5) {
            age /= 2;
        }
        youth = age;
        tickRate = 1.25
                * IntStream.rangeClosed(0, GRID)
                        .mapToDouble(k -> hazard(youth * (k + 1e-6) / (GRID + 1)))
                        .max()
                        .orElseThrow();
        // A hazard rate that still grows so near 0 has no bound.
        share(1e-100 * youth);
    }

    private double hazard(double age) {
        return law.numeric().density().applyAsDouble(age) / law.numeric().tail(age);
    }

    /** The chance that a tick ends a young stay of this age. */
    double share(double age) {
        double hazard = hazard(age);
        if (!(hazard <= tickRate)) {
            throw new UnsupportedQuestionException("with a Brownian term, a grace period is simulated"
                    + " only if its density"
                    + " is bounded near 0, and that of " + law.text() + " is not");
        }
        return hazard / tickRate;
    }

    /** A gap, or a grace period that outlasts the youth. */
    double next(SplittableRandom random) {
        double length = draws.next(random);
        while (length <= youth) {
            length = draws.next(random);
        }
        return length;
    }
}
