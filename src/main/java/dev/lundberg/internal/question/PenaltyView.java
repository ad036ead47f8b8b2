package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A function that belongs to a Gerber-Shiu function φ, and is no mean over paths itself. */
public record PenaltyView(ExpectedPenalty function, Kind kind) implements ProcessQuestion {
    /** Which function is meant, with its name and its argument. */
    public enum Kind {
        TRANSFORM("phi_hat", "s", "the Laplace transform of the expected penalty"),
        ASYMPTOTIC("phi_infinity", "u", "the expected penalty for a large surplus"),
        /** The g in the defective renewal equation φ = g * φ + h. */
        LADDER_HEIGHT("g", "y", "the defective density of the ladder height"),
        FORCING_TERM("h", "u", "the forcing term of the renewal equation");

        private final String name;
        private final String letter;
        private final String title;

        Kind(String name, String letter, String title) {
            this.name = name;
            this.letter = letter;
            this.title = title;
        }
    }

    public PenaltyView {
        if (kind == Kind.LADDER_HEIGHT || kind == Kind.FORCING_TERM) {
            requireOrdinary(function);
            requireNoTimePower(function);
        }
    }

    public static void requireNoTimePower(ExpectedPenalty function) {
        if (function.timePower() > 0) {
            throw new UnsupportedQuestionException(
                    "this equation is stated for the time power 0; differentiate it in delta for others");
        }
    }

    public static void requireOrdinary(ExpectedPenalty function) {
        if (!function.process().isOrdinary()) {
            throw new UnsupportedQuestionException(
                    "this holds for a model with one state that starts just after a claim");
        }
    }

    @Override
    public RiskProcess process() {
        return function.process();
    }

    @Override
    public Discount discount() {
        return function.discount();
    }

    @Override
    public Set<String> otherNames() {
        return function.otherNames();
    }

    @Override
    public String title() {
        return kind.title;
    }

    @Override
    public List<String> letters() {
        return List.of(kind.letter);
    }

    @Override
    public Expr label() {
        return called(kind.name);
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new PenaltyView(function.with(change, values), kind);
    }

    @Override
    public List<Expr> validity() {
        return function.validity();
    }

    @Override
    public void check(List<Rational> at) {
        ProcessQuestion.super.check(at);
        if (kind != Kind.TRANSFORM) {
            return;
        }
        if (function.payoff().terms().orElse(List.of()).stream()
                .anyMatch(t -> t.x().decay()
                        .plus(t.z().decay())
                        .plus(t.v().decay())
                        .asNumber()
                        .filter(a -> a.signum() < 0)
                        .isPresent())) {
            throw new UnsupportedQuestionException(
                    "the transform is given only for penalties that do not grow exponentially in the surplus");
        }
        if (at.get(0).signum() == 0 && discount().isNone() && process().loadingSign() <= 0) {
            throw new UnsupportedQuestionException("the transform at 0 is infinite, because ruin is certain");
        }
    }
}
