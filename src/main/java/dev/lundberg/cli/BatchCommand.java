package dev.lundberg.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Interruption;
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
import java.util.stream.Collectors;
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
    private static final int MAX_LINE = 4 << 20;

    /** A reply is held whole, in characters. */
    private static final int MAX_REPLY = 64 << 20;

    private final JsonFactory json = new JsonFactory();

    /** The input is what the command reads in place of standard input. */
    private record Request(List<String> words, String input) {}

    /** Takes a command's output up to the limit. */
    private static final class Bounded extends Writer {
        final StringBuilder text = new StringBuilder();

        @Override
        public void write(char[] more, int offset, int length) {
            if (text.length() + length > MAX_REPLY) {
                throw new InvalidInputException(
                        "the reply is past the limit of 64 million characters; ask for fewer rows");
            }
            text.append(more, offset, length);
        }

        @Override
        public void flush() {
            // The text is read from the builder.
        }

        @Override
        public void close() {
            // Nothing is held but memory.
        }
    }

    @Override
    public void run(ParseResult given, Writer out, PrintWriter err) throws IOException {
        InputStream requests = System.in;
        Reader lines = new BufferedReader(new InputStreamReader(requests, StandardCharsets.UTF_8));
        try {
            for (Optional<String> line = next(lines); line.isPresent(); line = next(lines)) {
                if (!line.get().isBlank()) {
                    out.write(reply(line.get()) + "\n");
                    out.flush();
                }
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

    private String reply(String line) throws IOException {
        String[] id = {"null"};
        Request request;
        try {
            request = request(line, text -> id[0] = text);
        } catch (JsonProcessingException | InvalidInputException e) {
            Interruption.check();
            String cause = e instanceof JsonProcessingException syntax
                    ? "the request is not JSON: " + syntax.getOriginalMessage()
                    : e.getMessage();
            return reply(id[0], 2, "", false, List.of("lundberg: " + cause));
        }
        List<String> words = new ArrayList<>(request.words);
        boolean asData = Main.hasFormats(words.get(0))
                && words.stream().noneMatch(word -> word.matches("(?s)--format(=.*)?|--help|-h|--version|-V"));
        if (asData) {
            words.add(1, "--format=json");
        }
        System.setIn(new ByteArrayInputStream(request.input.getBytes(StandardCharsets.UTF_8)));
        Bounded out = new Bounded();
        StringWriter err = new StringWriter();
        int status = Main.run(words.toArray(String[]::new), out, new PrintWriter(err));
        // A terminal's progress line is rewritten after each carriage return, and ends in one.
        List<String> messages = err.toString()
                .replaceAll("(?s)\rprogress: .*\r", "")
                .lines()
                .filter(text -> !text.isBlank() && !text.startsWith("progress: "))
                .toList();
        return reply(id[0], status, status == 0 ? out.text.toString() : "", asData, messages);
    }

    /** {@code id} is told the id as soon as it is read, so that a refusal can carry it. */
    private Request request(String line, Consumer<String> id) throws IOException {
        if (line.length() > MAX_LINE) {
            throw new InvalidInputException("the request is past the limit of 4 million characters");
        }
        String input = "";
        List<String> words = new ArrayList<>();
        try (JsonParser parser = json.createParser(line)) {
            require(
                    parser.nextToken() == JsonToken.START_OBJECT,
                    "a request is an object, such as {\"args\": [\"ruin\", \"--help\"]}");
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

    private String reply(String id, int status, String output, boolean asData, List<String> messages)
            throws IOException {
        StringWriter line = new StringWriter();
        try (JsonGenerator reply = json.createGenerator(line)) {
            reply.writeStartObject();
            reply.writeFieldName("id");
            reply.writeRawValue(id);
            reply.writeNumberField("status", status);
            if (status != 0) {
                reply.writeStringField(
                        "error",
                        messages.stream()
                                .dropWhile(text -> !text.startsWith("lundberg: "))
                                .map(text -> text.replaceFirst("^lundberg: ", ""))
                                .collect(Collectors.joining("\n")));
            } else if (asData && output.startsWith("[")) {
                writeRows(output, reply);
            } else {
                reply.writeStringField("text", output);
            }
            reply.writeArrayFieldStart("notes");
            for (String note : messages.stream()
                    .takeWhile(text -> !text.startsWith("lundberg: "))
                    .toList()) {
                reply.writeString(note.replaceFirst("^note: ", ""));
            }
            reply.writeEndArray();
            reply.writeEndObject();
        }
        return line.toString();
    }

    /** One row with LaTeX is a formula. A sweep over formulas stays a table. */
    private void writeRows(String output, JsonGenerator reply) throws IOException {
        List<String> rows = new ArrayList<>();
        try (JsonParser parser = json.createParser(output)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.START_OBJECT) {
                rows.add(compact(parser));
            }
        }
        boolean isFormula = rows.size() == 1 && rows.get(0).contains(",\"latex\":\"");
        reply.writeFieldName(isFormula ? "formula" : "table");
        reply.writeRawValue(isFormula ? rows.get(0) : "[" + String.join(",", rows) + "]");
    }
}
