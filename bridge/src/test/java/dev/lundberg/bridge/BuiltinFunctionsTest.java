package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltinFunctionsTest {
    private static Estimate precisely(String text, String x) {
        return Formulas.evaluate(Formula.parse(text), Map.of("x", Rational.parse(x)), 20);
    }

    /** The values are mpmath's, at 60 digits. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        tan(z) | -0.7 | 0 | -0.842288380463079448 | 0.0
        tan(z) | -0.4 | 1.3 | -0.0960867551980392389 | 0.896730514882026822
        asin(z) | 0.3 | 0 | 0.304692654015397508 | 0.0
        asin(z) | 0.9995 | 0 | 1.53917223242926726 | 0.0
        asin(z) | 2 | 0 | 1.57079632679489662 | -1.31695789692481671
        asin(z) | -0.4 | 1.3 | -0.241704170070208404 | 1.10196006158667838
        acos(z) | 0.3 | 0 | 1.26610367277949911 | 0.0
        acos(z) | -0.9995 | 0 | 3.10996855922416388 | 0.0
        acos(z) | -0.4 | 1.3 | 1.81250049686510502 | -1.10196006158667838
        atan(z) | -0.7 | 0 | -0.610725964389208617 | 0.0
        atan(z) | -0.4 | 1.3 | -1.19324412505556002 | 0.770477492448760831
        sinh(z) | -0.7 | 0 | -0.758583701839533503 | 0.0
        sinh(z) | -0.4 | 1.3 | -0.109875766007078038 | 1.04167613291332242
        cosh(z) | -0.7 | 0 | 1.25516900563094302 | 0.0
        cosh(z) | -0.4 | 1.3 | 0.289185593125191056 | -0.39578376570645256
        tanh(z) | -0.7 | 0 | -0.604367777117163496 | 0.0
        tanh(z) | -0.4 | 1.3 | -1.84811781935413695 | 1.07274051776793439
        asinh(z) | -0.7 | 0 | -0.652666566082355787 | 0.0
        asinh(z) | -0.4 | 1.3 | -0.884415231076182068 | 1.16115002535748505
        acosh(z) | 0.3 | 0 | 0.0 | 1.26610367277949911
        acosh(z) | 2 | 0 | 1.31695789692481671 | 0.0
        acosh(z) | -0.4 | 1.3 | 1.10196006158667838 | 1.81250049686510502
        atanh(z) | 0.3 | 0 | 0.309519604203111715 | 0.0
        atanh(z) | 2 | 0 | 0.549306144334054846 | -1.57079632679489662
        atanh(z) | -0.4 | 1.3 | -0.144221843611020831 | 0.943383299373938531
        erf(z) | 0.0001 | 0 | 1.12837916333424869e-4 | 0.0
        erf(z) | 0.7 | 0 | 0.677801193837418473 | 0.0
        erf(z) | 6 | 0 | 0.999999999999999978 | 0.0
        erf(z) | -0.4 | 1.3 | -1.94147378689122001 | 1.88018240451109027
        erfc(z) | -1 | 0 | 1.84270079294971487 | 0.0
        erfc(z) | 19 | 0 | 4.91772283925647545e-159 | 0.0
        erfc(z) | 22 | 0 | 1.62190586093347251e-212 | 0.0
        erfc(z) | -0.4 | 1.3 | 2.94147378689122001 | -1.88018240451109027
        gamma(z) | 4.3 | 0 | 8.85534336045403702 | 0.0
        gamma(z) | -1.5 | 0 | 2.3632718012073547 | 0.0
        gamma(z) | 150 | 0 | 3.80892263763056973e+260 | 0.0
        gamma(z) | -0.4 | 1.3 | -0.214868485699114931 | -0.11731300375126725
        loggamma(z) | 0.3 | 0 | 1.09579799481807552 | 0.0
        loggamma(z) | -0.4 | 1.3 | -1.40728229948159898 | -2.6418442515275158
        lambertw(z) | 0.3 | 0 | 0.236755310788559317 | 0.0
        lambertw(z) | -0.4 | 1.3 | 0.420324374361625908 | 0.78833617457258557
        sinint(z) | -0.7 | 0 | -0.681222239116611311 | 0.0
        cosint(z) | 0.3 | 0 | -0.649172932971161745 | 0.0
        expinti(z) | -0.7 | 0 | -0.373768843233509144 | 0.0
        expinti(z) | -0.4 | 1.3 | 0.217306645604807841 | 2.8543744382963828
        abs(z) | -0.7 | 0 | 0.7 | 0.0
        abs(z) | -0.4 | 1.3 | 1.36014705087354433 | 0.0
        bessely(1, z) | 2 | 0 | -0.107032431540937547 | 0.0
        besselj(-1, z) | 2 | 0 | -0.576724807756873387 | 0.0
        besseli(-1, z) | 2 | 0 | 1.59063685463732906 | 0.0
        zeta(z - 2) | 2 | 0 | -0.5 | 0.0
        hyp1f1(1/3, 2, z - 2) | 2 | 0 | 1.0 | 0.0
        erf(z - 2) | 2 | 0 | 0.0 | 0.0
        """)
    void bothPrecisionsGiveThePrincipalValue(String text, String x, String y, double re, double im) {
        Complex known = new Complex(re, im);
        Complex z = new Complex(Double.parseDouble(x), Double.parseDouble(y));
        Complex compiled = Formulas.compile(Formula.parse(text), List.of("z")).apply(List.of(z));
        assertThat(compiled.subtract(known).norm()).isLessThanOrEqualTo(1e-12 * known.norm());
        Expr exact = Expr.parse(text).substitute("z", Expr.parse(x + " + sqrt(-1)*" + y));
        Ball value = BallEvaluation.constant(exact, 128);
        assertThat(Math.hypot(value.doubleValue() - re, value.imaginaryValue() - im))
                .isLessThanOrEqualTo(5e-16 * known.norm());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        floor(3*x)                          | 0.5  | 1
        floor(10*x)                         | 0.3  | 3
        floor(-x)                           | 2.25 | -3
        step(3*x - 3/10)                    | 0.1  | 1
        step(x - 1)                         | 0.5  | 0
        (3*x > 3/10) + 2*(3*x >= 3/10)      | 0.1  | 2
        (x > 1) + 2*(x >= 3)                | 2    | 1
        if(3*x = 3/10, 5, 7)                | 0.1  | 5
        if(x = 1, 5, 7)                     | 2    | 7
        if(x != 0, 1/x, 4)                  | 0    | 4
        if(x != 0, 1/x, 4)                  | 2    | 0.5
        min(x, 2) + 10*max(x, 2)            | 3    | 32
        min(x, 1/10) + max(x, 1/10)         | 0.1  | 0.2
        1 + dirac(x - 1, 0)                 | 2    | 1
        re((x + sqrt(-1))^2) + im(sqrt(-x)) | 4    | 17
        x^x + x^(3/2) + x^(-5)              | 4    | 264.0009765625
        2^(x - 3)                           | 3    | 1
        x^(1/3)                             | 0    | 0
        """)
    void stepsAndChoicesAreDecidedForTheDecimalThatWasTyped(String text, String x, double known) {
        assertThat(precisely(text, x).value()).isEqualTo(known);
        assertThat(Formulas.compile(Formula.parse(text), "x").applyAsDouble(Double.parseDouble(x)))
                .isCloseTo(known, within(1e-12 * Math.abs(known)));
    }

    @Property(seed = "11", tries = 60)
    void theErrorOfEachLibraryFunctionCoversItsTrueOne(@ForAll long seed) {
        Random random = new Random(seed);
        String function = List.of("tan(x)", "asin(x/20)", "acos(x/20)", "sinh(x)", "erf(x/4)", "erfc(x)", "gamma(7*x)")
                .get(random.nextInt(7));
        double x = 20 * random.nextDouble();
        Estimate fast = Formulas.compile(Formula.parse(function), List.of("x")).estimate(x);
        assertThat(fast.decimalValue()
                        .subtract(precisely(function, Double.toString(x)).decimalValue())
                        .abs()
                        .doubleValue())
                .as("%s at %s", function, x)
                .isLessThanOrEqualTo(fast.error());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        dirac(x - 1, 0)       | no value at its own point
        step(sqrt(-x))        | cannot order
        polygamma(x/2, 2)     | whole number
        polygamma(-x, 2)      | whole number
        log(x - 1)            | no finite value
        gamma(x - 1)          | no finite value
        """)
    void aFunctionRefusesWhereItHasNoValue(String text, String message) {
        assertThatThrownBy(() -> Formulas.compile(Formula.parse(text), "x").applyAsDouble(1))
                .isInstanceOf(LundbergException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-100, -1e-100, -1e-20, -1e-300})
    void aTinyImaginaryPartDecidesTheSideOfACut(double y) {
        List<Complex> z = List.of(new Complex(-1.21, y));
        assertThat(Formulas.compile(Formula.parse("log(z)"), List.of("z"))
                        .apply(z)
                        .getImaginary())
                .isCloseTo(Math.copySign(Math.PI, y), within(1e-15));
        assertThat(Formulas.compile(Formula.parse("sqrt(2*z)"), List.of("z"))
                        .apply(z)
                        .getImaginary())
                .isCloseTo(Math.copySign(Math.sqrt(2.42), y), within(1e-15));
    }

    @Test
    void piIsANameOnlyIfItGetsAValue() {
        assertThat(precisely("Pi*x", "2").value()).isEqualTo(2 * Math.PI);
        assertThat(Formulas.compile(Formula.parse("2*Pi"), "Pi").applyAsDouble(3))
                .isEqualTo(6);
    }
}
