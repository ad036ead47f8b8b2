package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What the left root nearest 0, −R, says about ruin: R itself, Lundberg's bound, or the Cramér-Lundberg form. */
public record AdjustmentCoefficient(RiskProcess process, Discount discount, Kind kind) implements ProcessQuestion {
    /** Which of the three is meant. */
    public enum Kind {
        COEFFICIENT,
        BOUND,
        ASYMPTOTIC
    }

    public AdjustmentCoefficient {
        if (discount.isNone() && process.loadingSign() <= 0) {
            throw new UnsupportedQuestionException("there is no adjustment coefficient: " + RuinProbability.CERTAIN);
        }
    }

    @Override
    public String title() {
        return switch (kind) {
            case COEFFICIENT -> "the adjustment coefficient";
            case BOUND -> "Lundberg's bound on the probability of ruin";
            case ASYMPTOTIC -> "the probability of ruin for a large surplus";
        };
    }

    @Override
    public List<String> letters() {
        return kind == Kind.COEFFICIENT ? List.of() : List.of("u");
    }

    @Override
    public Expr label() {
        return kind == Kind.COEFFICIENT
                ? Expr.name(symbols().fresh("R", "r", "kappa"))
                : called(kind == Kind.BOUND ? "psi_bound" : "psi_infinity");
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new AdjustmentCoefficient(change.apply(process), discount.substitute(values), kind);
    }

    /** The states that a claim can lead to, over which the factor of the bound is the greatest. */
    public IntStream statesAfterClaims() {
        return process.steps().stream()
                .filter(step -> step.claim().isPresent())
                .mapToInt(Step::to)
                .distinct();
    }
}
