package dev.lundberg.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Holds output back until the whole answer is known, so that a refusal at the last row leaves standard output empty.
 * What does not fit in a few megabytes goes to a temporary file.
 */
final class Spool extends Writer {
    private static final int IN_MEMORY = 4 << 20;

    private final StringBuilder memory = new StringBuilder();
    private @Nullable FileChannel file;
    private long written;

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        memory.append(text, offset, length);
        written += length;
        if (memory.length() > IN_MEMORY && !Character.isHighSurrogate(memory.charAt(memory.length() - 1))) {
            spill();
        }
    }

    private void spill() throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("lundberg", ".rows"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        ByteBuffer bytes = ByteBuffer.wrap(memory.toString().getBytes(StandardCharsets.UTF_8));
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
        memory.setLength(0);
    }

    /** How many characters were written. */
    long length() {
        return written;
    }

    /** All that was written. */
    BufferedReader reader() throws IOException {
        FileChannel spilt = file;
        if (spilt == null) {
            return new BufferedReader(new StringReader(memory.toString()));
        }
        spill();
        return new BufferedReader(Channels.newReader(spilt.position(0), StandardCharsets.UTF_8), 1 << 16);
    }

    @Override
    public void flush() {
        // Nothing leaves before reader() is called.
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
