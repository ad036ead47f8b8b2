package dev.lundberg.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RationalTest {
    @Test
    void aDoubleMeansItsShortestDecimal() {
        assertThat(Rational.from(1.1)).isEqualTo(Rational.of(11, 10));
        assertThat(Rational.from(2e23)).isEqualTo(Rational.parse("2e23"));
        assertThat(Rational.from(0.1 + 0.2)).isEqualTo(Rational.parse("0.30000000000000004"));
        assertThat(Rational.from(Double.MIN_VALUE)).isEqualTo(Rational.parse("5e-324"));
    }

    @Property(seed = "1", tries = 300)
    void doublesComeBackUnchanged(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L);
        if (Double.isFinite(value) && Math.abs(value) > Double.MIN_NORMAL) {
            assertThat(Rational.from(value).doubleValue()).isEqualTo(value);
        }
    }

    @Test
    void floorsTowardsMinusInfinity() {
        assertThat(Rational.parse("-7/2").floor()).isEqualTo(-4);
    }

    @ParameterizedTest
    @CsvSource({"1e999999999999, limit", "1e-3000, limit", "1/0, zero", "abc, not a number"})
    void refusesWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> Rational.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anEstimateIsNeverNaN() {
        assertThatThrownBy(() -> Estimate.of(Double.NaN, 0, Method.EXACT)).isInstanceOf(AccuracyException.class);
        assertThatThrownBy(() -> Rational.from(Double.NaN)).isInstanceOf(InvalidInputException.class);
    }
}
