package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.bridge.CompiledFormula;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.DividedDifference;
import dev.lundberg.symbolic.ExponentialPolynomial;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactValue;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GerberShiuTest {
    private static final RiskModel ERLANG = RiskModel.renewal(Laws.hypoexponential(1, 3), Laws.erlang(2, 2), 1);
    private static final List<String> PENALTIES =
            List.of("1", "y^2", "exp(-y/3)", "x*y + 2", "x^2*exp(-x/2 - y)", "y*exp(y/1000)");

    private static RationalFunction rational(String text) {
        return RationalFunction.parse(text);
    }

    private static RiskModel named(String waits, String claims) {
        return RiskModel.renewal(Laws.parse(waits), Laws.parse(claims), Expr.name("c"));
    }

    /** A formula with its written-out roots put in place. */
    private static RationalFunction inFull(Formula formula) {
        return RationalFunction.from(ExactValue.of(formula, roots -> List.of()));
    }

    private static RationalFunction root(LundbergEquation equation, Definition.Side side) {
        return inFull(equation.factor(side))
                .substitute("s", RationalFunction.ZERO)
                .times(RationalFunction.of(side == Definition.Side.LEFT ? 1 : -1));
    }

    @Property(seed = "11", tries = 36)
    void theExactAndMatrixRoutesAgree(@ForAll long seed) {
        Random random = new Random(seed);
        RiskModel model = RiskModel.renewal(
                        Laws.parse(RandomModels.law(random, 0)), Laws.parse(RandomModels.law(random, 0)), 1)
                .withLoading(new double[] {-0.2, 0.3, 2}[random.nextInt(3)]);
        GerberShiu theory = model.discounted(random.nextInt(2) / 20.0)
                .gerberShiu(Penalty.parse(PENALTIES.get(random.nextInt(PENALTIES.size())))
                        .withClaimFactor(random.nextInt(3) == 0 ? 0.9 : 1)
                        .withTimePower(random.nextInt(3) == 0 ? 1 + random.nextInt(2) : 0));
        RandomModels.assertRoutesAgree(theory.function(), 1.25);
        RandomModels.assertRoutesAgree(theory.transform(), 0.37);
    }

    @Test
    void gerberAndShiu1998Formulas3dot9And5dot38And5dot42() {
        RiskModel model = named("exp(lambda)", "exp(beta)");
        Expr delta = Expr.name("delta");
        RationalFunction rho = root(model.discounted(delta).lundbergEquation(), Definition.Side.RIGHT);
        RationalFunction r = root(model.discounted(delta).lundbergEquation(), Definition.Side.LEFT);
        RationalFunction decay =
                RationalFunction.from(r.toExpr().times(Expr.name("u")).negate().exp());
        GerberShiu plain = model.discounted(delta).gerberShiu(Penalty.parse("1"));
        assertThat(inFull(plain.atZero()))
                .isEqualTo(RationalFunction.ONE.minus(rational("delta/c").divide(rho)));
        assertThat(inFull(plain.function().formula()))
                .isEqualTo(rational("beta").minus(r).divide(rational("beta")).times(decay));
        Formula general = model.discounted(delta)
                .gerberShiu(Penalty.parse("w(y)"))
                .function()
                .formula();
        Formula withoutIntegral = Formula.of(general.body())
                .where(general.definitions().stream()
                        .filter(d -> !Scope.symbol(d).equals("w_hat"))
                        .toList());
        assertThat(inFull(withoutIntegral))
                .isEqualTo(
                        rational("w_hat(beta)").times(rational("beta").minus(r)).times(decay));
    }

    /** Erlang(2) waits give a quartic that splits into quadratics, so both right roots can be written out. */
    @Test
    void gerberAndShiu2005Formulas8dot4And11dot5() {
        RiskModel model = RiskModel.renewal(Laws.erlang(2, 2), Laws.erlang(2, 2), 1.1);
        RationalFunction product = root(model.discounted(0.2).lundbergEquation(), Definition.Side.RIGHT)
                .negate();
        Function<String, RationalFunction> atZero = w -> inFull(
                model.discounted(0.2).gerberShiu(Penalty.parse(w)).function().formula(List.of(Expr.ZERO)));
        assertThat(atZero.apply("1"))
                .isEqualTo(
                        RationalFunction.ONE.minus(rational("(2.2^2 - 4)/1.1^2").divide(product)));
        List<Expr> rho =
                Simplification.factors(model.discounted(0.2)
                                .lundbergEquation()
                                .factor(Definition.Side.RIGHT)
                                .body())
                        .stream()
                        .map(factor -> factor.substitute("s", Expr.ZERO).negate())
                        .toList();
        // For w = y and these claims, ω(x) = (1 + x) e^{−2x}.
        Expr omega = ExponentialPolynomial.parse("(1 + x)*exp(-2*x)", "x")
                .transform(Expr.name("s"))
                .body();
        RationalFunction difference = RationalFunction.from(
                DividedDifference.of(omega, "s", rho).value().body());
        assertThat(atZero.apply("y")).isEqualTo(difference.times(rational("-4/1.1^2")));
        assertThat(inFull(model.discounted(0.2).gerberShiu(Penalty.parse("y")).atZero()))
                .isEqualTo(atZero.apply("y"));
    }

    @Test
    void theRenewalAndIntegroDifferentialEquationsHoldExactly() {
        GerberShiu theory = RiskModel.renewal(Laws.exponential(3), Laws.parse("mix(1/2: exp(3), 1/2: exp(7))"), 1)
                .gerberShiu(Penalty.parse("x*exp(-x)"));
        ExponentialPolynomial phi = ExponentialPolynomial.from(theory.function().formula(), "u");
        ExponentialPolynomial g =
                ExponentialPolynomial.from(theory.ladderHeightDensity().formula(), "y");
        assertThat(phi.convolve(g)
                        .plus(ExponentialPolynomial.from(theory.forcingTerm().formula(), "u")))
                .isEqualTo(phi);
        ExponentialPolynomial afterClaim = phi.convolve(
                        ExponentialPolynomial.parse("3/2*exp(-3*u) + 7/2*exp(-7*u)", "u"))
                .plus(ExponentialPolynomial.parse("u*exp(-u)*(exp(-3*u) + exp(-7*u))/2", "u"));
        assertThat(phi.derivative().minus(phi.times(Expr.of(3)))).isEqualTo(afterClaim.times(Expr.of(-3)));
        assertThat(theory.integroDifferentialEquations().get(0).toString())
                .startsWith("phi'(u) - 3*phi(u) = -3*eta(u)");
    }

    @Test
    void theAsymptoticFormAndTheValueAtZeroMatchTheFunction() {
        GerberShiu theory =
                ERLANG.discounted(0.05).gerberShiu(Penalty.parse("x*y").withTimePower(1));
        assertThat(theory.asymptotic().at(40).value())
                .isCloseTo(theory.function().at(40).value(), withinPercentage(1e-9));
        RandomModels.assertAgree(
                Formulas.evaluate(theory.atZero(), Map.of(), 12),
                theory.function().at(0),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"y^2", "x*y"})
    void quadratureAgreesWithTheClosedForm(String w) {
        Quantity phi = ERLANG.discounted(0.05)
                .gerberShiu(Penalty.parse(w).withTimePower(1))
                .function()
                .withDigits(9);
        RandomModels.assertAgree(
                phi.withMethod(Method.QUADRATURE).at(2),
                phi.withMethod(Method.EXACT).at(2),
                1e-9);
    }

    @Test
    void quadratureFindsJumpsKinksAndSingularities() {
        // With Exp(1) claims the deficit is Exp(1) and independent of all else; at u = 0, f(x, y) = e^{−x−y}/2.
        RiskModel model = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 2);
        Map<Penalty, Double> expected = new LinkedHashMap<>();
        expected.put(Penalty.parse("(3 < y < 3.0001)"), -Math.exp(-3) * Math.expm1(-0.0001));
        expected.put(Penalty.parse("max(2 - y, 0)"), 1 + Math.exp(-2));
        expected.put(Penalty.parse("1/sqrt(y)"), Math.sqrt(Math.PI));
        expected.put(Penalty.parse("y > 100"), Math.exp(-100));
        expected.put(Penalty.parse("x + y > 2"), 3 * Math.exp(-2));
        expected.put(Penalty.of((x, y) -> x > 1.3 ? y : 0), Math.exp(-1.3));
        expected.forEach((penalty, value) -> {
            Estimate estimate = model.gerberShiu(penalty).function().at(0);
            assertThat(estimate.value()).isCloseTo(value / 2, within(estimate.error() + 1e-15 * value));
            assertThat(estimate.error()).isLessThan(1e-8 * value);
        });
    }

    @Test
    void anInfiniteMeanIsRefused() {
        assertThatThrownBy(() -> ERLANG.gerberShiu(Penalty.parse("exp(2*y)")).function())
                .hasMessageContaining("infinite");
        assertThatThrownBy(() -> ERLANG.gerberShiu(Penalty.parse("exp(3*x)")).function())
                .hasMessageContaining("infinite");
        assertThatThrownBy(
                        () -> ERLANG.gerberShiu(Penalty.parse("1/y")).function().at(0))
                .hasMessageContaining("infinite");
    }

    @Test
    void aFormulaInNamesIsCompiledOnceAndHoldsEverywhere() {
        Quantity phi = named("exp(1)", "mix(25/24: exp(1), -5/8: exp(3), 7/12: exp(4))")
                .discounted(Expr.name("d"))
                .gerberShiu(Penalty.parse("exp(-a*x - b*y)"))
                .function();
        CompiledFormula compiled = phi.compile(List.of("c", "d", "a", "b", "u"));
        for (double[] at : new double[][] {{1.5, 0.1, 0.3, 0.2, 1}, {2, 0, 0.5, 1, 0.3}, {0.5, 0, 0, 0, 4}}) {
            Map<String, Rational> values = Map.of(
                    "c",
                    Rational.from(at[0]),
                    "d",
                    Rational.from(at[1]),
                    "a",
                    Rational.from(at[2]),
                    "b",
                    Rational.from(at[3]));
            RandomModels.assertAgree(
                    compiled.estimate(at),
                    phi.with(values).withMethod(Method.MATRIX).at(at[4]),
                    1e-12);
        }
    }

    @Test
    void theNamedFormulaHoldsWhereAWeightOfZeroMakesRootsCollide() {
        Formula psi = named("exp(1)", "mix(p: exp(a), 1 - p: exp(b))")
                .ruinProbability()
                .formula();
        Map<String, Rational> values = Map.of(
                "p", Rational.ZERO, "a", Rational.ONE, "b", Rational.of(2), "c", Rational.ONE, "u", Rational.of(2));
        assertThat(Formulas.evaluate(psi, values, 12).value()).isCloseTo(Math.exp(-2) / 2, within(1e-15));
        assertThatThrownBy(() -> Formulas.evaluate(
                        named("exp(1)", "mix(p: exp(a), 1 - p: exp(b))")
                                .lundbergBound()
                                .formula(),
                        values,
                        12))
                .hasMessageContaining("p > 0");
    }
}
