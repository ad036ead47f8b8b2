package dev.lundberg.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
    private static Estimate decimal(String value, String error) {
        return Estimate.of(new BigDecimal(value), new BigDecimal(error), Method.EXACT);
    }

    private static BigDecimal gap(Estimate estimate) {
        return estimate.decimalValue()
                .subtract(new BigDecimal(estimate.value()))
                .abs();
    }

    @Property(seed = "1", tries = 200)
    void eachErrorCoversTheRoundingBetweenDoubleAndDecimal(@ForAll long seed) {
        Random random = new Random(seed);
        double error = random.nextInt(2) * 1e-17 * random.nextDouble();
        Estimate fromDouble = Estimate.of(random.nextGaussian(), error, Method.MATRIX);
        assertThat(fromDouble.decimalError())
                .isGreaterThanOrEqualTo(gap(fromDouble).add(new BigDecimal(error)));
        Estimate fromDecimal =
                Estimate.of(new BigDecimal(new BigInteger(100, random), 30), new BigDecimal(error), Method.EXACT);
        assertThat(new BigDecimal(fromDecimal.error()))
                .isGreaterThanOrEqualTo(gap(fromDecimal).add(new BigDecimal(error)));
        assertThat(fromDouble.fitsDouble()).isTrue();
        assertThat(fromDecimal.fitsDouble()).isFalse();
    }

    @Test
    void onlyASmallExactIntegerHasNoError() {
        assertThat(Estimate.of(3, 0, Method.EXACT).decimalError()).isZero();
        assertThat(Estimate.of(1e23, 0, Method.EXACT).decimalError()).isPositive();
        assertThat(Estimate.of(-0.0, 0, Method.EXACT))
                .isEqualTo(Estimate.of(0, 0, Method.EXACT))
                .hasSameHashCodeAs(Estimate.of(0, 0, Method.EXACT));
    }

    @Test
    void keepsDigitsPastTheRangeOfADouble() {
        assertThat(decimal("1e-400", "0").value()).isZero();
        assertThat(decimal("1e-400", "0").decimalValue()).isEqualTo("1e-400");
        assertThatThrownBy(decimal("1e400", "1")::value)
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("decimalValue()");
    }

    @ParameterizedTest
    @CsvSource({"Infinity, 0", "1, NaN", "1, Infinity", "1, -1"})
    void refusesWhatIsNoValueWithAnError(double value, double error) {
        assertThatThrownBy(() -> Estimate.of(value, error, Method.INVERSION))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("inversion route");
    }

    @Test
    void isItsValueErrorAndMethod() {
        assertThat(decimal("0.25", "0.00121"))
                .hasToString("0.25 +/- 1.3e-03 (exact)")
                .isEqualTo(decimal("0.250", "0.0013"))
                .isNotEqualTo(decimal("0.26", "0.0013"))
                .isNotEqualTo(decimal("0.25", "0.0014"))
                .isNotEqualTo(Estimate.of(new BigDecimal("0.25"), new BigDecimal("0.0013"), Method.MATRIX))
                .isNotEqualTo(0.25);
    }

    @Test
    void aRefusalKeepsItsKindWhenItIsGivenAPlace() {
        for (LundbergException refusal : List.of(
                new InvalidInputException("no"), new UnsupportedQuestionException("no"), new AccuracyException("no"))) {
            assertThat(refusal.in("row 3"))
                    .hasSameClassAs(refusal)
                    .hasMessage("row 3: no")
                    .hasCause(refusal);
        }
    }
}
