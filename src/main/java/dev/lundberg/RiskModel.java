package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.barrier.Recovery;
import dev.lundberg.internal.barrier.Severity;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.ProcessDescription;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.quantity.Capital;
import dev.lundberg.internal.quantity.Combination;
import dev.lundberg.internal.quantity.Decay;
import dev.lundberg.internal.quantity.Level;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.RuinProbability;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.route.simulation.Simulator;
import dev.lundberg.internal.variable.ClaimCount;
import dev.lundberg.internal.variable.Curve;
import dev.lundberg.internal.variable.Deficit;
import dev.lundberg.internal.variable.SurplusBeforeRuin;
import dev.lundberg.internal.variable.TimeOfRuin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An insurer's surplus, which grows at a premium rate and drops with each claim. Any of its numbers may be a name.
 * Immutable and safe to share between threads.
 *
 * <pre>{@code
 * var model = RiskModel.renewal(Laws.erlang(2, 2), Laws.erlang(2, 2), 1.1);
 * var psi = model.ruinProbability();
 * psi.at(10);
 * psi.formula().toLatex();
 * psi.compile();
 * }</pre>
 */
public final class RiskModel {
    private final RiskProcess model;

    RiskModel(RiskProcess model) {
        this.model = model;
        if (RealParameters.areConstants(model.names())) {
            // Some checks of a model need numbers.
            model.rounded(RealParameters.DIGITS);
        }
    }

    /** The Sparre Andersen model: independent waits and claims, starting just after a claim. */
    public static RiskModel renewal(Law waits, Law claims, double premium) {
        return renewal(waits, claims, Expr.of(premium));
    }

    /** The same with a premium rate that is an exact fraction, or has names in it. */
    public static RiskModel renewal(Law waits, Law claims, Expr premium) {
        Step step = Step.renewal(waits.distribution(), claims.distribution());
        return new RiskModel(new RiskProcess(List.of(step), RealParameters.of("premium", premium), Start.usual()));
    }

    /** The model whose steps go by these branches, starting in state 1. {@link Models} has the usual families. */
    public static RiskModel of(List<Branch> branches, double premium) {
        return new RiskModel(new RiskProcess(
                branches.stream().map(Branch::step).toList(),
                RealParameters.of("premium", Expr.of(premium)),
                Start.usual()));
    }

    /** Reads a model file. */
    public static RiskModel read(Path file) {
        return ModelText.read(file).toModel(Map.of());
    }

    /** The same model with another premium rate. */
    public RiskModel withPremium(Expr premium) {
        return new RiskModel(new RiskProcess(model.steps(), RealParameters.of("premium", premium), model.start()));
    }

    /** The same model, starting with a step from a state, counted from 1. */
    public RiskModel startingInState(int state) {
        return new RiskModel(model.startingFrom(new Start.InState(state - 1, RationalFunction.ZERO)));
    }

    /** The same model, starting in a waiting phase. Phases count from 1, through the branches in order. */
    public RiskModel startingInPhase(int phase) {
        return new RiskModel(model.startingFrom(new Start.InPhase(phase - 1)));
    }

    /** The same model, given that no claim has come in the time since its starting state was entered. */
    public RiskModel startingAfter(Expr elapsed) {
        int state = model.start() instanceof Start.InState in ? in.state() : 0;
        return new RiskModel(model.startingFrom(new Start.InState(state, RealParameters.of("elapsed time", elapsed))));
    }

    public RiskModel startingAfter(double elapsed) {
        return startingAfter(Expr.of(elapsed));
    }

    /** The same model, starting at a random time after it has run for ever. */
    public RiskModel startingStationary() {
        return new RiskModel(model.startingFrom(new Start.Stationary()));
    }

    /** The same model with the premium rate (1 + loading) × the long-run mean of the claims per unit of time. */
    public RiskModel withLoading(Expr loading) {
        return new RiskModel(
                RiskProcess.withLoading(model.steps(), RealParameters.of("loading", loading), model.start()));
    }

    public RiskModel withLoading(double loading) {
        return withLoading(Expr.of(loading));
    }

    /** The same model with values for some of its names, checked anew. */
    public RiskModel with(Map<String, Rational> values) {
        requireAmong(values.keySet(), names());
        return new RiskModel(model.substitute(values));
    }

    static void requireAmong(Set<String> given, Set<String> names) {
        for (String name : given) {
            if (!names.contains(name)) {
                throw new InvalidInputException("there is no name '" + name + "' among " + names);
            }
        }
    }

    public RiskModel with(String name, double value) {
        return with(Map.of(name, Rational.from(value)));
    }

    /** The parameters that have no value yet. */
    public Set<String> names() {
        return RealParameters.visible(model.names());
    }

    public Expr premium() {
        return RealParameters.revealed(model.premium().toExpr());
    }

    /** θ, by which the premium exceeds the mean of the claims, as a share of that mean. */
    public Expr loading() {
        return RealParameters.revealed((model.isRational() ? model : model.rounded(RealParameters.DIGITS))
                .loading()
                .toSum());
    }

    /** ψ(u), the probability that the surplus ever falls below 0 from u. It is 1 unless the loading is positive. */
    public Quantity ruinProbability() {
        return new Quantity(new RuinProbability(model, false));
    }

    /**
     * ψ(u, t), the probability of ruin by the time t, for a loading of any sign. A small one keeps its relative
     * accuracy.
     */
    public Quantity ruinProbabilityByHorizon() {
        return new Quantity(byHorizon(model));
    }

    /** 1 − ψ(u, t). */
    public Quantity survivalProbabilityByHorizon() {
        return new Quantity(new Combination(
                Combination.named("phi"), ruin -> Expr.ONE.minus(ruin.get(0)), List.of(byHorizon(model))));
    }

    /** The least u with ψ(u, t) ≤ p, as a function of p and t. */
    public Quantity capitalByHorizon() {
        return new Quantity(capitalByHorizon(model));
    }

    private static Problem byHorizon(RiskProcess of) {
        return new TimeOfRuin(of).curve(Curve.CDF);
    }

    private static Problem capitalByHorizon(RiskProcess of) {
        return new Level(
                byHorizon(of), Level.Kind.CAPITAL, of::claimScale, values -> capitalByHorizon(of.substitute(values)));
    }

    /** 1 − ψ(u), with its full relative accuracy however small it is. */
    public Quantity survivalProbability() {
        return new Quantity(new RuinProbability(model, true));
    }

    /** Lundberg's upper bound K e^{−Ru} on ψ(u). K is 1 for a model with one state that starts just after a claim. */
    public Quantity lundbergBound() {
        return new Quantity(new Decay(model, Discount.NONE, Decay.Kind.BOUND));
    }

    /** The Cramér-Lundberg approximation C e^{−Ru}, whose ratio to ψ(u) tends to 1. */
    public Quantity asymptoticRuinProbability() {
        return new Quantity(new Decay(model, Discount.NONE, Decay.Kind.ASYMPTOTIC));
    }

    /** The least u with ψ(u) ≤ p, as a function of p. */
    public Quantity capital() {
        return new Quantity(new Capital(model));
    }

    public RuinVariable timeOfRuin() {
        return new RuinVariable(new TimeOfRuin(model), true);
    }

    public RuinVariable deficit() {
        return new RuinVariable(new Deficit(model), true);
    }

    public RuinVariable surplusBeforeRuin() {
        return new RuinVariable(new SurplusBeforeRuin(model), true);
    }

    /** The number of claims up to and including the one that ruins. */
    public RuinVariable claimCount() {
        return new RuinVariable(new ClaimCount(model), true);
    }

    /** The time, from 0, at which the surplus is first back at 0 after ruin. */
    public RuinVariable timeOfRecovery() {
        return new RuinVariable(new Recovery(model, Recovery.Clock.FROM_START), true);
    }

    /** The time from ruin to that recovery. */
    public RuinVariable timeBelowZero() {
        return new RuinVariable(new Recovery(model, Recovery.Clock.FROM_RUIN), true);
    }

    /** All the time that the surplus ever spends below 0, if it goes on for ever. */
    public RuinVariable totalTimeBelowZero() {
        return new RuinVariable(new Recovery(model, Recovery.Clock.TOTAL_BELOW), true);
    }

    /** The greatest deficit between ruin and the first recovery. */
    public RuinVariable maximumSeverity() {
        return new RuinVariable(new Severity(model), true);
    }

    /** The probability of a ruin whose deficit is the maximum severity; see {@link #givenRuin}. */
    public Quantity maximumSeverityAtRuin() {
        return new Quantity(new Severity(model).atRuin());
    }

    /** A mean over this model's ruined paths, such as a Gerber-Shiu function, divided by ψ(u). */
    public Quantity givenRuin(Quantity mean) {
        if (mean.arguments().isEmpty()
                || !mean.arguments().get(0).equals(ruinProbability().arguments().get(0))) {
            throw new InvalidInputException(
                    "only a function of the initial surplus can be given ruin, not one of " + mean.arguments());
        }
        return mean.map(problem -> Combination.givenRuin(
                problem.label() instanceof Expr.Applied label ? label.function() : "m", problem, model));
    }

    /** Dividends, passage and the other quantities that depend on a force of interest δ ≥ 0. */
    public DiscountedModel discounted(Expr delta) {
        return new DiscountedModel(model, Discount.of(RealParameters.of("force of interest", delta)));
    }

    public DiscountedModel discounted(double delta) {
        return discounted(Expr.of(delta));
    }

    /** The expected penalty at ruin, without a discount. */
    public GerberShiu gerberShiu(Penalty penalty) {
        return discounted(Expr.ZERO).gerberShiu(penalty);
    }

    /** Lundberg's equation without a discount, which has the adjustment coefficient. */
    public LundbergEquation lundbergEquation() {
        return new LundbergEquation(model, Discount.NONE);
    }

    /** A path from the surplus u until the horizon or ruin. The same seed gives the same path. */
    public SamplePath samplePath(double u, double horizon, long seed) {
        if (!names().isEmpty()) {
            throw new InvalidInputException("a path needs values for " + String.join(", ", names()));
        }
        if (Rational.from(u).signum() < 0 || Rational.from(horizon).signum() < 0) {
            throw new InvalidInputException("the surplus and the horizon must be 0 or more");
        }
        List<SamplePath.Corner> corners = new ArrayList<>();
        new Simulator(model.rounded(RealParameters.DIGITS), Discount.NONE, Settings.DEFAULT)
                .trace(u, horizon, seed, (time, surplus) -> corners.add(new SamplePath.Corner(time, surplus)));
        return new SamplePath(corners);
    }

    /** The premium rate, each branch, and any start but the usual one, each on a line. */
    @Override
    public String toString() {
        return ProcessDescription.of(model);
    }
}
