package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.internal.Interruption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the sheet that holds the claims in an .xlsx workbook.
 *
 * @param hidden how many of the rows are hidden, as by a filter
 * @param dayZero the workbook's day number 0, in days from 1970
 */
record SheetRows(String name, List<Row> rows, int hidden, long dayZero) {
    /** A sheet with fewer rows of numbers, and no heading of amounts, is taken for notes. */
    private static final int FEWEST = 10;

    /** Tells a workbook by its first bytes, and refuses what only seems to be one. */
    static boolean isWorkbook(Path file, byte[] bytes) {
        boolean zip = bytes.length >= 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] < 8;
        if (bytes.length >= 4 && bytes[0] == (byte) 0xd0 && bytes[1] == (byte) 0xcf && bytes[2] == 0x11) {
            throw new InvalidInputException("this is a workbook in the old .xls format, or one with a password; save it"
                    + " as .xlsx without a password, or as CSV");
        } else if (!zip && file.toString().matches("(?is).*\\.xls[xm]")) {
            throw new InvalidInputException(
                    bytes.length == 0
                            ? "the file is empty"
                            : "this is no workbook, or a damaged one; if it is text, give it a name that ends in .csv");
        }
        return zip;
    }

    static SheetRows read(byte[] bytes, long maxBytes, Map<String, String> options) {
        try (ReadableWorkbook book = WorkbookArchive.open(bytes, maxBytes)) {
            long dayZero = book.isDate1904() ? Dates.DAY_ZERO_OF_1904 : Dates.DAY_ZERO;
            List<Sheet> sheets = book.getSheets().toList();
            String wanted = options.get("sheet");
            if (wanted != null) {
                return of(named(sheets, wanted), dayZero, Integer.MAX_VALUE);
            }
            List<SheetRows> heads = new ArrayList<>();
            for (Sheet sheet : sheets) {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    heads.add(of(sheet, dayZero, ClaimsTable.SAMPLE));
                }
            }
            return of(named(sheets, withClaims(heads, options.get("column")).name), dayZero, Integer.MAX_VALUE);
        } catch (LundbergException e) {
            Interruption.check();
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library meets broken XML with unchecked exceptions of many kinds.
            Interruption.check();
            throw new InvalidInputException(
                    "the workbook is damaged ("
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + "); save it again, or as CSV",
                    e);
        }
    }

    /** A sheet by its name or its number, from 1. */
    private static Sheet named(List<Sheet> sheets, String name) {
        return Stream.concat(
                        sheets.stream().filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip())),
                        sheets.stream().filter(sheet -> name.equals(Integer.toString(sheet.getIndex() + 1))))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("there is no sheet '" + name + "'; the sheets are "
                        + quoted(sheets.stream().map(Sheet::getName))));
    }

    private static String quoted(Stream<String> names) {
        return names.map(name -> "'" + name + "'").collect(Collectors.joining(", "));
    }

    /** The only sheet with numbers; or the only one that names its amounts, if no other is longer. */
    private static SheetRows withClaims(List<SheetRows> sheets, @Nullable String column) {
        List<SheetRows> filled =
                sheets.stream().filter(sheet -> sheet.size() > 0).toList();
        if (filled.isEmpty()) {
            throw new InvalidInputException("no visible sheet has a row with an amount");
        }
        SheetRows longest =
                filled.stream().max(Comparator.comparingLong(SheetRows::size)).orElseThrow();
        List<SheetRows> headed =
                filled.stream().filter(sheet -> sheet.namesAmounts(column)).toList();
        List<SheetRows> likely = filled.stream()
                .filter(sheet -> headed.contains(sheet) || sheet.size() >= FEWEST)
                .toList();
        if (filled.size() == 1 || likely.equals(List.of(longest))) {
            return longest;
        } else if (headed.size() == 1 && (column != null || headed.get(0).size() == longest.size())) {
            return headed.get(0);
        }
        throw new InvalidInputException("several sheets may hold the claims: "
                + quoted(filled.stream().map(SheetRows::name)) + "; choose one with --sheet");
    }

    private long size() {
        return rows.stream().filter(Row::hasData).count();
    }

    private boolean namesAmounts(@Nullable String column) {
        int header = ClaimsTable.headerAt(rows);
        return header >= 0
                && rows.get(header).cells().stream()
                        .anyMatch(cell -> column == null ? Amounts.isHeading(cell) : cell.equalsIgnoreCase(column));
    }

    private static SheetRows of(Sheet sheet, long dayZero, int limit) throws IOException {
        List<Row> rows = new ArrayList<>();
        CellText text = new CellText();
        Map<Set<Integer>, Set<Integer>> shared = new HashMap<>();
        int hidden = 0;
        long line = 0;
        try (var stream = sheet.openStream()) {
            for (var all = stream.iterator(); all.hasNext() && rows.size() < limit; ) {
                Interruption.check();
                var stored = all.next();
                // A row need not state its number.
                line = Math.max(line + 1, stored.getRowNum());
                List<String> cells = new ArrayList<>();
                Set<Integer> numbers = new HashSet<>();
                for (Cell cell : stored) {
                    if (cell != null && text.isNumber(cell)) {
                        numbers.add(cells.size());
                    }
                    cells.add(cell == null ? "" : text.of(cell));
                }
                Row row = Row.of(line, cells, shared.computeIfAbsent(numbers, Set::copyOf));
                if (!row.cells().isEmpty()) {
                    rows.add(row);
                    hidden += stored.isHidden() ? 1 : 0;
                }
            }
        }
        return new SheetRows(sheet.getName(), rows, hidden, dayZero);
    }
}
