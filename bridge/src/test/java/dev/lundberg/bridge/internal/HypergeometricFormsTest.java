package dev.lundberg.bridge.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.SpecialFunctions;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Formula;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds our special functions against Apfloat's, which share no code with them. */
class HypergeometricFormsTest {
    private static final int BITS = 100;
    private static final double[] PARAMETERS = {0, 1, 2, 3, 0.5, 1.5, -0.5, 0.375, 2.25, -1.75, 7};

    @ParameterizedTest
    @EnumSource(
            names = {
                "GAMMA",
                "LOG_GAMMA",
                "POLYGAMMA",
                "UPPER_GAMMA",
                "EXPINT",
                "EI",
                "SI",
                "CI",
                "ERF",
                "ERFC",
                "BESSEL_K",
                "BESSEL_I",
                "BESSEL_J",
                "HYPERGEOMETRIC_1F1",
                "HYPERGEOMETRIC_U"
            })
    @Tag("thorough")
    void agreeWithApfloatAllOverThePlane(Builtin function) {
        SplittableRandom random = new SplittableRandom(function.text().hashCode());
        int compared = 0;
        for (int i = 0; i < Integer.getInteger("cases", 6); i++) {
            List<Ball> arguments = new ArrayList<>();
            random.ints(function.arity() - 1L, 0, PARAMETERS.length)
                    .forEach(k -> arguments.add(Ball.of(PARAMETERS[k]).withPrecision(BITS)));
            double size = Math.exp(random.nextDouble(-4, function.text().startsWith("erf") ? 2.6 : 4.8));
            double angle = random.nextDouble(-Math.PI, Math.PI);
            // A quarter of the points lie on the real axis, where the cuts are.
            arguments.add(
                    i % 4 == 0
                            ? Ball.complex(Math.copySign(size, angle), 0, BITS)
                            : Ball.complex(size * Math.cos(angle), size * Math.sin(angle), BITS));
            Optional<Ball> ours = HypergeometricForms.apply(function, arguments, BITS);
            if (ours.isPresent()) {
                Ball theirs = SpecialFunctions.apply(z -> ApfloatFunctions.apply(function, z), arguments, BITS + 20);
                assertThat(ours.get().overlaps(theirs))
                        .as("%s%s is %s, not %s", function, arguments, theirs, ours.get())
                        .isTrue();
                assertThat(ours.get().accurateBits())
                        .as("%s%s", function, arguments)
                        .isGreaterThan(BITS - 30);
                compared++;
            }
        }
        assertThat(compared).isPositive();
    }

    @Test
    void aZeroIsNotTakenForASmallNumber() {
        assertThat(Formulas.evaluate(Formula.parse("besselj(1/2, pi)"), Map.of(), 12)
                        .value())
                .isZero();
    }

    @Test
    void farOutTheyKeepTheirIdentities() {
        // The Wronskian of I and K, and the recurrence of E_n.
        assertThat(Formulas.evaluate(
                                Formula.parse("x*(besseli(1/3, x)*besselk(4/3, x) + besseli(4/3, x)*besselk(1/3, x))"),
                                Map.of("x", Rational.of(1_000_000)),
                                40)
                        .decimalValue())
                .isEqualByComparingTo(BigDecimal.ONE);
        assertThat(Formulas.evaluate(
                                Formula.parse("exp(x)*(2*expint(3, x) + x*expint(2, x))"),
                                Map.of("x", Rational.of(5000)),
                                40)
                        .decimalValue())
                .isEqualByComparingTo(BigDecimal.ONE);
    }
}
