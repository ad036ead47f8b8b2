package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.symbolic.DividedDifference;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.matheclipse.core.eval.ExprEvaluator;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

class SymjaTest {
    private static ExprEvaluator engine() {
        Symja.start();
        return new ExprEvaluator();
    }

    private static double at(Formula formula, double x) {
        return Formulas.compile(formula, "x").applyAsDouble(x);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BesselJ(1, x)*Gamma(2, x)",
                "Piecewise({{Sec(x), 0 < x < 1}}, 2)",
                "Erf(x)/Sqrt(Pi) + Log(2, x)",
                "Beta(x, 2.5) + E^x"
            })
    void compilesSymjasExpressions(String text) {
        IExpr expression = engine().eval(text);
        double expected = engine().eval("N((" + text + ") /. x -> 7/10)").evalf();
        Formula formula = Symja.fromSymja(expression);
        assertThat(at(formula, 0.7)).isCloseTo(expected, within(1e-12));
        assertThat(at(Symja.fromSymja(Symja.toSymja(formula)), 0.7)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void namedRootsGoThereAndBack() {
        Formula inverse = Laplace.invert(Formula.parse("1/(s^3 + 2*s^2 + 3*s + 1)"), "s", "x");
        ExprEvaluator engine = engine();
        IExpr there = Symja.toSymja(inverse);
        assertThat(at(Symja.fromSymja(there), 1)).isCloseTo(0.22458894569414804, within(1e-13));
        assertThat(engine.eval(F.Re(F.N(F.ReplaceAll(there, F.Rule(Symja.symbol("x"), F.C1)))))
                        .evalf())
                .isCloseTo(0.22458894569414804, within(1e-12));
    }

    @Test
    void symjaCanGoOnWithAFormula() {
        IExpr slope = engine().eval(F.D(Symja.toSymja(Formula.parse("gamma*E^2*exp(-N*x)")), Symja.symbol("x")));
        assertThat(RationalFunction.from(Symja.fromSymja(slope).body()))
                .isEqualTo(RationalFunction.parse("-N*gamma*E^2*exp(-N*x)"));
    }

    @Test
    void aDividedDifferenceOfAnUnknownFunctionIsEvaluatedBySymja() {
        Expr airy = Symja.fromSymja(engine().eval("EllipticE(x)")).body();
        Formula difference =
                DividedDifference.of(airy, "x", List.of(Expr.ZERO, Expr.ONE)).value();
        assertThat(engine().eval(F.N(Symja.toSymja(difference))).evalf()).isCloseTo(1 - Math.PI / 2, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Get(x)", "Run(x)", "JavaNew(x)", "DeleteFile(x)", "Exit(1)"})
    void aTypedNameNeverBecomesACommand(String text) {
        assertThat(Symja.toSymja(Formula.parse(text)).head().isBuiltInSymbol()).isFalse();
    }
}
