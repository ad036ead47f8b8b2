package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.Programs;
import dev.lundberg.RiskModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs every command and snippet of the README, the manual and the help pages. */
class ManualTest {
    @TempDir
    static Path folder;

    private static List<String> blocks(String language) throws IOException {
        List<String> blocks = new ArrayList<>();
        try (Stream<Path> pages = Stream.concat(
                Stream.of(Path.of("../README.md")),
                Files.list(Path.of("../docs")).sorted())) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                Pattern.compile("(?s)```" + language + "\n(.*?)```")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(block -> blocks.add(block.group(1)));
            }
        }
        return blocks;
    }

    /** Files that a command writes, and later ones read, go to a scratch folder. */
    private static String run(String command) {
        return Run.output(command.replaceAll(
                        "(?<= )([\\w-]+\\.(toml|svg|png|pdf|tex|html))", Matcher.quoteReplacement(folder + "/") + "$1")
                .replace("examples/", "../examples/"));
    }

    @TestFactory
    Stream<DynamicTest> commandsPrintWhatIsShown() throws IOException {
        return blocks("console").stream()
                .flatMap(block -> Arrays.stream(("\n" + block).split("\n\\$ ")).skip(1))
                .map(entry -> {
                    String command = entry.lines().findFirst().orElseThrow();
                    return DynamicTest.dynamicTest(command, () -> {
                        assertThat(command).startsWith("./lundberg ");
                        assertThat(run(command.substring("./lundberg ".length())))
                                .contains(entry.substring(command.length()).strip());
                    });
                });
    }

    @Test
    void javaSnippetsRun() throws IOException {
        String source = "import dev.lundberg.*; import dev.lundberg.core.*; import"
                + " dev.lundberg.symbolic.*; import dev.lundberg.bridge.*;"
                + " import dev.lundberg.numeric.*; import java.util.*; import java.nio.file.*;"
                + " class Snippets { public static void main(String[] arguments) {\n"
                + blocks("java").stream().map(block -> "{\n" + block + "}\n").collect(Collectors.joining())
                + "System.out.println(\"done\"); } }";
        assertThat(Programs.run(
                        Path.of(".."),
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Programs.write(folder.resolve("Snippets.java"), source).toString()))
                .endsWith("done\n")
                .doesNotContain("SLF4J", "WARN");
    }

    @Test
    void modelFilesOpen() throws IOException {
        for (String block : blocks("toml")) {
            assertThat(RiskModel.read(Programs.write(folder.resolve("block.toml"), block))
                            .ruinProbability()
                            .at(0)
                            .value())
                    .isBetween(0.0, 1.0);
        }
    }

    @TestFactory
    Stream<DynamicTest> eachHelpPageHasAnExampleThatRuns() {
        // BatchTest runs the example that needs a pipe.
        return Main.commandLine(name -> !name.equals("batch")).getSubcommands().entrySet().stream()
                .map(command -> DynamicTest.dynamicTest(command.getKey(), () -> {
                    assertThat(Run.output(command.getKey() + " --help")).containsPattern("Examples?:");
                    String[] footer =
                            command.getValue().getCommandSpec().usageMessage().footer();
                    String example = footer[footer.length - 1]
                            .replaceFirst("source <\\((.*)\\)", "$1")
                            .strip();
                    assertThat(example).startsWith("lundberg " + command.getKey());
                    assertThat(run(example.substring("lundberg ".length())).isBlank())
                            .isEqualTo(command.getKey().equals("report"));
                }));
    }
}
