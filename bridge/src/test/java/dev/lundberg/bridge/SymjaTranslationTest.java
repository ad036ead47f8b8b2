package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.matheclipse.core.eval.ExprEvaluator;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

class SymjaTranslationTest {
    /** Symja's tree for a text, as it was typed. */
    private static IExpr parse(String text) {
        Symja.start();
        return new ExprEvaluator().parse(text);
    }

    private static double atOneHalf(Formula formula) {
        return Formulas.evaluate(formula, Map.of("x", Rational.of(1, 2)), 15).value();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Cot(x) + Csc(x) + Coth(x) + Sech(x) + Csch(x)",
                "ArcCot(x) + ArcSec(1 + x) + ArcCsc(1 + x) + ArcCoth(1 + x) + ArcSech(x) + ArcCsch(x)",
                "ArcTan(-x, 1) + Arg(x + I) + Im(Conjugate(x + 2*I)) + Re((1.5 + 2.5*I)*x)",
                "Sign(-x) + Sinc(x) + Ceiling(x) + Mod(-7*x, 2) + Ramp(x) + LogisticSigmoid(x)",
                "Factorial(x) + Binomial(3, x) + Pochhammer(x, 3) + PolyGamma(x) + GammaRegularized(2, x)",
                "Erfi(x) + Log2(x) + Log10(x) + Degree + GoldenRatio + EulerGamma + E",
                "Max(x, 1/3, -1) + 3*Min(x, 1/3, 2) + If(x > 1 || x <= 1/2, 2, 3) + Boole(x > 0 && !(x > 1))",
                "Piecewise({{1, False}, {x, True}}) + Piecewise({{1, x > 1}})",
                "Sum(x^k, {k, 1, 4}) + Product(x + k, {k, 0, 2}) + Det({{x, 1}, {2, 7}})",
                "ConditionalExpression(1.000000000000000000000001*x, x > 0)"
            })
    void anExpressionHasSymjasOwnValue(String text) {
        Formula formula = Symja.fromSymja(parse(text));
        double known =
                new ExprEvaluator().eval("Re(N((" + text + ") /. x -> 1/2))").evalf();
        assertThat(atOneHalf(formula)).isCloseTo(known, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        C[1] + 10*C[2] where C[1..2] = solve(x*C[1] + C[2] = 2, C[1] + C[2] = 3) | 12
        R[1] where -R[1..1] = leftroots(s^2 - x^2, s)                            | 0.5
        b^2 where b = x + 1 provided x > 0                                       | 2.25
        sum(k*x, k = 1..4, k != 2) + product(k, k = 1..4, k != 3)                | 12
        (x > 0) + if(x, 2, 3) + cos(2*pi*x)                                      | 2
        """)
    void aFormulaKeepsItsValueThereAndBack(String text, double known) {
        assertThat(atOneHalf(Symja.fromSymja(Symja.toSymja(Formula.parse(text)))))
                .isEqualTo(known);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dirac(x, 2)", "dirac(x, 0)", "a[3]*f(x, y)", "integral(f(t), t = 0..inf)"})
    void whatHasNoValueKeepsItsFormThereAndBack(String text) {
        Formula formula = Formula.parse(text);
        for (Formula each : List.of(formula, formula.derivative("x"))) {
            assertThat(Symja.fromSymja(Symja.toSymja(each)).body()).isEqualTo(each.body());
        }
    }

    @Test
    void aRootWithANameInItsPolynomialStaysInert() {
        IExpr root = Symja.toSymja(Formula.parse("r[1] where r[1..3] = roots(s^3 - s - a, s)"));
        assertThat(new ExprEvaluator().eval(F.N(root)).head()).hasToString("LundbergRoot");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{1, 2}",
                "\"text\"",
                "Indeterminate",
                "Det({{1, 2, 3}, {4, 5, 6}})",
                "Det({{1, 2}, {3}})",
                "Det(m)",
                "Det()",
                "Piecewise(x)",
                "Piecewise({x})",
                "Piecewise({{1, x > 0, 3}})",
                "Piecewise({{1, x > 0}}, 2, 3)",
                "Max()",
                "If(x)",
                "Power(x)",
                "Power(2, 3, 2)",
                "Subscript(a, 1, 2)",
                "ConditionalExpression(x)"
            })
    void whatIsNoMathematicsIsRefused(String text) {
        assertThatThrownBy(() -> Symja.fromSymja(parse(text))).isInstanceOf(InvalidInputException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Integrate(f(x), x)",
                "Sum(k, {k, 5})",
                "Sum(j*k, {j, 1, 2}, {k, 1, 2})",
                "Derivative(0, 1)[f][x, y]",
                "f(x)[y]"
            })
    void whatAFormulaCannotSayIsRefused(String text) {
        assertThatThrownBy(() -> Symja.fromSymja(parse(text))).isInstanceOf(UnsupportedQuestionException.class);
    }

    @Test
    void nestingIsLimited() {
        IExpr deep =
                Stream.iterate(Symja.symbol("x"), F::Sin).skip(300).findFirst().orElseThrow();
        assertThatThrownBy(() -> Symja.fromSymja(deep)).hasMessageContaining("limit");
    }
}
