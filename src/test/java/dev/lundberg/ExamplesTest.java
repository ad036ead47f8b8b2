package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the programs in examples/ as a user would, from their source. */
class ExamplesTest {
    static String run(String example, String... arguments) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        List<String> command = new ArrayList<>(
                List.of(java.toString(), "-cp", System.getProperty("java.class.path"), example + ".java"));
        command.addAll(List.of(arguments));
        return Programs.run(Path.of("../examples"), command.toArray(String[]::new));
    }

    @Test
    void bothRuined() {
        assertThat(run("BothRuined")).startsWith("\\").contains("b(0.0) = 0.51020408163265");
    }

    @Test
    void threshold(@TempDir Path folder) {
        String output = run("Threshold");
        // Lin and Pavlova (2006), for exponential claims: below b, psi is 1 - q + q times that without a threshold.
        double decay = Math.exp(-(1 - 1 / 1.5) * 4);
        double q = (1.2 - 1) / (1.2 - 1 + 0.3 * decay / 1.5);
        assertThat(Double.parseDouble(output.replaceFirst("(?s).*psi\\(1\\) = (\\S+).*", "$1")))
                .isCloseTo(1 - q + q * Math.exp(-1 / 3.0) / 1.5, within(1e-12));
        Latex.assertFits(output.substring(0, output.indexOf("psi(1) = ")), folder);
    }

    @Test
    void aQuestionInNumbersDoesNotStartSymja() {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String loaded = Programs.run(
                Path.of("../examples"),
                java.toString(),
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.lundberg.cli.Main",
                "ruin",
                "models/erlang.toml",
                "--u",
                "1");
        assertThat(loaded).contains("dev.lundberg.RiskModel").doesNotContain("org.matheclipse");
    }

    @Test
    @Tag("thorough")
    void leesTableFormulaAndFigures() {
        String output = run("Lee");
        assertThat(output)
                .contains("(0.122008 + 0.0326921*u)*exp(-1.73205*u)", "Figure 3.4", "Figure 4.1", "Figure 6.2");
        assertTable(
                output,
                "Table 5.1",
                1e-3,
                0,
                "0 .1219 .1220 .1220 .1220",
                "2 .5865e-2 .5866e-2 .5866e-2 .5866e-2",
                "5 4.9482e-5 4.9483e-5 4.9483e-5 4.9484e-5",
                "10 1.3486e-8 1.3487e-8 1.3487e-8 1.3489e-8",
                "20 7.0020e-16 7.0033e-16 7.0036e-16 7.0046e-16");
    }

    /** The rows under a title match a paper's, to the relative and absolute accuracy that the paper has. */
    private static void assertTable(String output, String title, double relative, double absolute, String... printed) {
        List<String> rows =
                output.substring(output.indexOf(title)).lines().skip(1).toList();
        for (int i = 0; i < printed.length; i++) {
            double[] ours = Arrays.stream(rows.get(i).strip().split(" +"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] theirs = Arrays.stream(printed[i].split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            for (int j = 0; j < theirs.length; j++) {
                assertThat(ours[j])
                        .as(title + ": " + rows.get(i))
                        .isCloseTo(theirs[j], within(absolute + relative * Math.abs(theirs[j])));
            }
        }
    }

    /** Her last digit is often off by one. */
    @Test
    @Tag("thorough")
    void bergelsTables(@TempDir Path folder) {
        String output = run("Bergel");
        assertTable(
                output,
                "Table 3.1",
                0,
                0.0015,
                "0.05 3.197 7.324 2.474 5.532 2.236 4.933",
                "0.1 2.638 5.007 2.063 3.805 1.875 3.404");
        assertTable(
                output,
                "Table 3.2",
                0,
                0.0015,
                "0.05 0.735",
                "0.1 0.752",
                "0.15 0.768",
                "0.2 0.782",
                "0.25 0.795",
                "0.3 0.808");
        assertTable(output, "Table 3.3", 0, 0.0015, "0.05 2.474 5.532 3.279 7.137", "0.1 2.063 3.805 2.759 4.911");
        assertTable(
                output,
                "Table 3.4",
                0,
                0.0015,
                "0.05 0.730",
                "0.1 0.745",
                "0.15 0.759",
                "0.2 0.772",
                "0.25 0.784",
                "0.3 0.795");
        assertTable(
                output,
                "Table 3.5",
                0,
                0.015,
                "0 1.07",
                "1 0.83 1.80",
                "2 0.85 1.84 2.84",
                "3 0.84 1.82 2.81 3.80",
                "4 0.81 1.72 2.66 3.59 4.57");
        assertTable(
                output, "Table 3.6", 0, 0.015, "0 1.71", "1 2.24 5.23", "2 3.51 7.86 12.91", "3 4.19 9.37 15.18 21.97");
        assertTable(output, "Example 4.4.1", 0, 0.001, "1.932 3.5346");
        Latex.assertFits(run("Bergel", "--latex"), folder);
    }
}
