package dev.lundberg.internal.penalty;

import dev.lundberg.bridge.internal.CertifiedRoots;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.formula.PenaltyTerm;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.model.Discount;
import dev.lundberg.internal.model.LundbergPolynomial;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.Step;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Stability;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Whether a penalty that grows exponentially still has a finite mean. */
public final class Growth {
    private Growth() {}

    /** Refuses a mean that is infinite even where the surplus is bounded. */
    public static void requireFiniteInDeficit(List<PenaltyTerm> terms, Model model) {
        PenaltyTerm.Factor none = PenaltyTerm.Factor.NONE;
        requireFinite(
                terms.stream()
                        .map(term -> new PenaltyTerm(term.coefficient(), none, term.y(), none, none, term.type()))
                        .toList(),
                model,
                Discount.NONE);
    }

    /** Refuses an infinite mean. */
    static void requireFinite(List<PenaltyTerm> terms, Model model, Discount discount) {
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
            if (!model.isRational()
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

    private static Ball slowestRate(Distribution law) {
        return law instanceof RationalLaw rational
                ? rational.slowestRate()
                : Ball.of(Math.min(law.shape().decay(), Double.MAX_VALUE));
    }

    /**
     * Refuses a power that the tails of a model's laws are too heavy for. Ruin from far up, or late, takes one power
     * more.
     */
    public static void requireMoments(Model model, Discount discount, int timePower, PenaltyTerm term) {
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
                    && step.claim().orElseThrow().shape().tailIndex() <= needed) {
                throw new UnsupportedQuestionException("this moment is infinite: it needs the moment of order " + needed
                        + " of " + step.claim().orElseThrow().text());
            }
            if (discount.isNone() && !drifts && step.waiting().shape().tailIndex() <= timePower) {
                throw new UnsupportedQuestionException("this moment is infinite: it needs the moment of order "
                        + timePower + " of " + step.waiting().text());
            }
        }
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
    static List<Expr> conditions(List<PenaltyTerm> terms, Model model) {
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

    /** Refuses any penalty in x and y that outgrows a claim's tail far out, where quadrature does not look. */
    static void requireOutweighed(Expr w, Distribution claim) {
        double rate = claim.shape().decay();
        if (rate <= 0 || Double.isInfinite(rate)) {
            return;
        }
        PreciseFormula weighted = new PreciseFormula(Formula.of(Builtin.ABS
                .of(w)
                .times(Expr.name("x").plus(Expr.name("y")).times(Expr.of(-rate)).exp())));
        Rational near = Rational.from(0.7 / rate);
        for (double distance = 1000; distance < 1e10; distance *= 3) {
            Rational far = Rational.from(distance / rate);
            for (List<Rational> point : List.of(List.of(near, far), List.of(far, near), List.of(far, far))) {
                if (exceedsOne(weighted, Map.of("x", point.get(0), "y", point.get(1)))) {
                    throw new UnsupportedQuestionException(
                            "the expected penalty is infinite, or too far out to reach: it"
                                    + " grows as fast as the tail of " + claim.text() + " decays");
                }
            }
        }
    }

    private static boolean exceedsOne(PreciseFormula formula, Map<String, Rational> point) {
        try {
            return formula.value(point, 10).real().minus(Ball.ONE).midpoint().sign() > 0;
        } catch (AccuracyException | InvalidInputException outOfRange) {
            return false;
        }
    }
}
