package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.Derivation;
import dev.lundberg.symbolic.Formula;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** A sweep past a limit is refused before its work is done, which the count of its answered points shows. */
class OutputLimitsTest {
    @TempDir
    Path folder;

    @CommandLine.Command
    private static final class Counting extends SweepCommand {
        private final BiConsumer<Point, Answer> work;
        private int points;

        Counting(BiConsumer<Point, Answer> work) {
            this.work = work;
        }

        @Override
        Set<String> declare(Sweep sweep) {
            return Set.of("a", "b");
        }

        @Override
        void answer(Point point, Answer answer) {
            points++;
            work.accept(point, answer);
        }
    }

    private static void assertRefused(
            String options, Writer out, BiConsumer<Point, Answer> work, int points, String limit) {
        Counting command = new Counting(work);
        CommandLine.ParseResult given = new CommandLine(command).parseArgs(options.split(" "));
        PrintWriter err = new PrintWriter(new StringWriter());
        Main.Failure failure =
                Main.attempt(() -> command.run(given, out, err), err).orElseThrow();
        assertThat(failure.status()).isEqualTo(2);
        assertThat(failure.lines().get(0)).contains("limit of " + limit);
        assertThat(command.points).isEqualTo(points);
    }

    private static BiConsumer<Point, Answer> rowsOf(int length) {
        return (point, answer) -> answer.row(point, Map.of("value", new Cell.Text("x".repeat(length))));
    }

    @ParameterizedTest
    @CsvSource({"--set b=1:1001", "--set b=1:1001 --keep-going", "--set a=1:40 --set b=1:40 --format JSON"})
    void tooManyFormulasAreRefusedAtTheFirst(String options) {
        assertRefused(
                options, new StringWriter(), (point, answer) -> answer.formula(point, Formula.parse("x")), 1, "1000");
    }

    @Test
    void tooManyDerivationsAreRefusedOnceTheyDiffer() {
        Derivation words = new Derivation(List.of(new Derivation.Step("So.", List.of())));
        assertRefused(
                "--set b=1:1001", new StringWriter(), (point, answer) -> answer.derivation(point, words), 2, "1000");
    }

    @Test
    void whatIsWithinTheLimitsIsAnswered() {
        assertThat(Run.output("evaluate x+b --set b=1:1000")).contains("x + 1000");
        assertThat(Run.output("ruin --wait 'exp(1)' --claims 'exp(1)' --premium c --set c=2,3 --u 0:600 --explain"))
                .contains("For c = 3:");
    }

    @ParameterizedTest
    @CsvSource({
        "--set b=1:19000000 --format JSON, 0",
        "--set b=1:19000000 --format CSV --keep-going, 0",
        "--set b=1:700000 --format JSON, 20",
        "--set b=1:700000 --format CSV, 20",
        "--set b=1:700000 --keep-going, 20"
    })
    void aReplyThatWouldBeTooLongIsRefusedByItsFirstRows(String options, int points) {
        assertRefused(options, new Reply(true), rowsOf(100), points, "64 million");
    }

    @ParameterizedTest
    @CsvSource({"--set b=0:200000, 200000 points", "--set a=1:22 --set b=1:100, 21 curves"})
    void aPlotIsRefusedBeforeAnyRow(String options, String limit) {
        assertRefused(options + " --plot " + folder.resolve("p.png"), new StringWriter(), rowsOf(1), 0, limit);
    }

    @Test
    void theOtherLimitsAreStated() {
        Run.of("evaluate x --set x=0:20000000").assertRefused(2, "limit of 20000000");
        Run.of("evaluate exp(x) --set x=1,1000 --plot " + folder.resolve("p.png"))
                .assertRefused(3, "limit of 1.79e308");
    }

    @Test
    void anyErrorOfJavaBecomesAFailure() {
        PrintWriter err = new PrintWriter(new StringWriter());
        Map<Error, String> words = Map.of(
                new OutOfMemoryError(), (Runtime.getRuntime().maxMemory() >> 20) + " MiB",
                new StackOverflowError(), "64 MiB",
                new InternalError("odd"), "a fault in Lundberg");
        words.forEach((error, word) -> assertThat(Main.attempt(
                                () -> {
                                    throw error;
                                },
                                err)
                        .orElseThrow()
                        .lines()
                        .get(0))
                .contains(word));
    }
}
