package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.numeric.LaplaceInversion;
import dev.lundberg.symbolic.Formula;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Transforms with special functions and with delays, against inverses from tables or by the method of steps. */
class TypedInversionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(s)*erfc(sqrt(s))                         | 2     | 1/(pi*sqrt(t)*(t + 1))
            exp(s^2)*erfc(s)                             | 2     | exp(-t^2/4)/sqrt(pi)
            erfc(sqrt(s))                                | 2     | 1/(pi*t*sqrt(t - 1))
            erf(sqrt(s))/sqrt(s)                         | 0.5   | 1/sqrt(pi*t)
            besselk(0, s)                                | 2     | 1/sqrt(t^2 - 1)
            besselk(0, s)                                | 0.5   | 0
            2*besselk(0, 2*sqrt(s))                      | 0.7   | exp(-1/t)/t
            2^(-s)/s^2                                   | 3     | t - log(2)
            expint(1, 3*s)                               | 4     | 1/t
            -exp(s)*ExpIntegralEi[-s]                    | 2     | 1/(1 + t)
            sin(s)*cosint(s) + cos(s)*(pi/2 - sinint(s)) | 2     | 1/(1 + t^2)
            gamma(s + 1)/gamma(s + 5/2)                  | 1     | exp(-t)*sqrt(1 - exp(-t))/gamma(3/2)
            polygamma(1, s + 1)                          | 1     | t/(exp(t) - 1)
            exp(-sqrt(s^2 + 1))/sqrt(s^2 + 1)            | 2     | besselj(0, sqrt(t^2 - 1))
            tanh(s)/s                                    | 103   | -1
            1/(s*cosh(s))                                | 6     | 2
            1/(s*sinh(s))                                | 4     | 4
            1/((s^2 + 1)*(1 - exp(-pi*s)))               | 7     | sin(t)
            1/((s^2 + 1)*(1 - exp(-pi*s)))               | 4     | 0
            exp(-2*(1 - exp(-s)))/s                      | 2.5   | 5*exp(-2)
            -log(1 - exp(-s))/s                          | 3.5   | 11/6
            1/(s*sqrt(1 - exp(-s)))                      | 2.5   | 15/8
            1/(sqrt(s)*(1 + exp(-s)))                    | 1.5   | (1/sqrt(t) - 1/sqrt(t - 1))/sqrt(pi)
            1/(s*(1 - exp(-s) - exp(-sqrt(2)*s)))        | 2.5   | 6
            1/(s + exp(-s))                              | 30    | sum((-1)^k*(t - k)^k/gamma(k + 1), k = 0..29)
            1/(s + exp(-s/1000000))                      | 3.5e-6 | sum((-1)^k*(t - k/1000000)^k/gamma(k + 1), k = 0..3)
            1/s - 0.25/(1.25*s - 1 + exp(-s))            | 60.5  | 4.1439539313196109e-12
            """)
    void theStatedErrorCoversTheRealOne(String transform, String time, String inverse) {
        Rational t = Rational.parse(time);
        double expected =
                Formulas.evaluate(Formula.parse(inverse), Map.of("t", t), 15).value();
        Estimate value = Formulas.numericalInverse(Formula.parse(transform), "s")
                .withDigits(10)
                .at(t);
        assertThat(value.value()).isCloseTo(expected, within(value.error() + Math.ulp(expected)));
        assertThat(value.error()).isLessThanOrEqualTo(1e-10 * Math.abs(expected) + 1e-300);
    }

    @Test
    void aValueDoesNotDependOnWhichTimesCameBefore() {
        LaplaceInversion wave = Formulas.numericalInverse(Formula.parse("1/(s*(1 + exp(-s)))"), "s");
        assertThat(DoubleStream.of(0.5, 7.5, 2.5, 40.5)
                        .map(t -> wave.at(t).value())
                        .toArray())
                .containsExactly(1, 0, 1, 1);
    }

    @Test
    void tooManyDelaysAreRefused() {
        assertThatThrownBy(() -> Formulas.numericalInverse(Formula.parse("1/(s*(1 + exp(-s)))"), "s")
                        .at(1e6))
                .hasMessageContaining("delays");
    }
}
