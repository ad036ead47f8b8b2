package dev.lundberg.internal.planner;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What each route that has a rival is kept for: one question, answered by the planner with it and without it. */
public final class RouteGains {
    /** Quick work is repeated for so long, and its best time is taken. */
    private static final long NANOSECONDS = 2_000_000_000L;

    private record Case(
            String route,
            String words,
            String waits,
            String claims,
            Function<RiskProcess, Question> question,
            int digits,
            double... at) {}

    private record Outcome(Optional<Estimate> value, double milliseconds) {
        @Override
        public String toString() {
            return value.isPresent()
                    ? String.format(Locale.ROOT, milliseconds < 10 ? "%.2f ms" : "%.0f ms", milliseconds)
                    : "refused";
        }
    }

    private RouteGains() {}

    private static List<Case> cases() {
        Function<RiskProcess, Question> horizon = process -> AtRuin.TIME.curve(process, Curve.CDF);
        return List.of(
                new Case("renewal roots", "ψ(5)", "erlang(10,10)", "erlang(10,10)", RuinProbability::of, 12, 5),
                new Case(
                        "closed form",
                        "ψ(5) to 200 digits",
                        "erlang(10,10)",
                        "erlang(10,10)",
                        RuinProbability::of,
                        200,
                        5),
                new Case(
                        "matrices",
                        "V(1, 5) at δ = 0.1",
                        "erlang(10,10)",
                        "erlang(10,10)",
                        process -> new DividendMoment(process, Discount.of(RationalFunction.of(Rational.of(1, 10))), 1),
                        12,
                        1,
                        5),
                new Case(
                        "Lee's density",
                        "the density of (T, N) to 20 digits",
                        "erlang(2,2)",
                        "exp(1)",
                        process -> JointDensity.of(process, Discount.NONE, List.of("t", "n")),
                        20,
                        1,
                        5,
                        4),
                new Case("time by renewal roots", "ψ(5, 10)", "erlang(3,3)", "erlang(3,3)", horizon, 8, 5, 10),
                new Case("time by the number of claims", "ψ(1, 3.5)", "fixed(1)", "exp(1)", horizon, 6, 1, 3.5),
                new Case(
                        "time by shared lines",
                        "ψ(5, t) at 8 horizons",
                        "erlang(2,2)",
                        "gamma(2.5,2.5)",
                        horizon,
                        8,
                        5,
                        8,
                        5,
                        9,
                        5,
                        10,
                        5,
                        11,
                        5,
                        12,
                        5,
                        13,
                        5,
                        14,
                        5,
                        15),
                new Case("time by whole claims", "ψ(10, 40)", "exp(1)", "fixed(1)", horizon, 6, 10, 40),
                new Case("time by Fourier series", "ψ(5, 10)", "exp(1)", "gamma(2.5,2.5)", horizon, 8, 5, 10),
                new Case("lattice", "ψ(1, 2) to 5 digits", "erlang(2,2)", "uniform(0,2)", horizon, 5, 1, 2),
                new Case("time by the saddle point", "ψ(12, 1)", "erlang(2,2)", "gamma(2.5,2.5)", horizon, 8, 12, 1),
                new Case(
                        "series in the claim factor",
                        "P(N = 2) from u = 1",
                        "mix(0.9: weibull(1,0.0003), 0.1: exp(1))",
                        "mix(0.9: exp(300), 0.1: exp(3))",
                        process -> AtRuin.COUNT.curve(process, Curve.DENSITY),
                        8,
                        1,
                        2));
    }

    /** Prints the table, after a check that both ways give the same number. */
    public static void print() {
        System.out.println("\n| route | question | waits, claims | with it | without it |\n|---|---|---|---|---|");
        for (Case each : cases()) {
            Outcome with = timed(each, Planner.ROUTES);
            Outcome without = timed(
                    each,
                    Planner.ROUTES.stream()
                            .filter(route -> !route.name().equals(each.route))
                            .toList());
            Estimate value = with.value.orElseThrow(() -> new IllegalStateException(each.route + " gave no value"));
            if (without.value
                    .filter(other -> Math.abs(other.value() - value.value())
                            > other.error() + value.error() + Math.ulp(value.value()))
                    .isPresent()) {
                throw new IllegalStateException(each.route + " and its rival disagree");
            }
            System.out.printf(
                    "| %s | %s | `%s`, `%s` | %s | %s |%n",
                    each.route, each.words, each.waits, each.claims, with, without);
        }
    }

    private static Outcome timed(Case each, List<Route> routes) {
        Optional<Estimate> value = Optional.empty();
        long best = Long.MAX_VALUE;
        for (long start = System.nanoTime(); System.nanoTime() - start < NANOSECONDS; ) {
            long before = System.nanoTime();
            value = answer(each, routes);
            best = Math.min(best, System.nanoTime() - before);
        }
        return new Outcome(value, best / 1e6);
    }

    /**
     * From the laws to the value at the last of the points, which follow one another in the case; at the loading 1/4,
     * and without simulation.
     */
    private static Optional<Estimate> answer(Case each, List<Route> routes) {
        Step step = Step.renewal(
                LawText.parse(each.waits).build(Map.of()),
                LawText.parse(each.claims).build(Map.of()));
        RiskProcess process =
                RiskProcess.withLoading(List.of(step), RationalFunction.of(Rational.of(1, 4)), Start.usual());
        try {
            PlannedQuestion plan = new PlannedQuestion(each.question.apply(process), routes);
            List<Rational> points =
                    Arrays.stream(each.at).mapToObj(Rational::from).toList();
            int size = plan.arguments().size();
            return IntStream.range(0, points.size() / size)
                    .mapToObj(k ->
                            plan.at(points.subList(k * size, (k + 1) * size), Request.of(Method.AUTO, each.digits)))
                    .reduce((earlier, later) -> later);
        } catch (LundbergException refused) {
            return Optional.empty();
        }
    }
}
