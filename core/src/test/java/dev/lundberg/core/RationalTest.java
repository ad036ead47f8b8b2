package dev.lundberg.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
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

    private static Rational random(Random random) {
        int bits = List.of(3, 40, 200).get(random.nextInt(3));
        BigInteger above = new BigInteger(bits, random).subtract(new BigInteger(bits, random));
        return Rational.of(above, new BigInteger(bits, random).add(BigInteger.ONE));
    }

    private static Rational exactly(double value) {
        return Rational.from(new BigDecimal(value));
    }

    @Property(seed = "2", tries = 200)
    void isAnOrderedField(@ForAll long seed) {
        Random random = new Random(seed);
        Rational a = random(random);
        Rational b = random(random);
        Rational c = random(random);
        assertThat(a.times(b.plus(c))).isEqualTo(a.times(b).plus(c.times(a)));
        assertThat(a.plus(b).minus(b)).isEqualTo(a).hasSameHashCodeAs(a);
        assertThat(a.plus(Rational.ONE)).isNotEqualTo(a).isGreaterThan(a);
        assertThat(Integer.signum(a.compareTo(b))).isEqualTo(a.minus(b).signum());
        assertThat(a.abs()).isEqualTo(a.times(Rational.of(a.signum())));
        assertThat(a.numerator().gcd(a.denominator())).isEqualTo(1);
        assertThat(Rational.parse(a.toString())).isEqualTo(a);
        assertThat(a.minus(Rational.of(a.floor(), BigInteger.ONE)))
                .isGreaterThanOrEqualTo(Rational.ZERO)
                .isLessThan(Rational.ONE);
        if (b.signum() != 0) {
            assertThat(a.divide(b).times(b)).isEqualTo(a);
            assertThat(b.pow(-2).times(b.pow(3))).isEqualTo(b);
        }
    }

    @Property(seed = "3", tries = 300)
    void noDoubleIsNearerThanTheDoubleValue(@ForAll long seed) {
        Random random = new Random(seed);
        Rational value = random(random)
                .times(Rational.of(2).pow(List.of(0, 300, -1025, -1070).get(random.nextInt(4))));
        double nearest = value.doubleValue();
        for (double other : new double[] {Math.nextUp(nearest), Math.nextDown(nearest)}) {
            assertThat(value.minus(exactly(nearest)).abs())
                    .isLessThanOrEqualTo(value.minus(exactly(other)).abs());
        }
    }

    @Test
    void aSubnormalIsRoundedOnce() {
        Rational pastHalf = Rational.of(1, 2).plus(Rational.of(2).pow(-80));
        assertThat(exactly(Double.MIN_VALUE).times(pastHalf).doubleValue()).isEqualTo(Double.MIN_VALUE);
        assertThat(Rational.parse("1e-400").doubleValue()).isZero();
        assertThat(Rational.parse("-1e400").doubleValue()).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void aLongDoubleMeansASmallFractionIfOneReadsBack() {
        assertThat(Rational.from(1.0 / 3)).isEqualTo(Rational.of(1, 3));
        assertThat(Rational.from(-22.0 / 7)).isEqualTo(Rational.of(22, -7));
        assertThat(Rational.from(Math.PI)).isEqualTo(Rational.parse("3.141592653589793"));
        assertThat(Rational.from(1e7 / 3)).isEqualTo(Rational.parse("3333333.3333333335"));
        assertThat(Rational.from(-12.0)).hasToString("-12");
    }

    @Test
    void convertsOnlyWhereNothingIsLost() {
        assertThat(Rational.of(3, 40).asDecimal()).contains(new BigDecimal("0.075"));
        assertThat(Rational.of(1, 15).asDecimal()).isEmpty();
        assertThat(Rational.of((1 << 29) - 1).asInt()).hasValue((1 << 29) - 1);
        assertThat(Rational.of(1 << 29).asInt()).isEmpty();
        assertThat(Rational.of(1, 2).asInt()).isEmpty();
        assertThat(Rational.of(1, 2)).isNotEqualTo(Rational.of(1, 3)).isNotEqualTo("1/2");
    }

    @Test
    void reducesFractionsOfManyDigits() {
        BigInteger common = BigInteger.valueOf(7).pow(20_000);
        assertThat(Rational.of(common.shiftLeft(1), common.multiply(BigInteger.valueOf(3))))
                .isEqualTo(Rational.of(2, 3));
    }

    @Test
    void refusesNumbersPastItsLimits() {
        assertThatThrownBy(() -> Rational.of(3).pow(2_000_000)).hasMessageContaining("million bits");
        assertThatThrownBy(() -> Rational.ONE.pow(Integer.MIN_VALUE)).hasMessageContaining("limit");
        assertThatThrownBy(() -> Rational.ZERO.pow(-1)).hasMessageContaining("zero");
        assertThatThrownBy(() -> Rational.parse("1".repeat(3000))).hasMessageContaining("2000 digits");
    }

    @Test
    void anyTextIsReadOrRefused() {
        Random random = new Random(4);
        String alphabet = "0123456789012345..eE+-/ x\n٣";
        int read = 0;
        for (int i = 0; i < 5000; i++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(12), 0, alphabet.length()).forEach(k -> text.append(alphabet.charAt(k)));
            Throwable thrown = catchThrowable(() -> Rational.parse(text.toString()));
            if (thrown == null) {
                read++;
            } else {
                assertThat(thrown).as("%s", text).isInstanceOf(InvalidInputException.class);
            }
        }
        assertThat(read).isBetween(500, 4500);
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
