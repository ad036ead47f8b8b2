package dev.lundberg.internal.variable;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Request;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.exact.RenewalShortcut;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.HorizonLattice;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.integral.Resolutions;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.route.simulation.Simulator;
import dev.lundberg.numeric.internal.InversionRules;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.numeric.internal.renewal.RenewalEquation;
import dev.lundberg.numeric.internal.renewal.RuinTimeTransform;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** The law of the time of ruin. Its distribution function is the probability of ruin by a horizon. */
final class RuinTimeCurve extends TimeCurve {
    RuinTimeCurve(Variable variable, Curve curve) {
        super(variable, curve);
    }

    @Override
    protected Matrix transform(PhaseSolution discounted, Arithmetic numbers, Rational u) {
        return discounted.atRuin(u, discounted.ones());
    }

    @Override
    protected Function<Rational, double[]> transform(DiscountAlgebra lift, Resolution resolution) {
        IntegralEquations discounted = new IntegralEquations(model, lift, List.of(PenaltyTerm.ONE));
        return u -> discounted.ofTerm(resolution, 0, u);
    }

    /** With atoms in the waits the law of the time has jumps, which no inversion gives. */
    @Override
    protected boolean hasKernels() {
        return IntegralEquations.applies(model)
                && (period().isPresent()
                        || model.steps().stream()
                                .allMatch(step -> step.waiting() instanceof RationalLaw
                                        || step.waiting().numeric().atoms().above(0) == 0));
    }

    /** The time between claims, if it is always the same. */
    private Optional<Rational> period() {
        boolean regular = !model.hasRationalWaits()
                && (curve == Curve.CDF || curve == Curve.TAIL)
                && model.start().freshState().isPresent()
                && model.steps().stream()
                        .allMatch(step -> step.claim().isPresent()
                                && step.waiting().numeric().atoms().count() == 1
                                && step.waiting().numeric().smoothTail().applyAsDouble(0) == 0
                                && step.waiting()
                                        .mean()
                                        .equals(model.steps().get(0).waiting().mean()));
        return regular ? model.steps().get(0).waiting().mean().asNumber() : Optional.empty();
    }

    @Override
    protected Solver solver(Method method, int digits) {
        Solver careful = super.solver(method, digits);
        Optional<RenewalEquation> equation = RenewalShortcut.of(model);
        if (equation.isPresent() && digits <= defaultDigits()) {
            QuickTimes quick = new QuickTimes(equation.get(), curve == Curve.DENSITY);
            return at -> accepted(
                            curve == Curve.STOP_LOSS
                                    ? Optional.empty()
                                    : quick.at(at.get(0), at.get(1).doubleValue()),
                            at,
                            digits)
                    .or(() -> inDoubles(equation.get(), at, digits))
                    .orElseGet(() -> careful.at(at));
        }
        Optional<Rational> period = period();
        if (period.isPresent()) {
            Problem count = new ClaimCount(model).curve(curve);
            return at -> count.at(List.of(at.get(0), at.get(1).divide(period.get())), Request.of(method, digits));
        }
        return at -> {
            if (at.get(1).signum() == 0 && variable.canBeZero() && (curve == Curve.CDF || curve == Curve.TAIL)) {
                return Resolutions.estimate(model, digits, resolution -> atOnce(resolution, at.get(0)));
            }
            // With smooth laws an octave of times and all surpluses share one inversion, so that comes first.
            return byOctave(at, digits)
                    .or(() -> accepted(onLattice(at, digits), at, digits))
                    .orElseGet(() -> careful.at(at));
        };
    }

    private Sample atOnce(Resolution resolution, Rational u) {
        Sample chance =
                Sample.of(kernels().withRationalClaims(resolution).atOnce().at(u)[0]);
        return curve == Curve.CDF ? chance : kernels().at(resolution, u).minus(chance);
    }

    private Optional<Estimate> inDoubles(RenewalEquation equation, List<Rational> at, int digits) {
        RuinTimeTransform transform = new RuinTimeTransform(equation, at.get(0).doubleValue());
        try {
            return Optional.of(invert(
                    at, digits, InversionRules.DOUBLE_BITS, 3 * model.phases(), (delta, bits) -> transform.at(delta)));
        } catch (AccuracyException tooFewDigits) {
            Interruption.check();
            return Optional.empty();
        }
    }

    private Optional<Sample> onLattice(List<Rational> at, int digits) {
        if (model.hasRationalClaims() || at.get(1).signum() == 0 || (curve != Curve.CDF && curve != Curve.TAIL)) {
            return Optional.empty();
        }
        double tolerance = Digits.tolerance(digits) * (curve == Curve.TAIL ? 0.1 : 0.85);

        return Optional.of(new HorizonLattice(model)
                .ruinBy(at.get(0).doubleValue(), at.get(1).doubleValue(), tolerance));
    }

    @Override
    protected Batches simulate(double u, double horizon, Settings settings, DoubleUnaryOperator weight) {
        return new Simulator(model, discount, settings).atRuin(u, horizon, ruin -> weight.applyAsDouble(ruin.time()));
    }
}
