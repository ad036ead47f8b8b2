package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.Latex;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds printed formulas against the short forms of gallery.txt, theorems.txt and wider-forms.txt, whose values were
 * computed with mpmath. A formula may have 1.3 times the symbols of the short form, and three more.
 */
class GalleryTest {
    private static final Pattern ROW = Pattern.compile("(?ms)^\\$ (.*?)\\n(.*?)\\n@ (.*?) -> (\\S+)");

    static Stream<Arguments> rows() throws IOException {
        return Stream.of(rows("gallery"), rows("theorems"), rows("wider-forms")).flatMap(rows -> rows);
    }

    private static Stream<Arguments> rows(String table) throws IOException {
        try (InputStream in = GalleryTest.class.getResourceAsStream("/reference/" + table + ".txt")) {
            return ROW.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .results()
                    .map(row ->
                            Arguments.of(row.group(1), row.group(2), row.group(3), Double.parseDouble(row.group(4))));
        }
    }

    private static long symbols(String formula) {
        return Pattern.compile("\\w+")
                .matcher(formula.split("provided")[0].replaceAll("\\b(where|and)\\b", ""))
                .results()
                .count();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("rows()")
    void theFormulaIsShortAndHasItsValue(String command, String shortForm, String point, double value) {
        String printed = Run.output(command);
        assertThat(symbols(printed)).as(printed).isLessThanOrEqualTo((long) (1.3 * symbols(shortForm)) + 3);
        assertThat(printed).doesNotContain("solve(");
        String values = Stream.of(point.split(" "))
                .filter(pair -> Pattern.compile("\\b" + pair.split("=")[0] + "(\\b|_)")
                        .matcher(printed)
                        .find())
                .map(pair -> " --set '" + pair + "'")
                .collect(Collectors.joining());
        assertThat(Run.reading(printed, "evaluate - --format csv" + values)
                        .column("value")
                        .get(0)
                        .doubleValue())
                .isCloseTo(value, within(1e-10 * value));
    }

    @Test
    void theyAllFitAPage(@TempDir Path folder) throws IOException {
        String pages =
                rows().map(row -> Run.output(row.get()[0] + " --format latex")).collect(Collectors.joining("\n"));
        assertThat(pages).doesNotContain("R_1 = \\frac", "infinity");
        Latex.assertFits(pages, folder);
    }
}
