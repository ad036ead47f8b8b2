package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.cli.Run;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parameters that are not rational, in the model of Poisson arrivals with exponential claims, whose ψ is known. */
class RealParametersTest {
    private static final RiskModel MODEL =
            RiskModel.renewal(Laws.exponential(1), Laws.parse("exp(sqrt(2))"), Expr.parse("pi/2"));

    @Test
    void aValueHasEveryDigitAskedFor() {
        // From mpmath.
        BigDecimal expected = new BigDecimal("0.206852337521586080535118303915055404118588573");
        assertThat(MODEL.names()).isEmpty();
        assertThat(MODEL.ruinProbability().withDigits(44).at(1).decimalValue())
                .isCloseTo(expected, within(new BigDecimal("1e-44")));
        assertThat(MODEL.ruinProbability().withMethod(Method.MATRIX).at(1).value())
                .isCloseTo(expected.doubleValue(), within(1e-13));
        assertThat(MODEL.ruinProbability().compile().applyAsDouble(1)).isCloseTo(expected.doubleValue(), within(1e-13));
        assertThat(MODEL.ruinProbability().compile(List.of("u")).applyAsDouble(1))
                .isCloseTo(expected.doubleValue(), within(1e-13));
        assertThat(MODEL.lundbergEquation().roots().get(1).real().value())
                .isCloseTo(2 / Math.PI - Math.sqrt(2), within(1e-15));
    }

    @Test
    void formulasAndTextsShowTheParameterAsItWasTyped() {
        assertThat(MODEL.ruinProbability().formula().body()).hasToString("sqrt(2)/pi*exp(-(sqrt(2) - 2/pi)*u)");
        assertThat(MODEL.toString()).contains("premium pi/2", "exp(sqrt(2))");
        assertThat(MODEL.deficit().mean().explain().toString()
                        + MODEL.lundbergEquation().factor(Definition.Side.LEFT)
                        + MODEL.loading())
                .doesNotContain("__");
    }

    @Test
    void namesInsideAParameterGetValuesLater() {
        RiskModel model = RiskModel.renewal(Laws.exponential(1), Laws.parse("exp(exp(-a))"), Expr.parse("4*exp(a)"));
        assertThat(model.names()).containsExactly("a");
        assertThat(model.with("a", 0.3).ruinProbability().at(0).value()).isCloseTo(0.25, within(1e-13));
        assertThat(model.ruinProbability().with("a", 0).at(0).value()).isCloseTo(0.25, within(1e-13));
        assertThat(model.ruinProbability().compile(List.of("a", "u")).applyAsDouble(1, 2))
                .isCloseTo(0.25 * Math.exp(-1.5 / Math.E), within(1e-13));
    }

    @Test
    void aPartThatIsNegativeWhereTheModelIsValidKeepsItsSign() {
        Formula transform = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 2)
                .discounted(Expr.parse("-log(v)"))
                .gerberShiu(Penalty.parse("1"))
                .function()
                .formula();
        // (1 − R) e^{−R}, from mpmath.
        assertThat(Formulas.evaluate(transform, Map.of("u", Rational.ONE, "v", Rational.parse("0.95")), 12)
                        .value())
                .isCloseTo(0.282423990634, within(1e-12));
        assertThat(RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), Expr.parse("1 + log(M)"))
                        .ruinProbability()
                        .formula()
                        .conditions())
                .contains(Expr.parse("1 + log(M) > 1"));
    }

    @Test
    void aLoadingThatIsTinyIsNotRoundedAway() {
        assertThat(Run.value("ruin --wait exp(1) --claims exp(1) --premium exp(1e-50) --u 1e50"))
                .isCloseTo(Math.exp(-1), within(1e-12));
        assertThat(Run.value("ruin --wait exp(1) --claims exp(1/sqrt(2)) --premium sqrt(2+1e-60) --u 1e60"))
                .isCloseTo(Math.exp(-0.25 / Math.sqrt(2)), within(1e-12));
    }

    @Test
    void constantsThatCancelGiveExactlyZeroLoading() {
        String model = " --wait exp(sqrt(6)) --claims exp(sqrt(2)) --premium sqrt(3) --u 1";
        assertThat(Run.value("ruin --survival" + model)).isZero();
        Run.of("time --mean" + model).assertRefused(3, "zero loading");
    }

    @Test
    void weightsDiscountsAndGeneralLawsTakeThemToo() {
        assertThat(Run.value("ruin --wait exp(1) --claims mix(exp(-1):exp(1),1-exp(-1):uniform(0,2))"
                        + " --premium sqrt(5) --u 0"))
                .isCloseTo(1 / Math.sqrt(5), within(1e-9));
        // Without a claim in the way the level is reached at b/c, and here no claim is large enough to matter.
        assertThat(Run.value("passage --wait exp(1e-30) --claims exp(1) --premium 1 --delta log(1+i)"
                        + " --set i=0.05 --u 0 --barrier 2"))
                .isCloseTo(1 / 1.1025, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --claims exp(-sqrt(2)) --premium 2             | positive, not -sqrt(2)
            --claims exp(1) --premium 1-sqrt(2)            | positive
            --claims exp(1) --premium sqrt(a) --set a=-1   | real number
            --claims exp(1) --premium log(0)               | real number
            --claims exp(1) --premium f(2)                 | known functions
            """)
    void whatIsNoParameterIsRefused(String model, String cause) {
        Run.of("ruin --u 0 --wait exp(1) " + model).assertRefused(2, cause);
    }
}
