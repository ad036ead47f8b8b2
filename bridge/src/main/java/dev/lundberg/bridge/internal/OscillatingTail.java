package dev.lundberg.bridge.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.BallGaussRule;
import dev.lundberg.numeric.internal.BallSeries;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The integral to infinity of {@link Waves} that die away slowly, as sin(x)/x and J₀(x) do. Without their mean, the
 * integrals over the half waves of the fastest phase are a series that Euler's summation takes (Longman 1956).
 *
 * @param mean the part of the integrand that does not oscillate
 * @param phase the fastest phase, which rises
 */
record OscillatingTail(NumericalIntegral integral, Waves waves, Expr mean, Expr phase) {
    /** So many half waves are left to the ordinary rule. Beyond them an amplitude changes little within one. */
    private static final int HEAD = 32;

    /** An integrand that is negligible after so many half waves is left to the ordinary rule whole. */
    private static final int FEW = 200;

    private static final int MOST_HALF_WAVES = 6000;

    /** The tail of an integrand, if it has waves whose phases are multiples of each other. */
    static Optional<OscillatingTail> of(NumericalIntegral integral) {
        try {
            return Waves.of(integral.body(), integral.x(), integral.outer(), integral.precision())
                    .flatMap(waves -> of(integral, waves));
        } catch (PrecisionLoss | UnsupportedQuestionException phaseWithoutAValue) {
            return Optional.empty();
        }
    }

    private static Optional<OscillatingTail> of(NumericalIntegral integral, Waves waves) {
        Map<Boolean, List<Expr>> still = waves.phases().stream()
                .collect(Collectors.partitioningBy(
                        phase -> waves.frequency(phase, 4).containsZero()));
        List<Expr> moving = still.getOrDefault(false, List.of());
        return moving.stream()
                .max(Comparator.comparing(phase -> waves.frequency(phase, 8).toRational()))
                .filter(fastest -> moving.stream()
                        .allMatch(phase -> waves.frequency(phase, 4)
                                .times(waves.frequency(fastest, 8))
                                .overlaps(waves.frequency(phase, 8).times(waves.frequency(fastest, 4)))))
                .flatMap(fastest -> waves.mean(still.getOrDefault(true, List.of()))
                        .map(mean -> new OscillatingTail(
                                integral,
                                waves,
                                mean,
                                waves.frequency(fastest, 30).sign() < 0 ? fastest.negate() : fastest)));
    }

    private Ball at(Expr expr, Ball point) {
        return integral.outer().with(integral.x(), point).of(expr);
    }

    /** The point beyond another at which the phase has risen by so many times π. */
    private Ball after(Ball start, int halfWaves) {
        int precision = integral.precision();
        Ball rise = Elementary.pi(precision).times(halfWaves);
        Expr frequency = phase.derivative(integral.x());
        if (!frequency.names().contains(integral.x())) {
            return start.plus(rise.divide(at(frequency, start))).midpoint();
        }
        Ball goal = at(phase, start).plus(rise);
        Ball low = start;
        Ball step = Ball.ONE.withPrecision(precision).scaleByTwo(-20);
        while (at(phase, low.plus(step)).minus(goal).sign() < 0) {
            low = low.plus(step).midpoint();
            step = step.scaleByTwo(1);
        }
        for (int k = 0; k < 12; k++) {
            step = step.scaleByTwo(-1);
            low = at(phase, low.plus(step)).minus(goal).sign() < 0
                    ? low.plus(step).midpoint()
                    : low;
        }
        for (int good = 4; good < precision; good *= 2) {
            low = low.minus(at(phase, low).minus(goal).divide(at(frequency, low)))
                    .midpoint();
        }
        return low;
    }

    /** The integral from a point beyond all landmarks; nothing if the waves are so few that no summation is needed. */
    Optional<Ball> from(Ball point) {
        int bits = BallOperators.bitsAt(integral.precision());
        // The phase may be singular at the point itself.
        Ball origin = point.plus(Elementary.abs(point).plus(Ball.ONE).scaleByTwo(-10))
                .midpoint()
                .withPrecision(integral.precision());
        Ball start = after(origin, HEAD);
        if (waves.log2Size(after(origin, FEW))
                < Math.max(waves.log2Size(origin), waves.log2Size(start)) - 2 * bits - 64) {
            return Optional.empty();
        } else if (!waves.phases().stream()
                .allMatch(each -> waves.frequency(each, 4).containsZero() || waves.diesAway(each))) {
            throw new UnsupportedQuestionException("an integral diverges: the waves of its integrand do not die away");
        }
        Expr rest = integral.body().minus(mean);
        BallGaussRule rule = new BallGaussRule(bits, integral.precision());
        List<Ball> ends = new ArrayList<>(List.of(start));
        Ball swinging = BallSeries.oscillating(
                        k -> {
                            ends.add(after(ends.get(k), 1));
                            return rule.integral(x -> at(rest, x), ends.get(k), ends.get(k + 1));
                        },
                        MOST_HALF_WAVES,
                        bits)
                .orElseThrow(() -> new AccuracyException("an oscillating integral does not settle within the limit of "
                        + MOST_HALF_WAVES + " half waves"));
        return Optional.of(integral.over(point, start)
                .plus(swinging)
                .plus(integral.of(mean).onwards(start)));
    }
}
