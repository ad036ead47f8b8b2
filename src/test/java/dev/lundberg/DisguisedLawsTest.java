package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.cli.Run;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A rational law that is written as a general one takes the routes for general laws. They share nothing with the matrix
 * route, whose value they must give within the errors stated.
 */
class DisguisedLawsTest {
    private static final Map<String, String> DISGUISES =
            Map.of("<E2>", "erlang(2,2)|density(4*x*exp(-2*x)*(x<999))", "<E>", "exp(1)|weibull(1,1)");

    private static final String WAITS = " --wait <E2> --claims 'mix(1/2: erlang(2,3), 1/2: exp(3/4))' --premium 1.3";
    private static final String MARKOV = " {models}/lee-markov-1.toml --wait <E> --stationary";
    private static final String LOSING = " --wait <E> --claims erlang(2,2) --premium 0.8";
    private static final String CLAIMS = " --wait erlang(2,2) --claims <E> --premium 1.3";

    private static String spelled(String command, int spelling) {
        String text = command;
        for (Map.Entry<String, String> law : DISGUISES.entrySet()) {
            text = text.replace(law.getKey(), law.getValue().split("\\|", -1)[spelling]);
        }
        return text;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "penalty --u 2 --w x^2*y*z*exp(-v/3) --delta 0.1 --elapsed 0.7" + WAITS,
                "penalty --u 2 --w sqrt(x+y) --delta 0.1 --time-power 1 --claim-factor 0.9" + WAITS,
                "surplus --u 2 --pdf 2" + WAITS,
                "surplus --u 2 --cdf 0.01 --elapsed 0.7" + WAITS,
                "surplus --u 2 --tail 30" + WAITS,
                "density --u 2 --x 3 --y 1 --v 1 --delta 0.1" + WAITS,
                "density --u 2 --v 2.5 --y 1 --delta 0.1" + WAITS,
                "density --u 2 --n 4 --x 1 --delta 0.1" + WAITS,
                "density --u 2 --n 3 --x 3 --y 1 --v 1" + CLAIMS,
                "density --u 2 --n 4 --y 1" + CLAIMS,
                "count --u 20 --cdf 50" + WAITS,
                "count --u 2 --tvar 0.5" + WAITS,
                "injections --u 2 --delta 0 --first 3" + WAITS,
                "penalty --u 2 --w v*exp(-z)" + MARKOV,
                "surplus --u 2 --pdf 1" + MARKOV,
                "count --u 2 --pdf 3" + MARKOV,
                "injections --u 2 --delta 0.1" + MARKOV,
                "time --u 2 --moment 3" + LOSING,
                "time --u 2 --tail 5" + LOSING,
                "count --u 2 --pdf 300" + CLAIMS,
                "density --u 2 --x 3 --y 1 --v 1 --delta 0.1" + CLAIMS,
                "density --u 2 --v 2" + CLAIMS,
                "recovery --u 2 --moment 2 --duration" + CLAIMS,
                "recovery --u 2 --mean --total" + CLAIMS,
                "recovery --u 2 --annuity --delta 0.1" + CLAIMS,
                "recovery --u 2 --cdf 6 --digits 4 --wait exp(1) --claims <E> --premium 1.3",
                "severity --u 2 --pdf 1" + CLAIMS,
                "deficit --u 2 --tail 120" + CLAIMS,
                "penalty --u 2 --barrier 10 --w y" + CLAIMS
            })
    @Tag("thorough")
    void givesTheValueOfTheRationalLaw(String command) {
        Run general = Run.of(spelled(command, 1) + " --format csv");
        Run rational = Run.of(spelled(command, 0) + " --format csv");
        ToDoubleBiFunction<Run, String> cell =
                (run, heading) -> run.column(heading).get(0).doubleValue();
        assertThat(cell.applyAsDouble(general, "value"))
                .isCloseTo(
                        cell.applyAsDouble(rational, "value"),
                        within(cell.applyAsDouble(general, "error") + cell.applyAsDouble(rational, "error")));
        assertThat(general.out()).contains("inversion");
        assertThat(cell.applyAsDouble(general, "error"))
                .isLessThan((command.contains("--digits") ? 1e-4 : 1e-7) * cell.applyAsDouble(general, "value"));
    }

    @Test
    void formulasInNumericalRootsGiveThoseValuesToo() {
        Function<String, RiskModel> model = waits ->
                RiskModel.renewal(Laws.parse(waits), Laws.erlang(2, 2), 1.2).startingStationary();
        List<Function<RiskModel, Quantity>> questions = List.of(
                risk -> risk.deficit().tail(),
                risk -> risk.discounted(0.1)
                        .gerberShiu(Penalty.parse("x*v*exp(-z)"))
                        .function());
        for (Function<RiskModel, Quantity> question : questions) {
            Quantity general = question.apply(model.apply("density(4*x*exp(-2*x)*(x<999))"));
            List<Rational> at = List.of(Rational.of(3), Rational.ONE)
                    .subList(0, general.arguments().size());
            assertThat(Formulas.evaluate(
                                    general.formula(at.stream().map(Expr::of).toList()), Map.of(), 12)
                            .value())
                    .isCloseTo(
                            question.apply(model.apply("erlang(2, 2)")).at(at).value(), withinPercentage(1e-7));
        }
    }
}
