package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** One run of the command line, in this JVM. */
public record Run(int status, String out, String err) {
    private static final Pattern WORD = Pattern.compile("\"[^\"]*\"(?!\\S)|(?:'[^']*'|[^\\s'])+");

    /** Splits the command as a shell would; {models} is the folder of example models. */
    public static Run of(String command) {
        String[] arguments = WORD.matcher(command.replace("{models}", "../examples/models"))
                .results()
                .map(MatchResult::group)
                .map(word -> word.startsWith("\"") ? word.substring(1, word.length() - 1) : word.replace("'", ""))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(arguments, out, new PrintWriter(err));
        return new Run(status, out.toString(), err.toString());
    }

    /** A run that reads a text from its standard input. */
    public static Run reading(String text, String command) {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        try {
            return of(command);
        } finally {
            System.setIn(before);
        }
    }

    /** The output of a command that has to succeed. */
    public static String output(String command) {
        Run run = of(command);
        assertThat(run.status).as(run.err).isZero();
        return run.out;
    }

    /** One column of a command's CSV. */
    public static List<BigDecimal> column(String command, String heading) {
        return of(command + " --format csv").column(heading);
    }

    public static double value(String command) {
        return column(command, "value").get(0).doubleValue();
    }

    public List<BigDecimal> column(String heading) {
        assertThat(status).as(err).isZero();
        int index = List.of(out.lines().findFirst().orElseThrow().split(",")).indexOf(heading);
        return out.lines()
                .skip(1)
                .map(line -> new BigDecimal(line.split(",")[index]))
                .toList();
    }

    public void assertRefused(int expected, String word) {
        assertThat(status).as(out + err).isEqualTo(expected);
        assertThat(out).isEmpty();
        assertThat(err).containsIgnoringCase(word).doesNotContain("\tat ");
        assertThat(err.lines().count()).isLessThanOrEqualTo(2);
    }
}
