package dev.lundberg.internal.route.composite;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.OptimalBarrier;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.matrix.BarrierSlope;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Crossing;
import dev.lundberg.numeric.internal.Rounding;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Finds the best dividend barrier. The slope of the value in b is scanned up to where no barrier can beat the best so
 * far, and each local maximum is found and compared with the others and with b = 0. A rational process has the slope
 * from the matrix route, and any other from the difference of two values.
 */
public final class BarrierSearchRoute extends Route {

    private static final int MAX_POINTS = 20_000;

    /** The scan needs only the sign of the slope. */
    private static final int SCAN_BITS = 8;

    /** A value is flat at its maximum, so 8 digits of it place the barrier to about 3. */
    private static final int DIGITS_BY_DIFFERENCES = 3;

    /** The step of a difference, in mean claims. */
    private static final double STEP = 1.0 / 4096;

    public BarrierSearchRoute() {
        super(
                "search for the barrier",
                Method.INVERSION,
                Feature.markovianAnd(Feature.GENERAL_CLAIMS),
                OptimalBarrier.class::isInstance);
    }

    @Override
    public Offer offer(Plan plan) {
        if (!(plan.question() instanceof OptimalBarrier question)) {
            return Offer.none();
        }
        Search search = new Search(
                question,
                plan.of(question.value()),
                plan.of(new FirstPassage(question.process(), question.discount(), FirstPassage.Kind.EVER)));
        if (!question.isRational()) {
            return Offer.always(
                    DIGITS_BY_DIFFERENCES, Offer.Cost.SECONDS, (at, digits) -> search.byDifferences(at.get(0), digits));
        }
        BarrierSlope slope = new BarrierSlope(question);
        return Offer.of(
                        Digits.DEFAULT,
                        Offer.Cost.MILLISECONDS,
                        (at, request) -> Optional.of(
                                request.method() == Method.INVERSION
                                        ? search.byDifferences(at.get(0), request.digits())
                                        : Rounding.estimate(
                                                search.best(
                                                        at.get(0),
                                                        request.digits(),
                                                        Request.of(Method.MATRIX, Digits.DEFAULT),
                                                        (b, bits) -> slope.at(at.get(0), b, bits)),
                                                request.digits(),
                                                Method.MATRIX)))
                .alsoAs(Method.MATRIX);
    }

    private record Search(OptimalBarrier question, Plan value, Plan passage) {
        Estimate byDifferences(Rational u, int digits) {
            Request request = Request.of(Method.INVERSION, 5);
            Rational step = Rational.from(STEP * question.process().claimScale());
            Function<Rational, Ball> worth = barrier -> Rounding.ball(value.at(List.of(u, barrier), request), 128);
            Ball best = best(
                    u,
                    digits,
                    request,
                    (b, bits) ->
                            worth.apply(b.plus(step)).minus(worth.apply(b.compareTo(step) > 0 ? b.minus(step) : b)));
            // A central difference is off by the square of its step.
            best = best.isZero() ? best : best.widen(Ball.of(step.doubleValue() / 100));
            if (best.accurateBits() < Digits.toBits(digits) - 6) {
                throw new AccuracyException("the value is too flat near the barrier " + (float) best.doubleValue()
                        + " to give " + digits + " digits of it; ask for fewer");
            }
            return Rounding.estimate(best, digits, Method.INVERSION);
        }

        Ball best(Rational u, int digits, Request request, BiFunction<Rational, Integer, Ball> slope) {
            ToDoubleFunction<Ball> worth =
                    b -> value.at(List.of(u, b.toRational()), request).value() + (question.net() ? u.doubleValue() : 0);
            double perpetuity =
                    question.process().premiumRate() / question.discount().rate();
            double scale = question.process().claimScale();
            Ball best = Ball.ZERO;
            double most = worth.applyAsDouble(best);
            double before = 0;
            boolean rising = slope.apply(Rational.ZERO, SCAN_BITS).sign() > 0;
            for (int count = 1; count < MAX_POINTS; count++) {
                // The steps grow geometrically near 0, are a twelfth of a mean claim further on, and 1.7% of b far out.
                double b = before + Math.max(Math.min(scale / 12, before / 6), Math.max(before / 60, scale / 2000));
                boolean stillRising = slope.apply(Rational.from(b), SCAN_BITS).sign() > 0;
                if (rising && !stillRising) {
                    Ball peak = Crossing.between(
                            (x, wanted) -> slope.apply(x, SCAN_BITS + 12).negate(),
                            before,
                            b,
                            Math.max(digits + 1, Digits.DEFAULT));
                    if (worth.applyAsDouble(peak) > most) {
                        best = peak;
                        most = worth.applyAsDouble(peak);
                    }
                }
                // No dividend comes before b is reached, and after that no more than the premium for ever.
                if (count % 8 == 0 && b > u.doubleValue()) {
                    double bound = perpetuity
                            * passage.at(List.of(u, Rational.from(b)), Request.of(request.method(), 4))
                                    .value();
                    if (bound < most || bound < 1e-14 * Math.abs(most)) {
                        if (stillRising && worth.applyAsDouble(Ball.of(b)) > most) {
                            throw new UnsupportedQuestionException(
                                    "no finite barrier is best: the value keeps rising with the barrier");
                        }
                        return best;
                    }
                }
                before = b;
                rising = stillRising;
            }
            throw new AccuracyException("the search for the best barrier did not end; delta may be too small");
        }
    }
}
