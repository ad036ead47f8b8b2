package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The Gerber-Shiu function when a dividend barrier holds the surplus at b (Gerber and Shiu 1998, section 7). */
public record PenaltyUnderBarrier(RiskProcess process, Discount discount, Payoff payoff, int timePower)
        implements BoundaryValueQuestion {
    public PenaltyUnderBarrier {
        payoff.requireFitting(process, discount);
        payoff = payoff.in(process);
        if (payoff.terms().isPresent()) {
            Growth.requireFiniteInDeficit(payoff.terms().get(), process);
        } else {
            Growth.requireOutweighed(payoff, process, discount, true);
        }
    }

    @Override
    public BoundaryConditions conditions() {
        return new BoundaryConditions(
                discount, timePower, Optional.of(payoff), new BoundaryConditions.Barrier(0, Optional.empty()));
    }

    @Override
    public String title() {
        return "the expected penalty at ruin under a dividend barrier";
    }

    @Override
    public Expr label() {
        return called("phi_b");
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new PenaltyUnderBarrier(
                change.apply(process), discount.substitute(values), payoff.substitute(values), timePower);
    }
}
