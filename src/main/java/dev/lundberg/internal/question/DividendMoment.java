package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/**
 * A moment of the present value of the dividends under a barrier b, which takes all premium above it until ruin. The
 * k-th moment has the discount kδ and, at b, k times moment k − 1 as its slope (Bergel 2013).
 */
public record DividendMoment(RiskProcess process, Discount discount, int order) implements BoundaryValueQuestion {
    public DividendMoment {
        Growth.requireMomentOfGains(process, ExpectedPenalty.requireOrder("order of a moment", order));
    }

    /** L(u, b) = V(u, b) − E[e^{−δT} y] − u (Bergel 2013). */
    public static Question net(RiskProcess process, Discount discount) {
        return net(
                new DividendMoment(process, discount, 1),
                new PenaltyUnderBarrier(process, discount, Payoff.of(Expr.name("y")), 0));
    }

    /** The same from the value of any dividends, and that of the deficit under them. */
    public static Question net(Question dividends, Question deficit) {
        return new Combination(
                "the value of the dividends, less the deficit at ruin and the initial surplus",
                "L",
                parts -> parts.get(0).minus(parts.get(1)).minus(parts.get(2)),
                List.of(dividends, deficit, new InitialSurplus()));
    }

    @Override
    public BoundaryConditions conditions() {
        Optional<BoundaryValueQuestion> previous =
                order > 1 ? Optional.of(new DividendMoment(process, discount, order - 1)) : Optional.empty();
        return BoundaryConditions.of(
                Discount.of(discount.delta().times(RationalFunction.of(order))),
                Payoff.ZERO,
                new BoundaryConditions.Barrier(order, previous));
    }

    @Override
    public String title() {
        return (order == 1 ? "the mean" : "moment " + order) + " of the present value of the dividends";
    }

    @Override
    public Expr label() {
        return called(order == 1 ? "V" : "V_" + order);
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new DividendMoment(change.apply(process), discount.substitute(values), order);
    }

    @Override
    public OptionalInt constant() {
        return order == 0 ? OptionalInt.of(1) : OptionalInt.empty();
    }
}
