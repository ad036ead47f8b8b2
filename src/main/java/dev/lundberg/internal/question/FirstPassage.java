package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/** The first passage of the surplus to an upper level b, at the time T_b (Li 2008). */
public record FirstPassage(RiskProcess process, Discount discount, Kind kind) implements BoundaryValueQuestion {
    /** What is asked about it. */
    public enum Kind {
        /** E[e^{−δ T_b}]. */
        EVER,
        /** E[e^{−δ T_b}; T_b &lt; T]. */
        BEFORE_RUIN,
        /** E[e^{−δT}; T &lt; T_b]. For δ = 0 it is the law of the greatest surplus before ruin. */
        RUIN_FIRST
    }

    @Override
    public BoundaryConditions conditions() {
        return switch (kind) {
            case EVER -> new BoundaryConditions(discount, 0, Optional.empty(), new BoundaryConditions.Payment(1));
            case BEFORE_RUIN -> BoundaryConditions.of(discount, Payoff.ZERO, new BoundaryConditions.Payment(1));
            case RUIN_FIRST -> BoundaryConditions.of(discount, Payoff.ONE, new BoundaryConditions.Payment(0));
        };
    }

    @Override
    public String title() {
        return switch (kind) {
            case EVER -> "the transform of the time to reach b";
            case BEFORE_RUIN -> "the transform of the time to reach b before ruin";
            case RUIN_FIRST -> "the transform of the time of a ruin before b is reached";
        };
    }

    @Override
    public Expr label() {
        return called(kind == Kind.EVER ? "P" : kind == Kind.BEFORE_RUIN ? "chi" : "xi");
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new FirstPassage(change.apply(process), discount.substitute(values), kind);
    }

    /** Whether the level is sure to be reached, and nothing is discounted on the way. */
    public boolean isCertain() {
        return kind == Kind.EVER && discount.isNone() && process.dynamics().top() == 0 && process.loadingSign() >= 0;
    }

    /** With names left, the formula has to state the sign of the loading. */
    @Override
    public OptionalInt constant() {
        return isCertain() && parameters().isEmpty() ? OptionalInt.of(1) : OptionalInt.empty();
    }
}
