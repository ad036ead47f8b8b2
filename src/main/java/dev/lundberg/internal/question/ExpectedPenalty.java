package dev.lundberg.internal.question;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/** The Gerber-Shiu function φ(u) = E[r^N T^k e^{−δT} w; T &lt; ∞] (Gerber and Shiu 1998). */
public record ExpectedPenalty(RiskProcess process, Discount discount, Payoff payoff, int timePower)
        implements BoundaryValueQuestion {
    public static final int MAX_ORDER = 30;

    public ExpectedPenalty {
        payoff.requireFitting(process, discount);
        payoff = payoff.in(process);
        requireOrder("time power", timePower);
        if (timePower > 0 && discount.isNone() && process.loadingSign() == 0) {
            throw new UnsupportedQuestionException("at zero loading every moment of the time of ruin is infinite");
        }
        if (payoff.terms().isPresent()) {
            Growth.requireFinite(payoff.terms().get(), process, discount);
        } else {
            Growth.requireOutweighed(payoff, process, discount, false);
        }
        payoff.terms()
                .orElse(List.of(PenaltyTerm.ONE))
                .forEach(term -> Growth.requireMoments(process, discount, timePower, term));
    }

    public static ExpectedPenalty of(RiskProcess process, Discount discount, Expr w) {
        return new ExpectedPenalty(process, discount, Payoff.of(w), 0);
    }

    /** E[T^k x^j y^l; T &lt; ∞]. */
    public static ExpectedPenalty jointMoment(RiskProcess process, int time, int surplus, int deficit) {
        Expr w = Expr.name("x")
                .pow(requireOrder("order", surplus))
                .times(Expr.name("y").pow(requireOrder("order", deficit)));
        return new ExpectedPenalty(process, Discount.NONE, Payoff.of(w), time);
    }

    public static int requireOrder(String role, int order) {
        if (order < 0 || order > MAX_ORDER) {
            throw new InvalidInputException(
                    "the " + role + " must be from 0 to the limit of " + MAX_ORDER + ", not " + order);
        }
        return order;
    }

    @Override
    public BoundaryConditions conditions() {
        return new BoundaryConditions(discount, timePower, Optional.of(payoff), new BoundaryConditions.Limit(0));
    }

    @Override
    public String title() {
        return "the expected penalty at ruin" + payoff.cause().words();
    }

    @Override
    public Expr label() {
        return called(payoff.cause().marking("phi"));
    }

    @Override
    public ExpectedPenalty with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new ExpectedPenalty(
                change.apply(process), discount.substitute(values), payoff.substitute(values), timePower);
    }

    /** Without claims, the surplus is 0 just before ruin and at ruin. */
    @Override
    public OptionalInt constant() {
        return AtRuin.DEFICIT.isAlwaysZero(process)
                        && payoff.terms()
                                .filter(all -> all.stream()
                                        .allMatch(term ->
                                                term.x().power() + term.y().power() > 0))
                                .isPresent()
                ? OptionalInt.of(0)
                : OptionalInt.empty();
    }

    /** From a surplus of 0 the least surplus is 0. */
    @Override
    public Optional<Estimate> known(List<Rational> at) {
        return Question.exactly(
                        at.get(0).signum() == 0
                                && payoff.terms()
                                        .filter(all -> all.stream()
                                                .allMatch(term -> term.z().power() > 0))
                                        .isPresent(),
                        0)
                .or(() -> BoundaryValueQuestion.super.known(at));
    }

    /** The probability of a ruin of one cause. */
    public static Question ruinBy(RiskProcess process, Cause cause) {
        return Combination.named(
                cause.marking("psi"),
                "the probability of ruin" + cause.words(),
                new ExpectedPenalty(process, Discount.NONE, Payoff.ONE.by(cause), 0));
    }
}
