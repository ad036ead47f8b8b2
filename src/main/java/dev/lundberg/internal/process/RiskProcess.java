package dev.lundberg.internal.process;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.law.ChainLaws;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.OpenLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A surplus process: a premium rate, and the steps that its chain of states can take. Immutable. */
public final class RiskProcess {
    private final List<Step> steps;
    private final RationalFunction premium;
    private final Start start;
    private final Set<Feature> declared;
    private final Lazy<Set<Feature>> features = Lazy.of(this::findFeatures);
    private final Set<String> names = new LinkedHashSet<>();
    private final Lazy<RationalFunction> loading;
    private final Lazy<Integer> loadingSign = Lazy.of(this::findLoadingSign);
    private final Lazy<Double> premiumRate = Lazy.of(() -> BallEvaluation.doubleValue(premium()));
    private final Lazy<PhaseForm> phaseForm = Lazy.of(() -> PhaseForm.of(this));
    private final Lazy<LevelEquation> levelEquation =
            Lazy.of(() -> LevelEquation.of(phaseForm(), phaseForm().layers().get(0)));
    private final Lazy<List<Map<String, Rational>>> samples = Lazy.of(() -> ValidPoints.of(this));

    public RiskProcess(List<Step> steps, RationalFunction premium, Start start) {
        this(steps, premium, start, Set.of(), true);
    }

    private RiskProcess(
            List<Step> steps, RationalFunction premium, Start start, Set<Feature> declared, boolean checked) {
        this.declared = declared;
        if (checked) {
            StepChecks.check(steps, start);
        }
        this.start = start;
        this.steps = List.copyOf(steps);
        this.premium = premium;
        if (RealParameters.sign(premium).orElse(1) <= 0) {
            throw new InvalidInputException(
                    "the premium rate must be positive, not " + RealParameters.revealed(premium.toExpr()));
        }
        steps.forEach(step -> step.names().forEach(names::add));
        names.addAll(RealParameters.names(premium));
        if (start instanceof Start.InState in) {
            names.addAll(RealParameters.names(in.elapsed()));
        }
        Names.requireDistinctInPrint(RealParameters.visible(names));
        loading = Lazy.of(() -> premium.divide(claimRate(steps)).minus(RationalFunction.ONE));
    }

    /** The model whose premium rate is 1 + θ times the long-run mean of the claims per unit of time. */
    public static RiskProcess withLoading(List<Step> steps, RationalFunction loading, Start start) {
        if (RealParameters.sign(loading.plus(RationalFunction.ONE)).orElse(1) <= 0) {
            throw new InvalidInputException("the loading must be above -1, or there is no premium; it is "
                    + RealParameters.revealed(loading.toExpr()));
        }
        StepChecks.check(steps, start);
        Set<String> names = steps.stream().flatMap(Step::names).collect(Collectors.toSet());
        // The mean of a law without a rational transform may need numbers, and needs no more digits than a double has.
        List<Step> known = steps.stream().flatMap(Step::laws).allMatch(RationalLaw.class::isInstance)
                        || !RealParameters.areConstants(names)
                ? steps
                : steps.stream()
                        .map(step -> step.substitute(RealParameters.rounded(names, RealParameters.DIGITS)))
                        .toList();
        return new RiskProcess(known, claimRate(known).times(RationalFunction.ONE.plus(loading)), start);
    }

    private static RationalFunction claimRate(List<Step> steps) {
        if (steps.size() == 1) {
            return steps.get(0)
                    .claim()
                    .orElseThrow()
                    .mean()
                    .divide(steps.get(0).waiting().mean());
        }
        List<RationalFunction> shares = stationaryStates(steps);
        RationalFunction amount = RationalFunction.ZERO;
        RationalFunction time = RationalFunction.ZERO;
        for (Step step : steps) {
            RationalFunction share = shares.get(step.from()).times(step.probability());
            time = time.plus(share.times(step.waiting().mean()));
            amount =
                    amount.plus(share.times(step.claim().map(Distribution::mean).orElse(RationalFunction.ZERO)));
        }
        return amount.divide(time);
    }

    /** The share of the steps that start in each state, in the long run. */
    public static List<RationalFunction> stationaryStates(List<Step> steps) {
        int states = states(steps);
        ExactMatrix balance = ExactMatrix.identity(states)
                .minus(byStates(steps, step -> RationalFunction.ONE))
                .transpose();
        return ExactMatrix.ones(states)
                .transpose()
                .over(balance.block(1, 0, states - 1, states))
                .solve(ExactMatrix.unit(states, 1, 0))
                .orElseThrow(() -> new InvalidInputException("the chain of states is not irreducible"))
                .stream()
                .toList();
    }

    /** The matrix whose entry (i, j) is the sum, over the steps from i to j, of the probability times a weight. */
    public static ExactMatrix byStates(List<Step> steps, Function<Step, RationalFunction> weight) {
        return ExactMatrix.of(
                states(steps),
                states(steps),
                (i, j) -> steps.stream()
                        .filter(step -> step.from() == i && step.to() == j)
                        .map(step -> step.probability().times(weight.apply(step)))
                        .reduce(RationalFunction.ZERO, RationalFunction::plus));
    }

    static int states(List<Step> steps) {
        return steps.stream()
                        .mapToInt(step -> Math.max(step.from(), step.to()))
                        .max()
                        .orElseThrow()
                + 1;
    }

    public int states() {
        return states(steps);
    }

    public List<Step> steps() {
        return steps;
    }

    public RiskProcess startingFrom(Start other) {
        return new RiskProcess(steps, premium, other, declared, true);
    }

    public RiskProcess withPremium(RationalFunction rate) {
        return new RiskProcess(steps, rate, start, declared, true);
    }

    /** The same process with the premium rate (1 + θ) times the long-run mean of the claims per unit of time. */
    public RiskProcess withLoading(RationalFunction theta) {
        RiskProcess loaded = withLoading(steps, theta, start);
        return new RiskProcess(loaded.steps, loaded.premium, start, declared, false);
    }

    /** The same process with a feature that its steps and its start do not show. */
    public RiskProcess having(Feature feature) {
        return new RiskProcess(
                steps,
                premium,
                start,
                Stream.concat(declared.stream(), Stream.of(feature)).collect(Collectors.toSet()),
                false);
    }

    public Set<Feature> features() {
        return features.get();
    }

    private Set<Feature> findFeatures() {
        Set<Feature> all = new LinkedHashSet<>(declared);
        BiConsumer<Boolean, Feature> add = (present, feature) -> {
            if (present) {
                all.add(feature);
            }
        };
        add.accept(!hasRationalWaits(), Feature.GENERAL_WAITS);
        add.accept(!hasRationalClaims(), Feature.GENERAL_CLAIMS);
        add.accept(steps.size() > 1, Feature.SEVERAL_BRANCHES);
        add.accept(steps.size() > 1 && states() > 1, Feature.SEVERAL_STATES);
        add.accept(start.freshState().isEmpty(), Feature.MID_WAIT_START);
        return Collections.unmodifiableSet(all);
    }

    /** A size of claim that is typical of the largest ones. */
    public double claimScale() {
        return claims().mapToDouble(RiskProcess::scale).max().orElseThrow();
    }

    /** A typical length of a wait. */
    public double timeScale() {
        return steps.stream().mapToDouble(step -> scale(step.waiting())).max().orElseThrow();
    }

    private static double scale(Distribution law) {
        return law instanceof RationalLaw
                ? law.mean().asNumber().orElseThrow().doubleValue()
                : law.numeric().scale();
    }

    /** The premium rate as a number. */
    public double premiumRate() {
        return premiumRate.get();
    }

    public boolean isRational() {
        return hasRationalWaits() && hasRationalClaims();
    }

    public boolean hasRationalWaits() {
        return steps.stream().allMatch(step -> step.waiting() instanceof RationalLaw);
    }

    /** Whether a wait has an atom at 0. */
    public boolean hasInstantWaits() {
        return steps.stream()
                .map(Step::waiting)
                .anyMatch(law ->
                        law instanceof GeneralLaw && law.numeric().atoms().atZero() > 0);
    }

    public boolean hasRationalClaims() {
        return claims().allMatch(RationalLaw.class::isInstance);
    }

    /**
     * The same waits, start and chain with other laws for the claims. Its phase form lays out the waits of this model.
     */
    public RiskProcess withPlainClaims() {
        Distribution plain = ChainLaws.exponential(Expr.ONE);
        return laidOut(
                start,
                step -> new Step(
                        step.from(),
                        step.to(),
                        step.probability(),
                        step.waiting(),
                        step.claim().map(law -> plain),
                        step.type()));
    }

    /** The same for the claims, on whose phases the start has no bearing. */
    public RiskProcess withPlainWaits() {
        Distribution plain = ChainLaws.exponential(Expr.ONE);
        return laidOut(
                Start.usual(),
                step -> new Step(step.from(), step.to(), step.probability(), plain, step.claim(), step.type()));
    }

    /** The same chain with each wait in as few phases as its transform needs. Only its phase form is of use. */
    public RiskProcess withMinimalWaits() {
        return laidOut(
                Start.usual(),
                step -> new Step(
                        step.from(),
                        step.to(),
                        step.probability(),
                        RationalLaw.require(step.waiting()).minimal(),
                        step.claim(),
                        step.type()));
    }

    /** The same laid-out model with the stationary start. */
    public RiskProcess startingAnywhere() {
        return new RiskProcess(steps, premium, new Start.Stationary(), declared, false);
    }

    private RiskProcess laidOut(Start from, UnaryOperator<Step> change) {
        return new RiskProcess(steps.stream().map(change).toList(), RationalFunction.ONE, from, declared, false);
    }

    public Start start() {
        return start;
    }

    /**
     * Whether the model has one state and begins just after a claim, so that its ladder heights are a renewal process.
     */
    public boolean isOrdinary() {
        return states() == 1 && start.freshState().isPresent();
    }

    public Stream<Distribution> claims() {
        return steps.stream().flatMap(step -> step.claim().stream());
    }

    public RationalFunction premium() {
        return premium;
    }

    public RationalFunction loading() {
        return loading.get();
    }

    /** The sign of the loading. One that depends on names is taken to be positive, as {@link #netProfit} says. */
    public int loadingSign() {
        return loadingSign.get();
    }

    private int findLoadingSign() {
        if (isRational() || !names.isEmpty()) {
            return isRational() ? RealParameters.sign(loading()).orElse(1) : 1;
        }
        boolean endlessWaits =
                steps.stream().anyMatch(step -> step.waiting().numeric().tailIndex() <= 1);
        boolean endlessClaims = claims().anyMatch(law -> law.numeric().tailIndex() <= 1);
        if (endlessWaits && endlessClaims) {
            throw new UnsupportedQuestionException(
                    "both the waits and the claims have an infinite mean, so the model has no loading");
        }
        return endlessClaims
                ? -1
                : endlessWaits
                        ? 1
                        : BallEvaluation.constant(loading().toExpr(), 256).sign();
    }

    /** The condition that the loading is positive, if it depends on names. */
    public List<Expr> netProfit() {
        if (RealParameters.visible(RealParameters.names(loading())).isEmpty()) {
            return List.of();
        }
        return List.of(Relations.forPositiveNames(Builtin.GREATER, loading())
                .map(condition -> condition.equals(Expr.ONE)
                        ? Builtin.GREATER.of(loading().toExpr(), Expr.ZERO)
                        : condition)
                .orElseGet(() ->
                        Builtin.GREATER.of(premium.toExpr(), claimRate(steps).toSum())));
    }

    /** Relations between the names that are enough for the laws and the premium to be valid. */
    public List<Expr> conditions() {
        Set<Expr> conditions = new LinkedHashSet<>(List.of(Builtin.GREATER.of(premium.toSum(), Expr.ZERO)));
        for (Step step : steps) {
            step.laws().forEach(law -> conditions.addAll(law.conditions()));
            if (!names.isEmpty()) {
                conditions.add(Builtin.AT_LEAST.of(step.probability().toSum(), Expr.ZERO));
            }
        }
        if (start instanceof Start.InState in) {
            conditions.add(Builtin.AT_LEAST.of(in.elapsed().toSum(), Expr.ZERO));
        }
        conditions.remove(Expr.ONE);
        return List.copyOf(conditions);
    }

    /**
     * That no weight or probability with a name is 0: one that is takes its rate away, and the slowest term may change.
     */
    public List<Expr> strictly() {
        return steps.stream()
                .flatMap(Step::laws)
                .flatMap(law -> law.conditions().stream())
                .filter(condition -> Trees.isCall(condition, Builtin.AT_LEAST))
                .map(condition -> Relations.between(
                        Builtin.GREATER,
                        RationalFunction.from(Trees.children(condition).get(0)).numerator()))
                .toList();
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(names);
    }

    /** The number of waiting and claim phases together. */
    public int phases() {
        return steps.stream()
                .flatMap(Step::laws)
                .mapToInt(law -> RationalLaw.require(law).phases())
                .sum();
    }

    public PhaseForm phaseForm() {
        return phaseForm.get();
    }

    /** The phase form's equation in the level, for the lowest layer. */
    public LevelEquation levelEquation() {
        return levelEquation.get();
    }

    /** A few sets of values for the names at which the model is valid and has the sign of loading assumed. */
    public List<Map<String, Rational>> samples() {
        return samples.get();
    }

    public RiskProcess substitute(Map<String, Rational> values) {
        if (Collections.disjoint(names, values.keySet())) {
            return this;
        }
        List<Step> changed = steps.stream().map(step -> step.substitute(values)).toList();
        RationalFunction rate = premiumFor(changed);
        // Constants that cancel in the loading, as √2 √3 − √6 does, would not cancel once they are rounded.
        boolean fair = RealParameters.standIn(names) && isRational() && loadingSign() == 0;
        return new RiskProcess(
                changed,
                fair ? claimRate(changed) : RealParameters.substitute(rate, values),
                start instanceof Start.InState in
                        ? new Start.InState(in.state(), RealParameters.substitute(in.elapsed(), values))
                        : start,
                declared,
                true);
    }

    /** The same process with other laws for its waits and for its claims. */
    public RiskProcess withLaws(UnaryOperator<Distribution> waits, UnaryOperator<Distribution> claims) {
        List<Step> changed = steps.stream()
                .map(step -> new Step(
                        step.from(),
                        step.to(),
                        step.probability(),
                        waits.apply(step.waiting()),
                        step.claim().map(claims),
                        step.type()))
                .toList();
        return new RiskProcess(changed, premiumFor(changed), start, declared, true);
    }

    private RationalFunction premiumFor(List<Step> changed) {
        return OpenLaw.following(
                premium,
                steps.stream().flatMap(Step::laws).toList(),
                changed.stream().flatMap(Step::laws).toList());
    }

    /** The same model with its irrational constants to so many digits. */
    public RiskProcess rounded(int digits) {
        return RealParameters.standIn(names) ? substitute(RealParameters.rounded(names, digits)) : this;
    }
}
