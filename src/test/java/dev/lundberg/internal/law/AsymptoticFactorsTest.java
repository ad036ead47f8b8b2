package dev.lundberg.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.bridge.internal.WideEvaluator;
import dev.lundberg.symbolic.Expr;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsymptoticFactorsTest {
    /** The values are mpmath's, at 100 digits. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2*exp(-5*x)*besseli(1, 4*x)/x            | 0.5  | 0.52226969609611146
        2*exp(-5*x)*besseli(1, 4*x)/x            | 150  | 1.5571456295849231e-69
        exp(-x)*besseli(5/2, x)                  | 3    | 0.075444308632476116
        exp(-x)*besseli(5/2, x)                  | 1e4  | 0.0039882260968558066
        exp(-x)*besseli(5/2, x)                  | 1e30 | 3.9894228040143268e-16
        exp(2*x)*besselk(1, x)^2                 | 1e3  | 0.0015719742769616049
        exp(2*x)*besselk(1, x)^2                 | 1e30 | 1.5707963267948966e-30
        exp((x + 1)^2/2)*erfc((x + 1)/sqrt(2))   | 40   | 0.019449042844375652
        exp((x + 1)^2/2)*erfc((x + 1)/sqrt(2))   | 1e20 | 7.9788456080286536e-21
        exp(x)*(1 + x)*expint(3, x)              | 2e3  | 0.99900224401868277
        exp(x)*(1 + x)*expint(3, x)              | 1e30 | 1.0
        exp(x)*gammainc(-1/2, x)                 | 2e3  | 1.1171965095850382e-5
        1 + exp(-x)*expinti(x)                   | 1e3  | 1.0010010020060241
        exp(-x)*hyp1f1(1/2, 3, x)                | 2e3  | 6.3117788837343246e-9
        exp(-x)*hyp1f1(1/2, 3, x)                | 1e30 | 1.1283791670955126e-75
        exp(-x)*hyp1f1(-1, 3, x)*exp(x)          | 3e3  | -999.0
        """)
    void aSpecialFunctionKeepsItsDigitsFarOut(String density, double x, double known) {
        assertThat(WideEvaluator.of(AsymptoticFactors.in(Expr.parse(density)), "x")
                        .applyAsDouble(x))
                .isCloseTo(known, withinPercentage(1e-9));
    }
}
