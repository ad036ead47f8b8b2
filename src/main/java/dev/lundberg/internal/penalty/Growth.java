package dev.lundberg.internal.penalty;

import dev.lundberg.bridge.internal.CertifiedRoots;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.formula.PenaltyTerm;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.model.Discount;
import dev.lundberg.internal.model.LundbergPolynomial;
import dev.lundberg.internal.model.Model;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import java.util.Comparator;
import java.util.List;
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
            if (claims.plus(decay.apply(term.y())).sign() <= 0) {
                throw infinite("in y as fast as the claims' tail decays", claims);
            }
            if (discount.names().isEmpty()) {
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

    /** The rate at which a rational law's tail decays. */
    static Ball slowestRate(Distribution law) {
        RationalFunction poles =
                RationalLaw.require(law).transform(RationalFunction.name("s")).denominator();
        return CertifiedRoots.of(Polynomial.from(poles, "s"))
                .distinct(160)
                .get(0)
                .disc()
                .real()
                .negate();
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
}
