package dev.lundberg.internal.question;

import dev.lundberg.bridge.internal.CertifiedRoots;
import dev.lundberg.bridge.internal.asymptotic.GrowthOrder;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Stability;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Whether a penalty that grows exponentially still has a finite mean. */
public final class Growth {
    private Growth() {}

    /** Refuses a mean that is infinite even where the surplus is bounded. */
    public static void requireFiniteInDeficit(List<PenaltyTerm> terms, RiskProcess model) {
        requireFinite(terms.stream().map(Growth::inDeficit).toList(), model, Discount.NONE);
        if (!model.isRational() && model.names().isEmpty()) {
            terms.forEach(term -> model.steps().stream()
                    .filter(step -> term.appliesTo(step) && term.y().decay().isZero())
                    .map(step -> step.claim().orElseThrow())
                    .filter(claim -> term.y().power() >= claim.numeric().tailIndex())
                    .findFirst()
                    .ifPresent(claim -> {
                        throw infiniteMoment(term.y().power(), claim);
                    }));
        }
    }

    /** A term with its factor in the deficit alone. */
    private static PenaltyTerm inDeficit(PenaltyTerm term) {
        PenaltyTerm.Factor none = PenaltyTerm.Factor.NONE;
        return new PenaltyTerm(term.coefficient(), none, term.y(), none, none, term.type());
    }

    /** Refuses an infinite mean. */
    static void requireFinite(List<PenaltyTerm> terms, RiskProcess model, Discount discount) {
        for (PenaltyTerm term : terms) {
            if (Stream.of(term.x(), term.y(), term.v())
                            .allMatch(f ->
                                    f.decay().asNumber().orElse(Rational.ZERO).signum() >= 0)
                    || !model.names().isEmpty()) {
                continue;
            }
            Function<PenaltyTerm.Factor, Ball> decay =
                    f -> Ball.of(f.decay().asNumber().orElse(Rational.ZERO), 200);
            Ball claims = model.steps().stream()
                    .filter(term::appliesTo)
                    .map(step -> slowestRate(step.claim().orElseThrow()))
                    .min(Comparator.comparing(Ball::toRational))
                    .orElse(Ball.of(Double.MAX_VALUE));
            if (decay.apply(term.y()).sign() < 0
                    && claims.plus(decay.apply(term.y())).sign() <= 0) {
                throw infinite("in y as fast as the claims' tail decays", claims);
            }
            if (model.isWider()) {
                if (model.dynamics().late().isPresent()
                        || decay.apply(term.v()).sign() < 0
                        || claims.plus(decay.apply(term.x())).sign() <= 0) {
                    throw undecided();
                }
            } else if (!model.isRational()
                    && claims.plus(decay.apply(term.x()))
                                    .plus(decay.apply(term.v()))
                                    .sign()
                            < 0) {
                throw infinite("in the surplus faster than the claims' tail decays", claims);
            } else if (model.isRational() && discount.names().isEmpty()) {
                Ball own = claims.plus(decay.apply(term.x()));
                LundbergPolynomial equation = new LundbergPolynomial(model, discount, "s");
                if (own.plus(decay.apply(term.v()))
                                        .plus(nearestRightRoot(equation))
                                        .sign()
                                <= 0
                        || own.plus(nearestRight(equation.withoutClaims()
                                                .determinant()
                                                .numerator()
                                                .times(equation.rightPoles())))
                                        .sign()
                                <= 0) {
                    throw infinite("in the surplus as fast as its density decays", claims);
                }
            }
        }
    }

    private static UnsupportedQuestionException infinite(String how, Ball rate) {
        return new UnsupportedQuestionException("the expected penalty is infinite: it grows " + how
                + " (the slowest claim rate is " + (float) rate.doubleValue() + ")");
    }

    private static UnsupportedQuestionException infiniteMoment(int order, Distribution law) {
        return new UnsupportedQuestionException(
                "this moment is infinite: it needs the moment of order " + order + " of " + law.text());
    }

    private static Ball slowestRate(Distribution law) {
        return law instanceof RationalLaw rational
                ? rational.slowestRate()
                : Ball.of(Math.min(law.numeric().decay(), Double.MAX_VALUE));
    }

    /**
     * Refuses a power that the tails of a model's laws are too heavy for. Ruin from far up, or late, takes one power
     * more.
     */
    public static void requireMoments(RiskProcess model, Discount discount, int timePower, PenaltyTerm term) {
        if (model.isRational() || !model.names().isEmpty()) {
            return;
        }
        boolean drifts = discount.isNone() && model.loadingSign() >= 0;
        boolean damped = Stream.of(term.x(), term.v())
                .anyMatch(f -> f.decay().asNumber().filter(a -> a.signum() > 0).isPresent());
        int ofSurplus = damped ? 0 : term.x().power() + term.v().power() + (drifts ? timePower + 1 : 0);
        int needed = term.y().decay().isZero() ? ofSurplus + term.y().power() : ofSurplus - 1;
        for (Step step : model.steps()) {
            if (term.appliesTo(step)
                    && needed > (drifts ? 1 : 0)
                    && step.claim().orElseThrow().numeric().tailIndex() <= needed) {
                throw infiniteMoment(needed, step.claim().orElseThrow());
            }
            for (Distribution delay : Stream.concat(Stream.of(step.waiting()), step.gain().stream())
                    .toList()) {
                if (discount.isNone() && !drifts && delay.numeric().tailIndex() <= timePower) {
                    throw infiniteMoment(timePower, delay);
                }
            }
        }
    }

    /** Refuses a moment of the dividends under a barrier that a gain's tail is too heavy for. */
    static void requireMomentOfGains(RiskProcess model, int order) {
        model.steps().stream()
                .flatMap(step -> step.gain().stream())
                .filter(law -> law instanceof GeneralLaw
                        && law.names().isEmpty()
                        && law.numeric().tailIndex() <= order)
                .findFirst()
                .ifPresent(law -> {
                    throw infiniteMoment(order, law);
                });
    }

    private static Ball nearestRightRoot(LundbergPolynomial equation) {
        return equation.hasZeroOn(Definition.Side.RIGHT) ? Ball.ZERO : nearestRight(equation.polynomial());
    }

    private static Ball nearestRight(RationalFunction polynomial) {
        return CertifiedRoots.of(Polynomial.from(polynomial, "s")).withSides(160).stream()
                .map(root -> root.disc().real())
                .filter(root -> root.sign() > 0)
                .reduce((far, near) -> near)
                .orElseThrow();
    }

    /** The conditions on names in a penalty's rates that keep its mean finite. */
    public static List<Expr> conditions(List<PenaltyTerm> terms, RiskProcess model) {
        List<Expr> conditions = new ArrayList<>();
        for (PenaltyTerm term : terms) {
            for (RationalFunction decay : List.of(
                    term.y().decay(),
                    term.x().decay(),
                    term.x().decay().plus(term.v().decay()))) {
                for (Step step : model.steps()) {
                    if (decay.asNumber().filter(a -> a.signum() >= 0).isEmpty()
                            && term.appliesTo(step)
                            && step.claim().orElseThrow() instanceof RationalLaw law
                            && !(decay.names().isEmpty() && law.names().isEmpty())) {
                        conditions.addAll(Stability.polesLeftOf(
                                law.transform(RationalFunction.name(Delayed.S)), Delayed.S, decay));
                    }
                }
            }
        }
        return conditions.stream().distinct().toList();
    }

    /**
     * The same for any question with a penalty. Below an upper level only the deficit can grow. The general forms state
     * these conditions themselves.
     */
    static List<Expr> validity(BoundaryConditions question, RiskProcess model) {
        boolean bounded = !(question.top() instanceof BoundaryConditions.Limit);
        List<PenaltyTerm> terms = question.terms().orElse(List.of()).stream()
                .map(term -> bounded ? inDeficit(term) : term)
                .toList();
        // Beyond the plain process, it is not decided how far these may grow.
        Stream<Expr> undecided = terms.stream()
                .filter(term -> model.isWider())
                .flatMap(term -> model.dynamics().late().isPresent()
                        ? Stream.of(term.x(), term.y(), term.v())
                        : Stream.of(term.v()))
                .map(factor -> Builtin.AT_LEAST.of(factor.decay().toSum(), Expr.ZERO));
        return Stream.concat(conditions(terms, model).stream(), undecided)
                .filter(condition -> !condition.equals(Expr.ONE))
                .toList();
    }

    /**
     * Refuses a typed penalty that outgrows the tail of a claim, however far out that begins. Its order is decided from
     * the expression: as y grows, and unless a barrier holds the surplus, as x grows and as both do.
     */
    public static void requireOutweighed(Payoff payoff, RiskProcess model, Discount discount, boolean underBarrier) {
        if (!model.names().isEmpty() || !payoff.names().isEmpty() || payoff.isUnnamed() || payoff.hasDiracTerm()) {
            return;
        }
        Expr far = Expr.name("t");
        Expr half = far.divide(Expr.of(2));
        if (model.dynamics().late().isPresent()
                && GrowthOrder.of(payoff.byType().get(0).substitute("y", far), "t")
                                .orElseThrow(Growth::undecided)
                                .rate()
                        > 0) {
            // The deficit of a late ruin may have a heavier tail than a claim.
            throw undecided();
        }
        // Without a discount or a downward drift, the surplus spends as long at a high level as at a low one.
        int inBoth = discount.isNone() && model.loadingSign() >= 0 ? 1 : 0;
        for (Step step : model.steps()) {
            Optional<Distribution> unbounded =
                    step.claim().filter(law -> Double.isInfinite(law.numeric().end()));
            for (int power = -3; power <= 3 && unbounded.isPresent(); power++) {
                // A value that no typed penalty is likely to be singular at.
                Expr near = Expr.of(0.7371 * Math.pow(10, power) * model.claimScale());
                BiFunction<Expr, Expr, Expr> w =
                        (x, y) -> payoff.at(step).substitute(Map.of("x", x, "y", y, "z", near, "v", near));
                requireOutweighed(w.apply(near, far), unbounded.get(), 0, false);
                if (!underBarrier) {
                    requireOutweighed(w.apply(far, near), unbounded.get(), 0, inBoth == 0);
                    requireOutweighed(w.apply(half, half), unbounded.get(), inBoth, inBoth == 0);
                }
            }
        }
    }

    private static GrowthOrder againstDensity(Expr w, Distribution claim) {
        Optional<GrowthOrder> order;
        try {
            order = GrowthOrder.of(claim.density("t").map(w::times), "t");
        } catch (UnsupportedQuestionException noClosedForm) {
            order = Optional.empty();
        }
        return order.orElseThrow(Growth::undecided);
    }

    private static UnsupportedQuestionException undecided() {
        return new UnsupportedQuestionException(
                "whether the claims' tail outweighs the penalty could not be decided, so its mean may be"
                        + " infinite; cut it off with a factor such as (x + y < 1000)");
    }

    /**
     * The same along one line.
     *
     * @param integrations how many powers the claim's tail loses on the way
     * @param damped whether an exponential of its own outweighs every slower growth along this line
     */
    private static void requireOutweighed(Expr w, Distribution claim, int integrations, boolean damped) {
        GrowthOrder order = GrowthOrder.of(w, "t").orElseThrow(Growth::undecided);
        NumericLaw tail = claim.numeric();
        boolean finite = order.power() <= 0
                || (tail.decay() > 0
                        ? order.rate() < tail.decay()
                        : (damped && order.rate() <= 0) || order.power() < tail.tailIndex() - integrations);
        if (!finite && tail.decay() == 0 && Double.isInfinite(tail.tailIndex()) && order.rate() <= 0) {
            // Both are between the powers and the exponentials, so only their product can tell.
            finite = againstDensity(w, claim).power() < -1 - integrations;
        }
        if (!finite) {
            throw new UnsupportedQuestionException(
                    "the expected penalty is infinite, or too far out to reach: it grows as fast as the tail of "
                            + claim.text() + " decays");
        }
    }
}
