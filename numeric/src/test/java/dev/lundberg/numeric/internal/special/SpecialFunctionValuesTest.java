package dev.lundberg.numeric.internal.special;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.BallAssertions;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.SpecialFunctions;
import java.util.List;
import org.apfloat.ApcomplexMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values are mpmath's hyp1f1, hyperu, loggamma and psi, at 60 digits. */
class SpecialFunctionValuesTest {
    private static final int BITS = 90;

    @ParameterizedTest
    @CsvSource(textBlock = """
        1/3, 5/2, 2.5, 0, 1.59874934651706084445749669038, 0.0
        1/3, 5/2, -30, 4, 0.388763783739964163347340538258, 0.0165233637311905729903388604003
        1/3, 5/2, 300, 0, 4.15936021768965828692452878425e+124, 0.159095965690335342155868158905
        2, 7/2, -200, 150, 1.68850929018073692622153437783e-5, 5.73749734134892533296017264485e-5
        -3, 1/2, 5, 0, 4.33333333333333333333333333333, 0.0
        3, 2, 4, 1, 65.5271395385878588590579151807, 152.578030410758751113246300137
        -2, 3, 500, 0, 20501.0, 0.0
        1/2, 3/2, -400, 0, 0.0443113462726379006824541870835, 0.0
        """)
    void kummersFunction(String a, String b, double x, double y, String re, String im) {
        Ball value = ConfluentHypergeometric.kummer(Rational.parse(a), Rational.parse(b), Ball.complex(x, y, BITS));
        BallAssertions.assertHolds(value, BallAssertions.reference(re, im), BITS - 20);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        1, 1, 0.5, 0, 0.922910632483730468832849375829, 0.0
        1/3, 5/2, 2.5, -1, 0.806190314580804378539739190074, 0.144038165033563544362927674772
        1/3, 1/5, 300, 40, 0.148614533027180430301347321291, -0.00654626935904293469272925212991
        2, 3, 7, 0, 0.0204081632653061224489795918367, 0.0
        1, 0, -3, 0, -0.483729204045923705086309090269, -0.469232064684762422561269714812
        -2, 1/2, 3, 0, 0.75, 0.0
        60, 1/2, 90, 0, 1.71518129005340366985344938868e-129, 0.0
        3/2, 2, 1, 1, 0.236294603497925244579603707622, -0.383095503431606930999971804807
        1/2, 3/2, -200, -1, 1.76773933215151263813381266692e-4, 0.070710015218131485222644670926
        """)
    void tricomisFunction(String a, String b, double x, double y, String re, String im) {
        Ball value = ConfluentHypergeometric.tricomi(Rational.parse(a), Rational.parse(b), Ball.complex(x, y, 400));
        BallAssertions.assertHolds(value, BallAssertions.reference(re, im), BITS);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        0, 0.25, 0, 1.28802252469807745737061044022, 0.0
        0, -2.5, 3, -7.4782360420503149703543787175, -5.72610427191038684224861708139
        0, 3, 400, -612.420915192150032963764476088, 2000.50510137367765558763842034
        1, 0.25, 0, -4.2274535333762654080895301461, 0.0
        1, -2.5, 3, 1.44520834529573962386201686288, 2.35850860880195145566995058602
        1, 3, 400, 5.99148381759008639844972369414, 1.56454640491823650265319290138
        2, 0.25, 0, 17.1973291545071107392713191193, 0.0
        2, -2.5, 3, -0.167422409657630109440014553697, -0.165880762434648173929894187233
        2, 3, 400, 1.56244140832512588721554711659e-5, -0.00249990364934558226479496305515
        4, 0.25, 0, 1538.78214400918839602279124383, 0.0
        4, -2.5, 3, 0.0179712164139616630202654615435, -0.0190061621524681727477074470586
        4, 3, 400, -5.85864263259575286770999867433e-10, 3.12427740960270357022150642625e-8
        0, -4.5, 0, -2.81308408176931611973397350447, -15.7079632679489661923132169164
        """)
    void derivativesOfTheLogarithmOfGamma(int order, double x, double y, String re, String im) {
        Ball value = GammaFunction.logarithm(Ball.complex(x, y, BITS), order);
        BallAssertions.assertHolds(value, BallAssertions.reference(re, im), BITS - 20);
    }

    @Test
    void gammaHasEulersReflectionFormula() {
        Ball z = Ball.complex(0.3, -1.7, 300);
        Ball pi = Elementary.pi(300);
        BallAssertions.assertHolds(
                GammaFunction.reciprocal(z).times(GammaFunction.reciprocal(Ball.ONE.minus(z))),
                Elementary.sin(pi.times(z)).divide(pi),
                280);
    }

    @Test
    void theRadiusOfTheArgumentIsCarried() {
        // M(1, 2, z) = (e^z − 1)/z.
        Ball wide = Ball.of(2).withPrecision(BITS).widen(Ball.of(1e-10));
        Ball value = ConfluentHypergeometric.kummer(Rational.ONE, Rational.of(2), wide);
        BallAssertions.assertHolds(value, Math.expm1(2 + 9e-11) / (2 + 9e-11), 28);
        assertThatThrownBy(() -> ConfluentHypergeometric.tricomi(Rational.ONE, Rational.ONE, wide.widen(Ball.ONE)))
                .isInstanceOf(PrecisionLoss.class);
    }

    @Test
    void apfloatsFunctionsCarryTheRadiusOfEachArgument() {
        Ball base = Ball.of(2).withPrecision(BITS).widen(Ball.of(1e-15));
        Ball exponent = Ball.of(Rational.of(1, 3), BITS);
        Ball power = SpecialFunctions.apply(z -> ApcomplexMath.pow(z.get(0), z.get(1)), List.of(base, exponent), BITS);
        BallAssertions.assertHolds(power.pow(3), base.midpoint().plus(Ball.of(9e-16)), 44);
        BallAssertions.assertHolds(
                SpecialFunctions.apply(
                        z -> ApcomplexMath.pow(z.get(0), z.get(1)), List.of(Ball.of(9), Ball.of(0.5)), BITS),
                Ball.of(3),
                BITS - 5);
        assertThatThrownBy(() -> SpecialFunctions.apply(z -> ApcomplexMath.gamma(z.get(0)), List.of(Ball.ZERO), BITS))
                .isInstanceOf(PrecisionLoss.class);
    }
}
