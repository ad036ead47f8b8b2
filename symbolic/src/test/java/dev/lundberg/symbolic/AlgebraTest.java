package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlgebraTest {
    private static final Expr S = Expr.name("s");
    private static final Expr T = Expr.name("t");

    private static RationalFunction randomFraction(Random random, boolean named) {
        RationalFunction function =
                RationalFunction.parse(random.nextInt(5) + "*s^3 - " + random.nextInt(9) + "*s + 7/3");
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            String a = named && random.nextBoolean() ? "a" : Integer.toString(random.nextInt(5));
            String factor = List.of("s + A", "s^2 + A*s + 3", "s^2 + 4*s + A", "s^3 + s + A + 1")
                    .get(random.nextInt(named ? 3 : 4));
            function = function.divide(
                    RationalFunction.parse(factor.replace("A", a)).pow(1 + random.nextInt(2)));
        }
        return function;
    }

    private static ExponentialPolynomial f(String text) {
        return ExponentialPolynomial.parse(text, "t");
    }

    private static List<Expr> names(String stem, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(k -> Expr.name(stem + k))
                .toList();
    }

    private static void assertSame(Expr actual, Expr expected) {
        assertThat(RationalFunction.from(actual)).isEqualTo(RationalFunction.from(expected));
    }

    @Property(seed = "8", tries = 40)
    void partialFractionsRecombine(@ForAll long seed) {
        RationalFunction function = randomFraction(new Random(seed), seed % 2 == 0);
        PartialFractions fractions = PartialFractions.of(function, "s");
        assertThat(fractions.terms())
                .allMatch(term -> term.numerator().degree("s") < term.factor().degree("s"));
        assertThat(RationalFunction.from(fractions.rational().body())).isEqualTo(function);
        if (fractions.real().definitions().isEmpty()) {
            assertThat(RationalFunction.from(fractions.real().body())).isEqualTo(function);
            assertThat(RationalFunction.from(fractions.complex().body())).isEqualTo(function);
        }
    }

    @Property(seed = "9", tries = 40)
    void theTransformOfThePrintedInverseIsTheIdentity(@ForAll long seed) {
        Random random = new Random(seed);
        Expr transform = randomFraction(random, seed % 2 == 0)
                .toExpr()
                .times(Expr.of(-random.nextInt(3)).times(S).exp());
        Formula inverse =
                Formula.parse(Laplace.invert(Formula.of(transform), "s", "t").toString());
        assertThat(inverse.toString()).doesNotContain("sqrt(-1)");
        assertSame(Laplace.transform(inverse, "t", "s").body(), transform);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t^2*exp(-a*t)            | 2/(s + a)^3
            exp(-t)*cos(2*t + 1)     | ((s + 1)*cos(1) - 2*sin(1))/((s + 1)^2 + 4)
            sinh(a*t)                | a/(s^2 - a^2)
            t*step(t - 2)            | exp(-2*s)*(1/s^2 + 2/s)
            (1 < t < 3)              | (exp(-s) - exp(-3*s))/s
            max(1 - t, 0)            | (s - 1 + exp(-s))/s^2
            exp(t)*dirac(t, 1)       | s - 1
            dirac(2*t - 2)           | exp(-s)/2
            """)
    void matchesTheTableOfTransforms(String function, String transform) {
        assertSame(f(function).transform(S).body(), Expr.parse(transform));
    }

    @Test
    void statesWhatItAssumes() {
        assertThat(Laplace.invert(Formula.parse("1/((s + a)*(s + b))"), "s", "t")
                        .toString())
                .endsWith("provided a != b");
        assertThat(Laplace.invert(Formula.parse("1/(s^3 + 2*s^2 + 3*s + 1)"), "s", "t")
                        .toString())
                .hasSizeLessThan(140);
        assertThat(Laplace.invert(Formula.parse("(s^2 + 1)/(s + 1)"), "s", "t"))
                .hasToString("-dirac(t) + dirac(t, 1) + 2*exp(-t)");
    }

    @Test
    void isClosedUnderItsOperations() {
        assertThat(f("sin(t)").times(f("t*cos(t)"))).isEqualTo(f("t*sin(2*t)/2"));
        assertThat(f("exp(-t)").times(f("t*step(t - 1)"))).isEqualTo(f("t*exp(-t)*step(t - 1)"));
        assertThat(f("exp(-a*t)").convolve(f("exp(-b*t)"))).isEqualTo(f("(exp(-a*t) - exp(-b*t))/(b - a)"));
        assertThat(f("t*exp(-t) + 3").derivative()).isEqualTo(f("(1 - t)*exp(-t)"));
        assertThat(f("cos(t)").integral()).isEqualTo(f("sin(t)"));
        assertThat(f("t*exp(-t)").shift(Expr.name("h"))).isEqualTo(f("(t + h)*exp(-t - h)"));
        assertThat(f("t").delay(Expr.of(2)).shift(Expr.ONE)).isEqualTo(f("(t - 1)*step(t - 1)"));
    }

    @Test
    void aProductOfSumsOverNamedRootsObeysLeibnizsRule() {
        ExponentialPolynomial g = ExponentialPolynomial.fromTransform(Formula.parse("1/(s^3 + s + 1)"), "s");
        assertThat(g.times(g).derivative()).isEqualTo(g.times(g.derivative()).times(Expr.of(2)));
    }

    @Test
    void gerberAndShiu2005Formula3dot16() {
        Expr h = Expr.function("h", S);
        List<Expr> abc = Stream.of("a", "b", "c").map(Expr::name).toList();
        Expr repeated = DividedDifference.of(
                        h, "s", Stream.of(0, 0, 0, 1, 1, 2).map(abc::get).toList())
                .value()
                .body();
        Expr simple = DividedDifference.of(h, "s", abc).value().body();
        assertSame(
                repeated, simple.derivative("a").derivative("a").derivative("b").divide(Expr.of(2)));
    }

    @Test
    void interpolationMatchesValuesAndDerivatives() {
        Expr a = Expr.name("a");
        Expr b = Expr.name("b");
        DividedDifference points = DividedDifference.of(Expr.function("f", S), "s", List.of(a, b, a));
        Expr polynomial = points.lagrangePolynomial().body();
        assertSame(points.newtonPolynomial().body(), polynomial);
        assertSame(polynomial.substitute("s", b), Expr.parse("f(b)"));
        assertSame(polynomial.derivative("s").substitute("s", a), Expr.parse("f'(a)"));
        assertThat(DividedDifference.of(Expr.parse("1/(s + k)"), "s", List.of(a, b, a))
                        .value())
                .hasToString("1/((a + k)^2*(b + k))");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void gerberAndShiu2005Formula9dot8(int n) {
        List<Expr> rho = names("rho", n);
        ExponentialPolynomial p = f("t*exp(-beta*t)");
        ExponentialPolynomial sum = f("0");
        for (Expr j : rho) {
            Expr weight = Expr.product(rho.stream()
                    .filter(k -> !k.equals(j))
                    .map(k -> k.minus(j).pow(-1))
                    .toList());
            sum = sum.plus(DicksonHipp.of(j).apply(p).times(weight));
        }
        assertThat(DicksonHipp.of(rho.toArray(Expr[]::new)).apply(p)).isEqualTo(sum);
        assertThat(DicksonHipp.of(rho.get(0)).apply(f("exp(-beta*t)"))).isEqualTo(f("exp(-beta*t)/(beta + rho1)"));
        assertThat(DicksonHipp.of(Expr.name("r"))
                        .times(DicksonHipp.of(Expr.name("r")))
                        .apply(Expr.function("p", T), "t"))
                .hasToString("integral(y*exp(-r*y)*p(t + y), y = 0..infinity)");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void gerberAndShiu2005FormulasA1A2AndA12(int m) {
        CauchyMatrix cauchy = CauchyMatrix.of(names("a", m), names("b", m));
        ExactMatrix matrix = ExactMatrix.of(m, m, (i, j) -> RationalFunction.from(cauchy.entry(i, j)));
        ExactMatrix inverse = ExactMatrix.of(m, m, (i, j) -> RationalFunction.from(cauchy.inverseEntry(i, j)));
        assertThat(RationalFunction.from(cauchy.determinant())).isEqualTo(matrix.determinant());
        assertThat(matrix.times(inverse).minus(ExactMatrix.identity(m)).isZero())
                .isTrue();
        assertThat(inverse.stream().reduce(RationalFunction::plus))
                .contains(RationalFunction.from(Expr.sum(names("a", m)).plus(Expr.sum(names("b", m)))));
    }

    @Test
    void combiningFormulasKeepsTheirRootsApart() {
        Formula first = Formula.parse("r[1] where r[1..2] = roots(s^2 - 2, s)");
        Formula second = Formula.parse("r[1] where r[1..2] = roots(s^2 - 3, s)");
        assertThat(first.combine(second, Expr::minus).body()).hasToString("r[1] - r_tilde[1]");
        assertThat(first.combine(first, Expr::minus)).hasToString("0");
    }

    @Test
    void dicksonHippPassesARemovablePole() {
        ExponentialPolynomial box = ExponentialPolynomial.parse("step(1-u)", "u");
        assertThat(DicksonHipp.of(Expr.ZERO).apply(box)).isEqualTo(ExponentialPolynomial.parse("(1-u)*step(1-u)", "u"));
        assertThat(DicksonHipp.of(Expr.ONE, Expr.ONE).apply(box))
                .isEqualTo(ExponentialPolynomial.parse("(1-(2-u)*exp(u-1))*step(1-u)", "u"));
    }

    @Test
    void dicksonHippKnowsWhenItConverges() {
        assertThatThrownBy(() -> DicksonHipp.of(Expr.ONE).apply(ExponentialPolynomial.parse("exp(2*u)*sin(u)", "u")))
                .hasMessageContaining("diverges");
        assertThat(DicksonHipp.of(Expr.name("r"))
                        .apply(ExponentialPolynomial.parse("exp(a*u)", "u"))
                        .toString())
                .contains("r > a");
    }

    @Test
    void aTimeMayEqualAPoleOfTheTransform() {
        ExponentialPolynomial growth = ExponentialPolynomial.parse("exp(2*t)", "t");
        assertThat(growth.at(Expr.of(2)).body()).isEqualTo(Expr.of(4).exp());
        assertThat(growth.shift(Expr.of(2))).isEqualTo(growth.times(Expr.of(4).exp()));
    }
}
