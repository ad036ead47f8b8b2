package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;

/** Reads a user's file as text, in the encoding that its first bytes show. */
public final class TextFile {
    private TextFile() {}

    /** The whole text, without a byte-order mark; bytes that are not valid in the encoding go to {@code fallback}. */
    public static String read(Path file, long maxBytes, Function<byte[], String> fallback) {
        return decode(bytes(file, maxBytes), fallback);
    }

    static String decode(byte[] bytes, Function<byte[], String> fallback) {
        try {
            String text =
                    encoding(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\ufeff") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            return fallback.apply(bytes);
        }
    }

    /** The whole text in an encoding that the user named. */
    static String decode(byte[] bytes, Charset encoding) {
        try {
            return encoding.newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\ufeff", "");
        } catch (CharacterCodingException e) {
            throw new InvalidInputException("the text is not in the encoding " + encoding, e);
        }
    }

    static byte[] bytes(Path file, long maxBytes) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + " is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new InvalidInputException(file + " is past the limit of " + (maxBytes >> 20) + " MiB");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new InvalidInputException("there is no file " + file, e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException("no permission to read " + file, e);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** By the byte-order mark or, without one, by where the zero bytes of the first character fall. */
    private static Charset encoding(byte[] bytes) {
        int head = 0;
        for (int i = 0; i < 4; i++) {
            head = head << 8 | (i < bytes.length ? bytes[i] & 0xff : ' ');
        }
        if (head == 0xfffe0000 || (head & 0x00ffffff) == 0) {
            return Charset.forName("UTF-32LE");
        } else if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        } else if (head >>> 16 == 0xfffe || (head & 0x00ff0000) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return head >>> 16 == 0xfeff || head >>> 24 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
