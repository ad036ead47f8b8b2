package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.internal.planner.Planner;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.ProcessDescription;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.internal.route.Settings;
import dev.lundberg.internal.route.simulation.SimulationRoute;
import dev.lundberg.internal.route.simulation.Simulator;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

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

    /**
     * The Sparre Andersen model: independent waits and claims, starting just after a claim.
     *
     * @param waits the law of the time between claims, with a positive and finite mean
     * @param claims the law of a claim's size
     * @param premium the rate, above 0
     * @throws InvalidInputException if a law or the rate is outside its domain
     */
    public static RiskModel renewal(Law waits, Law claims, double premium) {
        return renewal(waits, claims, Expr.of(premium));
    }

    /**
     * The same as {@link #renewal(Law, Law, double)}, for any premium rate.
     *
     * @param waits the law of the time between claims
     * @param claims the law of a claim's size
     * @param premium above 0: an exact fraction, an irrational number, or an expression in names
     */
    public static RiskModel renewal(Law waits, Law claims, Expr premium) {
        Step step = Step.renewal(waits.distribution(), claims.distribution());
        return new RiskModel(new RiskProcess(List.of(step), RealParameters.of("premium", premium), Start.usual()));
    }

    /**
     * The model whose steps go by some branches, starting in state 1. {@link Models} has the usual families.
     *
     * @param branches the probabilities of those from one state add up to 1, and each state leads to each other
     * @param premium the rate, above 0
     * @throws InvalidInputException if the branches or the rate are not such
     */
    public static RiskModel of(List<Branch> branches, double premium) {
        return new RiskModel(new RiskProcess(
                branches.stream().map(Branch::step).toList(),
                RealParameters.of("premium", Expr.of(premium)),
                Start.usual()));
    }

    /**
     * Reads a model file.
     *
     * @param file in the format of {@link ModelText}
     * @throws InvalidInputException if the file cannot be read, or holds no valid model
     */
    public static RiskModel read(Path file) {
        return ModelText.read(file).toModel(Map.of());
    }

    /**
     * The same model with another premium rate.
     *
     * @param premium above 0
     * @throws InvalidInputException if it is not
     */
    public RiskModel withPremium(Expr premium) {
        return new RiskModel(model.withPremium(RealParameters.of("premium", premium)));
    }

    /**
     * The same model, starting with a step from a state.
     *
     * @param state counted from 1
     * @throws InvalidInputException if the model has no such state
     */
    public RiskModel startingInState(int state) {
        return new RiskModel(model.startingFrom(new Start.InState(state - 1, RationalFunction.ZERO)));
    }

    /**
     * The same model, starting in a waiting phase.
     *
     * @param phase counted from 1, through the branches in order
     * @throws InvalidInputException if the model has no such phase
     */
    public RiskModel startingInPhase(int phase) {
        return new RiskModel(model.startingFrom(new Start.InPhase(phase - 1)));
    }

    /**
     * The same model, given that no claim has come in the time since its starting state was entered.
     *
     * @param elapsed that time, 0 or more
     * @throws InvalidInputException if it is negative
     */
    public RiskModel startingAfter(Expr elapsed) {
        int state = model.start() instanceof Start.InState in ? in.state() : 0;
        return new RiskModel(model.startingFrom(new Start.InState(state, RealParameters.of("elapsed time", elapsed))));
    }

    /**
     * The same as {@link #startingAfter(Expr)}.
     *
     * @param elapsed 0 or more
     */
    public RiskModel startingAfter(double elapsed) {
        return startingAfter(Expr.of(elapsed));
    }

    /** The same model, starting at a random time after it has run for ever. */
    public RiskModel startingStationary() {
        return new RiskModel(model.startingFrom(new Start.Stationary()));
    }

    /**
     * The same model with the premium rate (1 + θ) × the long-run mean of the claims per unit of time.
     *
     * @param loading θ, above −1
     * @throws InvalidInputException if it is not, or the claims have no finite mean
     */
    public RiskModel withLoading(Expr loading) {
        return new RiskModel(model.withLoading(RealParameters.of("loading", loading)));
    }

    /**
     * The same as {@link #withLoading(Expr)}.
     *
     * @param loading above −1
     */
    public RiskModel withLoading(double loading) {
        return withLoading(Expr.of(loading));
    }

    /**
     * The same model with values for some of its names.
     *
     * @param values by name
     * @throws InvalidInputException if a key is not among {@link #names()}, or a value makes the model invalid
     */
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

    /**
     * The same model with a value for one name, as {@link #with(Map)} gives it.
     *
     * @param name one of {@link #names()}
     * @param value finite; it means its shortest decimal
     */
    public RiskModel with(String name, double value) {
        return with(Map.of(name, Rational.from(value)));
    }

    /**
     * The same model with a law in the place of an unnamed one.
     *
     * @param name the p of {@link Laws#any}
     * @param law any law, which may have names of its own
     * @throws InvalidInputException if the model has no such unnamed law, or this one makes it invalid
     */
    public RiskModel with(String name, Law law) {
        requireAmong(Set.of(name), names());
        UnaryOperator<Distribution> change = old -> old.equals(new UnnamedLaw(name))
                ? law.distribution()
                : old.names().contains(name)
                        ? LawText.parse(old.signature().source())
                                .withLaw(
                                        name,
                                        LawText.parse(
                                                law.distribution().signature().source()))
                                .build(Map.of())
                        : old;
        RiskProcess changed = model.withLaws(change, change);
        if (changed.names().contains(name) && !law.names().contains(name)) {
            throw new InvalidInputException(name + " is a number or a family in this model, and no law");
        }
        return new RiskModel(changed);
    }

    /** The parameters that have no value yet. */
    public Set<String> names() {
        return RealParameters.visible(model.names());
    }

    /** The premium rate c. */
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
        return new Quantity(byHorizon());
    }

    /** 1 − ψ(u, t). */
    public Quantity survivalProbabilityByHorizon() {
        return new Quantity(new Combination(
                "the probability of survival until the time t",
                "psi_bar",
                ruin -> Expr.ONE.minus(ruin.get(0)),
                List.of(byHorizon())));
    }

    /** The least u with ψ(u, t) ≤ p, as a function of p and t. */
    public Quantity capitalByHorizon() {
        return new Quantity(Quantile.capital(model, byHorizon()));
    }

    private Question byHorizon() {
        return AtRuin.TIME.curve(model, Curve.CDF);
    }

    /** 1 − ψ(u), with its full relative accuracy however small it is. */
    public Quantity survivalProbability() {
        return new Quantity(new RuinProbability(model, true));
    }

    /**
     * Lundberg's upper bound K e^{−Ru} on ψ(u). K is 1 for a model with one state that starts just after a claim.
     *
     * @throws UnsupportedQuestionException if the loading is not positive
     */
    public Quantity lundbergBound() {
        return new Quantity(new AdjustmentCoefficient(model, Discount.NONE, AdjustmentCoefficient.Kind.BOUND));
    }

    /**
     * The Cramér-Lundberg approximation C e^{−Ru}, whose ratio to ψ(u) tends to 1.
     *
     * @throws UnsupportedQuestionException if the loading is not positive
     */
    public Quantity asymptoticRuinProbability() {
        return new Quantity(new AdjustmentCoefficient(model, Discount.NONE, AdjustmentCoefficient.Kind.ASYMPTOTIC));
    }

    /** The least u with ψ(u) ≤ p, as a function of p. */
    public Quantity capital() {
        return new Quantity(Quantile.capital(model, RuinProbability.of(model)));
    }

    /** The time T at which the surplus first falls below 0. */
    public RuinVariable timeOfRuin() {
        return variable(AtRuin.TIME);
    }

    /** By how much the surplus is below 0 at ruin. */
    public RuinVariable deficit() {
        return variable(AtRuin.DEFICIT);
    }

    /** The surplus just before the claim that ruins. */
    public RuinVariable surplusBeforeRuin() {
        return variable(AtRuin.SURPLUS);
    }

    /** The number of claims up to and including the one that ruins. */
    public RuinVariable claimCount() {
        return variable(AtRuin.COUNT);
    }

    /** The time, from 0, at which the surplus is first back at 0 after ruin. */
    public RuinVariable timeOfRecovery() {
        return variable(AtRuin.RECOVERY);
    }

    /** The time from ruin to that recovery. */
    public RuinVariable timeBelowZero() {
        return variable(AtRuin.TIME_BELOW);
    }

    /** All the time that the surplus ever spends below 0, if it goes on for ever. */
    public RuinVariable totalTimeBelowZero() {
        return variable(AtRuin.TOTAL_TIME_BELOW);
    }

    /** The greatest deficit between ruin and the first recovery. */
    public RuinVariable maximumSeverity() {
        return variable(AtRuin.SEVERITY);
    }

    private RuinVariable variable(AtRuin which) {
        return new RuinVariable(model, which, true);
    }

    /** The probability of a ruin whose deficit is the maximum severity; see {@link #givenRuin}. */
    public Quantity maximumSeverityAtRuin() {
        return new Quantity(new SeverityIntegral(model, SeverityIntegral.Kind.AT_RUIN, RationalFunction.ZERO));
    }

    /**
     * A mean over this model's ruined paths, divided by ψ(u).
     *
     * @param mean a quantity whose first argument is u, such as a Gerber-Shiu function
     * @throws InvalidInputException if its first argument is another
     */
    public Quantity givenRuin(Quantity mean) {
        if (mean.arguments().isEmpty()
                || !mean.arguments().get(0).equals(ruinProbability().arguments().get(0))) {
            throw new InvalidInputException(
                    "only a function of the initial surplus can be given ruin, not one of " + mean.arguments());
        }
        return mean.map(question -> Combination.givenRuin(
                question.label() instanceof Expr.Applied label ? Combination.nameGivenRuin(label.function()) : "m",
                question.title(),
                question,
                model));
    }

    /**
     * Dividends, passage and the other quantities that depend on a force of interest.
     *
     * @param delta δ, 0 or more; it may hold names
     * @throws InvalidInputException if it is negative
     */
    public DiscountedModel discounted(Expr delta) {
        return new DiscountedModel(model, Discount.of(RealParameters.of("force of interest", delta)));
    }

    /**
     * The same as {@link #discounted(Expr)}.
     *
     * @param delta 0 or more
     */
    public DiscountedModel discounted(double delta) {
        return discounted(Expr.of(delta));
    }

    /**
     * The expected penalty at ruin, without a discount.
     *
     * @param penalty what is paid at ruin
     */
    public GerberShiu gerberShiu(Penalty penalty) {
        return discounted(Expr.ZERO).gerberShiu(penalty);
    }

    /** Lundberg's equation without a discount, which has the adjustment coefficient. */
    public LundbergEquation lundbergEquation() {
        return new LundbergEquation(model, Discount.NONE);
    }

    /**
     * A path of the surplus until the horizon or ruin.
     *
     * @param u the initial surplus, 0 or more
     * @param horizon 0 or more
     * @param seed the same seed gives the same path
     * @throws InvalidInputException if a number is negative, or a name has no value
     */
    public SamplePath samplePath(double u, double horizon, long seed) {
        if (!names().isEmpty()) {
            throw new InvalidInputException("a path needs values for " + String.join(", ", names()));
        }
        if (Rational.from(u).signum() < 0 || Rational.from(horizon).signum() < 0) {
            throw new InvalidInputException("the surplus and the horizon must be 0 or more");
        }
        List<SamplePath.Corner> corners = new ArrayList<>();
        new Simulator(
                        Planner.requireKnownTo(new SimulationRoute(), model.rounded(RealParameters.DIGITS)),
                        Discount.NONE,
                        Settings.DEFAULT)
                .trace(u, horizon, seed, (time, surplus) -> corners.add(new SamplePath.Corner(time, surplus)));
        return new SamplePath(corners);
    }

    /** The premium rate, each branch, and any start but the usual one, each on a line. */
    @Override
    public String toString() {
        return ProcessDescription.of(model);
    }
}
