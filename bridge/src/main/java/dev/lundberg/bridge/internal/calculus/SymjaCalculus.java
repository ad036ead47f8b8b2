package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.symja.SymjaQuestions;
import dev.lundberg.bridge.internal.symja.SymjaStart;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.TimeLimit;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Asks Symja for an integral, a limit or a transform. Its answers ignore assumptions and are sometimes wrong, so every
 * caller checks them in numbers. No class of Symja's is loaded until a question is asked.
 */
final class SymjaCalculus {
    /** Symja answers what it can within a second or two, and may otherwise search for ever. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private SymjaCalculus() {}

    static Optional<Formula> limit(Formula formula, String name, Expr point) {
        return ask(() -> SymjaQuestions.limit(formula, name, point));
    }

    static Optional<Formula> antiderivative(Expr integrand, String x) {
        return ask(() -> SymjaQuestions.antiderivative(integrand, x));
    }

    static Optional<Formula> transform(Expr function, String t, String s) {
        return ask(() -> SymjaQuestions.transform(function, t, s));
    }

    static Optional<Formula> inverse(Expr transform, String s, String t) {
        return ask(() -> SymjaQuestions.inverse(transform, s, t));
    }

    private static Optional<Formula> ask(Supplier<Optional<Formula>> question) {
        if (SymjaCalculus.class.getClassLoader().getResource("org/matheclipse/core/expression/F.class") == null) {
            throw new UnsupportedQuestionException(
                    "this needs Symja, and its matheclipse-core is not on the class path");
        }
        SymjaStart.ensure();
        try {
            return new TimeLimit(PATIENCE).get(question, () -> "");
        } catch (InvalidInputException | UnsupportedQuestionException lateOrUnreadable) {
            return Optional.empty();
        }
    }
}
