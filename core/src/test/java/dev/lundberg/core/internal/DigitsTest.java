package dev.lundberg.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.InvalidInputException;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigitsTest {
    @Test
    void theBitsSettleTheDigits() {
        for (int digits = 1; digits <= Digits.MAX; digits++) {
            assertThat(Digits.toBits(Digits.checked(digits))
                            - BigInteger.TEN.pow(digits).bitLength())
                    .isBetween(5, 7);
        }
        assertThat(Digits.tolerance(3)).isCloseTo(0.001, within(1e-18));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1001})
    void refusesDigitsOutOfRange(int digits) {
        assertThatThrownBy(() -> Digits.checked(digits))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("not " + digits);
    }
}
