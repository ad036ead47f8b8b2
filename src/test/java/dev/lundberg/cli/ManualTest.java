package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.Programs;
import dev.lundberg.RiskModel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every command and snippet of the README, the manual and the help pages. */
class ManualTest {
    @TempDir
    static Path folder;

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("../README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    private static List<String> found(String pattern, Path page) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void aPageShowsWhatTheProductPrints(Path page) throws IOException {
        boolean rewrite = Boolean.getBoolean("lundberg.rewrite");
        String current = new ManualPage(page, folder, rewrite).withOutputs();
        if (rewrite) {
            Files.writeString(page, current);
        }
        assertThat(page)
                .as("-Dlundberg.rewrite=true prints the outputs anew")
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent(current);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachLinkLeadsSomewhere(Path page) throws IOException {
        for (String link : found("]\\(((?:\\.\\./|[\\w/-]+\\.(?:md|png)|#)[^) ]*)\\)", page)) {
            String[] parts = link.split("#", -1);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(found("(?m)^#+ (.*)", target))
                        .as(link)
                        .map(heading -> heading.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                        .contains(parts[1]);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void modelFilesOpen(Path page) throws IOException {
        for (String block : found("(?s)```toml\n(.*?)```", page)) {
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
                    assertThat(new ManualPage(Path.of("help"), folder, false)
                                    .run("./" + example)
                                    .out()
                                    .isBlank())
                            .isEqualTo(command.getKey().equals("report"));
                }));
    }
}
