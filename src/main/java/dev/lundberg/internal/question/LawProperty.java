package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.WrittenLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The density, distribution function, tail, transform or a moment of a law. */
public record LawProperty(Distribution law, Kind kind, int order) implements Question {
    /** Which of them is meant, with its letter and that of its argument. */
    public enum Kind {
        DENSITY("f", "x", "the density"),
        CDF("F", "x", "the distribution function"),
        TAIL("F_bar", "x", "the tail"),
        TRANSFORM("f_hat", "s", "the Laplace transform"),
        MOMENT("m", "", "a moment");

        private final String letter;
        private final String argument;
        private final String title;

        Kind(String letter, String argument, String title) {
            this.letter = letter;
            this.argument = argument;
            this.title = title;
        }
    }

    /** A law that is not rational is known to 1e-11. */
    public int digits() {
        return law instanceof RationalLaw ? Digits.DEFAULT : 10;
    }

    public LawProperty {
        if (kind == Kind.MOMENT
                && law instanceof GeneralLaw
                && law.names().isEmpty()
                && order >= law.numeric().tailIndex()) {
            throw new UnsupportedQuestionException(
                    "the moment of order " + order + " of " + law.text() + " is infinite");
        }
    }

    @Override
    public String title() {
        return kind.title + " of " + law.text();
    }

    @Override
    public Expr label() {
        return kind == Kind.MOMENT ? new Expr.Member(kind.letter, Expr.of(order)) : called(kind.letter);
    }

    @Override
    public Set<String> parameters() {
        return law.names();
    }

    @Override
    public List<String> letters() {
        return kind == Kind.MOMENT ? List.of() : List.of(kind.argument);
    }

    @Override
    public Stream<RiskProcess> processes() {
        return Stream.empty();
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new LawProperty(law.substitute(values), kind, order);
    }

    @Override
    public List<Expr> validity() {
        List<Expr> conditions = new ArrayList<>(law.conditions());
        conditions.addAll(kind == Kind.MOMENT ? new WrittenLaw(law).finite(order) : List.of());
        // The parameters of any other law are checked when it is built.
        conditions.addAll(law instanceof RationalLaw ? List.of() : List.of(Expr.ZERO));
        return conditions;
    }
}
