package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for names near 1 need not hold at the scale of a formula's own numbers. The values are by hand. */
class FarFromOneTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        simplify 'a + q[1] where q[1..2] = roots((s + a)*(s + 5), s)'                                  | a=8         | 3
        simplify 'if(x > 10, a - q[1], 1) where q[1..2] = leftroots(s*(s - a)*(s + b), s)' | a=2 b=3 x=11 | 2
        limit 'r/d where r = rightroot((1 + d - c*s)*(1/5 + s) - 1/5, s)' --variable d | c=7 | 0.5
        integrate 'integral(max(y - d, 0)*exp(-y/2), y = 0..infinity)' | d=2 | 1.4715177646857693
        integrate 'integral(x^a, x = 0..1)' | a=3 | 0.25
        simplify 'sum(exp(-1)/gamma(n+1)/2 + exp(-a)*a^n/gamma(n+1)/2, n = 0..infinity)' | a=200 | 1
        simplify 'integral(1/(1 + x) - 1/(a + x), x = 0..infinity)' | a=2 | 0.6931471805599453
        severity --cdf z --wait 'exp(1)' --claims 'exp(1)' --premium 1 | u=2 z=3 | 0.75
        dividends --barrier b --delta 0 --wait 'exp(1)' --claims 'exp(1)' --premium 1 | u=2 b=3 | 3
        dividends --barrier 0 --delta d --wait 'exp(a)' --claims 'exp(1)' --premium c | u=0 a=1 c=3 d=1 | 1.5
        """)
    void aFormulaHasItsValue(String command, String point, double value) {
        String formula = Run.output(command);
        String values = Arrays.stream(point.split(" "))
                .filter(pair -> Pattern.compile("\\b" + pair.substring(0, 1) + "\\b")
                        .matcher(formula)
                        .find())
                .map(" --set "::concat)
                .collect(Collectors.joining());
        assertThat(formula).doesNotContain("solve(", "0^");
        assertThat(Run.reading(formula, "evaluate - --format csv" + values)
                        .column("value")
                        .get(0)
                        .doubleValue())
                .isCloseTo(value, within(1e-11));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        limit 'r where r = rightroot((s - 5)*(s - a) - x, s)' --variable x                 | one region
        solve "f''(u) + (a - 5)*f'(u) = 0" 'f(0) = 1' 'f(infinity) = 0' --for 'f(u)'       | depends on the names
        integrate 'integral(sqrt(1 + cos(x)), x = 0..b)' | no closed form of the integral
        evaluate 'integral(exp(-x) + 1e-30/(1 + x), x = 0..infinity)'                      | diverges
        """)
    void whatHoldsOnlyNearOneIsRefused(String command, String cause) {
        Run.of(command).assertRefused(3, cause);
    }

    @Test
    void formulasThatDifferOnlyFarOutAreDifferent() {
        assertThat(Run.of("compare 'min(x, 3)' x").out()).contains("different");
        assertThat(Run.of("compare 0 'if(u > 40, 1, 0)*exp(-u)'").out()).contains("different");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp(1)", "erlang(2,2)"})
    void theMeanSeverityIsAnIntegralForClaimsOfTwoPhases(String waits) {
        String command = "severity --mean --wait '" + waits + "' --claims 'erlang(2,2)' --premium 3";
        assertThat(Run.reading(Run.output(command), "evaluate - --format csv --digits 8" + " --set u=1")
                        .column("value")
                        .get(0)
                        .doubleValue())
                .isCloseTo(Run.value(command + " --u 1"), within(1e-7));
    }
}
