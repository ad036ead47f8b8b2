package dev.lundberg.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import java.math.BigDecimal;
import org.apfloat.Apcomplex;
import org.junit.jupiter.api.Test;

class LaplaceInversionTest {
    private static final LaplaceInversion SINE =
            LaplaceInversion.of(s -> s.multiply(s).add(1).reciprocal());

    private static void assertCovers(Estimate estimate, double expected, double relative) {
        assertThat(Math.abs(estimate.value() - expected)).isLessThanOrEqualTo(estimate.error() + Math.ulp(expected));
        assertThat(estimate.error()).isLessThanOrEqualTo(relative * Math.abs(expected));
    }

    @Test
    void findsAnOscillationLongAfterTheStart() {
        for (double t : new double[] {0.1, 2, 100, 400}) {
            assertCovers(SINE.at(t), Math.sin(t), 1e-8);
        }
    }

    @Test
    void givesTheLimitAtZero() {
        assertCovers(LaplaceInversion.of(s -> s.add(2).reciprocal().multiply(3)).at(0), 3, 1e-8);
    }

    @Test
    void followsAGrowingFunction() {
        LaplaceInversion growing = LaplaceInversion.of(s -> s.subtract(2).reciprocal());
        assertCovers(growing.at(1), Math.exp(2), 1e-8);
        assertCovers(growing.withAbscissa(2).at(30), Math.exp(60), 1e-8);
        assertCovers(
                LaplaceInversion.precise((s, digits) ->
                                Apcomplex.ONE.divide(s.subtract(Apcomplex.ONE).subtract(Apcomplex.ONE)))
                        .at(30),
                Math.exp(60),
                1e-8);
    }

    @Test
    void talbotHandlesABranchCut() {
        LaplaceInversion root =
                LaplaceInversion.of(s -> s.sqrt().reciprocal()).withContour(LaplaceInversion.Contour.TALBOT);
        assertCovers(root.at(3), 1 / Math.sqrt(3 * Math.PI), 1e-8);
    }

    @Test
    void reachesFortyDigitsOnBothContours() {
        BigDecimal inverseOfE = new BigDecimal("0.36787944117144232159552377016146086744581113103177");
        for (LaplaceInversion.Contour contour : LaplaceInversion.Contour.values()) {
            Estimate value = LaplaceInversion.precise((s, digits) -> Apcomplex.ONE.divide(s.add(Apcomplex.ONE)))
                    .withContour(contour)
                    .withDigits(40)
                    .at(1);
            assertThat(value.decimalValue().subtract(inverseOfE).abs().doubleValue())
                    .isLessThanOrEqualTo(value.error())
                    .isLessThan(1e-39);
        }
    }

    @Test
    void refusesWhatDoublesCannotReach() {
        assertThatThrownBy(() -> SINE.withDigits(20).at(1)).isInstanceOf(AccuracyException.class);
        assertThatThrownBy(() -> SINE.at(-1)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void valueDoesNotDependOnEarlierCalls() {
        double first = SINE.at(3).value();
        SINE.at(250);
        assertThat(SINE.at(3).value()).isEqualTo(first);
    }
}
