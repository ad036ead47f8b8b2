package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** u itself, as a part of the net value of dividends. */
public record InitialSurplus() implements Question {
    @Override
    public String title() {
        return "the initial surplus";
    }

    @Override
    public Expr label() {
        return argument(0);
    }

    @Override
    public Set<String> parameters() {
        return Set.of();
    }

    @Override
    public List<String> letters() {
        return List.of("u");
    }

    @Override
    public Stream<RiskProcess> processes() {
        return Stream.empty();
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return this;
    }
}
