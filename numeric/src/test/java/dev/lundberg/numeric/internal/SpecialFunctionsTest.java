package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apfloat.ApcomplexMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpecialFunctionsTest {
    @ParameterizedTest
    @ValueSource(longs = {100, 40_000, 20_000_000_000L, -20_000_000_000L})
    void anExponentOfAnySizePassesToApfloatAndBack(long exponent) {
        Ball x = Ball.of(9).withPrecision(128).scaleByTwo(exponent);
        Ball root = SpecialFunctions.apply(z -> ApcomplexMath.sqrt(z.get(0)), List.of(x), 128);
        assertThat(root.overlaps(Ball.of(3).scaleByTwo(exponent / 2))).isTrue();
        assertThat(root.accurateBits()).isGreaterThan(120);
    }
}
