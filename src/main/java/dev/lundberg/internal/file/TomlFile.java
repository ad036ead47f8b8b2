package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Spelling;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A table of a TOML file, whose values are given as they were typed, each with its line. */
public final class TomlFile {
    private static final long MAX_BYTES = 4 << 20;
    private static final Pattern NUMBER = Pattern.compile("=\\s*([-+]?[0-9][-+0-9._eE]*)");

    private final Path file;
    private final List<String> lines;
    private final TomlTable table;

    /** A value, where it stands, and the folder from which it names other files. */
    public record Value(String text, String origin, Path folder) {}

    private TomlFile(Path file, List<String> lines, TomlTable table) {
        this.file = file;
        this.lines = lines;
        this.table = table;
    }

    public static TomlFile read(Path file) {
        // A legacy code page can only matter in a comment: a name holds no letter that Latin-1 adds to ASCII.
        List<String> lines = TextFile.read(file, MAX_BYTES, bytes -> new String(bytes, StandardCharsets.ISO_8859_1))
                .replace('\u00a0', ' ')
                .replace("\u001a", "")
                .lines()
                .toList();
        TomlParseResult result = Toml.parse(String.join("\n", lines) + "\n");
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            int line = error.position().line();
            String text = line <= lines.size() ? lines.get(line - 1) : "";
            String hint = text.matches(".*[“”„‘’].*")
                    ? "; use straight quotes"
                    : text.matches("[^\"']*=[^\"']+")
                            ? "; a law, name or fraction goes in quotes, and decimals take a point"
                            : "";
            throw new InvalidInputException(file + ", line " + line + ": " + error.getMessage() + hint);
        }
        return new TomlFile(file, lines, result);
    }

    /** The strings and numbers under the known keys. Any key that is neither known nor a list of tables is an error. */
    public Map<String, Value> values(List<String> keys, String... lists) {
        List<String> known = Stream.concat(keys.stream(), Arrays.stream(lists)).toList();
        Map<String, Value> values = new LinkedHashMap<>();
        for (String key : table.keySet()) {
            TomlPosition position = Objects.requireNonNull(table.inputPositionOf(List.of(key)));
            String place = file + ", line " + position.line();
            if (!known.contains(key)) {
                throw new InvalidInputException(place + ": unknown key '" + key + "'; " + Spelling.hint(key, known));
            }
            if (keys.contains(key)) {
                values.put(key, new Value(text(key, position, place), place + ", " + key, file.resolveSibling("")));
            }
        }
        return values;
    }

    private String text(String key, TomlPosition position, String place) {
        Object value = table.get(List.of(key));
        if (value instanceof String || value instanceof Long) {
            return value.toString();
        }
        // The parser rounds to a double, but our numbers are exact: read the digits again.
        Matcher digits = NUMBER.matcher(lines.get(position.line() - 1));
        if (value instanceof Double && digits.find(position.column() - 1)) {
            return digits.group(1).replace("_", "");
        }
        throw new InvalidInputException(place + ": " + key + " must be a finite number, or text in quotes");
    }

    /** The table written as [key]. */
    public Optional<TomlFile> table(String key) {
        Object value = table.get(List.of(key));
        if (value != null && !(value instanceof TomlTable)) {
            throw new InvalidInputException(file + ": write the " + key + " under the heading [" + key + "]");
        }
        return Optional.ofNullable(value).map(found -> new TomlFile(file, lines, (TomlTable) found));
    }

    /** The tables written as [[key]]. */
    public List<TomlFile> tables(String key) {
        Object value = table.get(List.of(key));
        if (value == null) {
            return List.of();
        }
        if (value instanceof TomlArray array && array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            return array.toList().stream()
                    .map(item -> new TomlFile(file, lines, (TomlTable) item))
                    .toList();
        }
        throw new InvalidInputException(file + ": write each " + key + " under its own heading [[" + key + "]]");
    }
}
