package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The present value of 1 a year from ruin to recovery, over the ruined paths (Gerber and Shiu 1998, section 6). */
public record Annuity(RiskProcess process, Discount discount) implements ProcessQuestion {
    public Annuity {
        AtRuin.RECOVERY.requireDefinedIn(process);
    }

    /** Without interest it is the mean time below zero. */
    public static Question of(RiskProcess process, Discount discount) {
        return discount.delta().isZero() ? AtRuin.TIME_BELOW.moment(process, 1) : new Annuity(process, discount);
    }

    public Question recovery() {
        return new RecoveryTransform(process, AtRuin.RECOVERY, discount, 0);
    }

    @Override
    public String title() {
        return "the value of an annuity from ruin to recovery";
    }

    @Override
    public Expr label() {
        return called("a_bar");
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return of(change.apply(process), discount.substitute(values));
    }
}
