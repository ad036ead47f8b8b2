package dev.lundberg.internal.route.composite;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.question.DividendsWithInjections;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.OptimalBarrier;
import dev.lundberg.internal.question.OptimalLevel;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.ThresholdDividends;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.layered.LevelSlope;
import dev.lundberg.internal.route.matrix.BarrierSlope;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Finds the best dividend barrier or threshold by a {@link LevelSearch}. A rational process has the slope of the value
 * from matrices, and any other from the difference of two values.
 */
public final class BarrierSearchRoute extends Route {
    /** A value is flat at its maximum, so 8 digits of it place the barrier to about 3. */
    private static final int DIGITS_BY_DIFFERENCES = 3;

    /** The step of a difference, in mean claims. */
    private static final double STEP = 1.0 / 4096;

    /** With a Brownian term the slope is taken at this share of a mean claim, in place of 0. */
    private static final double NEAR_ZERO = 1e-7;

    public BarrierSearchRoute() {
        super(
                "search for the level",
                Method.INVERSION,
                Feature.widerAnd(Feature.GENERAL_CLAIMS),
                question -> question instanceof OptimalBarrier || question instanceof OptimalLevel);
    }

    @Override
    public Offer offer(Plan plan) {
        ProcessQuestion asked = (ProcessQuestion) plan.question();
        if (asked instanceof OptimalLevel || asked.process().isWider()) {
            return asked.isRational()
                    ? layered(plan, asked)
                    : new Offer.Declined("it needs rational laws in this model");
        }
        OptimalBarrier question = (OptimalBarrier) asked;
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

    private static Offer layered(Plan plan, ProcessQuestion question) {
        Lazy<LevelSlope> slope = Lazy.of(() -> new LevelSlope(question));
        Question value = question instanceof OptimalLevel best ? best.value() : ((OptimalBarrier) question).value();
        Plan values = plan.of(value);
        Request request = Request.of(Method.MATRIX, Digits.DEFAULT);
        double scale = question.process().claimScale();
        return Offer.always(Digits.DEFAULT, Offer.Cost.MILLISECONDS, (at, digits) -> {
                    Rational u = at.get(0);
                    ToDoubleFunction<Rational> worth = b -> value instanceof ThresholdDividends dividends
                            ? plan.of(OptimalLevel.atThreshold(dividends, b))
                                    .at(at, request)
                                    .value()
                            : b.signum() == 0
                                            && value instanceof DividendsWithInjections injected
                                            && injected.needsRoom()
                                    ? -Double.MAX_VALUE
                                    : values.at(List.of(u, b), request).value();
                    LevelSearch search = new LevelSearch(
                            worth,
                            (b, bits) -> slope.get().at(u, b, bits),
                            b -> new LevelSearch.Outlook(
                                    worth.applyAsDouble(b), slope.get().greatestChange(u, b)),
                            scale,
                            question.process().features().contains(Feature.DIFFUSION) ? NEAR_ZERO * scale : 0);
                    return Rounding.estimate(search.best(u, digits), digits, Method.MATRIX);
                })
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

        /** No dividend comes before b is reached, and after that no more than the premium for ever. */
        Ball best(Rational u, int digits, Request request, BiFunction<Rational, Integer, Ball> slope) {
            double perpetuity =
                    question.process().premiumRate() / question.discount().rate();
            return new LevelSearch(
                            b -> value.at(List.of(u, b), request).value() + (question.net() ? u.doubleValue() : 0),
                            slope,
                            b -> new LevelSearch.Outlook(
                                    0,
                                    perpetuity
                                            * passage.at(List.of(u, b), Request.of(request.method(), 4))
                                                    .value()),
                            question.process().claimScale(),
                            0)
                    .best(u, digits);
        }
    }
}
