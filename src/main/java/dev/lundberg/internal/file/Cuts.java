package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where the amounts of a file were cut off: the least that was recorded, and the limit of each. */
public final class Cuts {
    /** How spreadsheets, databases, R, SAS and people say that a policy has no limit. A dash or a blank does too. */
    private static final Pattern NO_LIMIT = Pattern.compile("|n ?[ad]|nan|null|nil|none|no|n|nv|k ?a|∞|inf|infinit[ey]"
            + "|not applicable|(no|without) ?(limit|cap)s?|unl|unl?td|unlim(ited)?|uncapped|unbounded|open"
            + "|unbegrenzt|unlimitiert|unbeschrankt|keine?s?( limit)?|ohne( limit)?|illimitee?|aucune?|neant"
            + "|sans (limite|plafond)|ilimitad[oa]|s[ie][nm] limite|ningun[oa]|illimitat[oa]|nessuno|senza limit[ei]"
            + "|onbeperkt|ongelimiteerd|geen( limiet)?");

    private static final Pattern HEADING = Pattern.compile("(?iu)(.*[ _.])?(limit|limite|cap)([ _.].*)?");

    private final double floor;
    private final double[] limits;
    private final long censored;

    Cuts(
            List<Row> rows,
            double[] amounts,
            int[] counts,
            Map<String, String> options,
            Optional<Integer> column,
            DecimalMark decimal) {
        floor = number(options, "truncated_at").orElse(0.0);
        Optional<Double> common = number(options, "censored_at");
        if (common.isPresent() && column.isPresent()) {
            throw new InvalidInputException("give --censored-at or --limit-column, not both");
        }
        double[] ofRows = new double[common.isPresent() || column.isPresent() ? amounts.length : 0];
        Arrays.fill(ofRows, common.orElse(Double.POSITIVE_INFINITY));
        column.ifPresent(c -> {
            int[] limited = IntStream.range(0, rows.size())
                    .filter(i -> isLimit(rows.get(i), c))
                    .toArray();
            double[] read =
                    Amounts.read(Arrays.stream(limited).mapToObj(rows::get).toList(), c, decimal);
            IntStream.range(0, limited.length).forEach(i -> ofRows[limited[i]] = read[i]);
        });
        for (int i = 0; i < amounts.length; i++) {
            if (amounts[i] < floor) {
                throw rows.get(i)
                        .fault("the amount " + amounts[i] + " is below " + floor + ", where"
                                + " the file is said to be truncated");
            } else if (ofRows.length > 0 && amounts[i] > ofRows[i]) {
                throw rows.get(i).fault("the amount " + amounts[i] + " is above its limit of " + ofRows[i]);
            }
        }
        limits = Counts.repeated(ofRows, counts);
        censored = IntStream.range(0, ofRows.length)
                .filter(i -> amounts[i] == ofRows[i])
                .mapToLong(i -> counts[i])
                .sum();
    }

    /** False where the cell says that there is no limit. */
    private static boolean isLimit(Row row, int column) {
        String cell = row.get(column);
        if (Amounts.looksLike(cell)) {
            return true;
        }
        String words = MonthNames.folded(cell).replaceAll("[\\p{Pd}−_./\\\\#<>()+ ]+", " ");
        if (!NO_LIMIT.matcher(words.strip()).matches()) {
            throw row.fault("'" + cell + "' is not a limit; write an amount, or leave the cell empty for no limit");
        }
        return false;
    }

    /** Says so if a column looks like limits that some amounts reach, and no option names it. */
    static Optional<String> overlooked(ClaimsTable table, int amounts) {
        return IntStream.range(0, table.width())
                .filter(c -> c != amounts && HEADING.matcher(table.heading(c)).matches())
                .filter(c -> table.rows.stream().anyMatch(row -> isSameNumber(row.get(c), row.get(amounts))))
                .mapToObj(c -> "some amounts equal the limit in column " + table.describe(List.of(c))
                        + ", but are taken as whole losses; if they were capped, give --limit-column " + (c + 1))
                .findFirst();
    }

    private static boolean isSameNumber(String one, String other) {
        return one.replaceFirst("[.,]00?$", "").equals(other.replaceFirst("[.,]00?$", ""));
    }

    private static Optional<Double> number(Map<String, String> options, String key) {
        return Optional.ofNullable(options.get(key)).map(text -> {
            String option = "--" + key.replace('_', '-');
            try {
                return Expr.parse(text)
                        .asNumber()
                        .map(Rational::doubleValue)
                        .filter(x -> x >= 0 && x < Double.POSITIVE_INFINITY)
                        .orElseThrow(
                                () -> new InvalidInputException("expected a number of 0 or more, not '" + text + "'"));
            } catch (InvalidInputException e) {
                throw e.in(option);
            }
        });
    }

    public double floor() {
        return floor;
    }

    /** One for each amount, or none. */
    public double[] limits() {
        return limits.clone();
    }

    /** How many claims are at their limit. */
    public long censored() {
        return censored;
    }

    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (floor > 0) {
            notes.add("only amounts of "
                    + BigDecimal.valueOf(floor).stripTrailingZeros().toPlainString()
                    + " or more were recorded, so the laws and the rate of the claims are those of such claims");
        }
        if (limits.length > 0) {
            notes.add(censored + " amount(s) are at their limit, and count as at least that; the laws"
                    + " are those of the loss before any limit");
        }
        long open = Arrays.stream(limits).filter(Double::isInfinite).count();
        if (open > 0) {
            notes.add(open + " claim(s) have no limit");
        }
        return notes;
    }
}
