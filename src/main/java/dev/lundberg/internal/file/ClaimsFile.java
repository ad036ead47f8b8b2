package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The amounts in one column of a CSV file. */
public final class ClaimsFile {
    private static final long MAX_BYTES = 512L << 20;

    private final double[] amounts;

    private ClaimsFile(double[] amounts) {
        this.amounts = amounts;
    }

    public static ClaimsFile read(Path file, Map<String, String> options) {
        List<String> lines = TextFile.read(file, MAX_BYTES, bytes -> new String(bytes, StandardCharsets.ISO_8859_1))
                .lines()
                .toList();
        DoubleStream.Builder amounts = DoubleStream.builder();
        for (int i = 0; i < lines.size(); i++) {
            try {
                if (!lines.get(i).isBlank()
                        && !(i == 0 && Character.isLetter(lines.get(i).charAt(0)))) {
                    amounts.add(Rational.parse(lines.get(i)).doubleValue());
                }
            } catch (InvalidInputException e) {
                throw e.in(file + ", line " + (i + 1));
            }
        }
        return new ClaimsFile(amounts.build().toArray());
    }

    public double[] amounts() {
        return amounts.clone();
    }
}
