package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.Rational;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BallTest {
    @Property(seed = "2", tries = 300)
    void aChainOfOperationsHoldsTheExactResult(@ForAll long seed) {
        Random random = new Random(seed);
        int precision = 40 + random.nextInt(200);
        Rational[] exact = {Rational.ONE, Rational.ZERO};
        Ball ball = Ball.ONE;
        for (int step = 0; step < 12; step++) {
            Rational a = Rational.of(random.nextInt(2001) - 1000, 1 + random.nextInt(999))
                    .times(Rational.of(10).pow(random.nextInt(41) - 20));
            Rational b = Rational.of(1 + random.nextInt(1000), 1 + random.nextInt(999));
            Ball other = Ball.of(a, precision).plus(Ball.of(b, precision).timesI());
            int operation = random.nextInt(3);
            if (operation == 2) {
                Rational norm = a.times(a).plus(b.times(b));
                a = a.divide(norm);
                b = b.divide(norm).negate();
            }
            ball = operation == 0 ? ball.plus(other) : operation == 1 ? ball.times(other) : ball.divide(other);
            exact = operation == 0
                    ? new Rational[] {exact[0].plus(a), exact[1].plus(b)}
                    : new Rational[] {
                        exact[0].times(a).minus(exact[1].times(b)),
                        exact[0].times(b).plus(exact[1].times(a))
                    };
        }
        Rational re = ball.toRational().minus(exact[0]);
        Rational im = ball.imaginary().toRational().minus(exact[1]);
        assertThat(Math.hypot(re.doubleValue(), im.doubleValue())).isLessThanOrEqualTo(ball.radius());
        assertThat(ball.accurateBits()).isGreaterThan(precision - 25);
    }

    /** The digits are those of Abramowitz and Stegun (1964), tables 1.1 and 4.6. */
    @Test
    void elementaryFunctionsGiveTheKnownConstants() {
        Ball one = Ball.ONE.withPrecision(200);
        assertThat(Rounding.decimal(Elementary.exp(one), 25)).isEqualByComparingTo("2.718281828459045235360287");
        assertThat(Rounding.decimal(Elementary.pi(200), 25)).isEqualByComparingTo("3.141592653589793238462643");
        assertThat(Rounding.decimal(Elementary.log(one.times(2)), 22)).isEqualByComparingTo("0.6931471805599453094172");
        assertThat(Rounding.decimal(Elementary.sqrt(one.times(2)), 20)).isEqualByComparingTo("1.4142135623730950488");
        assertThat(Rounding.decimal(Elementary.sin(one), 20)).isEqualByComparingTo("0.84147098480789650665");
    }

    @Property(seed = "3", tries = 100)
    void inverseFunctionsUndoEachOther(@ForAll long seed) {
        Random random = new Random(seed);
        Ball z =
                Ball.complex(random.nextGaussian(), random.nextGaussian(), 300).scaleByTwo(random.nextInt(4001) - 2000);
        for (Ball back :
                List.of(Elementary.exp(Elementary.log(z)), Elementary.sqrt(z).pow(2))) {
            assertThat(back.overlaps(z)).isTrue();
            assertThat(back.accurateBits()).isGreaterThan(270);
        }
    }

    @Test
    void refusesToDivideByWhatMayBeZero() {
        Ball third = Ball.of(Rational.of(1, 3), 100);
        assertThatThrownBy(() -> third.minus(third).inverse()).isInstanceOf(PrecisionLoss.class);
    }
}
