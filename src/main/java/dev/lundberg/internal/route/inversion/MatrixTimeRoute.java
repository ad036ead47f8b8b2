package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.PastLimit;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.layered.LayeredTimes;
import dev.lundberg.internal.route.matrix.AfterRuinMatrices;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import dev.lundberg.numeric.internal.renewal.OctaveInversion;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The law of a time in any rational process, from the matrix route at complex δ, first in doubles and then in whatever
 * precision it takes.
 */
public final class MatrixTimeRoute extends Route {

    /** Within this share of a time at which the law jumps or bends, the series of an inversion does not settle. */
    private static final double NEAR = 0.12;

    public MatrixTimeRoute() {
        super("time by matrices", Method.INVERSION, Feature.widerAnd(), TimeLaw::isAsked);
    }

    /** Many phases make a law nearly periodic, and its transform then has singularities far up the imaginary axis. */
    static int leastTerms(RiskProcess process) {
        // A cycle of the chain takes at most one step from each state.
        return 3
                * IntStream.range(0, process.states())
                        .map(state -> process.steps().stream()
                                .filter(step -> step.from() == state)
                                .mapToInt(step -> step.laws()
                                        .mapToInt(
                                                law -> RationalLaw.require(law).phases())
                                        .sum())
                                .max()
                                .orElse(0))
                        .sum();
    }

    /** All times of an octave share their values of δ, and all surpluses the solutions there. */
    private static QuickTimes inDoubles(TimeLaw law) {
        Memo<List<Double>, PhaseSolution> solutions = Memo.of(
                Math.max(256, 200_000 / (law.process.phases() * law.process.phases())),
                delta -> new PhaseSolution(
                        law.process,
                        Weighting.complex(
                                Arithmetic.doubles(), Ball.complex(delta.get(0), delta.get(1), 64), Ball.ONE)));
        return new QuickTimes((u, octave) -> new OctaveInversion(
                (re, im) -> {
                    PhaseSolution solution = solutions.apply(List.of(re, im));
                    Ball value =
                            solution.atRuin(Rational.from(u), solution.ones()).scalar();
                    return new double[] {value.doubleValue(), value.imaginaryValue()};
                },
                octave,
                law.curve != Curve.DENSITY,
                Math.max(18, leastTerms(law.process))));
    }

    /** The time before which nothing happens is taken out of the transform, and an atom there is found directly. */
    private static Estimate layered(TimeLaw law, LayeredTimes times, List<Rational> at, int digits) {
        Rational u = at.get(0);
        Rational t = at.get(1);
        Rational earliest = times.earliest(u);
        int order = t.compareTo(earliest);
        if (order < 0 || (order == 0 && law.curve != Curve.DENSITY)) {
            return law.beforeAnyDensity(at, digits, bits -> order < 0 ? Ball.ZERO : times.firstAtom(u, bits));
        } else if (order == 0
                && (earliest.signum() > 0
                        || !times.firstAtom(u, Digits.toBits(1)).isZero())) {
            throw new UnsupportedQuestionException(
                    "the law has an atom or a jump at this very time, and so no density");
        }
        for (Rational descent : times.descents(u)) {
            if (!descent.equals(earliest)
                    && Math.abs(t.minus(earliest)
                                            .divide(descent.minus(earliest))
                                            .doubleValue()
                                    - 1)
                            < NEAR) {
                throw PastLimit.refusal("the surplus can drift down to 0 at the time " + (float) descent.doubleValue()
                        + ", where the law jumps, and no transform can be inverted so near it");
            }
        }
        return law.delayedBy(earliest)
                .invert(
                        List.of(u, t.minus(earliest)),
                        digits,
                        Integer.MAX_VALUE,
                        leastTerms(law.process),
                        (delta, bits) -> times.at(u, delta, bits)
                                .times(Elementary.exp(
                                        delta.withPrecision(bits + 80).times(Ball.of(earliest, bits + 80)))));
    }

    @Override
    public Offer offer(Plan plan) {
        return TimeLaw.offer(plan, law -> {
            RiskProcess process = law.process;
            if (process.isWider()) {
                Lazy<LayeredTimes> times = Lazy.of(() -> new LayeredTimes(law.question));
                return Offer.always(
                        TimeLaw.DIGITS, Offer.Cost.TENTHS, (at, digits) -> layered(law, times.get(), at, digits));
            }
            Function<Arithmetic, PhaseSolution> plain = PhaseSolution.under(process, Discount.NONE, 0);
            QuickTimes shared = inDoubles(law);
            return Offer.always(
                    TimeLaw.DIGITS,
                    Offer.Cost.TENTHS,
                    (at, digits) -> law.accepted(
                                    law.isOfRuin() && law.curve != Curve.STOP_LOSS && digits <= TimeLaw.DIGITS
                                            ? shared.at(at.get(0), at.get(1).doubleValue())
                                            : Optional.empty(),
                                    at,
                                    digits)
                            .orElseGet(() -> law.invert(
                                    at,
                                    digits,
                                    Integer.MAX_VALUE,
                                    leastTerms(process),
                                    (delta, bits) -> PrecisionLadder.reach(bits, 2 * process.phases(), numbers -> {
                                        Weighting weighting = Weighting.complex(numbers, delta, Ball.ONE);
                                        PhaseSolution discounted = new PhaseSolution(process, weighting);
                                        return (law.isOfRuin()
                                                        ? discounted.atRuin(at.get(0), discounted.ones())
                                                        : AfterRuinMatrices.recovery(
                                                                law.question.variable(),
                                                                discounted,
                                                                () -> plain.apply(weighting.numbers()),
                                                                at.get(0)))
                                                .scalar();
                                    }))));
        });
    }
}
