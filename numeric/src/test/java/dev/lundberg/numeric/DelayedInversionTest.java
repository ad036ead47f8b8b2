package dev.lundberg.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import org.apfloat.Apcomplex;
import org.apfloat.Apfloat;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Sums of delayed transforms, limits at time 0, and the refusals of {@link LaplaceInversion}. */
class DelayedInversionTest {
    private static final LaplaceInversion DECAY =
            LaplaceInversion.of(s -> s.add(1).reciprocal());

    private static LaplaceInversion constant(String value) {
        return LaplaceInversion.precise((s, digits) -> new Apcomplex(new Apfloat(value, digits + 20)).divide(s));
    }

    private static void assertCovers(Estimate estimate, double known) {
        assertThat(estimate.value()).isCloseTo(known, within(estimate.error() + Math.ulp(known)));
        assertThat(estimate.error()).isLessThanOrEqualTo(1e-8 * Math.abs(known));
    }

    @Test
    void eachPartCountsFromItsDelayOn() {
        LaplaceInversion sum = DECAY.plus(DECAY.delay(0.5).delay(1.5));
        assertCovers(sum.at(1), Math.exp(-1));
        assertCovers(sum.at(2), Math.exp(-2) + 1);
        assertCovers(sum.at(3), Math.exp(-3) + Math.exp(-1));
        assertCovers(DECAY.delay(1).at(0.5), 0);
    }

    @Test
    void partsThatCancelAreTakenToMoreDigits() {
        assertCovers(constant("1").plus(constant("-0.999999999999").delay(1)).at(2), 1e-12);
        Estimate nothing = constant("1").plus(constant("-1").delay(1)).at(2);
        assertThat(nothing.value()).isZero();
        assertThat(nothing.error()).isLessThan(1e-40);
    }

    @Test
    void theLimitAtTimeZeroMayBeZeroOrInfinite() {
        Estimate ramp = LaplaceInversion.of(s -> s.multiply(s).reciprocal()).at(0);
        assertThat(ramp.value()).isZero();
        assertThat(ramp.error()).isLessThan(1e-20);
        assertThatThrownBy(() -> LaplaceInversion.of(s -> s.sqrt().reciprocal()).at(0))
                .isInstanceOf(UnsupportedQuestionException.class);
        assertCovers(constant("3").at(0), 3);
    }

    @Test
    void aValueFarBelowTheOthersKeepsItsDigits() {
        assertCovers(
                LaplaceInversion.precise((s, digits) -> Apcomplex.ONE.divide(s.add(Apcomplex.ONE)))
                        .at(40),
                Math.exp(-40));
        assertThatThrownBy(() -> DECAY.at(40)).isInstanceOf(AccuracyException.class);
    }

    @Test
    void badSettingsAndTransformsAreRefused() {
        assertThatThrownBy(() -> DECAY.delay(-1)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> DECAY.delay(Double.NaN)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> DECAY.at(Double.POSITIVE_INFINITY)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> DECAY.withDigits(0)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> DECAY.withAbscissa(Double.NaN)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> LaplaceInversion.of(s -> Complex.NaN).at(1)).isInstanceOf(AccuracyException.class);
    }
}
