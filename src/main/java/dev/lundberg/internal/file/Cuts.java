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
import java.util.stream.IntStream;

/** Where the amounts of a file were cut off: the least that was recorded, and the limit of each. */
public final class Cuts {
    private final double floor;
    private final double[] limits;
    private final long censored;

    Cuts(List<CsvTable.Row> rows, double[] amounts, Map<String, String> options, Optional<Integer> column) {
        floor = number(options, "truncated_at").orElse(0.0);
        Optional<Double> common = number(options, "censored_at");
        if (common.isPresent() && column.isPresent()) {
            throw new InvalidInputException("give --censored-at or --limit-column, not both");
        }
        limits = new double[common.isPresent() || column.isPresent() ? amounts.length : 0];
        Arrays.fill(limits, common.orElse(Double.POSITIVE_INFINITY));
        column.ifPresent(c -> {
            // An empty cell is a policy without a limit.
            int[] filled = IntStream.range(0, rows.size())
                    .filter(i -> !rows.get(i).get(c).isEmpty())
                    .toArray();
            double[] read =
                    Amounts.read(Arrays.stream(filled).mapToObj(rows::get).toList(), c, options.get("decimal"));
            IntStream.range(0, filled.length).forEach(i -> limits[filled[i]] = read[i]);
        });
        for (int i = 0; i < amounts.length; i++) {
            if (amounts[i] < floor) {
                throw rows.get(i)
                        .fault("the amount " + amounts[i] + " is below " + floor + ", where"
                                + " the file is said to be truncated");
            } else if (limits.length > 0 && amounts[i] > limits[i]) {
                throw rows.get(i).fault("the amount " + amounts[i] + " is above its limit of " + limits[i]);
            }
        }
        censored = IntStream.range(0, limits.length)
                .filter(i -> amounts[i] == limits[i])
                .count();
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
        return notes;
    }
}
