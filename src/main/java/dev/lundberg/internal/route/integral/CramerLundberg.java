package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.FarDensity;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StateChain;
import dev.lundberg.internal.process.Step;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Crossing;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * How the ruin probability decays when a law is not rational.
 *
 * <p>With light claims, the adjustment coefficient R is the positive θ at which the Perron root of the matrix
 *
 * <pre>
 * G(θ)_ij = Σ_s p_s E[e^{−(δ + cθ − σ²θ²/2)W_s}] E[e^{θX_s}]
 * </pre>
 *
 * is 1. The sum is over the steps s from state i to state j, and for one state this is Lundberg's equation. The means
 * are quadratures, whose errors widen the logarithm of the Perron root; the error of R is a bracket on which that
 * changes sign.
 *
 * <p>With subexponential claims there is no R, and ψ(u) ~ E[(X − u)₊]/(c E[W] − E[X]) (Embrechts and Veraverbeke 1982).
 * With several steps, both parts of that quotient are means over the stationary law of the steps.
 */
public final class CramerLundberg {
    /** The search for R doubles θ, or halves its distance from the claims' rate of decay, so often at most. */
    private static final int MOST_STEPS = 80;

    /** It ends this near that rate, as a share of it. */
    private static final double NEAREST = 1e-12;

    private final RiskProcess model;
    private final double delta;
    private final double premium;
    private final double halfVariance;

    public CramerLundberg(RiskProcess model, Discount discount) {
        this.model = model;
        premium = BallEvaluation.doubleValue(model.dynamics().premium());
        halfVariance = BallEvaluation.doubleValue(model.dynamics().variance()) / 2;
        delta = discount.delta().asNumber().orElseThrow().doubleValue();
    }

    /**
     * Whether some claim has no finite exponential moment. A tail that is not known to be light or heavy is refused.
     */
    public boolean isHeavy() {
        model.claims()
                .filter(law -> !law.numeric().order().isKnown())
                .findFirst()
                .ifPresent(law -> {
                    throw new UnsupportedQuestionException("whether the tail of " + law.text()
                            + " is light or heavy could not be told from its values; give its"
                            + " density as an expression");
                });
        return model.claims().anyMatch(law -> law.numeric().decay() == 0);
    }

    /**
     * G(θ), where a positive exponent of the waits, which is past R, counts as 0; and the greatest relative error of
     * its terms, which bounds that of its Perron root.
     */
    private Map.Entry<RealMatrix, Double> kernel(double theta) {
        RealMatrix kernel = MatrixUtils.createRealMatrix(model.states(), model.states());
        double error = 0;
        for (Step step : model.steps()) {
            Sample mean = step.waiting()
                    .numeric()
                    .exponentialMean(Math.min(0, theta * (halfVariance * theta - premium) - delta));
            mean = step.claim().isPresent()
                    ? mean.times(step.claim().get().numeric().exponentialMean(theta))
                    : mean;
            kernel.addToEntry(
                    step.from(),
                    step.to(),
                    step.probability().asNumber().orElseThrow().doubleValue() * mean.value());
            error = Math.max(error, mean.error() / mean.value());
        }
        return Map.entry(kernel, error);
    }

    /**
     * The positive right eigenvector, as a column of a high power. Adding a multiple of I makes a periodic chain
     * aperiodic, and the power 2⁶⁰ tells apart any eigenvalues that doubles can.
     */
    private static double[] perronVector(RealMatrix kernel) {
        RealMatrix power = kernel.add(
                MatrixUtils.createRealIdentityMatrix(kernel.getRowDimension()).scalarMultiply(kernel.getNorm1()));
        for (int k = 0; k < 60; k++) {
            power = power.scalarMultiply(1 / power.getNorm1());
            power = power.multiply(power);
        }
        return power.getColumn(0);
    }

    private Ball logPerronRoot(double theta) {
        Map.Entry<RealMatrix, Double> kernel = kernel(theta);
        double[] vector = perronVector(kernel.getKey());
        return Ball.of(Math.log(kernel.getKey().operate(vector)[0] / vector[0]))
                .widen(Ball.of(kernel.getValue() + 1e-15));
    }

    /** R. The logarithm of the Perron root is convex, negative between 0 and R, and positive beyond. */
    public Ball coefficient() {
        if (isHeavy()) {
            throw new UnsupportedQuestionException(
                    "there is no adjustment coefficient: the claims have a heavy tail, so no"
                            + " exponential moment is finite; --asymptotic gives the decay");
        }
        double limit =
                model.claims().mapToDouble(law -> law.numeric().decay()).min().orElseThrow();
        double low = 0;
        double high = Math.min(limit / 2, 0.5 / model.claimScale());
        for (int k = 0; logPerronRoot(high).sign() <= 0; k++) {
            if (k > MOST_STEPS || high > (1 - NEAREST) * limit) {
                return atTheLimit(low, limit);
            }
            low = logPerronRoot(high).sign() < 0 ? high : low;
            high = Math.min(2 * high, (high + limit) / 2);
        }
        for (double smaller = high / 2; low == 0; smaller /= 2) {
            // So near 0 the logarithm, which is about θ times the drift of a step, is lost in the error of the
            // quadratures.
            if (smaller < 1e-12 / model.claimScale()) {
                throw new AccuracyException("the loading is too small to find the adjustment coefficient of this model,"
                        + " which is below the limit of 1e-12 over a typical claim");
            }
            low = logPerronRoot(smaller).sign() < 0 ? smaller : 0;
        }
        // The search may look past the end of its bracket. Past the rate of decay, the moments are infinite.
        return Crossing.between(
                (theta, digits) -> theta.doubleValue() < limit ? logPerronRoot(theta.doubleValue()) : Ball.ONE,
                low,
                high,
                13);
    }

    /** R, where the Perron root is below 1 at a θ, and is not seen to pass 1 up to the claims' rate of decay. */
    private Ball atTheLimit(double below, double limit) {
        if (model.claims()
                .map(Distribution::numeric)
                .anyMatch(law ->
                        law.decay() == limit && Double.isFinite(limit) && new FarDensity(law).hasUnboundedMean())) {
            return Ball.of((below + limit) / 2).widen(Ball.of((limit - below) / 2 + Math.ulp(limit)));
        }
        throw new UnsupportedQuestionException(
                "no adjustment coefficient was found: Lundberg's equation has no root below " + (float) below
                        + (Double.isFinite(limit) ? ", where the claims' exponential moments end" : ""));
    }

    /**
     * The limit of ψ(u) e^{Ru} for Poisson arrivals, which is (c − λ E[X])/(λ E[X e^{RX}] − c + σ²R) (Cramér 1955;
     * Dufresne and Gerber 1991, with σ). The denominator rises with R, so its values at the ends of R's ball hold it.
     */
    Ball cramerConstant(LevyProcess levy, Ball coefficient) {
        DoubleFunction<Ball> slope = theta -> {
            Sample sum = Sample.of(2 * halfVariance * theta - premium);
            for (LevyProcess.Jump jump : levy.claims()) {
                sum = sum.plus(jump.law()
                        .numeric()
                        .exponentialMoment(theta, 1)
                        .times(Sample.of(BallEvaluation.doubleValue(jump.rate()))));
            }
            return Ball.of(sum.value()).withPrecision(128).widen(Ball.of(sum.error() + 4e-16 * premium));
        };
        double reach = coefficient.radius() + Math.ulp(coefficient.doubleValue());
        double above = coefficient.doubleValue() + reach;
        if (model.claims().anyMatch(law -> above >= law.numeric().decay())) {
            throw new AccuracyException("the adjustment coefficient is too near the claims' rate of decay for doubles"
                    + " to give the constant of the asymptotic form");
        }
        Ball low = slope.apply(coefficient.doubleValue() - reach);
        return BallEvaluation.constant(model.drift().longRun(0).toExpr(), 128)
                .divide(low.widen(slope.apply(above).minus(low)));
    }

    /**
     * The C of Lundberg's bound ψ(u) ≤ C e^{−Ru}, for a start just after a claim. With h the Perron vector of G(R), it
     * is h in the starting state over the least h in a state that follows a claim.
     */
    public double boundFactor(double coefficient) {
        int start = model.start()
                .freshState()
                .orElseThrow(() -> new UnsupportedQuestionException(
                        "with a law that is not rational, the bound is given for a start just after a claim"));
        double[] vector = perronVector(kernel(coefficient).getKey());
        return vector[start]
                / model.steps().stream()
                        .filter(step -> step.claim().isPresent())
                        .mapToDouble(step -> vector[step.to()])
                        .min()
                        .orElseThrow();
    }

    /** A step's weight in the subexponential form: its stationary probability, over the mean of cW − X for a step. */
    private RationalFunction tailWeight(Step step) {
        List<RationalFunction> states = StateChain.stationaryStates(model.steps());
        RationalFunction gain = model.steps().stream()
                .map(each -> states.get(each.from())
                        .times(each.probability())
                        .times(model.dynamics()
                                .premium()
                                .times(each.waiting().mean())
                                .minus(each.claim().map(Distribution::mean).orElse(RationalFunction.ZERO))))
                .reduce(RationalFunction.ZERO, RationalFunction::plus);
        return states.get(step.from()).times(step.probability()).divide(gain);
    }

    private Stream<Step> heavySteps() {
        return model.steps().stream()
                .filter(step ->
                        step.claim().filter(law -> law.numeric().decay() == 0).isPresent());
    }

    /** The subexponential form at u, with the error of the quadrature of the claims' tails. */
    public Sample subexponential(double u) {
        return heavySteps()
                .map(step -> step.claim()
                        .orElseThrow()
                        .numeric()
                        .integral(step.claim().orElseThrow().numeric()::tail, u, Double.POSITIVE_INFINITY, List.of())
                        .times(new Sample(BallEvaluation.doubleValue(tailWeight(step)), 0)))
                .reduce(Sample.ZERO, Sample::plus);
    }

    /** The subexponential form as a formula, for laws whose density has one. */
    public Formula subexponential(Expr u) {
        Expr x = Expr.name("x");
        return Formula.of(Expr.sum(heavySteps()
                .map(step -> tailWeight(step)
                        .toExpr()
                        .times(Trees.integral(
                                x.minus(u)
                                        .times(step.claim()
                                                .orElseThrow()
                                                .density("x")
                                                .body()),
                                "x",
                                u,
                                Expr.name(Names.INFINITY))))
                .toList()));
    }
}
