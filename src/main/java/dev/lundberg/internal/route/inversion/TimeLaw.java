package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.InversionRules;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.Sample;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * A curve of the law of a time τ, from its transform φ(δ) = E[e^{−δτ}; ruin]. The density, the distribution function,
 * the tail and the stop-loss transform have the transforms φ, φ/δ, (ψ − φ)/δ and (E[τ] − (ψ − φ)/δ)/δ. Each is inverted
 * on a line to the right of 0, where the roots keep their sides; the error is the distance between two orders of the
 * rule.
 */
final class TimeLaw {
    /** What an inversion in doubles can hold. */
    static final int DIGITS = 8;

    /** Both orders of a rule use the same panels, whose relative error is at most 2 to minus this. */
    private static final int SHARED_BITS = 33;

    final LawAtRuin question;
    final RiskProcess process;
    final Curve curve;
    private final Lazy<Plan> ruin;
    private final Lazy<Plan> mean;

    private final Plan plan;

    /** The time that is taken off the variable. */
    private final Rational delay;

    private TimeLaw(Plan plan, LawAtRuin question, Rational delay) {
        this.plan = plan;
        this.delay = delay;
        this.question = question;
        process = question.process();
        curve = question.curve();
        ruin = Lazy.of(() -> plan.of(RuinProbability.of(process)));
        mean = Lazy.of(() -> plan.of(question.variable().moment(process, 1)));
    }

    /** The offer that a route makes for the law of a time; none for any other question. */
    static Offer offer(Plan plan, Function<TimeLaw, Offer> offer) {
        return plan.question() instanceof LawAtRuin law && law.variable().isTime()
                ? offer.apply(new TimeLaw(plan, law, Rational.ZERO))
                : Offer.none();
    }

    static boolean isAsked(Question question) {
        return question instanceof LawAtRuin law && law.variable().isTime();
    }

    /** The law of the variable less a time that it is never below. */
    TimeLaw delayedBy(Rational time) {
        return new TimeLaw(plan, question, time);
    }

    /** The curve at a time up to which the law has no density, from the probability that it has there. */
    Estimate beforeAnyDensity(List<Rational> at, int digits, IntFunction<Ball> atom) {
        int bits = Digits.toBits(digits) + 24;
        Ball value = switch (curve) {
            case DENSITY, CDF -> atom.apply(bits);
            case TAIL -> constant(ruin, at, bits).minus(atom.apply(bits));
            case STOP_LOSS -> delayedBy(at.get(1)).mean(at, bits);
        };
        return Rounding.estimate(value, digits, value.isZero() ? Method.EXACT : Method.MATRIX);
    }

    private Ball constant(Lazy<Plan> part, List<Rational> at, int bits) {
        int digits = process.isRational() ? bits * 3 / 10 + 3 : part.get().digits();
        return Rounding.ball(part.get().at(at.subList(0, 1), Request.of(Method.AUTO, digits)), bits + 64);
    }

    private Ball mean(List<Rational> at, int bits) {
        Ball whole = constant(mean, at, bits);
        return delay.signum() == 0
                ? whole
                : whole.minus(constant(ruin, at, bits).times(Ball.of(delay, bits + 64)));
    }

    boolean isOfRuin() {
        return question.variable() == AtRuin.TIME;
    }

    boolean isProbability() {
        return curve == Curve.CDF || curve == Curve.TAIL;
    }

    /** The curve from its density or its distribution function, if that is sharp enough. */
    Optional<Estimate> accepted(Optional<Sample> early, List<Rational> at, int digits) {
        return early.map(sample -> curve == Curve.TAIL ? ever(at.get(0)).minus(sample) : sample)
                .filter(sample -> sample.error() < 0.9 * Digits.tolerance(digits) * sample.value())
                .map(sample -> Estimate.of(sample.value(), sample.error(), Method.INVERSION));
    }

    Sample ever(Rational u) {
        Estimate psi =
                ruin.get().at(List.of(u), Request.of(Method.AUTO, ruin.get().digits()));
        return new Sample(psi.decimalValue().doubleValue(), psi.decimalError().doubleValue());
    }

    /**
     * Inverts the curve's own transform.
     *
     * @param maxBits the most bits that a value of φ can have
     * @param leastTerms so many terms reach past the singularities of φ
     * @param transform φ at a δ, with so many bits
     */
    Estimate invert(
            List<Rational> at, int digits, int maxBits, int leastTerms, BiFunction<Ball, Integer, Ball> transform) {
        Rational t = at.get(1);
        boolean rational = process.isRational();
        Memo<Integer, Ball> mass = Memo.of(4, bits -> constant(ruin, at, bits));
        Memo<Integer, Ball> first = Memo.of(4, bits -> mean(at, bits));
        if (t.signum() == 0 && curve != Curve.DENSITY) {
            return Rounding.estimate(
                    (curve == Curve.TAIL ? mass : first).apply(Digits.toBits(digits)), digits, Method.INVERSION);
        }
        // The error of ψ or of the mean is the same at every δ, so it is added once, and not magnified by the rule.
        UnaryOperator<Ball> shared = value -> rational ? value : value.midpoint();
        BiFunction<Ball, Integer, Ball> tail = (delta, bits) -> shared.apply(mass.apply(bits))
                .minus(transform.apply(delta, bits))
                .divide(delta);
        InversionRules rules = new InversionRules(
                (delta, bits) -> switch (curve) {
                    case DENSITY -> transform.apply(delta, bits);
                    case CDF -> transform.apply(delta, bits).divide(delta);
                    case TAIL -> tail.apply(delta, bits);
                    case STOP_LOSS ->
                        shared.apply(first.apply(bits))
                                .minus(tail.apply(delta, bits))
                                .divide(delta);
                },
                maxBits);
        int bits = Digits.toBits(digits) - 5;
        if (t.signum() == 0) {
            return Rounding.estimate(rules.initialValue(bits), digits, Method.INVERSION);
        }
        double abscissa = curve == Curve.CDF || curve == Curve.DENSITY ? saddle(transform, t.doubleValue()) : 0;
        Ball value = rules.bromwich(t, abscissa, leastTerms, bits);
        value = rational ? value : value.widen(value.scaleByTwo(-SHARED_BITS));
        if (!rational && (curve == Curve.TAIL || curve == Curve.STOP_LOSS)) {
            Ball constants = curve == Curve.TAIL
                    ? mass.apply(maxBits)
                    : first.apply(maxBits).minus(mass.apply(maxBits).times(Ball.of(t, 128)));
            value = value.widen(Ball.of(constants.radius()));
            if (value.accurateBits() < bits - 1) {
                throw new AccuracyException(
                        "this tail is a small difference of larger numbers; ask for fewer --digits");
            }
        }
        return Rounding.estimate(value, digits, Method.INVERSION);
    }

    /**
     * The δ at which Chernoff's bound e^{δt} φ(δ) is least. On a line there, a small probability is no difference of
     * large terms.
     */
    private static double saddle(BiFunction<Ball, Integer, Ball> transform, double t) {
        DoubleUnaryOperator logBound =
                delta -> delta * t + transform.apply(Ball.of(delta), 16).log2Modulus() * Math.log(2);
        double best = 0;
        double least = logBound.applyAsDouble(2 / t);
        for (double delta = 4 / t, next = logBound.applyAsDouble(delta);
                next < least;
                delta *= 1.3, next = logBound.applyAsDouble(delta)) {
            best = delta;
            least = next;
        }
        return best;
    }
}
