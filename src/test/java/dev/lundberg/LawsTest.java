package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.core.InvalidInputException;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LawsTest {
    private static double integral(DoubleUnaryOperator function, double to) {
        return new IterativeLegendreGaussIntegrator(24, 1e-12, 1e-300)
                .integrate(1_000_000, function::applyAsDouble, 0, to);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(mean=2)",
                "erlang(4, scale=0.5)",
                "hypoexp(1, 2, 2.000001)",
                "coxian([3, 1, 2], [0.5, 1/3])",
                "ph([0.3, 0.7, 0], [[-3, 2, 0], [0, -4, 3], [1, 0, -6]])",
                "mix(4: exp(3), -3: exp(4))",
                "sum(exp(1), mix(1/2: erlang(2, 3), 1/2: exp(2)))",
                "transform(2/((s + 1)*((s + 1)^2 + 1)))"
            })
    void everyPropertyIsAnIntegralOfTheDensity(String text) {
        Law law = Laws.parse(text);
        Evaluator density = law.density().compile();
        assertThat(law.cdf().at(1.5).value()).isCloseTo(integral(density, 1.5), within(1e-11));
        assertThat(law.tail().at(1.5).value()).isCloseTo(1 - integral(density, 1.5), within(1e-11));
        assertThat(law.mean().at().value()).isCloseTo(integral(x -> x * density.applyAsDouble(x), 90), within(1e-9));
        assertThat(law.moment(3).at().value())
                .isCloseTo(integral(x -> x * x * x * density.applyAsDouble(x), 90), within(1e-8));
        assertThat(law.transform().at(0.7).value())
                .isCloseTo(integral(x -> Math.exp(-0.7 * x) * density.applyAsDouble(x), 90), within(1e-11));
        assertThat(RiskModel.renewal(Laws.exponential(1), law, 1)
                        .withLoading(0)
                        .premium()
                        .asNumber()
                        .orElseThrow()
                        .doubleValue())
                .isCloseTo(law.mean().at().value(), within(1e-13));
        assertThat(Laws.parse(law.toString())).isEqualTo(law);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 10, 60})
    void erlangMatchesCommonsMathInBothTails(double x) {
        GammaDistribution peer = new GammaDistribution(null, 30, 0.5);
        assertThat(Laws.erlang(30, 2).density().at(x).value()).isCloseTo(peer.density(x), withinPercentage(1e-10));
        assertThat(Laws.erlang(30, 2).cdf().at(x).value())
                .isCloseTo(peer.cumulativeProbability(x), withinPercentage(1e-10));
    }

    @Test
    void namedParametersGiveFormulas() {
        assertThat(Laws.parse("erlang(2, beta)").density().formula())
                .hasToString("f(x) = beta^2*x*exp(-beta*x)\n  provided beta > 0 and x >= 0");
        assertThat(Laws.parse("exp(beta)").moment(3).formula().body()).hasToString("6/beta^3");
    }

    @Test
    void aDensityMayTouchZero() {
        // 3 e^{-x} (1 − 2e^{-x})² vanishes at log 2.
        assertThat(Laws.parse("mix(3: exp(1), -6: exp(2), 4: exp(3))")
                        .density()
                        .at(0)
                        .value())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(0)                                                         | rate must be positive
            exp(mean=-1)                                                   | mean must be positive
            exp(rate=1, mean=1)                                            | only one
            exp(1,5)                                                       | too many
            exp(1 - sqrt(2))                                               | rate
            erlang(2)                                                      | rate is missing
            erlang(shpe=2, 1)                                              | 'shape'
            erlang(n + 1, 1)                                               | one name
            coxian([1, 2], [1.5])                                          | from 0 to 1
            coxian([1, 2], [0.5, 0.5])                                     | need 1 continue
            ph([0.5, 0.4], [[-1, 0], [0, -1]])                             | sum to 1
            ph([1, 0], [[-1, 1], [1, -1]])                                 | absorption
            ph([1, 0], [[-1, -1], [0, -1]])                                | row 1
            ph([1, 0], [[-1, 1]])                                          | rows and columns
            mix(p: exp(1), q: exp(2))                                      | sum to 1
            mix(3: exp(1), -6.0000001: exp(2), 4.0000001: exp(3))          | negative
            mix(3 - 1e-12: exp(1), -6: exp(2), 4 + 1e-12: exp(3))          | negative at x = 0.693
            mix(-1e-30: exp(1), 1 + 1e-30: exp(1.0001))                    | negative
            mix(2 + 1e-20: exp(1), -1 - 1e-20: exp(2))                     | negative just above 0
            transform(2/((s + 1)^2 + 1))                                   | negative
            transform(1/(1 - s))                                           | pole
            transform(2/(s + 1))                                           | must be 1
            transform((s + 2)/(2*s + 2))                                   | degree
            transform(exp(-s))                                             | rational
            sum(erlang(400, 1), erlang(400, 1))                            | limit
            """)
    void aLawIsCheckedWhenItIsMade(String text, String cause) {
        assertThatThrownBy(() -> Laws.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
