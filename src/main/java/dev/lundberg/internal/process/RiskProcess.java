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
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A surplus process: the steps that its chain of states can take, and its {@link Dynamics} during them. Immutable. */
public final class RiskProcess {
    private final List<Step> steps;
    private final Dynamics dynamics;
    private final Drift drift;
    private final Start start;
    private final Set<Feature> declared;
    private final Lazy<Set<Feature>> features = Lazy.of(this::findFeatures);
    private final Set<String> names = new LinkedHashSet<>();
    private final Lazy<RationalFunction> loading;

    private final Lazy<Double> premiumRate = Lazy.of(() -> BallEvaluation.doubleValue(premium()));
    private final Lazy<PhaseForm> phaseForm = Lazy.of(() -> PhaseForm.of(this));
    private final Lazy<LevelEquation> levelEquation = Lazy.of(() -> LevelEquation.of(phaseForm(), premium()));
    private final Lazy<List<Map<String, Rational>>> samples = Lazy.of(() -> ValidPoints.of(this));
    private final Lazy<List<Expr>> netProfit = Lazy.of(() -> ValidNames.netProfit(this));

    public RiskProcess(List<Step> steps, RationalFunction premium, Start start) {
        this(steps, Dynamics.of(premium), start);
    }

    public RiskProcess(List<Step> steps, Dynamics dynamics, Start start) {
        this(steps, dynamics, start, Set.of(), true);
    }

    private RiskProcess(List<Step> steps, Dynamics dynamics, Start start, Set<Feature> declared, boolean checked) {
        this.declared = declared;
        this.start = start;
        this.steps = List.copyOf(steps);
        this.dynamics = dynamics;
        drift = new Drift(this.steps, dynamics);
        if (checked) {
            StepChecks.check(steps, start);
            drift.check();
        }
        steps.forEach(step -> step.names().forEach(names::add));
        dynamics.names().forEach(names::add);
        if (start instanceof Start.InState in) {
            names.addAll(RealParameters.names(in.elapsed()));
        }
        Names.requireDistinctInPrint(RealParameters.visible(names));
        loading = Lazy.of(() -> {
            if (claims().findAny().isEmpty()) {
                throw new UnsupportedQuestionException("a loading is a share of the claims, and this model has none");
            }
            return isWider()
                    ? drift.longRun(0).divide(StateChain.claimRate(steps))
                    : premium().divide(StateChain.claimRate(steps)).minus(RationalFunction.ONE);
        });
    }

    /** The model whose premium rate is 1 + θ times the long-run mean of the claims per unit of time. */
    public static RiskProcess withLoading(List<Step> steps, RationalFunction loading, Start start) {
        if (steps.stream()
                .anyMatch(step ->
                        step.gain().isPresent() || step.motion().premium().isPresent())) {
            throw new InvalidInputException(
                    "with gains, or a premium in a branch, a loading does not fix the premium; give the premium");
        }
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
        return new RiskProcess(known, StateChain.claimRate(known).times(RationalFunction.ONE.plus(loading)), start);
    }

    public int states() {
        return StateChain.states(steps);
    }

    public List<Step> steps() {
        return steps;
    }

    public RiskProcess startingFrom(Start other) {
        return new RiskProcess(steps, dynamics, other, declared, true);
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    public Drift drift() {
        return drift;
    }

    public RiskProcess with(Dynamics other) {
        return new RiskProcess(steps, other, start, declared, true);
    }

    RiskProcess with(List<Step> otherSteps, Dynamics other) {
        return new RiskProcess(otherSteps, other, start, declared, true);
    }

    public RiskProcess withSteps(UnaryOperator<Step> change) {
        return new RiskProcess(steps.stream().map(change).toList(), dynamics, start, declared, true);
    }

    /** The process that moves everywhere as this one does in a layer, and is ruined on falling below 0. */
    public RiskProcess inLayer(int layer) {
        RationalFunction rate = dynamics.rate(layer);
        return new RiskProcess(
                steps.stream()
                        .map(step -> step.moving(new Step.Motion(
                                step.motion().premium().map(own -> own.minus(rate)),
                                step.motion().variance())))
                        .toList(),
                Dynamics.of(dynamics.premium().minus(rate)).withVariance(dynamics.variance()),
                start,
                declared,
                false);
    }

    /** The same process with that loading on its claims before any reinsurance, which is paid for as before. */
    public RiskProcess withLoading(RationalFunction theta) {
        RiskProcess loaded = withLoading(steps, theta, start);
        RationalFunction premium = dynamics.cession().netPremium(this, loaded.dynamics.premium(), theta);
        return new RiskProcess(loaded.steps, dynamics.withPremium(premium), start, declared, true);
    }

    /** The same process with a feature that its steps and its start do not show. */
    public RiskProcess having(Feature feature) {
        return new RiskProcess(
                steps,
                dynamics,
                start,
                Stream.concat(declared.stream(), Stream.of(feature)).collect(Collectors.toSet()),
                false);
    }

    public Set<Feature> features() {
        return features.get();
    }

    private Set<Feature> findFeatures() {
        Set<Feature> all = new LinkedHashSet<>(declared);
        all.addAll(Feature.of(this));
        return Collections.unmodifiableSet(all);
    }

    /** Whether the surplus is more than one premium rate less claims, or is ruined by another rule. */
    public boolean isWider() {
        return !Collections.disjoint(features(), Feature.WIDER);
    }

    /** Returns this process for work that is derived for one premium rate less claims, and refuses any other. */
    public RiskProcess requirePlain() {
        if (isWider()) {
            throw new UnsupportedQuestionException("Lundberg has no form of this for a process with "
                    + Feature.WIDER.stream()
                            .filter(features()::contains)
                            .findFirst()
                            .orElseThrow());
        }
        return this;
    }

    /** Whether a surplus of 0 is ruined at once, whichever step comes first. */
    public boolean isRuinedAtZero() {
        return dynamics.late().isEmpty()
                && steps.stream()
                        .filter(step -> start.freshState().orElse(step.from()) == step.from())
                        .allMatch(drift::creeps);
    }

    /** A size that is typical of the largest jumps; without jumps, of the move during a wait. */
    public double claimScale() {
        return steps.stream()
                .flatMap(step -> step.jump().stream())
                .mapToDouble(RiskProcess::scale)
                .max()
                .orElseGet(() -> steps.stream()
                        .mapToDouble(step -> Math.abs(BallEvaluation.doubleValue(dynamics.drift(step, 0))) * timeScale()
                                + Math.sqrt(BallEvaluation.doubleValue(dynamics.variance(step)) * timeScale()))
                        .max()
                        .orElseThrow());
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
        return laws().allMatch(RationalLaw.class::isInstance);
    }

    /** The laws of the steps, and that of a grace period or an observer's gaps. */
    public Stream<Distribution> laws() {
        return Stream.concat(
                steps.stream().flatMap(Step::laws), dynamics.late().stream().map(Dynamics.LateRuin::clock));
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
        return laidOut(start, step -> step.withLaws(law -> law, law -> plain));
    }

    /** The same for the claims, on whose phases the start has no bearing. */
    public RiskProcess withPlainWaits() {
        Distribution plain = ChainLaws.exponential(Expr.ONE);
        return laidOut(Start.usual(), step -> step.withLaws(law -> plain, law -> law));
    }

    /** The same chain with each wait in as few phases as its transform needs. Only its phase form is of use. */
    public RiskProcess withMinimalWaits() {
        return laidOut(
                Start.usual(),
                step -> step.withLaws(law -> RationalLaw.require(law).minimal(), law -> law));
    }

    /** The same laid-out model with the stationary start. */
    public RiskProcess startingAnywhere() {
        return new RiskProcess(steps, dynamics, new Start.Stationary(), declared, false);
    }

    private RiskProcess laidOut(Start from, UnaryOperator<Step> change) {
        return new RiskProcess(
                steps.stream().map(change).toList(), Dynamics.of(RationalFunction.ONE), from, declared, false);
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

    /** The one premium rate of a process that is not wider. So a solver for that process cannot miss a feature. */
    public RationalFunction premium() {
        return requirePlain().dynamics.premium();
    }

    public RationalFunction loading() {
        return loading.get();
    }

    /**
     * The sign of the long-run drift above all thresholds, which is that of the loading in a process without them. One
     * that depends on names is taken to be positive, as {@link #netProfit} says.
     */
    public int loadingSign() {
        return drift.sign(dynamics.top());
    }

    /** The condition that this drift is positive, if it depends on names. */
    public List<Expr> netProfit() {
        return netProfit.get();
    }

    /** Relations between the names that are enough for the laws and the premium to be valid. */
    public List<Expr> conditions() {
        return ValidNames.conditions(this);
    }

    /** Whether no short condition on the names says that the densities are nowhere negative. */
    public boolean isValidOnTrust() {
        return conditions().contains(Expr.ZERO);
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

    /** The number of waiting, claim and gain phases together. */
    public int phases() {
        return steps.stream()
                .flatMap(Step::laws)
                .mapToInt(law -> RationalLaw.require(law).phases())
                .sum();
    }

    public PhaseForm phaseForm() {
        return phaseForm.get();
    }

    /** The phase form's equation in the level, for a process that is not wider. */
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
        boolean fair = RealParameters.standIn(names) && isRational() && !isWider() && loadingSign() == 0;
        return new RiskProcess(
                changed,
                fair
                        ? dynamics.substitute(values).withPremium(StateChain.claimRate(changed))
                        : dynamics.withPremium(rate).substitute(values),
                start instanceof Start.InState in
                        ? new Start.InState(in.state(), RealParameters.substitute(in.elapsed(), values))
                        : start,
                declared,
                true);
    }

    /** The same process with other laws for its waits, and for its claims and gains. */
    public RiskProcess withLaws(UnaryOperator<Distribution> waits, UnaryOperator<Distribution> claims) {
        List<Step> changed =
                steps.stream().map(step -> step.withLaws(waits, claims)).toList();
        return new RiskProcess(changed, dynamics.withPremium(premiumFor(changed)), start, declared, true);
    }

    private RationalFunction premiumFor(List<Step> changed) {
        return OpenLaw.following(
                dynamics.premium(),
                steps.stream().flatMap(Step::laws).toList(),
                changed.stream().flatMap(Step::laws).toList());
    }

    /** The same model with its irrational constants to so many digits. */
    public RiskProcess rounded(int digits) {
        return RealParameters.standIn(names) ? substitute(RealParameters.rounded(names, digits)) : this;
    }
}
