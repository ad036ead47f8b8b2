package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/** ψ(u), the probability that the surplus ever falls below 0; or 1 − ψ(u). */
public record RuinProbability(RiskProcess process, boolean survival) implements BoundaryValueQuestion {
    public static final String CERTAIN = "the loading is not positive, so ruin is certain: psi = 1";

    private static final BoundaryConditions RUIN =
            BoundaryConditions.of(Discount.NONE, Payoff.ONE, new BoundaryConditions.Limit(0));
    private static final BoundaryConditions SURVIVAL =
            BoundaryConditions.of(Discount.NONE, Payoff.ZERO, new BoundaryConditions.Limit(1));

    public static RuinProbability of(RiskProcess process) {
        return new RuinProbability(process, false);
    }

    @Override
    public BoundaryConditions conditions() {
        return survival ? SURVIVAL : RUIN;
    }

    @Override
    public String title() {
        return survival ? "the probability of survival" : "the probability of ruin";
    }

    @Override
    public Expr label() {
        return called(survival ? "psi_bar" : "psi");
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new RuinProbability(change.apply(process), survival);
    }

    @Override
    public OptionalInt constant() {
        return process.loadingSign() <= 0 ? OptionalInt.of(survival ? 0 : 1) : OptionalInt.empty();
    }

    @Override
    public List<String> notes() {
        return process.loadingSign() <= 0 ? List.of(CERTAIN) : List.of();
    }
}
