package dev.lundberg.cli;

import java.io.IOException;
import java.io.Writer;

/** The output of one request of a batch, which is held whole, and what kind of output it is. */
final class Reply extends Writer {
    /** In characters. */
    static final int MAX_LENGTH = 64_000_000;

    private final StringBuilder output = new StringBuilder();
    private final boolean takesData;
    private String key = "text";

    /** With {@code takesData}, a table in JSON becomes a part of the reply's own JSON, and is not quoted as text. */
    Reply(boolean takesData) {
        this.takesData = takesData;
    }

    static OutputLimitException tooLong() {
        return new OutputLimitException("the reply would be past the limit of " + MAX_LENGTH / 1_000_000
                + " million characters; ask for fewer rows");
    }

    boolean takesData() {
        return takesData;
    }

    /** Takes the rows of a table, or the one row that is a formula. */
    void take(Table.Json table, boolean isFormula) throws IOException {
        key = isFormula ? "formula" : "table";
        write(isFormula ? "" : "[");
        table.writeOnOneLine(this);
        write(isFormula ? "" : "]");
    }

    /** The key under which the reply has the output. */
    String key() {
        return key;
    }

    /** Whether the output is JSON already. */
    boolean isData() {
        return !key.equals("text");
    }

    String output() {
        return output.toString();
    }

    @Override
    public void write(char[] more, int offset, int length) {
        if (length > MAX_LENGTH - output.length()) {
            throw tooLong();
        }
        output.append(more, offset, length);
    }

    @Override
    public void flush() {
        // The output is read from the builder.
    }

    @Override
    public void close() {
        // Nothing is held but memory.
    }
}
