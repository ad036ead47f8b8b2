package dev.lundberg;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.internal.planner.Planner;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.ProcessDescription;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.route.simulation.SimulationRoute;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
public final class RiskModel extends ModelQuantities {
    RiskModel(RiskProcess model) {
        super(model);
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
     * The dual model: the surplus falls at the rate of an expense, rises by each gain, and is ruined on reaching 0.
     *
     * @param waits the law of the time between gains
     * @param gains the law of a gain's size
     * @param expense the rate, above 0, or an expression in names
     * @throws InvalidInputException if the rate is not above 0
     */
    public static RiskModel dual(Law waits, Law gains, Expr expense) {
        return of(List.of(Branch.of(1, waits).withGains(gains)), expense.negate(), Expr.ZERO);
    }

    /**
     * The model whose steps go by some branches, with a Brownian term, starting in state 1.
     *
     * @param branches the probabilities of those from one state add up to 1, and each state leads to each other
     * @param premium the rate, which may be 0 or negative if there are gains or a Brownian term
     * @param sigma the volatility, 0 or more
     * @throws InvalidInputException if the branches are not such, or the surplus could only rise or only fall
     */
    public static RiskModel of(List<Branch> branches, Expr premium, Expr sigma) {
        return new RiskModel(new RiskProcess(
                branches.stream().map(Branch::step).toList(),
                Dynamics.of(RealParameters.of("premium", premium))
                        .withVariance(Dynamics.squared(RealParameters.of("volatility", sigma))),
                Start.usual()));
    }

    /**
     * The model whose steps go by some branches, starting in state 1. {@link Models} has the usual families.
     *
     * @param branches the probabilities of those from one state add up to 1, and each state leads to each other
     * @param premium the rate: above 0, unless there are gains or a Brownian term
     * @throws InvalidInputException if the branches or the rate are not such
     */
    public static RiskModel of(List<Branch> branches, double premium) {
        return of(branches, Expr.of(premium), Expr.ZERO);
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
     * The same model with another {@link #premium()}. For a {@link #reinsured} model, that is what is left after the
     * reinsurer is paid; set a gross premium before reinsuring.
     *
     * @param premium above 0, unless there are gains or a Brownian term
     * @throws InvalidInputException if it is not
     */
    public RiskModel withPremium(Expr premium) {
        return new RiskModel(model.with(model.dynamics().withPremium(RealParameters.of("premium", premium))));
    }

    /**
     * The same model with σ times a Brownian motion added to the surplus. A branch's own volatility holds in its place.
     *
     * @param sigma 0 or more, or an expression in names
     * @throws InvalidInputException if it is negative
     */
    public RiskModel withVolatility(Expr sigma) {
        return new RiskModel(
                model.with(model.dynamics().withVariance(Dynamics.squared(RealParameters.of("volatility", sigma)))));
    }

    /**
     * The same as {@link #withVolatility(Expr)}.
     *
     * @param sigma 0 or more
     */
    public RiskModel withVolatility(double sigma) {
        return withVolatility(Expr.of(sigma));
    }

    /**
     * The same by the variance σ² of the Brownian term in a unit of time.
     *
     * @param variance 0 or more, or an expression in names
     * @throws InvalidInputException if it is negative
     */
    public RiskModel withVariance(Expr variance) {
        return new RiskModel(model.with(model.dynamics().withVariance(RealParameters.of("variance", variance))));
    }

    /**
     * The same model with one more threshold. From its level up to the next threshold, dividends are paid out of the
     * premium at its rate; the rates of two thresholds do not add up.
     *
     * @param level 0 or more, or an expression in names. Where a level is a name, add the thresholds in rising order
     * @param rate 0 or more; without a Brownian term, at most a positive premium rate
     * @throws InvalidInputException if they are not such, or the level has a threshold already
     */
    public RiskModel withThreshold(Expr level, Expr rate) {
        List<Dynamics.Threshold> all = new ArrayList<>(model.dynamics().thresholds());
        all.add(new Dynamics.Threshold(RealParameters.of("level", level), RealParameters.of("rate", rate)));
        return new RiskModel(model.with(model.dynamics().withThresholds(all)));
    }

    /**
     * The same as {@link #withThreshold(Expr, Expr)}.
     *
     * @param level 0 or more
     * @param rate 0 or more
     */
    public RiskModel withThreshold(double level, double rate) {
        return withThreshold(Expr.of(level), Expr.of(rate));
    }

    /**
     * The same model with Parisian ruin: each stay below 0 has a grace period of its own, and ruin is when one runs
     * out. This replaces an observer.
     *
     * @param grace the law of a grace period, such as {@code Laws.fixed(r)}
     * @throws InvalidInputException if it can be 0
     */
    public RiskModel withGracePeriod(Law grace) {
        return late(true, grace);
    }

    /**
     * The same model, ruined at the first epoch of a renewal process, from time 0, that finds the surplus below 0. This
     * replaces a grace period.
     *
     * @param gaps the law of the time between two observations
     * @throws InvalidInputException if it can be 0
     */
    public RiskModel withObserver(Law gaps) {
        return late(false, gaps);
    }

    /**
     * The model that is left to the insurer under reinsurance: smaller claims, and the premium less the reinsurer's.
     *
     * @param treaty its kind
     * @param retained the retention, or the share from above 0 to 1 that the insurer keeps
     * @param loading the reinsurer's loading
     * @throws InvalidInputException if one of them is outside its range, or the model has no claims
     * @throws dev.lundberg.core.UnsupportedQuestionException if no premium is left, or the mean claim is infinite
     */
    public RiskModel reinsured(Treaty treaty, Expr retained, Expr loading) {
        return new RiskModel(RetentionSearch.net(model, treaty, retained, loading));
    }

    /**
     * The retention, or the quota, at which a measure of the {@link #reinsured} model is least.
     *
     * @param treaty its kind
     * @param loading the reinsurer's loading
     * @param measure such as {@code net -> net.ruinProbability().at(10)}
     * @throws dev.lundberg.core.UnsupportedQuestionException if it is best to cede everything, or under an excess of
     *     loss nothing
     */
    public Estimate bestRetention(Treaty treaty, Expr loading, Function<RiskModel, Estimate> measure) {
        return new RetentionSearch(model, treaty, loading, measure).best();
    }

    private RiskModel late(boolean isParisian, Law clock) {
        if (model.dynamics()
                .late()
                .filter(rule -> rule.isParisian() != isParisian)
                .isPresent()) {
            throw new InvalidInputException("a model has a grace period or an observer, not both");
        }
        return new RiskModel(model.with(
                model.dynamics().withLateRuin(Optional.of(new Dynamics.LateRuin(isParisian, clock.distribution())))));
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
     * The same model with the premium rate (1 + θ) × the long-run mean of the claims per unit of time. For a
     * {@link #reinsured} model, these are the claims before reinsurance, and the reinsurer's premium is taken off as
     * before. So the order of the two calls does not matter.
     *
     * @param loading θ, above −1
     * @throws InvalidInputException if it is not, or the claims have no finite mean
     * @throws UnsupportedQuestionException if the reinsurer's premium would take all of the insurer's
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

    /** The premium rate c, after any reinsurer's premium is taken off. */
    public Expr premium() {
        return RealParameters.revealed(model.dynamics().premium().toExpr());
    }

    /**
     * θ, by which the premium and any gains exceed the mean of the claims, as a share of that mean. Dividends are not
     * taken off.
     *
     * @throws UnsupportedQuestionException if the model has no claims
     */
    public Expr loading() {
        return RealParameters.revealed((model.isRational() ? model : model.rounded(RealParameters.DIGITS))
                .loading()
                .toSum());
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
        SimulationRoute.trace(
                Planner.requireKnownTo(new SimulationRoute(), model.rounded(RealParameters.DIGITS)),
                u,
                horizon,
                seed,
                (time, surplus) -> corners.add(new SamplePath.Corner(time, surplus)));
        return new SamplePath(corners);
    }

    /** The premium rate, each branch, each threshold, and what else is unusual, each on a line. */
    @Override
    public String toString() {
        return ProcessDescription.of(model);
    }
}
