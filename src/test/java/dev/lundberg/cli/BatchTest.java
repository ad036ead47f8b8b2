package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class BatchTest {
    private static final String MODEL = "\"--wait\", \"exp(1)\", \"--claims\", \"exp(1)\", \"--premium\"";
    private static final String FROM_ZERO = "{\"args\": [\"ruin\", " + MODEL + ", 2, \"--u\", 0]}";

    private static List<String> replies(String... requests) {
        Run run = Run.reading(String.join("\n", requests), "batch");
        assertThat(run.status()).isZero();
        assertThat(run.err()).isEmpty();
        return run.out().lines().toList();
    }

    @Test
    void aReplyIsATableAFormulaOrText() {
        List<String> replies = replies(
                "\uFEFF" + FROM_ZERO + "\r",
                "{\"id\": {\"n\": [1.50]}, \"args\": [\"ruin\", " + MODEL + ", \"c\"]}",
                "{\"args\": [\"ruin\", " + MODEL + ", 2, \"--u\", \"0\", \"--format\", \"csv\"]}",
                "{\"args\": [\"ruin\", " + MODEL + ", 2, \"--u\", \"5000\"]}",
                "{\"args\": [\"capital\", " + MODEL + ", 2, \"--probability\", 0.995]}");
        assertThat(replies).hasSize(5);
        assertThat(replies.get(0))
                .startsWith("{\"id\":null,\"status\":0,\"table\":[{\"u\":0,\"value\":0.5,\"error\":")
                .endsWith(",\"method\":\"exact\"}],\"notes\":[]}");
        assertThat(replies.get(1))
                .startsWith("{\"id\":{\"n\":[1.50]},\"status\":0,\"formula\":{\"text\":\"psi(u) = ")
                .contains("\"latex\":");
        assertThat(replies.get(2)).contains("\"text\":\"u,value,error,method\\n0,0.5,");
        // e^{−2500}/2 is 9.18e-1087.
        assertThat(replies.get(3)).containsPattern("\"value\":9\\.1\\d+e-1087");
        assertThat(replies.get(4)).contains("\"notes\":[\"--probability is that of ruin");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "ruin --u 1; not JSON",
                "[1]; is an object",
                "{}; no args",
                "{\"args\": [null]}; string or a number",
                "{\"args\": \"ruin\"}; list",
                "{\"argv\": []}; unknown key",
                "{\"args\": [\"ruin\"]} {}; one request",
                "{\"args\": [\"batch\"]}; another",
                "{\"args\": [\"ruin\"; not JSON",
                "``; blank",
                "` \t`; blank",
                "{\"args\": [\"evaluate\", \"/dev/stdin\"]}; holds the requests",
                "{\"args\": [\"rune\"]}; unknown command",
                "{\"args\": [\"ruin\"], \"input\": 1}; must be a string"
            })
    void aBadRequestEndsOnlyItself(String request, String word) {
        List<String> replies = replies(request, FROM_ZERO);
        assertThat(replies.get(0)).contains("\"status\":2", word);
        assertThat(replies.get(1)).contains("\"value\":0.5");
    }

    @Test
    void aTimeLimitOrALongLineEndsOnlyItsRequest() {
        List<String> replies = replies(
                "{\"id\": 7, \"args\": [\"ruin\", " + MODEL + ", 1.0001, \"--u\", 5000, \"--method\","
                        + " \"simulation\", \"--time-limit\", 1]}",
                "x".repeat(5 << 20),
                FROM_ZERO);
        assertThat(replies.get(0)).contains("\"id\":7,\"status\":2", "time limit");
        assertThat(replies.get(1)).contains("past the limit");
        assertThat(replies.get(2)).contains("\"value\":0.5");
    }

    /** JSON's parser takes no number of more than 1,000 characters. */
    @Test
    void aReplyKeepsNumbersOfAnyLengthAndSize() {
        List<String> replies = replies(
                "{\"args\": [\"evaluate\", \"1/7000\", \"--digits\", 999]}",
                "{\"args\": [\"evaluate\", \"exp(1)/7000\", \"--digits\", 999]}",
                "{\"args\": [\"evaluate\", \"1/x\", \"--set\", \"x=1e400/3\"]}",
                "{\"id\": " + "[".repeat(2000) + "]".repeat(2000) + "}",
                FROM_ZERO);
        assertThat(replies.get(0)).contains("\"value\":0.000" + "142857".repeat(166));
        assertThat(replies.get(1)).containsPattern("\"value\":0\\.000388325975494\\d{980}");
        assertThat(replies.get(2)).contains("\"x\":3.3333333333333333e399,");
        assertThat(replies.get(3)).contains("\"status\":2", "limit", "1000");
        assertThat(replies.get(4)).contains("\"value\":0.5");
    }

    @Test
    void severalFormulasAreATable() {
        assertThat(replies("{\"args\": [\"evaluate\", \"x + b\", \"--set\", \"b=1,2\"]}"))
                .containsExactly("{\"id\":null,\"status\":0,\"table\":["
                        + "{\"b\":1,\"text\":\"x + 1\",\"latex\":\"\\\\[\\n  x + 1\\n\\\\]\"},"
                        + "{\"b\":2,\"text\":\"x + 2\",\"latex\":\"\\\\[\\n  x + 2\\n\\\\]\"}],\"notes\":[]}");
    }

    @Test
    void aCommandReadsItsOwnInputAndNeverTheRequests() {
        List<String> replies = replies(
                "{\"args\": [\"evaluate\", \"-\"], \"input\": \"2 + 3\"}",
                "{\"args\": [\"evaluate\", \"-\"]}",
                FROM_ZERO);
        assertThat(replies.get(0)).contains("\"value\":5");
        assertThat(replies.get(1)).contains("\"status\":2");
        assertThat(replies.get(2)).contains("\"value\":0.5");
    }

    @Test
    void theExampleOfItsHelpRuns() {
        String request = new CommandLine(new BatchCommand())
                .getCommandSpec()
                .usageMessage()
                .footer()[2]
                .split("'", -1)[1];
        assertThat(replies(request).get(0)).contains("\"status\":0,\"table\"");
    }
}
