package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.LundbergException;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Residues;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactAlgebraTest {
    private static RationalFunction r(String text) {
        return RationalFunction.parse(text);
    }

    private static ExactMatrix sparse(Random random, int rows, int columns) {
        return ExactMatrix.of(
                rows, columns, (i, j) -> RationalFunction.of(random.nextInt(3) == 0 ? 0 : random.nextInt(9) - 4));
    }

    private static void assertEqual(ExactMatrix actual, ExactMatrix expected) {
        assertThat(actual.stream().toList()).isEqualTo(expected.stream().toList());
    }

    @Property(seed = "1", tries = 60)
    void matricesObeyTheLawsOfDeterminants(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(4);
        ExactMatrix a = sparse(random, n, n);
        ExactMatrix b = sparse(random, n, n);
        RationalFunction product = a.determinant().times(b.determinant());
        assertThat(a.times(b.transpose()).determinant()).isEqualTo(product);
        assertThat(a.diagonal(b).determinant()).isEqualTo(product);
        assertThat(a.solve(b).isEmpty()).isEqualTo(a.determinant().isZero());
        a.solve(b).ifPresent(x -> assertEqual(a.times(x), b));
        assertThat(a.echelon(n).rows() < n).isEqualTo(a.determinant().isZero());
        assertEqual(a.over(b.times(a)).echelon(n), a.echelon(n));
        ExactMatrix shifted = ExactMatrix.identity(n).scale(r("s")).minus(a);
        assertThat(a.characteristicPolynomial().in("s")).isEqualTo(shifted.determinant());
        ExactMatrix row = sparse(random, 1, n);
        assertThat(a.resolvent(row, ExactMatrix.ones(n), "s"))
                .isEqualTo(row.times(shifted.solve(ExactMatrix.ones(n)).orElseThrow())
                        .scalar());
    }

    @Property(seed = "2", tries = 40)
    void polynomialsDivideAndExpand(@ForAll long seed) {
        Random random = new Random(seed);
        Polynomial p = new Polynomial(sparse(random, 1, 6).stream().toList());
        Polynomial q = Polynomial.from(r("2*s^3 + " + random.nextInt(4) + "*s + 1"), "s");
        assertThat(p.divide(q).get(0).times(q).plus(p.mod(q))).isEqualTo(p);
        assertThat(p.mod(q).degree()).isLessThan(3);
        assertThat(p.times(q).seriesOver(q, 9)).isEqualTo(p);
        assertThat(p.taylor(r("3"), 6).at(r("s - 3"))).isEqualTo(p.in("s"));
        assertThat(p.divideMod(q.derivative(), q).times(q.derivative()).mod(q)).isEqualTo(p.mod(q));
    }

    @Test
    void aPrincipalPartTakesEachPoleWithItsWholeMultiplicity() {
        RationalFunction function = r("s + 3/(s + a)^2 + 1/(s + a) + s/(s^2 + 2)");
        assertThat(Residues.principalPart(function, r("(s + a)*(s + 5)"), "s")).isEqualTo(r("3/(s + a)^2 + 1/(s + a)"));
        assertThat(Residues.principalPart(function, r("s + 5"), "s")).isEqualTo(RationalFunction.ZERO);
        assertThat(PartialFractions.of(function, "s").polynomialPart()).isEqualTo(r("s"));
        assertThat(PartialFractions.of(function, "s").terms().stream().map(PartialFractions.Term::value))
                .containsExactlyInAnyOrder(r("3/(s + a)^2"), r("1/(s + a)"), r("s/(s^2 + 2)"));
    }

    @Test
    void aFactorThatCancelsHasNumeratorsOfZero() {
        RationalFunction below = r("(2*s + 1)^2*(s + 3)");
        assertThat(Residues.simpleNumerators(
                        r("5*(2*s + 1)"), below, new RationalFunction.Factor(r("2*s + 1"), 2), "s"))
                .containsExactly(Polynomial.of(r("2")), Polynomial.ZERO);
    }

    @Test
    void rationalFunctionsKnowTheirParts() {
        assertThat(r("s^2 - a").resultant(r("s - b"), "s")).isEqualTo(r("b^2 - a"));
        assertThat(r("6*(s + a)*s").gcd(r("4*(s^2 - a^2)"))).isEqualTo(r("2*(s + a)"));
        assertThat(r("(s^2 + 3)/a").coefficients("s")).containsExactly(r("3/a"), r("0"), r("1/a"));
        assertThat(r("(s^2 - 1)^2*a").squareFreeFactors())
                .containsExactly(new RationalFunction.Factor(r("a"), 1), new RationalFunction.Factor(r("s^2 - 1"), 2));
        assertThat(r("s*exp(s)").substitute("s", r("2*a"))).isEqualTo(r("2*a*exp(a)^2"));
        assertThat(r("s*exp(s)").derivative("s")).isEqualTo(r("(s + 1)*exp(s)"));
        assertThat(r("sqrt(1 + sqrt(2))^4")).isEqualTo(r("3 + 2*sqrt(2)"));
        assertThat(r("x^(2/3)").pow(3)).isEqualTo(r("x^(1/3)").pow(6));
        assertThat(r("exp(100)*exp(-100)")).isEqualTo(RationalFunction.ONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        (c*beta - lambda)/(2*c*(1 + a)) | c*beta > lambda
        (a - b)*(a + b)^2/3             | a > b
        1/(a - b)                       |
        """)
    void aConditionLosesTheFactorsThatArePositive(String value, String condition) {
        assertThat(Relations.forPositiveNames(Builtin.GREATER, r(value)).map(Expr::toString))
                .isEqualTo(Optional.ofNullable(condition));
    }

    @Test
    void refusesWhatIsOutsideItsDomain() {
        List<Expr> ones = List.of(Expr.ONE, Expr.ONE);
        Map<String, Runnable> attempts = new LinkedHashMap<>();
        attempts.put("not a polynomial", () -> r("1/s").coefficients("s"));
        attempts.put("not a rational function of s", () -> r("exp(s)").degree("s"));
        attempts.put("not a rational function of t", () -> PartialFractions.of(r("exp(t)"), "t"));
        attempts.put("in both polynomials", () -> r("s").resultant(r("a"), "s"));
        attempts.put("division by zero", () -> r("1/(s - a)").substitute("s", r("a")));
        attempts.put("limit on degrees", () -> r("x^(10^10)"));
        attempts.put("not a rational number", () -> Polynomial.of(r("a")).numbers());
        attempts.put("as many b as a", () -> CauchyMatrix.of(ones, List.of()));
        attempts.put("at least one", () -> CauchyMatrix.of(List.of(), List.of()));
        attempts.put("divides by zero", () -> CauchyMatrix.of(List.of(Expr.ONE), List.of(Expr.of(-1))));
        attempts.put("no inverse", () -> CauchyMatrix.of(ones, ones).inverseEntry(0, 0));
        attempts.put("from 1 to", () -> DividedDifference.of(Expr.ONE, "s", List.of()));
        attempts.put("100 points", () -> DividedDifference.of(Expr.ONE, "s", Collections.nCopies(101, Expr.ONE)));
        attempts.put("cannot hold s", () -> DividedDifference.of(Expr.ONE, "s", List.of(Expr.name("s"))));
        attempts.put(
                "at s = 1",
                () -> DividedDifference.of(Expr.parse("1/(s - 1)"), "s", ones).value());
        attempts.forEach((cause, attempt) -> assertThatThrownBy(attempt::run)
                .isInstanceOf(LundbergException.class)
                .hasMessageContaining(cause));
    }
}
