package dev.lundberg.internal.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/**
 * Writes the cells of a sheet as a CSV file would have them. A workbook stores a date as a day number, and a currency
 * not at all: only the cell's format shows them. A formula counts as the value that was saved with it.
 */
final class CellText {
    /** A spreadsheet shows no more digits, so that 0.1 × 3 equals a limit of 0.3. */
    private static final MathContext SHOWN = new MathContext(15);

    /** The day number after 9999-12-31, in the system of 1900. */
    private static final double PAST_THE_CALENDAR = 2_958_466;

    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general");
    private static final Pattern CURRENCY =
            Pattern.compile("\\[\\$([^]-]+)[]-]|\" ?([A-Z]{3}) ?\"|(?<![\\[_])(\\p{Sc})");

    private record Format(boolean isDate, boolean isTime, String currency) {}

    private final Map<Integer, Format> formats = new HashMap<>();

    boolean isNumber(Cell cell) {
        return cell.getValue() instanceof BigDecimal;
    }

    String of(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal stored)) {
            if (cell.getValue() != null) {
                return cell.getText();
            }
            String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
            return raw.isEmpty() && cell.getFormula() != null ? "=" + cell.getFormula() : raw;
        }
        Format format = formats.computeIfAbsent(
                Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                id -> format(id, Objects.requireNonNullElse(cell.getDataFormatString(), "")));
        double value = stored.doubleValue();
        if ((format.isDate || format.isTime) && value >= 0 && value < PAST_THE_CALENDAR) {
            LocalDateTime time = cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
            if (!format.isDate && value < 1) {
                return time.toLocalTime().toString();
            }
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        BigDecimal number = stored.round(SHOWN).stripTrailingZeros();
        String digits = Math.abs((long) number.scale()) > 40 ? number.toString() : number.toPlainString();
        return format.currency.isEmpty() ? digits : digits + " " + format.currency;
    }

    /** Some formats of dates are known only by their numbers (ECMA-376, part 1, 18.8.30). */
    private static Format format(int id, String code) {
        String letters = LITERAL.matcher(code).replaceAll("");
        boolean isTime = letters.matches("(?i).*[hs].*");
        boolean isDate = !letters.matches(".*[#?].*|[^:]*0[^:]*")
                && (letters.matches("(?i).*[yd].*")
                        || (!isTime && letters.matches("(?i)[^0]*m[^0]*"))
                        || (code.isEmpty() && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58))));
        Matcher sign = CURRENCY.matcher(code);
        String currency = sign.find() ? sign.group().replaceFirst("^\\[\\$", "").replaceAll("[]\" -]", "") : "";
        return new Format(
                isDate, isTime && letters.matches("[^#]*:[^#]*"), Amounts.looksLike("1 " + currency) ? currency : "");
    }
}
