package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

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
}
