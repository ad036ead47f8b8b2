package dev.lundberg.internal.variable;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Request;
import dev.lundberg.internal.quantity.RuinProbability;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.Resolutions;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.route.simulation.Window;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.InversionRules;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The law of a time, by inverting its transform in δ on a line to the right of 0, where the roots keep their sides. */
@SuppressWarnings("this-escape") // The lazy fields only hold on to this; none runs during construction.
public abstract class TimeCurve extends CurveProblem {
    private static final int DIGITS = 8;

    /** Transforms from panels have about this many bits. */
    private static final int PANEL_BITS = 48;

    private final Lazy<Problem> ruin = Lazy.of(() -> new RuinProbability(model, false));

    private final Lazy<PanelTimes> panels =
            Lazy.of(() -> new PanelTimes(Resolutions.of(model), this::transform, curve == Curve.DENSITY));

    protected TimeCurve(Variable variable, Curve curve) {
        super(variable, curve);
    }

    /** E[e^{−δτ}; ruin], from a solution with a complex δ. */
    protected abstract Matrix transform(PhaseSolution discounted, Arithmetic numbers, Rational u);

    /** The real and imaginary part of the same as a function of u, where one side of the model is not rational. */
    protected abstract Function<Rational, double[]> transform(DiscountAlgebra lift, Resolution resolution);

    /** The mean of a function of the time, over simulated paths that are followed at least to a horizon. */
    protected abstract Batches simulate(double u, double horizon, Settings settings, DoubleUnaryOperator weight);

    @Override
    protected final Formula derive() {
        throw new UnsupportedQuestionException("the law of a time has no closed form, though its transform and moments"
                + " do; give every name and argument a value");
    }

    @Override
    public int defaultDigits() {
        return model.isRational()
                ? DIGITS
                : Math.min(
                        Resolutions.areSmooth(model) || model.hasRationalWaits() ? DIGITS : DIGITS - 2,
                        Resolutions.digits(model));
    }

    @Override
    public List<Method> routes(int digits) {
        return model.isRational() ? List.of(Method.INVERSION) : super.routes(digits);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        if (method != Method.INVERSION || !(model.isRational() || hasKernels())) {
            throw new UnsupportedQuestionException(
                    "the " + method + " method does not give the law of this time; use auto");
        }
        if (!model.isRational()) {
            return at -> byOctave(at, digits).orElseGet(() -> byPanels(at, digits));
        }
        return at -> invert(
                at,
                digits,
                Integer.MAX_VALUE,
                3 * model.phases(),
                (delta, bits) -> PrecisionLadder.reach(bits, 2 * model.phases(), numbers -> {
                    Weighting weighting = Weighting.complex(numbers, delta, Ball.ONE);
                    return transform(new PhaseSolution(model, weighting), weighting.numbers(), at.get(0))
                            .scalar();
                }));
    }

    /** The kinks that atoms and jumps leave in the law of a time have faded after some dozens of claims. */
    protected final Optional<Estimate> byOctave(List<Rational> at, int digits) {
        boolean smooth = Resolutions.areSmooth(model) || at.get(1).doubleValue() >= 32 * model.timeScale();
        return model.isRational() || !smooth
                ? Optional.empty()
                : byOctave(at, digits, true).or(() -> byOctave(at, digits, false));
    }

    private Optional<Estimate> byOctave(List<Rational> at, int digits, boolean rough) {
        return curve == Curve.STOP_LOSS || (rough && digits > PanelTimes.ROUGH_DIGITS)
                ? Optional.empty()
                : accepted(panels.get().byOctave(at.get(0), at.get(1).doubleValue(), rough), at, digits)
                        .filter(value -> !model.hasRationalWaits() || !Resolutions.needsDepth(model, value.value()));
    }

    /** The two orders of the inversion use different values of δ, so their distance shows the panels' errors too. */
    private Estimate byPanels(List<Rational> at, int digits) {
        Estimate value = byPanels(at, digits, Resolutions.of(model));
        return model.hasRationalWaits() && Resolutions.needsDepth(model, value.value())
                ? byPanels(at, digits, Resolutions.deep(model))
                : value;
    }

    private Estimate byPanels(List<Rational> at, int digits, List<Resolution> resolutions) {
        return invert(at, digits, PANEL_BITS, 0, (delta, bits) -> {
            double[] value = panels.get()
                    .at(delta.doubleValue(), delta.imaginaryValue(), resolutions.get(bits < 20 ? 0 : 1), at.get(0));
            Ball ball = Ball.complex(value[0], value[1], 128);
            return ball.widen(ball.scaleByTwo(-PANEL_BITS));
        });
    }

    /** The curve from its density or its distribution function, if that is sharp enough. */
    protected final Optional<Estimate> accepted(Optional<Sample> early, List<Rational> at, int digits) {
        return early.map(sample -> curve == Curve.TAIL ? ever(at.get(0)).minus(sample) : sample)
                .filter(sample -> sample.error() < 0.9 * Digits.tolerance(digits) * sample.value())
                .map(sample -> Estimate.of(sample.value(), sample.error(), Method.INVERSION));
    }

    private Sample ever(Rational u) {
        Estimate psi =
                ruin.get().at(List.of(u), Request.of(Method.AUTO, ruin.get().defaultDigits()));
        return new Sample(psi.decimalValue().doubleValue(), psi.decimalError().doubleValue());
    }

    @Override
    protected final Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        throw new UnsupportedQuestionException("the matrix method does not give the law of a time; use auto");
    }

    /** Inverts the curve's own transform, which is made from that of the time. */
    protected final Estimate invert(
            List<Rational> at, int digits, int maxBits, int leastTerms, BiFunction<Ball, Integer, Ball> ofTime) {
        Rational t = at.get(1);
        BiFunction<Problem, Integer, Ball> moment = (problem, bits) -> Rounding.ball(
                problem.at(
                        at.subList(0, 1),
                        Request.of(Method.AUTO, model.isRational() ? bits * 3 / 10 + 3 : problem.defaultDigits())),
                bits + 64);
        Memo<Integer, Ball> mass = Memo.of(4, bits -> moment.apply(ruin.get(), bits));
        Memo<Integer, Ball> mean = Memo.of(4, bits -> moment.apply(variable.moment(1), bits));
        if (t.signum() == 0 && curve != Curve.DENSITY) {
            return Rounding.estimate(
                    (curve == Curve.TAIL ? mass : mean).apply(Digits.toBits(digits)), digits, Method.INVERSION);
        }
        // The error of ψ or of the mean is the same at every δ, so it is added once, and not magnified by the rule.
        UnaryOperator<Ball> shared = value -> model.isRational() ? value : value.midpoint();
        BiFunction<Ball, Integer, Ball> tail = (delta, bits) ->
                shared.apply(mass.apply(bits)).minus(ofTime.apply(delta, bits)).divide(delta);
        InversionRules rules = new InversionRules(
                (delta, bits) -> switch (curve) {
                    case DENSITY -> ofTime.apply(delta, bits);
                    case CDF -> ofTime.apply(delta, bits).divide(delta);
                    case TAIL -> tail.apply(delta, bits);
                    case STOP_LOSS ->
                        shared.apply(mean.apply(bits))
                                .minus(tail.apply(delta, bits))
                                .divide(delta);
                },
                maxBits);
        int bits = Digits.toBits(digits) - 5;
        if (t.signum() == 0) {
            return Rounding.estimate(rules.initialValue(bits), digits, Method.INVERSION);
        }
        double abscissa = curve == Curve.CDF || curve == Curve.DENSITY ? saddle(ofTime, t.doubleValue()) : 0;
        Ball value = rules.bromwich(t, abscissa, leastTerms, bits);
        // Both orders use the same panels, whose error grows with the exponent of a tiny value.
        value = model.isRational() ? value : value.widen(value.scaleByTwo(-33));
        if (!model.isRational() && (curve == Curve.TAIL || curve == Curve.STOP_LOSS)) {
            Ball constants = curve == Curve.TAIL
                    ? mass.apply(maxBits)
                    : mean.apply(maxBits).minus(mass.apply(maxBits).times(Ball.of(t, 128)));
            value = value.widen(Ball.of(constants.radius()));
            if (value.accurateBits() < bits - 1) {
                throw new AccuracyException(
                        "this tail is a small difference of larger numbers; ask for fewer --digits");
            }
        }
        return Rounding.estimate(value, digits, Method.INVERSION);
    }

    /**
     * The δ at which Chernoff's bound e^{δt} E[e^{−δτ}] is least. On a line there, a small probability is not the
     * difference of large terms.
     */
    private static double saddle(BiFunction<Ball, Integer, Ball> ofTime, double t) {
        DoubleUnaryOperator logBound =
                delta -> delta * t + ofTime.apply(Ball.of(delta), 16).log2Modulus() * Math.log(2);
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

    @Override
    public final Batches simulate(List<Rational> at, Settings settings) {
        double t = at.get(1).doubleValue();
        Window window = Window.of(t, 0.1 * Math.max(variable.scale(), t), 0, Double.POSITIVE_INFINITY);
        double horizon = curve == Curve.CDF ? t : Double.POSITIVE_INFINITY;
        return simulate(
                at.get(0).doubleValue(),
                curve == Curve.DENSITY ? window.to() : horizon,
                settings,
                time -> curve.weight(time, t, window));
    }

    @Override
    public final void explain(Explanation steps) {
        Problem transform = variable.transform(Expr.name(symbols().fresh("delta", "eta")));
        steps.addIfKnown(
                "The law is found by inverting, in delta, the transform", () -> List.of(transform.closedForm()));
    }
}
