package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.planner.Planner;
import dev.lundberg.symbolic.Expr;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the planner says of its routes, to a user and in the manual. */
class RoutesTest {
    private static final Path MANUAL = Path.of("../docs/methods.md");
    private static final Pattern TABLES = Pattern.compile("(?s)(?<=<!-- routes -->\n).*?(?=<!-- end -->)");

    /** With exponential claims of mean 1 in the first and the third. */
    private static final List<RiskModel> MODELS = Stream.of(
                    "erlang(2,2) exp(1)",
                    "erlang(2,2) lognormal(0,0.5)",
                    "weibull(1.5,1) exp(1)",
                    "weibull(1.5,1) lognormal(0,0.5)")
            .map(laws -> RiskModel.renewal(Laws.parse(laws.split(" ")[0]), Laws.parse(laws.split(" ")[1]), 2))
            .toList();

    private static Map<String, Function<RiskModel, Quantity>> questions() {
        Map<String, Function<RiskModel, Quantity>> rows = new LinkedHashMap<>();
        rows.put("`ruin`", RiskModel::ruinProbability);
        rows.put("`capital`", RiskModel::capital);
        rows.put(
                "`penalty` of powers and exponentials",
                model -> model.discounted(0.1).gerberShiu(Penalty.parse("x*y")).function());
        rows.put(
                "any other `penalty` in x and y",
                model -> model.gerberShiu(Penalty.parse("sqrt(x + y)")).function());
        rows.put("`--horizon`; the law of `time`", RiskModel::ruinProbabilityByHorizon);
        rows.put("the law of `deficit`", model -> model.deficit().defective().tail());
        rows.put(
                "the law of `surplus`",
                model -> model.surplusBeforeRuin().defective().tail());
        rows.put(
                "the probabilities of `count`",
                model -> model.claimCount().defective().density());
        rows.put("moments of `count`", model -> model.claimCount().defective().mean());
        rows.put("`density` without t", model -> model.discounted(0).jointDensity(Set.of("x", "y")));
        rows.put("`density` with t", model -> model.discounted(0).jointDensity(Set.of("t", "n")));
        rows.put("`injections`", model -> model.discounted(0.1).injections());
        rows.put("`passage`", model -> model.discounted(0.1).passageBeforeRuin());
        rows.put("`dividends`", model -> model.discounted(0.1).dividends().mean());
        rows.put(
                "the law of `severity`",
                model -> model.maximumSeverity().defective().cdf());
        rows.put(
                "moments of `recovery`",
                model -> model.timeOfRecovery().defective().mean());
        rows.put(
                "the law of `recovery`",
                model -> model.timeOfRecovery().defective().cdf());
        return rows;
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String cell(Quantity quantity) {
        // A question that is made of others is shown with the route of its main part.
        String route = Pattern.compile("first try the route \"([^\"]+)\"")
                .matcher(String.join(" ", quantity.routes()))
                .results()
                .reduce((whole, part) -> part)
                .orElseThrow()
                .group(1);
        return route.equals("simulation") ? route : route + ", " + quantity.digits();
    }

    private static String tables() {
        StringBuilder text = new StringBuilder("| quantity | Erlang waits, exponential claims |"
                + " Erlang waits, lognormal claims |"
                + " Weibull waits, exponential claims | Weibull waits, lognormal claims |\n|---|---|---|---|---|\n");
        questions()
                .forEach((name, question) -> text.append(row(Stream.concat(
                        Stream.of(name), MODELS.stream().map(question).map(RoutesTest::cell)))));
        return text.toString();
    }

    @Test
    void theManualHasTheTablesOfThePlanner() throws IOException {
        if (Boolean.getBoolean("lundberg.rewrite")) {
            Files.writeString(
                    MANUAL, TABLES.matcher(Files.readString(MANUAL)).replaceFirst(Matcher.quoteReplacement(tables())));
        }
        assertThat(TABLES.matcher(Files.readString(MANUAL)).results().map(MatchResult::group))
                .as("run this test with -Dlundberg.rewrite=true to print the tables anew")
                .containsExactly(tables());
    }

    @Test
    void theManualDescribesEveryRoute() throws IOException {
        String described = TABLES.matcher(Files.readString(MANUAL)).replaceFirst("");
        assertThat(Planner.ROUTES)
                .allSatisfy(route -> assertThat(described).containsPattern("[|,*] ?" + route.name() + "( \\||[,*])"));
    }

    @Test
    void theExplanationNamesTheRouteThatIsTakenAndWhyNotTheOthers() {
        Quantity ruin = MODELS.get(1).ruinProbability();
        assertThat(ruin.explain().toString())
                .contains(
                        "first try the route \"integral equation\"",
                        "fewer digits come next, and then simulation",
                        "\"matrices\"",
                        "claims without a rational transform")
                .doesNotContain("Lee's density", "search for the barrier", "lattice");
        assertThat(MODELS.get(0)
                        .ruinProbability()
                        .withMethod(Method.MATRIX)
                        .explain()
                        .toString())
                .contains("first try the route \"matrices\"", "another method was asked for");
    }

    @Test
    void whatIsInfiniteIsNotSimulatedInstead() {
        RiskModel fair = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 1);
        for (RuinVariable variable :
                List.of(fair.timeOfRuin(), fair.claimCount(), fair.timeBelowZero(), fair.maximumSeverity())) {
            assertThatThrownBy(() -> variable.tailValueAtRisk().at(1, 0.3))
                    .isInstanceOf(UnsupportedQuestionException.class)
                    .hasMessageContaining("infinite");
        }
    }

    @Test
    void whatIsPastTheLimitOfARouteIsSimulated() {
        Quantity density = MODELS.get(1)
                .withPremium(Expr.ONE)
                .discounted(0)
                .jointDensity(Set.of("n", "y"))
                .withSimulation(Simulation.standard().withPaths(100_000));
        assertThat(density.at(3, 16, 0.3).method()).isEqualTo(Method.SIMULATION);
    }

    @Test
    void aQuantityTakesItsArgumentsByNameAndSaysWhatItIs() {
        Quantity reach = RiskModel.renewal(Laws.exponential(1), Laws.exponential(2), 1)
                .discounted(0)
                .passageBeforeRuin();
        assertThat(reach.at(Map.of("b", 3L, "u", new BigDecimal("0.5"))).value())
                .isCloseTo((2 - Math.exp(-0.5)) / (2 - Math.exp(-3)), within(1e-13));
        assertThatThrownBy(() -> reach.at(Map.of("u", 1, "t", 5)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("[u, b]");
        assertThatThrownBy(() -> reach.at(Map.of("u", 1, "b", Double.NaN))).isInstanceOf(InvalidInputException.class);
        assertThat(reach).hasToString("chi(u, b): the transform of the time to reach b before ruin");
        assertThat(MODELS.get(0).deficit().mean()).hasToString("m_Y(u): the mean of the deficit at ruin, given ruin");
    }
}
