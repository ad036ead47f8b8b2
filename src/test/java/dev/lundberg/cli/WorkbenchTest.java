package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.Latex;
import dev.lundberg.Programs;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbenchTest {
    private static final String PENALTY =
            "penalty --wait 'erlang(2, lambda)' --claims 'erlang(2, 3)' --premium c --w y --delta 0.1 --time-power 1";

    @TempDir
    Path folder;

    @Test
    void exportedCodeGivesOurNumber() {
        double expected = Run.value(PENALTY + " --set lambda=2 --set c=1.5 --u 2");
        Programs.write(folder.resolve("f.py"), Run.output(PENALTY + " --format python") + "\nprint(phi(2, 1.5, 2))\n");
        Programs.write(
                folder.resolve("f.R"),
                Run.output(PENALTY + " --format r") + "\ncat(format(phi(2, 1.5, 2), digits = 17))\n");
        Programs.write(
                folder.resolve("Use.java"),
                "class Use { public static void main(String[] a) { System.out.println(ClosedForm.phi(2, 1.5, 2)); } }\n"
                        + Run.output(PENALTY + " --format java"));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        for (String[] command : new String[][] {{java, "Use.java"}, {"python3", "f.py"}, {"Rscript", "f.R"}}) {
            assertThat(Double.parseDouble(Programs.run(folder, command)))
                    .as(command[0])
                    .isCloseTo(expected, withinPercentage(1e-9));
        }
    }

    @Test
    void exportedCodeHasNoNameThatMeansSomethingElse() {
        String command = "invert '1/(s + lambda + E + math + class + λ)'";
        assertThat(Run.output(command + " --format python")).contains("def f(t, E, class_, lambda_, math_, lambdav2):");
        assertThat(Run.output(command + " --format mathematica"))
                .startsWith("f[t_, vE_, class_, lambda_, math_, lambdav2_] := ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --wait 'hypoexp(0.5, 1.5, 2.5)' --premium 1 --delta 0.5 | 0.670035
            {models}/bergel-ph4.toml                                | 3.239186
            {models}/bergel-ph4.toml --delta 0.2                    | 3.316122
            """)
    void reproducesBergelsDoubleRoots(String model, double beta) {
        String command = "roots --claims 'exp(beta)' --collide beta " + model;
        List<BigDecimal> values = Run.column(command, "value");
        assertThat(values).anyMatch(value -> Math.abs(value.doubleValue() - beta) < 6e-7);
        assertThat(Run.column(command, "multiplicity")).allMatch(count -> count.intValue() == 2);
    }

    @Test
    void theAlgebraCommandsGiveFormulasAndNumbers() {
        assertThat(Run.output("apart '1/(s^2 - 1)'")).isEqualTo("1/(2*(s - 1)) - 1/(2*(s + 1))\n");
        assertThat(Run.output("laplace 't*exp(-a*t)'")).isEqualTo("F(s) = 1/(s + a)^2\n  provided a + re(s) > 0\n");
        assertThat(Run.value("laplace --law 'ph([1, 0], [[-a, 1], [0, -3]])' --set a=2 --s 1"))
                .isCloseTo(7.0 / 12, within(1e-15));
        assertThat(Run.value("invert -1/(s+a)/(s+1) --set a=1 --t 2")).isCloseTo(-2 * Math.exp(-2), within(1e-13));
        assertThat(Run.value("divided-difference 'exp(s)' --points 1,1,1+1e-30"))
                .isCloseTo(Math.E / 2, within(1e-13));
        assertThat(Run.output("divided-difference 'f(s)' --points a,a")).isEqualTo("f'(a)\n");
        assertThat(Run.value("divided-difference x^3 --points 0,1,2 --newton --at 3"))
                .isEqualTo(21);
    }

    @Test
    void theExplanationHasEveryObjectAndFitsThePage() {
        String model = "penalty --wait 'erlang(2, lambda)' --claims 'erlang(2, beta)' --premium c"
                + " --delta delta --explain --format latex --w ";
        String all = Stream.of("1", "x*y", "w(y)", "w(x,y)")
                .map(w -> Run.output(model + w + (w.equals("w(x,y)") ? " --transform s" : "")))
                .collect(Collectors.joining());
        assertThat(all)
                .containsSubsequence(
                        "integro-differential",
                        "renewal equation",
                        "transform in u",
                        "divided difference",
                        "large u",
                        "result");
        Latex.assertFits(
                all
                        + Run.output("roots {models}/erlang.toml --delta 0.05 --format latex")
                        + Run.output("ruin {models}/erlang.toml --u 0:100 --digits 100 --format latex"),
                folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            invert '1/(s + 1)^100000'                                 | 2 | limit
            invert 'exp(s)/s'                                         | 2 | delay
            invert 'Import(file.txt)'                                 | 2 | expected
            invert s --t 0                                            | 3 | Dirac
            laplace 'exp(t^2)'                                        | 3 | transform
            apart 'sin(s)'                                            | 2 | not a rational function
            penalty {models}/erlang.toml --w 'Run(y)' --u 0           | 2 | unknown function
            penalty {models}/erlang.toml --w 'max(x, z)'              | 3 | derive
            ruin --wait 'exp(u)' --claims 'exp(1)' --premium 3        | 2 | rename
            ruin --wait 'exp(λ)' --claims 'exp(lambda)' --premium 3   | 2 | print alike
            """)
    void refusesWithTheCause(String command, int status, String word) {
        Run.of(command).assertRefused(status, word);
    }
}
