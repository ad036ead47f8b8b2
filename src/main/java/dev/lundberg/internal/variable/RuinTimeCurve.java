package dev.lundberg.internal.variable;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.formula.PenaltyTerm;
import dev.lundberg.internal.general.Lattice;
import dev.lundberg.internal.general.Lift;
import dev.lundberg.internal.general.PenaltyKernels;
import dev.lundberg.internal.general.Resolutions;
import dev.lundberg.internal.model.PhaseSolution;
import dev.lundberg.internal.model.RenewalShortcut;
import dev.lundberg.internal.quantity.Request;
import dev.lundberg.internal.quantity.RuinProbability;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.simulation.Batches;
import dev.lundberg.internal.simulation.Settings;
import dev.lundberg.internal.simulation.Simulator;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.InversionRules;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.numeric.internal.renewal.RenewalEquation;
import dev.lundberg.numeric.internal.renewal.RuinTimeTransform;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The law of the time of ruin. Its distribution function is the probability of ruin by a horizon. */
final class RuinTimeCurve extends TimeCurve {
    /** Transforms from panels have about this many bits. */
    private static final int PANEL_BITS = 48;

    RuinTimeCurve(Variable variable, Curve curve) {
        super(variable, curve);
    }

    @Override
    protected Matrix transform(PhaseSolution discounted, Arithmetic numbers, Rational u) {
        return discounted.atRuin(u, discounted.ones());
    }

    @Override
    public List<Method> routes(int digits) {
        if (model.isRational()) {
            return super.routes(digits);
        }
        return PenaltyKernels.applies(model, List.of())
                ? List.of(Method.INVERSION, Method.SIMULATION)
                : List.of(Method.SIMULATION);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        Optional<RenewalEquation> equation = RenewalShortcut.of(model);
        if (equation.isPresent() && method == Method.INVERSION && digits <= defaultDigits()) {
            Solver careful = super.solver(method, digits);
            QuickTimes quick = new QuickTimes(model, equation.get(), curve);
            return at -> {
                Optional<Estimate> shared = quick.at(at.get(0), at.get(1).doubleValue(), digits);
                if (shared.isPresent()) {
                    return shared.get();
                }
                RuinTimeTransform transform =
                        new RuinTimeTransform(equation.get(), at.get(0).doubleValue());
                try {
                    return invert(
                            at,
                            digits,
                            InversionRules.DOUBLE_BITS,
                            3 * model.phases(),
                            (delta, bits) -> transform.at(delta));
                } catch (AccuracyException tooFewDigits) {
                    return careful.at(at);
                }
            };
        }
        if (model.isRational() || method != Method.INVERSION || !PenaltyKernels.applies(model, List.of())) {
            return super.solver(method, digits);
        }
        return at -> onLattice(at, digits).orElseGet(() -> byPanels(at, digits));
    }

    private Optional<Estimate> onLattice(List<Rational> at, int digits) {
        if (!model.hasRationalWaits() || at.get(1).signum() == 0 || (curve != Curve.CDF && curve != Curve.TAIL)) {
            return Optional.empty();
        }
        Quadrature.Sample value = new Lattice(model)
                .ruinBy(
                        at.get(0).doubleValue(),
                        at.get(1).doubleValue(),
                        Digits.tolerance(digits) / (curve == Curve.TAIL ? 10 : 1));
        if (curve == Curve.TAIL) {
            Estimate ever = new RuinProbability(model, false).at(at.subList(0, 1), Request.of(Method.AUTO, digits));
            value = new Quadrature.Sample(ever.value() - value.value(), ever.error() + value.error());
        }
        return value.error() <= Digits.tolerance(digits) * value.value()
                ? Optional.of(Estimate.of(value.value(), value.error(), Method.INVERSION))
                : Optional.empty();
    }

    /** The two orders of the inversion use different values of δ, so their distance shows the panels' errors too. */
    private Estimate byPanels(List<Rational> at, int digits) {
        if (model.steps().stream()
                .anyMatch(step -> step.waiting().shape().atoms().count() > 0)) {
            throw new UnsupportedQuestionException(
                    "with atoms in the waits the law of the time has jumps, which no inversion gives");
        }
        List<Resolution> resolutions = Resolutions.of(model);
        return invert(at, digits, PANEL_BITS, 0, (delta, bits) -> {
            Lift lift = Lift.complex(delta.doubleValue(), delta.imaginaryValue());
            double[] value = new PenaltyKernels(model, lift, List.of(PenaltyTerm.ONE))
                    .components(resolutions.get(bits < 20 ? 0 : 1), at.get(0));
            Ball ball = Ball.complex(value[0], value[1], 128);
            return ball.widen(ball.scaleByTwo(-PANEL_BITS));
        });
    }

    @Override
    protected Batches simulate(double u, double horizon, Settings settings, DoubleUnaryOperator weight) {
        return new Simulator(model, discount, settings).atRuin(u, horizon, ruin -> weight.applyAsDouble(ruin.time()));
    }
}
