package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Models with diffusion, gains, thresholds and late ruin, and one of each quantity that can be asked of them. */
public final class WiderModels {
    /** A quantity with arguments at which it has a value. */
    public record Asked(String name, Supplier<Quantity> quantity, double... at) {}

    private WiderModels() {}

    private static Law law(Random random, double mean) {
        return Laws.parse(
                switch (random.nextInt(5)) {
                    case 0 -> "erlang(2, 2/" + mean + ")";
                    case 1 -> "mix(1/4: exp(1/(2*" + mean + ")), 3/4: exp(3/(2*" + mean + ")))";
                    default -> "exp(1/" + mean + ")";
                });
    }

    /** A random combination of the features, whose surplus drifts up fast enough for a quick simulation. */
    public static RiskModel random(Random random) {
        int kind = random.nextInt(6);
        Law waits = random.nextBoolean() ? Laws.exponential(1) : law(random, 1);
        Branch claims = Branch.of(0.5, waits).withClaims(law(random, 1));
        Expr sigma = Expr.of(random.nextBoolean() ? 0 : 0.5 + random.nextInt(3) / 4.0);
        RiskModel model = switch (kind) {
            case 0 -> RiskModel.dual(waits, law(random, 2), Expr.ONE).withVolatility(sigma);
            case 1 ->
                RiskModel.of(
                        List.of(claims, Branch.of(0.5, waits).withGains(law(random, 4))),
                        Expr.of(random.nextInt(3) / 2.0 - 0.5),
                        sigma);
            case 2 ->
                RiskModel.of(
                                List.of(
                                        claims,
                                        Branch.of(0.5, waits).between(1, 2).withVolatility(Expr.of(0.8)),
                                        Branch.of(1, Laws.exponential(2))
                                                .between(2, 1)
                                                .withClaims(law(random, 1))
                                                .withPremium(Expr.of(3))),
                                Expr.of(1.5),
                                sigma)
                        .startingInState(1 + random.nextInt(2));
            default -> RiskModel.renewal(waits, law(random, 1), 2).withVolatility(sigma);
        };
        int thresholds = kind > 2 && sigma.equals(Expr.ZERO) ? 1 + random.nextInt(2) : random.nextInt(3);
        model = thresholds > 0 ? model.withThreshold(2.5, 0.2) : model;
        model = thresholds > 1 ? model.withThreshold(1, sigma.equals(Expr.ZERO) || kind < 3 ? 0.5 : 2.1) : model;
        return switch (random.nextInt(7)) {
            case 0 -> model.withGracePeriod(law(random, 0.5));
            case 1 -> model.withObserver(law(random, 0.5));
            case 2 -> model.startingStationary();
            default -> model;
        };
    }

    /** The quantities, from an initial surplus below the barrier 4. */
    public static List<Asked> quantities(RiskModel model, double u) {
        DiscountedModel discounted = model.discounted(0.2);
        Function<String, GerberShiu> paying = w -> discounted.gerberShiu(Penalty.parse(w));
        List<Asked> all = new ArrayList<>(List.of(
                new Asked("ruin", model::ruinProbability, u),
                new Asked("oscillation", () -> model.ruinProbability(RuinCause.OSCILLATION), u),
                new Asked("horizon", model::ruinProbabilityByHorizon, u, 5),
                new Asked("penalty in y", () -> paying.apply("1 + y*exp(-y/2)").function(), u),
                new Asked("penalty in x", () -> paying.apply("x*y + exp(-x)").function(), u),
                new Asked("penalty in z", () -> paying.apply("z*x + exp(-z)").function(), u),
                new Asked("penalty in v", () -> paying.apply("v*y + exp(-v)").function(), u),
                new Asked("any penalty", () -> paying.apply("max(2 - y, 0)").function(), u),
                new Asked(
                        "claim factor",
                        () -> discounted
                                .gerberShiu(Penalty.parse("1").withClaimFactor(0.5))
                                .function(),
                        u),
                new Asked("penalty under a barrier", () -> paying.apply("1 + y").underBarrier(), u, 4),
                new Asked("mean time", () -> model.timeOfRuin().defective().mean(), u),
                new Asked("mean count", () -> model.claimCount().defective().mean(), u),
                new Asked("count", () -> model.claimCount().defective().cdf(), u, 2),
                new Asked("passage", discounted::passage, u, 4),
                new Asked("passage before ruin", discounted::passageBeforeRuin, u, 4),
                new Asked("ruin first", discounted::ruinBeforePassage, u, 4),
                new Asked("dividends", () -> discounted.dividends().mean(), u, 4),
                new Asked("dividends from above", () -> discounted.dividends().moment(2), 3, 2),
                new Asked("threshold", () -> discounted.thresholdDividends().mean(), u),
                new Asked(
                        "threshold, squared",
                        () -> discounted.thresholdDividends().moment(2),
                        3),
                new Asked("injections", discounted::injections, u),
                new Asked("two injections", () -> discounted.injections(2), u),
                new Asked(
                        "dividends with injections",
                        () -> discounted
                                .dividends()
                                .withInjections(Expr.of(1.5))
                                .mean(),
                        u,
                        4),
                new Asked("recovery", () -> model.timeOfRecovery().defective().transform(0.2), u),
                new Asked("time below", () -> model.timeBelowZero().defective().mean(), u),
                new Asked(
                        "total time below",
                        () -> model.totalTimeBelowZero().defective().transform(0.5),
                        u),
                new Asked("annuity", discounted::annuityUntilRecovery, u),
                new Asked("severity at ruin", model::maximumSeverityAtRuin, u),
                new Asked("density of x and y", () -> discounted.jointDensity(Set.of("x", "y")), u, 0.4, 0.5),
                new Asked("density of v", () -> discounted.jointDensity(Set.of("v")), u, 0.4)));
        Map<String, Supplier<RuinVariable>> variables = new LinkedHashMap<>();
        variables.put("deficit", model::deficit);
        variables.put("surplus", model::surplusBeforeRuin);
        variables.put("severity", model::maximumSeverity);
        variables.forEach((name, variable) -> all.addAll(List.of(
                new Asked(name + " cdf", () -> variable.get().defective().cdf(), u, 0.6),
                new Asked(name + " tail", () -> variable.get().defective().tail(), u, 1.7),
                new Asked(name + " density", () -> variable.get().defective().density(), u, 0.6))));
        return all;
    }

    /** The value by a method; nothing where the quantity has no meaning in the model, or the method does not apply. */
    public static Optional<Estimate> value(Asked asked, UnaryOperator<Quantity> how) {
        try {
            return Optional.of(how.apply(asked.quantity.get()).at(asked.at));
        } catch (UnsupportedQuestionException refused) {
            return Optional.empty();
        } catch (InvalidInputException e) {
            assertThat(e).hasMessageContaining("no threshold");
            return Optional.empty();
        }
    }
}
