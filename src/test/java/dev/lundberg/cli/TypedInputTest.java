package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.Programs;
import dev.lundberg.RiskModel;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.RationalFunction;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What people type, and what they are told about how it was read. */
class TypedInputTest {
    private static final String SWEEP =
            "capital --wait exp(1) --claims exp(1) --premium c --probability 0.01 --keep-going --set c=";

    @Test
    void theOneNameWithoutAValueIsTheVariable() {
        Run run = Run.of("apart 1/(t^2-1)");
        assertThat(RationalFunction.parse(run.out())).isEqualTo(RationalFunction.parse("1/(t^2 - 1)"));
        assertThat(run.out()).doesNotContain("^2");
        assertThat(run.err()).contains("t is taken for its variable");
        assertThat(Run.value("laplace exp(-a*w) --set a=1 --s 1")).isEqualTo(0.5);
        assertThat(Run.value("divided-difference w^2 --points a,b --set a=1 --set b=2"))
                .isEqualTo(3);
        assertThat(Run.value("laplace a*w --variable w --set a=3 --s 1")).isEqualTo(3);
        for (String command : List.of("invert", "laplace", "apart", "divided-difference --points 0,1")) {
            Run.of(command + " 1/(p+a)").assertRefused(2, "--variable");
        }
    }

    @Test
    void eIsEulersNumberOnlyWhereItCanBeNothingElse() {
        assertThat(Run.of("laplace E^t").err()).contains("read as exp");
        assertThat(Run.output("laplace E^t")).contains("1/(s - 1)");
        assertThat(Run.value("invert e^(-p)/p^2 --t 3")).isEqualTo(2);
        assertThat(Run.output("laplace e*e^t")).contains("log(e)");
        assertThat(Run.output("laplace e^2*t")).contains("e^2");
        assertThat(Run.value("laplace e^t --set e=2 --s 1")).isCloseTo(1 / (1 - Math.log(2)), within(1e-11));
        assertThat(Run.value("penalty --wait exp(1) --claims density(e^(-x)) --premium 2 --u 0 --w e^(-y)"))
                .isCloseTo(0.25, within(1e-12));
        assertThat(Run.of("penalty --wait exp(1) --claims exp(1) --premium e --w e^(-y)")
                        .err())
                .doesNotContain("read as");
    }

    @Test
    void piIsTheNumberUnlessItHasAValue(@TempDir Path folder) {
        assertThat(Run.value("invert Pi/s --t 1")).isEqualTo(Math.PI);
        assertThat(Run.value("invert Pi/s --t 1 --set Pi=3")).isEqualTo(3);
        Path file = Programs.write(folder.resolve("pi.toml"), "wait = 'exp(1)'\nclaims = 'exp(1)'\npremium = 'Pi'\n");
        assertThat(Run.output("ruin " + file)).contains("Pi > 1");
    }

    @Test
    void poissonAsAWaitSuggestsTheExponential() {
        Run.of("ruin --wait Poisson(1) --claims exp(1) --premium 2").assertRefused(2, "exp(1)");
    }

    @Test
    void aSweepKeepsGoingPastRowsWithoutAnAnswer() {
        assertThat(Run.output(SWEEP + "0.5,2,0 --format csv").lines().toList())
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("probability,c,value,error,method,reason"),
                        line -> assertThat(line).startsWith("0.01,0.5,,,,").contains("no capital is enough"),
                        line -> assertThat(line)
                                .startsWith("0.01,2,7.8240460108")
                                .endsWith("exact,"),
                        line -> assertThat(line).startsWith("0.01,0,,,,").contains("must be positive"));
        assertThat(Run.output(SWEEP + "0.5,2 --format json")).contains("\"value\" : null", "\"reason\" : null");
        assertThat(Run.output(SWEEP.replace("0.01", "p") + "0.5,2")).contains("No answer: no capital", "log(");
        Run.of(SWEEP + "0.5,0.6").assertRefused(3, "no capital is enough");
        assertThat(Run.of(SWEEP + "0.5,0").status()).isEqualTo(3);
    }

    @Test
    void aFaultTakesTwoLines() {
        StringWriter err = new StringWriter();
        Writer broken = new StringWriter() {
            @Override
            public void write(String text) {
                throw new IllegalStateException("first\nsecond");
            }
        };
        assertThat(Main.run(new String[] {"invert", "1/s"}, broken, new PrintWriter(err)))
                .isOne();
        assertThat(err.toString().lines().toList()).hasSize(2).anyMatch(line -> line.contains("-Dlundberg.trace=true"));
    }

    @Test
    void thePassageIsExplainedByTheRootsThatEnterIt() {
        assertThat(Run.output("passage --wait erlang(2,2) --claims exp(1) --premium 2 --delta 0.1 --explain"))
                .contains("on the right")
                .doesNotContain("left", "at 0");
    }

    @Test
    void aDependentModelInNamesHasItsFormula() {
        RiskModel model = RiskModel.read(Path.of("../examples/models/named-dependent.toml"));
        Map<String, Rational> values = new HashMap<>(Map.of(
                "q",
                Rational.of(1, 3),
                "c",
                Rational.of(2),
                "lambda1",
                Rational.ONE,
                "lambda2",
                Rational.of(3),
                "beta1",
                Rational.of(2),
                "beta2",
                Rational.of(5)));
        double byMatrices = model.with(values)
                .ruinProbability()
                .withMethod(Method.MATRIX)
                .at(1)
                .value();
        values.put("u", Rational.ONE);
        assertThat(Formulas.evaluate(model.ruinProbability().formula(), values, 12)
                        .value())
                .isCloseTo(byMatrices, withinPercentage(1e-9));
    }
}
