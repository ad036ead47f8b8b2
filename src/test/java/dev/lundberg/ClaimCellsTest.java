package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stray characters in amounts, decimal marks, limits and weights. */
class ClaimCellsTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "claims", ".csv"), text.replace("/n", "\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1200¹",
                "²1200",
                "1200₁",
                "1200①",
                "1200⒈",
                "1200½",
                "12.5³",
                "1200*",
                "1200†",
                "1200 1)",
                "1200[1]",
                "1200a",
                "1200⁻",
                "1200\u001a",
                "\u001a1200",
                "1200Ⅰ",
                "1.2 M€",
                "1200 K€",
                "50¢",
                "1200 JPY",
                "1200%",
                "1,200 123",
                "1200'",
                "~1200",
                "1200+",
                "1200㉑",
                "$1200€"
            })
    void noStrayCharacterIsSwallowed(String cell) throws IOException {
        Path inside = file("id;amount/na;145/nb;" + cell + "/nc;1881/nd;7");
        assertThatThrownBy(() -> ClaimData.read(inside))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("line 3:");
        Path first = file(cell + "/n145/n1881/n7");
        if (!cell.endsWith("JPY")) {
            assertThatThrownBy(() -> ClaimData.read(first)).hasMessageContaining("line 1:");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"１２００", "1\u202f200", "1\u00a0200", "\u200e1200", "€1200", "1200 €", "US$1200"})
    void widthsAndSpacesAreNoStrayCharacters(String cell) throws IOException {
        assertThat(ClaimData.read(file("amount¹/n145/n" + cell + "/n\u001a")).amounts())
                .containsExactly(145, 1200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        amount;reserve/n1.234;12,5/n2.500;7     | 1234
        amount;reserve/n1.234;12.5/n2.500;7     | 1.234
        amount;limit/n1.234;1.000.000/n2.500;NA | 1234
        amount;limit/n1,234;5,000.00/n2,500;    | 1234
        amount;reserve/n1.234;12,5/n2.5;7       | 1.234
        """)
    void oneColumnSettlesTheDecimalMarkOfAnother(String text, double first) throws IOException {
        assertThat(ClaimData.read(file(text)).amounts()[0]).isEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "amount;reserve;rate/n1.234;12,5;0.5/n2.500;7;1",
                "amount;policy no/n1.234;12.5/n2.500;7.1",
                "amount;month/n1.234;03.2020/n2.500;04.2020",
                "amount;reserve/n1.234;12/n2.500;7.000"
            })
    void columnsThatDisagreeOrHoldLabelsSettleNothing(String text) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> ClaimData.read(file)).hasMessageContainingAll("line 2", "--decimal");
    }

    @Test
    void theAmountsSettleTheMarkOfTheLimits() throws IOException {
        assertThat(ClaimData.read(file("amount;cap/n120,50;1.000/n2.000;2.000"), Map.of("limit_column", "cap"))
                        .notes())
                .anyMatch(note -> note.startsWith("1 amount(s) are at their limit"))
                .anyMatch(note -> note.contains("decimal comma"));
    }

    @Test
    void aBadQuoteIsRefusedWithItsReason() throws IOException {
        Path file = file("id,amount/na,5/n\"b\"x,6");
        assertThatThrownBy(() -> ClaimData.read(file)).hasMessageContainingAll("line 3", "after closing quote");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "NA",
                "n/a",
                "N.A.",
                "#N/A",
                "NaN",
                "NULL",
                "\\N",
                "<NA>",
                "None",
                "-",
                "—",
                ".",
                "Inf",
                "+Infinity",
                "∞",
                "unlimited",
                "No limit",
                "no_limit",
                "unbegrenzt",
                "k.A.",
                "illimité",
                "sin límite"
            })
    void aPolicyMayHaveNoLimit(String cell) throws IOException {
        ClaimData claims =
                ClaimData.read(file("loss,limit/n900," + cell + "/n500,500/n7,100"), Map.of("limit_column", "limit"));
        assertThat(claims.notes())
                .contains("1 claim(s) have no limit")
                .anyMatch(note -> note.startsWith("1 amount(s) are at their limit"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"see policy", "#REF!", "1k", "0", "-1", "1000¹"})
    void otherWordsAreNoLimit(String cell) throws IOException {
        Path file = file("loss,limit/n500,500/n900," + cell);
        assertThatThrownBy(() -> ClaimData.read(file, Map.of("limit_column", "limit")))
                .hasMessageContaining("line 3:");
    }

    /** The exponential rate is the count of the exact claims over the sum of all the amounts. */
    @Test
    void aWeightedFileIsTheFileWithItsRowsRepeated() throws IOException {
        Random random = new Random(4);
        StringBuilder weighted = new StringBuilder("date,amount,limit,n/n2021-01-01,,,0");
        StringBuilder plain = new StringBuilder("date,amount,limit");
        double exact = 0;
        double sum = 0;
        int total = 0;
        for (int i = 0; i < 24; i++) {
            long amount = Math.min(900, 1 + Math.round(500 * random.nextExponential()));
            String row = "/n" + LocalDate.of(2021, 1, 1).plusMonths(i) + "," + amount + ",900";
            int count = 1 + random.nextInt(4);
            weighted.append(row).append(',').append(count);
            plain.append(row.repeat(count));
            exact += amount < 900 ? count : 0;
            sum += (double) count * amount;
            total += count;
        }
        ClaimData claims = ClaimData.read(file(weighted.toString()), Map.of("limit_column", "3", "weight_column", "n"));
        ClaimData same = ClaimData.read(file(plain.toString()), Map.of("limit_column", "3"));
        assertThat(claims.amounts()).hasSize(total).containsExactly(same.amounts());
        assertThat(claims.waits()).containsExactly(same.waits());
        assertThat(claims.notes()).anyMatch(note -> note.contains("claims in 730 days"));
        assertThat(Laws.parse(claims.toString()).mean().at().value()).isCloseTo(sum / total, within(1e-10));
        Fit.Entry exponential = claims.fit(share -> {}).ranking().stream()
                .filter(entry -> entry.family().equals("exp"))
                .findFirst()
                .orElseThrow();
        assertThat(exponential.law().mean().at().value()).isCloseTo(sum / exact, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"2.5, whole number", "-1, whole number", "NA, whole number", "'', missing", "1e9, limit of 10000000"})
    void aWeightIsACount(String cell, String cause) throws IOException {
        Path file = file("amount,n/n5,1/n6," + cell);
        assertThatThrownBy(() -> ClaimData.read(file, Map.of("weight_column", "n")))
                .hasMessageContainingAll("line 3:", cause);
    }

    @ParameterizedTest
    @CsvSource({
        "count, true", "N, true", "freq, true", "Weight, true", "claim_count, true", "No. of claims, true",
        "ClaimNb, true", "Anzahl Schäden, true", "nombre, true", "claims, true", "region, false", "account, false",
        "claim no, false", "country, false"
    })
    void aColumnOfCountsIsPointedOut(String heading, boolean counts) throws IOException {
        Path file = file("amount," + heading + "/n500,3/n600,1/n70,3");
        assertThat(ClaimData.read(file, Map.of("column", "amount"))
                        .notes()
                        .toString()
                        .contains("--weight-column"))
                .isEqualTo(counts);
        assertThat(ClaimData.read(file, Map.of("column", "1", "weight_column", "none"))
                        .notes())
                .hasSize(1);
    }
}
