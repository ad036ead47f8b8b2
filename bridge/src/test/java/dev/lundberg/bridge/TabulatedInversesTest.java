package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Formula;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each inverse follows from a table of transforms and the rule that e^{−as} delays by a. */
class TabulatedInversesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1/(s + 1)^2                       | 2   | t*exp(-t)
        (1 - exp(-s))^2/s^2               | 1.5 | 2 - t
        exp(3 - 2*s)/(s + 1)              | 3   | exp(5 - t)
        exp(-s - sqrt(s))/s               | 2   | erfc(1/2)
        exp(-2*s)*sinh(s)/s^2             | 2   | 1/2
        1/(s^5*(1 + exp(-s)))             | 2   | (t^4 - (t - 1)^4)/24
        s^3/((s + 1)^4*(1 - exp(-s)))     | 0   | 1
        exp(-s)/(s + 1)^50                | 41  | 40^49*exp(-40)/gamma(50)
        exp(1/s - s)/s                    | 2   | besseli(0, 2)
        (1 + exp(-s))^50/s                | 1.5 | 51
        1/((s + sqrt(2))*(1 + exp(-s)))   | 1.5 | exp(-sqrt(2)*t) - exp(-sqrt(2)/2)
        """)
    void theStatedErrorCoversTheTrueOne(String transform, String time, String inverse) {
        Rational t = Rational.parse(time);
        double known =
                Formulas.evaluate(Formula.parse(inverse), Map.of("t", t), 15).value();
        Estimate value =
                Formulas.numericalInverse(Formula.parse(transform), "s").at(t);
        assertThat(value.value()).isCloseTo(known, within(value.error() + Math.ulp(known)));
        assertThat(value.error()).isLessThanOrEqualTo(1e-8 * Math.abs(known));
    }
}
