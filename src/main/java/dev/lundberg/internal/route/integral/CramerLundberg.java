package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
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
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * How the ruin probability decays when a law is not rational: at the rate of an adjustment coefficient, or like the
 * claims' own tail.
 */
public final class CramerLundberg {
    private final RiskProcess model;
    private final double delta;

    public CramerLundberg(RiskProcess model, Discount discount) {
        this.model = model;
        delta = discount.delta().asNumber().orElseThrow().doubleValue();
    }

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

    /** G(−θ), whose entries are means of e^{θ(X − cW) − δW}, and their greatest relative error. */
    private Map.Entry<RealMatrix, Double> kernel(double theta) {
        RealMatrix kernel = MatrixUtils.createRealMatrix(model.states(), model.states());
        double error = 0;
        for (Step step : model.steps()) {
            Sample mean = step.waiting().numeric().exponentialMean(-delta - model.premiumRate() * theta);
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

    /** The positive eigenvector, by squaring. */
    private static double[] perron(RealMatrix kernel) {
        RealMatrix power = kernel.add(
                MatrixUtils.createRealIdentityMatrix(kernel.getRowDimension()).scalarMultiply(kernel.getNorm1()));
        for (int k = 0; k < 60; k++) {
            power = power.scalarMultiply(1 / power.getNorm1());
            power = power.multiply(power);
        }
        return power.getColumn(0);
    }

    private Ball logGrowth(double theta) {
        Map.Entry<RealMatrix, Double> kernel = kernel(theta);
        double[] vector = perron(kernel.getKey());
        return Ball.of(Math.log(kernel.getKey().operate(vector)[0] / vector[0]))
                .widen(Ball.of(kernel.getValue() + 1e-15));
    }

    /** R. It is never made up from an integral that was cut off. */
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
        for (int k = 0; logGrowth(high).sign() <= 0; k++) {
            if (k > 40 || high > 0.96 * limit) {
                throw new UnsupportedQuestionException(
                        "no adjustment coefficient was found: Lundberg's equation has no root below " + (float) high
                                + ", near which the claims' exponential moments end");
            }
            low = logGrowth(high).sign() < 0 ? high : low;
            high = Math.min(2 * high, (high + limit) / 2);
        }
        for (double smaller = high / 2; low == 0; smaller /= 2) {
            if (smaller < 1e-12 / model.claimScale()) {
                throw new AccuracyException(
                        "the loading is too small to find the adjustment coefficient of this model");
            }
            low = logGrowth(smaller).sign() < 0 ? smaller : 0;
        }
        return Crossing.between((theta, digits) -> logGrowth(theta.doubleValue()), low, high, 13);
    }

    /** The factor of Lundberg's bound, for a start just after a claim. */
    public double boundFactor(double coefficient) {
        int start = model.start()
                .freshState()
                .orElseThrow(() -> new UnsupportedQuestionException(
                        "with a law that is not rational, the bound is given for a start just after a claim"));
        double[] vector = perron(kernel(coefficient).getKey());
        return vector[start]
                / model.steps().stream()
                        .filter(step -> step.claim().isPresent())
                        .mapToDouble(step -> vector[step.to()])
                        .min()
                        .orElseThrow();
    }

    /** Each step's share of the subexponential form: its long-run frequency over the mean gain of a step. */
    private RationalFunction share(Step step) {
        List<RationalFunction> states = RiskProcess.stationaryStates(model.steps());
        RationalFunction gain = model.steps().stream()
                .map(each -> states.get(each.from())
                        .times(each.probability())
                        .times(model.premium()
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

    /** ψ(u) ~ E[(X − u)₊]/(c E[W] − E[X]) (Embrechts and Veraverbeke 1982). */
    public Sample subexponential(double u) {
        return heavySteps()
                .map(step -> step.claim()
                        .orElseThrow()
                        .numeric()
                        .integral(step.claim().orElseThrow().numeric()::tail, u, Double.POSITIVE_INFINITY, List.of())
                        .times(new Sample(BallEvaluation.doubleValue(share(step)), 0)))
                .reduce(Sample.ZERO, Sample::plus);
    }

    /** The same as a formula, for laws whose density has one. */
    public Formula subexponential(Expr u) {
        Expr x = Expr.name("x");
        return Formula.of(Expr.sum(heavySteps()
                .map(step -> share(step)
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
