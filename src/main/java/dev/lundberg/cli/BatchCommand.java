package dev.lundberg.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.lundberg.core.InvalidInputException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;

/**
 * Answers many commands in one process. A request is a line of JSON with the words of a command, and its reply is a
 * line with the status, the table or the formula, and the notes. The requests are answered in their order, and share
 * nothing.
 */
@Command(
        description = "Answer many commands in one process: a line of JSON in, a line of JSON out.",
        footer = {
            "",
            "Example:",
            "  echo '{\"args\": [\"roots\", \"--wait\", \"exp(1)\", \"--claims\", \"exp(2)\","
                    + " \"--premium\", \"1\"]}' | lundberg batch"
        })
final class BatchCommand implements Action {
    /** In characters. A longer line is skipped without being held. */
    private static final int MAX_LINE = 4_000_000;

    /** The names under which a command could open the stream of the requests as a file. */
    private static final Pattern STANDARD_INPUT = Pattern.compile("/(dev/stdin|(dev|proc/self)/fd/0)\\b");

    private static final String EXAMPLE = "a request is an object, such as {\"args\": [\"ruin\", \"--help\"]}";

    private final JsonFactory json = new JsonFactory();

    /** The input is what the command reads in place of standard input. */
    private record Request(List<String> words, String input) {}

    @Override
    public void run(ParseResult given, Writer out, PrintWriter err) throws IOException {
        InputStream requests = System.in;
        Reader lines = new BufferedReader(new InputStreamReader(requests, StandardCharsets.UTF_8));
        try {
            for (Optional<String> line = next(lines); line.isPresent(); line = next(lines)) {
                out.write(new Exchange().replyTo(line.get()));
                out.write('\n');
                out.flush();
            }
        } finally {
            System.setIn(requests);
        }
    }

    /** A line, without a byte-order mark, and cut off just past the limit. */
    private static Optional<String> next(Reader lines) throws IOException {
        StringBuilder line = new StringBuilder();
        int next = lines.read();
        if (next < 0) {
            return Optional.empty();
        }
        for (next = next == '\uFEFF' ? lines.read() : next; next >= 0 && next != '\n'; next = lines.read()) {
            if (line.length() <= MAX_LINE) {
                line.append((char) next);
            }
        }
        return Optional.of(line.toString());
    }

    /** One request, and what is known so far of its reply. */
    private final class Exchange {
        private final StringWriter messages = new StringWriter();
        private final PrintWriter err = new PrintWriter(messages);
        private String id = "null";
        private String reply = "";

        /** Whatever goes wrong, from reading the request to making its reply, becomes the reply. */
        String replyTo(String line) throws IOException {
            Optional<Main.Failure> failure = Main.attempt(() -> answer(line), err);
            return failure.isEmpty()
                    ? reply
                    : reply(
                            failure.get().status(),
                            "error",
                            String.join("\n", failure.get().lines()),
                            false);
        }

        private void answer(String line) throws IOException {
            Request request;
            try {
                request = request(line, text -> id = text);
            } catch (StreamConstraintsException e) {
                // Jackson's words state its limit, on the depth of nesting or on the length of a number or a key.
                throw new InvalidInputException("the request is past a limit of JSON: " + e.getOriginalMessage(), e);
            } catch (JsonProcessingException e) {
                throw new InvalidInputException("the request is not JSON: " + e.getOriginalMessage(), e);
            }
            List<String> words = new ArrayList<>(request.words);
            boolean asData = Main.hasFormats(words.get(0))
                    && words.stream().noneMatch(word -> word.matches("(?s)--format(=.*)?|--help|-h|--version|-V"));
            if (asData) {
                words.add(1, "--format=json");
            }
            System.setIn(new ByteArrayInputStream(request.input.getBytes(StandardCharsets.UTF_8)));
            Reply out = new Reply(asData);
            Main.dispatch(words.toArray(String[]::new), out, err);
            reply = reply(0, out.key(), out.output(), out.isData());
        }

        private String reply(int status, String key, String content, boolean isJson) throws IOException {
            StringWriter line = new StringWriter();
            try (JsonGenerator fields = json.createGenerator(line)) {
                fields.writeStartObject();
                fields.writeFieldName("id");
                fields.writeRawValue(id);
                fields.writeNumberField("status", status);
                fields.writeFieldName(key);
                if (isJson) {
                    fields.writeRawValue(content);
                } else {
                    fields.writeString(content);
                }
                fields.writeArrayFieldStart("notes");
                for (String note : notes()) {
                    fields.writeString(note);
                }
                fields.writeEndArray();
                fields.writeEndObject();
            }
            return line.toString();
        }

        private List<String> notes() {
            // A terminal's progress line is rewritten after each carriage return, and ends in one.
            return messages.toString()
                    .replaceAll("(?s)\rprogress: .*\r", "")
                    .lines()
                    .filter(text -> !text.isBlank() && !text.startsWith("progress: "))
                    .map(text -> text.replaceFirst("^note: ", ""))
                    .toList();
        }
    }

    /** {@code id} is told the id as soon as it is read, so that a refusal can carry it. */
    private Request request(String line, Consumer<String> id) throws IOException {
        require(
                line.length() <= MAX_LINE,
                "the request is past the limit of " + MAX_LINE / 1_000_000 + " million characters");
        require(!line.isBlank(), "the line is blank; " + EXAMPLE);
        String input = "";
        List<String> words = new ArrayList<>();
        try (JsonParser parser = json.createParser(line)) {
            require(parser.nextToken() == JsonToken.START_OBJECT, EXAMPLE);
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                JsonToken value = parser.nextToken();
                switch (key) {
                    case "id" -> id.accept(compact(parser));
                    case "input" -> {
                        require(value == JsonToken.VALUE_STRING, "the input must be a string");
                        input = parser.getText();
                    }
                    case "args" -> {
                        require(value == JsonToken.START_ARRAY && words.isEmpty(), "args must be one list of words");
                        for (JsonToken word = parser.nextToken();
                                word != JsonToken.END_ARRAY;
                                word = parser.nextToken()) {
                            require(
                                    word == JsonToken.VALUE_STRING || word.isNumeric(),
                                    "each of the args must be a string or a number");
                            words.add(parser.getText());
                        }
                    }
                    default ->
                        require(
                                false,
                                "unknown key '" + key + "'; a request has args, and may have an id and an input");
                }
            }
            require(parser.nextToken() == null, "a line holds one request");
        }
        require(!words.isEmpty(), "the request has no args");
        require(
                !words.contains("batch")
                        || !(words.get(0).equals("batch") || words.get(0).startsWith("-")),
                "a batch cannot hold another");
        require(
                words.stream().noneMatch(STANDARD_INPUT.asPredicate()),
                "standard input holds the requests; write - for the file, and give its text as the request's input");
        return new Request(words, input);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidInputException(otherwise);
        }
    }

    /** The value at the parser on one line, with every digit of its numbers. */
    private String compact(JsonParser parser) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = json.createGenerator(text)) {
            int depth = 0;
            do {
                JsonToken token = parser.currentToken();
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (token.isNumeric()) {
                    copy.writeNumber(parser.getText());
                } else {
                    copy.copyCurrentEvent(parser);
                }
            } while (depth > 0 && parser.nextToken() != null);
        }
        return text.toString();
    }
}
