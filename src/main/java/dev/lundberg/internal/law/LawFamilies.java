package dev.lundberg.internal.law;

import dev.lundberg.symbolic.Expr;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The laws that can be typed. A new family is one more entry here. */
final class LawFamilies {
    private static final String RATE = "rate|mean|scale";
    private static final Map<String, Function<LawArguments, Distribution>> FAMILIES = new LinkedHashMap<>();

    static {
        FAMILIES.put("exp", a -> ChainLaws.exponential(a.expect(RATE).rate(Expr.ONE)));
        FAMILIES.put(
                "erlang", a -> ChainLaws.erlang(a.expect("shape", RATE).scalar("shape"), a.rate(a.scalar("shape"))));
        FAMILIES.put("hypoexp", a -> ChainLaws.hypoexponential(a.rates()));
        FAMILIES.put(
                "coxian", a -> ChainLaws.coxian(a.expect("rates", "continue").vector("rates"), a.vector("continue")));
        FAMILIES.put("ph", a -> PhaseType.of(a.expect("start", "generator").vector("start"), a.matrix("generator")));
        FAMILIES.put("mix", a -> CombinedLaws.mixture(a.weights(), a.laws()));
        FAMILIES.put("sum", a -> CombinedLaws.sum(a.laws()));
        FAMILIES.put("transform", a -> TransformLaw.of(a.expect("expression").scalar("expression")));
    }

    private LawFamilies() {}

    static Set<String> names() {
        return FAMILIES.keySet();
    }

    /** The name that is a variable, not a parameter, inside a law of this family. */
    static Optional<String> ownVariable(String family) {
        return family.equals("transform") ? Optional.of("s") : Optional.empty();
    }

    static Distribution build(LawArguments arguments) {
        return Objects.requireNonNull(FAMILIES.get(arguments.family())).apply(arguments);
    }
}
