package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.ExportedCode.Call;
import dev.lundberg.ExportedCode.Outcome;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Language;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Exported code gives the right value or says why it has none. The values of special functions are mpmath's. */
class ExportedFormulasTest {
    /** A formula, or " for the one above; its names' values in alphabetical order; a value, or words of the failure. */
    private static final String TABLE = """
            x^n + sqrt(y)                                                 | 0 0 0         | 1
            "                                                             | 1 1 -4        | must be real
            "                                                             | 0.5 -4 1      | must be real
            "                                                             | -1 0 1        |
            "                                                             | 1 1e308 NaN   |
            gammainc(a, x)                                                | 0 1.5         | 0.1000195824066327
            "                                                             | -0.5 0.25     | 1.415419456125757
            "                                                             | 172 900       | 2.522383598357545e+114
            erfc(sqrt(x))*besseli(1, sqrt(x))                             | 4             | 0.007440577657080029
            y/exp(x)                                                      | 710 1e300     | 4.47628622567513e-9
            "                                                             | 800 1e300     | below the range
            "                                                             | 800 1         | 0
            y/(1 + x^2)                                                   | 1e160 1e300   |
            (1 - exp(-x))/x                                               | 1e-20         | lose the digits
            floor(100*x) + step(3*y - 3/10) + 10*(3*y > 3/10)             | 0.29 0.1      | 30
            (exp(x) > 1)                                                  | 1e-20         | cannot tell
            1/(b*c - a) provided b*c > a                                  | 1 1 3         | 0.5
            "                                                             | 0.3 3 0.1     | needs b*c > a
            R[1] + 10*R[2] where -R[1..2] = leftroots(a*s^3 + b*s^2 + c*s, s) | 1 3 2     | 21
            "                                                             | 1 1 -2        | 20
            "                                                             | 0 3 2         | loses a degree
            "                                                             | 1 -3 2        | there are 1
            r where r = rightroot((s - a)*(s - b), s)                     | 2 -1          | 2
            "                                                             | 0 -1          | 0
            "                                                             | 0 3           | 3
            "                                                             | 2 1           | 2
            "                                                             | -2 -1         | there are 0
            r where r = rightroot(s^2 - 2*s + a, s)                       | 5             | there are 2
            im(r[1]) + 10*im(q[1]) where r[1..2] = roots(P(s), s) and q[1..2] = rightroots(P(s), s) \
            and P(s) = s^2 - 2*s + a                                      | 5             | -18
            sum(exp(-R[j])*(1 - R[j]/20)^20*product(R[k]/(R[k] - R[j]), k = 1..20, k != j), j = 1..20) \
            where -R[1..20] = leftroots((1 - c*s)*(1 + s/20)^20 - 1, s)   | 1.2           | 0.6317493838431427
            C[1] where C[1..2] = solve(C[1] + C[2] = 1, C[1] + a*C[2] = 3) | 2            | -1
            "                                                             | 1             |
            """;

    @ParameterizedTest
    @EnumSource(names = {"JAVA", "PYTHON", "R"})
    void aValueIsRightAndAFailureHasItsReason(Language language, @TempDir Path folder) {
        List<String[]> rows =
                TABLE.lines().map(line -> line.split("\\s*\\|\\s*", -1)).toList();
        for (int i = 1; i < rows.size(); i++) {
            rows.get(i)[0] = rows.get(i)[0].equals("\"") ? rows.get(i - 1)[0] : rows.get(i)[0];
        }
        List<Call> calls = rows.stream()
                .map(row -> new Call(Formula.parse(row[0]), List.of(row[1].split(" "))))
                .toList();
        List<Outcome> outcomes = ExportedCode.run(language, calls, folder);
        assertThat(outcomes).hasSameSizeAs(rows);
        SoftAssertions.assertSoftly(softly -> {
            for (int i = 0; i < rows.size(); i++) {
                String expected = rows.get(i)[2];
                if (expected.matches("-?\\d.*")) {
                    double known = Double.parseDouble(expected);
                    softly.assertThat(Math.abs(outcomes.get(i).value().orElse(Double.NaN) - known))
                            .as("%s: %s", calls.get(i), outcomes.get(i).text())
                            .isBetween(0.0, 1e-12 * Math.abs(known));
                } else {
                    softly.assertThat(outcomes.get(i).text())
                            .as("%s", calls.get(i))
                            .startsWith("fails")
                            .contains(expected);
                }
            }
        });
    }
}
