package dev.lundberg.internal.file;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lundberg.core.InvalidInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.UnsupportedCharsetException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file, in whatever encoding and with whatever delimiter a spreadsheet saved it. */
record CsvRows(List<Row> rows, char delimiter) {
    private static final int SAMPLE = ClaimsTable.SAMPLE;

    /** Stands for no delimiter, in a file of one column. */
    private static final char NONE = '\u001f';

    static CsvRows read(byte[] bytes, Map<String, String> options) {
        // DOS ends a file with this character. Anywhere else it stands for one that was lost.
        String text = decode(bytes, options.get("encoding")).replaceFirst("\u001a\\s*\\z", "");
        Matcher declared = Pattern.compile("\"?sep=(.)\"?[^\r\n]*").matcher(text);
        boolean declares = declared.lookingAt();
        String body = declares ? text.substring(declared.end()) : text;
        String given = options.getOrDefault("delimiter", declares ? declared.group(1) : "");
        char delimiter = given.isEmpty() ? delimiter(body, options.containsKey("decimal")) : delimiter(given);
        return new CsvRows(parse(body, delimiter, Integer.MAX_VALUE), delimiter);
    }

    private static String decode(byte[] bytes, @Nullable String encoding) {
        try {
            // Digits are the same in every code page, so a wrong guess can only garble a heading or a currency sign.
            return encoding == null
                    ? TextFile.decode(bytes, other -> new String(other, Charset.forName("windows-1252")))
                    : TextFile.decode(bytes, Charset.forName(encoding));
        } catch (IllegalCharsetNameException | UnsupportedCharsetException e) {
            throw new InvalidInputException("unknown encoding '" + encoding + "'; try UTF-8 or windows-1250", e);
        }
    }

    private static char delimiter(String given) {
        if (!given.equals("tab") && (given.length() != 1 || "\"\r\n#".contains(given))) {
            throw new InvalidInputException("the delimiter must be one character, or 'tab', not '" + given + "'");
        }
        return given.equals("tab") ? '\t' : given.charAt(0);
    }

    private static char delimiter(String text, boolean knownDecimal) {
        List<String> lines =
                text.lines().filter(line -> !line.isBlank()).limit(SAMPLE).toList();
        for (char candidate : new char[] {'\t', ';', '|'}) {
            if (2
                            * lines.stream()
                                    .filter(line ->
                                            line.replaceAll("\"[^\"]*\"", "").indexOf(candidate) >= 0)
                                    .count()
                    > lines.size()) {
                return candidate;
            }
        }
        List<Row> split = parse(text, ',', SAMPLE);
        List<Row> joined = split.stream()
                .filter(row -> row.cells().size() > 1 && row.hasData())
                .toList();
        int header = ClaimsTable.headerAt(split);
        if (joined.isEmpty()
                || (header >= 0 && split.get(header).cells().size() > 1)
                || !joined.stream().allMatch(row -> Amounts.looksLike(String.join(",", row.cells())))) {
            return ',';
        }
        if (header < 0 && !knownDecimal) {
            throw joined.get(0)
                    .fault("'" + String.join(",", joined.get(0).cells())
                            + "' may be one amount or several fields; give --decimal or --delimiter");
        }
        return NONE;
    }

    private static List<Row> parse(String text, char delimiter, int limit) {
        List<Row> rows = new ArrayList<>();
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)) {
            for (Iterator<CsvRecord> records = reader.iterator(); records.hasNext() && rows.size() < limit; ) {
                CsvRecord record = records.next();
                Row row = Row.of(record.getStartingLineNumber(), record.getFields(), Set.of());
                if (row.cells().stream().anyMatch(cell -> swallowsRows(cell, delimiter))) {
                    throw row.fault("a quoted field runs over what look like further rows; close its quote");
                }
                if (!row.cells().isEmpty()) {
                    rows.add(row);
                }
            }
        } catch (CsvParseException | IOException e) {
            // The library's outer exception has the line, and its cause has the reason.
            String reason = e.getCause() == null ? "" : ": " + e.getCause().getMessage();
            throw new InvalidInputException("this is not CSV: " + e.getMessage() + reason, e);
        }
        return rows;
    }

    private static boolean swallowsRows(String cell, char delimiter) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && cell.lines()
                        .skip(1)
                        .anyMatch(line -> line.indexOf(delimiter) >= 0
                                && Pattern.compile(Pattern.quote(String.valueOf(delimiter)))
                                        .splitAsStream(line)
                                        .anyMatch(part -> Amounts.looksLike(part.strip())));
    }
}
