package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimDataTest {
    private static final double[] AMOUNTS = {1234.5, 20, 0.75};

    @TempDir
    Path folder;

    private Path file(String text, String encoding) throws IOException {
        return Files.write(
                folder.resolve("claims.csv"), text.replace("/n", "\n").getBytes(encoding));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1234.5/n20/n0.75",
                "amount/n1234,5/n20/n0,75",
                "Loss year,Incurred/n2001,1234.5/n2002,20/n2003,0.75",
                "Report date,2024-01-05/nPolicies,1200/n/nid,amount/na,1234.5/nb,20/nc,0.75",
                "Claims/n2023/n/namount/n1234.5/n20/n0.75",
                "amount/n1,234.50/n20/n.75/n",
                "Claims of 2024/n/nid;Betrag/n1;1.234,50 €/n;/n2;20,00 €/n3;0,75 €",
                "sep=;/nnote;loss/n\"a;b\";1 234,5/nc;2e1/nd;0,75",
                "id,paid,/n7,\"$1,234.50\",/n8, $20 ,/n9,$0.75,",
                "date\tamount/n31/01/2024\tCHF 1'234.50/n01/02/2024\tCHF 20/n02/02/2024\tCHF 0.75"
            })
    void everySpellingGivesTheSameAmounts(String text) throws IOException {
        for (String encoding : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
            assertThat(ClaimData.read(file(text, encoding)).amounts())
                    .as(encoding)
                    .containsExactly(AMOUNTS);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-01-31|2024-03-01",
                "31.01.2024|1.3.2024",
                "1/31/24|3/1/24",
                "31-Jan-24|01-Mar-24",
                "January 31st, 2024|March 1, 2024",
                "20240131|20240301",
                "45322|45352",
                "31. Januar 2024|1. März 2024",
                "2024-01-31T23:00:00-01:00|2024-03-02 12:00 AM"
            })
    void everySpellingGivesTheSameWait(String dates) throws IOException {
        String[] two = dates.split("\\|");
        assertThat(ClaimData.read(file("date;amount/n" + two[0] + ";1/n" + two[1] + ";2", "UTF-8"))
                        .waits()[0])
                .isCloseTo(30, within(0.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "amount/n1.234/n2.500|line 2|--decimal",
                "12,5/n13,25|line 1|--delimiter",
                "amount/n12/nn.a./n13|line 3|not an amount",
                "amount/nn.a./n13|line 2|not an amount",
                "a,b/n1,2|line 2|--column",
                "date,amount/n01/02/2024,5/n03/04/2024,6|line 2|--date-order",
                "date,amount/n2024-01-01,/n2024-01-02,6|line 2|missing",
                "amount/n5/n(6)|line 3|negative",
                "amount/n$5/n€6|line 3|earlier one",
                "id,amount/na,5/nb,1,200|line 3|fields",
                "id,amount/na,5/nb,6/nTotal,11|line 4|summary",
                "amount/n1.5/n\"2,5\"|line 3|decimal mark",
                "policy,sum insured/n17,20.15 net/n18,30.25 net|line 2|not an amount",
                "n,result/n17,20.15 net/n18,30.25 net|line 2|--column",
                "amount,note/n513.15/n2,013.15,|line 3|quotes",
                "amount/n3/n5/n8/n2.5/n4/n7/n/n29.5|line 9|sum of all",
                "amount/n500/n1.2 MIO|line 3|not an amount",
                "id amount/n1 513.15/n2 381.14|line 2|--delimiter",
                "amount,currency/n5,EUR/n6,JPY|line 3|JPY",
                "12O.50/n13.25/n14.75|line 1|--header-line",
                "2023/n1.5/n2.5/n3.5/n4.5/n5.5/n6.5|line 1|--header-line",
                "amount,note/n5,\"open/n6,b/n7,c|line 2|quote"
            })
    void whatIsDoubtfulIsRefusedWithItsLine(String text, String line, String cause) throws IOException {
        Path file = file(text, "UTF-8");
        assertThatThrownBy(() -> ClaimData.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(line, cause);
    }

    @Test
    void anOptionSettlesIt() throws IOException {
        Path file = file("amount/n1.234/n2.500", "UTF-8");
        assertThat(ClaimData.read(file, Map.of("decimal", "comma")).amounts()).containsExactly(1234, 2500);
        assertThat(Laws.parse("data(\"" + file + "\", decimal=point)")
                        .mean()
                        .at()
                        .value())
                .isCloseTo(1.867, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"'',''", "' 09:30:00',''", "T23:00:00Z,T23:00:00Z"})
    void claimsOnOneDayKeepPoissonWaitsExponential(String firstTime, String otherTimes) throws IOException {
        Random random = new Random(81);
        StringBuilder text = new StringBuilder("date,amount");
        double time = 0;
        for (int i = 0; i < 5000; i++) {
            time -= Math.log(random.nextDouble()) / 4;
            text.append('\n')
                    .append(java.time.LocalDate.ofEpochDay(19000 + (long) time))
                    .append(i == 0 ? firstTime : otherTimes)
                    .append(",1");
        }
        Law best = Fit.of(ClaimData.read(file(text.toString(), "UTF-8")).waits())
                .ranking()
                .get(0)
                .law();
        assertThat(best.toString()).startsWith("exp(");
        assertThat(best.mean().at().value()).isCloseTo(0.25, withinPercentage(5));
    }
}
