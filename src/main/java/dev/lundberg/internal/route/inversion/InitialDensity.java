package dev.lundberg.internal.route.inversion;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.StartRow;
import dev.lundberg.internal.process.StateChain;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.route.PastLimit;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.List;

/**
 * The density of a time at 0, where a law is not rational and the transform cannot be followed to infinity. Ruin at
 * once needs the first wait to end at once, with a claim above u:
 *
 * <pre>f(0) = Σ p h(0) P(X &gt; u),</pre>
 *
 * over the branches, where h is the density of what is left of the wait. A recovery at once needs a deficit near 0, so
 * the time below 0 has c times the deficit's density there.
 */
final class InitialDensity {
    /** The relative error of a density or a tail in doubles. */
    private static final double ROUNDING = 1e-13;

    private InitialDensity() {}

    static Estimate of(Plan plan, TimeLaw law, Rational u, int digits) {
        RiskProcess process = law.process;
        AtRuin variable = law.question.variable();
        if (variable == AtRuin.TIME_BELOW) {
            Estimate deficit = plan.of(AtRuin.DEFICIT.curve(process, Curve.DENSITY))
                    .at(List.of(u, Rational.ZERO), Request.of(Method.AUTO, digits));
            double c = process.premiumRate();
            return Estimate.of(
                    c * deficit.value(), c * (deficit.error() + Math.ulp(deficit.value())), deficit.method());
        } else if (variable == AtRuin.RECOVERY) {
            // The waits are rational here, and both the ruin and the way back would have to take no time.
            return Estimate.of(0, 0, Method.EXACT);
        } else if (variable != AtRuin.TIME || process.hasInstantWaits()) {
            throw PastLimit.refusal("this density at the time 0 can only be simulated");
        }
        Sample sum = Sample.ZERO;
        List<Sample> rates = endingRates(process);
        for (int i = 0; i < rates.size(); i++) {
            double tail = process.steps()
                    .get(i)
                    .claim()
                    .map(claim -> claim.numeric().tail(u.doubleValue()))
                    .orElse(0.0);
            if (!Double.isFinite(rates.get(i).value())) {
                throw new UnsupportedQuestionException(
                        "a wait has an infinite density at its start, so the time of ruin has none at 0");
            }
            double value = rates.get(i).value() * tail;
            sum = sum.plus(new Sample(value, rates.get(i).error() * tail + ROUNDING * Math.abs(value)));
        }
        if (sum.value() != 0 && sum.error() > Digits.tolerance(digits) * Math.abs(sum.value())) {
            throw new AccuracyException(
                    "the density of the waits nears its value at 0 too slowly to give " + digits + " digits");
        }
        return Estimate.of(sum.value(), sum.error(), Method.QUADRATURE);
    }

    /** For each branch, the rate at which the first wait ends in it at the time 0. */
    private static List<Sample> endingRates(RiskProcess process) {
        List<Step> steps = process.steps();
        List<Sample> rates = new ArrayList<>();
        if (process.hasRationalWaits()) {
            ExactMatrix start = StartRow.of(process.withPlainClaims());
            int offset = 0;
            for (Step step : steps) {
                ExactMatrix exit =
                        RationalLaw.require(step.waiting()).representation().exit();
                rates.add(Sample.of(BallEvaluation.doubleValue(
                        start.block(0, offset, 1, exit.rows()).times(exit).scalar())));
                offset += exit.rows();
            }
            return rates;
        }
        List<RationalFunction> shares = StateChain.stationaryStates(steps);
        double total = 0;
        for (Step step : steps) {
            double chance = BallEvaluation.doubleValue(step.probability());
            if (process.start() instanceof Start.InState in) {
                double elapsed = BallEvaluation.doubleValue(in.elapsed());
                chance = step.from() == in.state() ? chance : 0;
                rates.add(
                        chance == 0
                                ? Sample.ZERO
                                : justAfter(step.waiting().numeric(), elapsed).times(Sample.of(chance)));
                total += chance * step.waiting().numeric().tail(elapsed);
            } else {
                chance *= BallEvaluation.doubleValue(shares.get(step.from()));
                rates.add(Sample.of(chance));
                total += chance * BallEvaluation.doubleValue(step.waiting().mean());
            }
        }
        double scale = 1 / total;
        return rates.stream().map(rate -> rate.times(Sample.of(scale))).toList();
    }

    /**
     * The density just above a point. At 0 it is read at two distances, far apart, and their difference is its error.
     */
    private static Sample justAfter(NumericLaw wait, double point) {
        if (point > 0) {
            return Sample.of(wait.density().applyAsDouble(Math.nextUp(point)));
        }
        double far = wait.density().applyAsDouble(1e-100 * wait.scale());
        double near = wait.density().applyAsDouble(1e-280 * wait.scale());
        if (near > 2 * far) {
            return Sample.of(Double.POSITIVE_INFINITY);
        }
        return near < 1e-12 * far ? new Sample(0, near) : new Sample(near, Math.abs(near - far));
    }
}
