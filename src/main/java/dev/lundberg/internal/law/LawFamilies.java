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
                "erlang", a -> FamilyLaw.erlang(a.expect("shape", RATE).scalar("shape"), a.rate(a.scalar("shape"))));
        FAMILIES.put("any", a -> UnnamedLaw.of(a.expect("name").scalar("name")));
        FAMILIES.put("hypoexp", a -> ChainLaws.hypoexponential(a.rates()));
        FAMILIES.put(
                "coxian", a -> ChainLaws.coxian(a.expect("rates", "continue").vector("rates"), a.vector("continue")));
        FAMILIES.put("ph", a -> PhaseType.of(a.expect("start", "generator").vector("start"), a.matrix("generator")));
        FAMILIES.put("mix", a -> CombinedLaws.mixture(a.weights(), a.laws()));
        FAMILIES.put("sum", a -> CombinedLaws.sum(a.laws()));
        FAMILIES.put("transform", a -> TransformLaw.of(a.expect("expression").scalar("expression")));
        FAMILIES.put(
                "gamma", a -> ParametricLaws.gamma(a.expect("shape", RATE).scalar("shape"), a.rate(a.scalar("shape"))));
        FAMILIES.put(
                "lognormal",
                a -> ParametricLaws.lognormal(a.expect("mu", "sigma").scalar("mu"), a.scalar("sigma")));
        FAMILIES.put(
                "pareto",
                a -> ParametricLaws.pareto(
                        a.expect("shape", "scale|mean").scalar("shape"),
                        a.has("mean") ? a.scalar("mean").times(a.scalar("shape").minus(Expr.ONE)) : a.scalar("scale")));
        FAMILIES.put(
                "weibull",
                a -> ParametricLaws.weibull(a.expect("shape", "scale").scalar("shape"), a.scalar("scale")));
        FAMILIES.put(
                "invgauss",
                a -> ParametricLaws.inverseGaussian(a.expect("mean", "shape").scalar("mean"), a.scalar("shape")));
        FAMILIES.put(
                "uniform", a -> ParametricLaws.uniform(a.expect("low", "high").scalar("low"), a.scalar("high")));
        FAMILIES.put(
                "pareto1",
                a -> LossLaws.singleParameterPareto(a.expect("shape", "min").scalar("shape"), a.scalar("min")));
        FAMILIES.put(
                "gpd",
                a -> LossLaws.generalizedPareto(
                        a.expect("xi", "scale", "location?").scalar("xi"),
                        a.scalar("scale"),
                        a.optional("location").orElse(Expr.ZERO)));
        FAMILIES.put(
                "burr",
                a -> LossLaws.burr(
                        a.expect("shape", "power", "scale").scalar("shape"), a.scalar("power"), a.scalar("scale")));
        FAMILIES.put(
                "loglogistic",
                a -> LossLaws.logLogistic(a.expect("shape", "scale").scalar("shape"), a.scalar("scale")));
        FAMILIES.put(
                "truncated",
                a -> Truncation.truncated(a.expect("law", "low", "high?").law(), a.scalar("low"), a.optional("high")));
        FAMILIES.put(
                "spliced",
                a -> Truncation.spliced(
                        a.expect("body", "tail", "at", "weight").law("body"),
                        a.law("tail"),
                        a.scalar("at"),
                        a.scalar("weight")));
        FAMILIES.put("fixed", a -> ParametricLaws.fixed(a.expect("value").scalar("value")));
        FAMILIES.put("density", a -> TypedDensity.of(a.expect("expression").scalar("expression")));
        FAMILIES.put("data", LawArguments::data);
        FAMILIES.put("limit", a -> Reinsurance.limited(a.expect("law", "limit").law(), a.scalar("limit")));
        FAMILIES.put(
                "deductible",
                a -> Reinsurance.afterDeductible(a.expect("law", "deductible").law(), a.scalar("deductible")));
        FAMILIES.put("scaled", a -> Reinsurance.scaled(a.expect("law", "share").law(), a.scalar("share")));
    }

    private LawFamilies() {}

    static Set<String> names() {
        return FAMILIES.keySet();
    }

    /** The name that is a variable, not a parameter, inside a law of this family. */
    static Optional<String> ownVariable(String family) {
        return family.equals("transform")
                ? Optional.of("s")
                : family.equals("density") ? Optional.of("x") : Optional.empty();
    }

    static Distribution build(LawArguments arguments) {
        return Objects.requireNonNull(FAMILIES.get(arguments.family())).apply(arguments);
    }
}
