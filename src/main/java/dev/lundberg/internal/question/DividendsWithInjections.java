package dev.lundberg.internal.question;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A moment of the present value of the dividends under a barrier b, less a cost times the capital that keeps the
 * surplus at 0 or more. There is no ruin (Avram, Palmowski and Pistorius 2007). Moment k has the discount kδ, and its
 * slope is k times moment k − 1 at b, and the cost times that at 0.
 */
public record DividendsWithInjections(RiskProcess process, Discount discount, RationalFunction cost, int order)
        implements ProcessQuestion {
    public DividendsWithInjections {
        Growth.requireMomentOfGains(process, ExpectedPenalty.requireOrder("order of a moment", order));
        if (RealParameters.sign(cost).orElse(0) < 0) {
            throw new InvalidInputException(
                    "the cost of capital must be 0 or more, not " + RealParameters.revealed(cost.toExpr()));
        } else if (discount.isNone()) {
            throw new UnsupportedQuestionException(
                    "without interest both the dividends and the injections are infinite; give a delta above 0");
        }
        AtRuin.requireRuinAtOnce(process, "capital injections");
        Growth.requireFiniteInDeficit(
                PenaltyTerm.of(Expr.name("y").pow(order), OptionalInt.empty()).orElseThrow(), process);
    }

    @Override
    public String title() {
        return (order == 1 ? "the mean" : "moment " + order)
                + " of the present value of the dividends, less the cost of the capital injected";
    }

    @Override
    public List<String> letters() {
        return List.of("u", "b");
    }

    @Override
    public Expr label() {
        return called(order == 1 ? "V" : "V_" + order);
    }

    @Override
    public Set<String> otherNames() {
        return RealParameters.names(cost);
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new DividendsWithInjections(
                change.apply(process), discount.substitute(values), RealParameters.substitute(cost, values), order);
    }

    @Override
    public List<Expr> validity() {
        return Stream.concat(
                        ProcessQuestion.super.validity().stream(),
                        Stream.of(Builtin.AT_LEAST.of(cost.toSum(), Expr.ZERO)))
                .toList();
    }

    /** Whether the barrier must be above 0. */
    public boolean needsRoom() {
        return process.features().contains(Feature.DIFFUSION);
    }

    @Override
    public void check(List<Rational> at) {
        ProcessQuestion.super.check(at);
        if (at.get(1).signum() == 0 && needsRoom()) {
            throw new UnsupportedQuestionException("a Brownian term that is held at 0 from both sides makes the"
                    + " dividends and the injections infinite; give a barrier above 0");
        }
    }

    @Override
    public OptionalInt constant() {
        return order == 0 ? OptionalInt.of(1) : OptionalInt.empty();
    }
}
