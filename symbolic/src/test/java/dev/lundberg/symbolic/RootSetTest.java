package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.symbolic.internal.Expansion;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.QuadraticRoots;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.RootSet;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whether roots are written out or named, the residues at them must be those of the polynomial that they belong to. */
class RootSetTest {
    private static final Expr S = Expr.name("s");

    private static RootSet.Part written(String root, int multiplicity) {
        return new RootSet.Written(RationalFunction.parse(root), multiplicity);
    }

    private static RootSet.Part pair(String quadratic) {
        return new RootSet.ComplexPair(
                QuadraticRoots.of(Polynomial.from(RationalFunction.parse(quadratic), "s")), Expr.parse(quadratic), 1);
    }

    private static RootSet.Part named(String polynomial, int count, int multiplicity) {
        return new RootSet.Named(Expr.parse(polynomial), count, multiplicity);
    }

    private static RootSet of(Definition.Side side, RootSet.Part... parts) {
        return new RootSet(List.of(parts), "s", side, new Symbols(List.of("s", "a")));
    }

    private static Arguments row(RootSet roots, boolean inPlace, String polynomial, String... members) {
        return Arguments.of(roots, inPlace, polynomial, members);
    }

    static Stream<Arguments> sets() {
        Definition.Side left = Definition.Side.LEFT;
        Definition.Side right = Definition.Side.RIGHT;
        return Stream.of(
                row(of(left, written("-1", 1), written("-a", 3)), true, "(s + 1)*(s + a)^3"),
                row(of(right, written("2 - sqrt(2)", 1), written("2 + sqrt(2)", 1)), true, "s^2 - 4*s + 2"),
                row(of(left, written("-1", 1), pair("s^2 + 4*s + 5")), true, "(s + 1)*(s^2 + 4*s + 5)"),
                row(of(left, written("-sqrt(a)", 1)), false, "s + sqrt(a)"),
                row(
                        of(right, written("sqrt(2)", 1), written("sqrt(3)", 1), written("sqrt(5)", 1)),
                        false,
                        "(s - sqrt(2))*(s - sqrt(3))*(s - sqrt(5))"),
                row(of(left, named("(s + 1)*(s + 2)*(s + a)", 3, 1)), false, "(s + 1)*(s + 2)*(s + a)", "1", "2", "a"),
                row(
                        of(right, written("0", 1), named("(s - 1)*(s - a)", 2, 2)),
                        false,
                        "s*(s - 1)^2*(s - a)^2",
                        "0",
                        "1",
                        "a"),
                row(
                        of(left, named("s + 1", 1, 1), pair("s^2 + 4*s + 5")),
                        false,
                        "(s + 1)*(s^2 + 4*s + 5)",
                        "1",
                        "2 + sqrt(-1)",
                        "2 - sqrt(-1)"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("sets")
    void theResiduesRecombine(RootSet roots, boolean inPlace, String polynomial, String[] members) {
        assertThat(roots.isInPlace()).isEqualTo(inPlace);
        assertThat(roots.repeated())
                .hasSize(RationalFunction.parse(polynomial).degree("s"))
                .hasSize(roots.size());
        Oracle.assertSame(
                Oracle.inFull(Formula.of(roots.tidy(roots.polynomial())).where(roots.definitions()), members),
                polynomial);
        String numerator = roots.size() == 1 ? "7" : "s + 7";
        Oracle.assertSame(
                Oracle.inFull(roots.residues(Expr.parse(numerator)).inFrequency(S), members),
                "(" + numerator + ")/(" + polynomial + ")");
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("sets")
    void theResiduesSumToTheDividedDifference(RootSet roots, boolean inPlace, String polynomial, String[] members) {
        // The divided difference of s^n at n points is their sum, which Vieta's relation gives.
        String sum = RationalFunction.parse(polynomial)
                .coefficients("s")
                .get(roots.size() - 1)
                .negate()
                .toString();
        Oracle.assertSame(Oracle.inFull(roots.residues(S.pow(roots.size())).inTime(Expr.ZERO), members), sum);
        Oracle.assertSame(
                Oracle.inFull(
                        DividedDifference.of(S.pow(roots.size()), "s", roots.repeated())
                                .value()
                                .where(roots.definitions()),
                        members),
                sum);
        if (roots.isSimple()) {
            Oracle.assertSame(
                    Oracle.inFull(Formula.of(roots.sum((j, z) -> z)).where(roots.definitions()), members), sum);
            Oracle.assertSame(Oracle.inFull(roots.modes((j, z) -> z).inTime(Expr.ZERO), members), sum);
        }
    }

    @Test
    void theNearestRootGivesTheSlowestMode() {
        RootSet family = of(Definition.Side.LEFT, named("(s + 1)*(s + a)", 2, 1));
        assertThat(family.nearest().body()).hasToString("R[1]");
        Oracle.assertSame(
                Oracle.inFull(family.residues(Expr.ONE).firstMode().inFrequency(S), "1", "a"), "1/((a - 1)*(s + 1))");
        RootSet written = of(Definition.Side.LEFT, written("-1", 1), written("-3", 1));
        assertThat(written.nearest()).hasToString("1");
        assertThat(written.residues(Expr.ONE).firstMode().inTime(Expr.name("t")))
                .hasToString("exp(-t)/2");
        assertThat(of(Definition.Side.RIGHT, written("sqrt(a)", 1)).nearest()).hasToString("sqrt(a)");
        assertThat(of(Definition.Side.RIGHT, written("2", 1)).nearest()).hasToString("2");
    }

    @Test
    void aModeIsMultipliedInFrequencyAndInTime() {
        Expansion modes = Residues.of(RationalFunction.parse("1/(s + 1)^3"), "s", new Symbols(List.of("s")));
        // s² = (s + 1)² − 2(s + 1) + 1, and t e^{−at} times t² e^{−t}/2 has the transform 3/(s + 1 + a)⁴.
        Oracle.assertSame(
                modes.map(mode -> mode.times((order, z) ->
                                List.of(z.pow(2), z.plus(z), Expr.of(2)).get(order)))
                        .inFrequency(S)
                        .body(),
                "s^2/(s + 1)^3");
        Oracle.assertSame(
                modes.map(mode -> mode.weighted(1, Expr.name("a")))
                        .inFrequency(S)
                        .body(),
                "3/(s + 1 + a)^4");
    }

    @Test
    void aComplexPairMayBeAFamilyThatCanBeMultiplied() {
        RationalFunction function = RationalFunction.parse("1/(s^2 + 1)");
        Expansion modes = Residues.at(
                Residues.factors(function.denominator(), "s"),
                function,
                "s",
                new Symbols(List.of("s")),
                Residues.Pairs.NAMED);
        Oracle.assertSame(
                Oracle.inFull(modes.map(mode -> mode.times((order, z) -> z)).inFrequency(S), "sqrt(-1)", "-sqrt(-1)"),
                "s/(s^2 + 1)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"c*s^2 + (c*b - l - d)*s - b*d", "s^2 + a*s + b", "a^2*s^2 + 4*b", "4*s^2 - 12*a", "s^2 - 2"})
    void aQuadraticsRootsSolveItHoweverTheyAreWritten(String text) {
        Polynomial quadratic = Polynomial.from(RationalFunction.parse(text), "s");
        QuadraticRoots roots = QuadraticRoots.of(quadratic);
        assertThat(roots.root(1)).isNotEqualTo(roots.root(-1));
        for (int sign : new int[] {-1, 1}) {
            assertThat(quadratic.at(RationalFunction.from(QuadraticRoots.readable(roots.root(sign)))))
                    .isEqualTo(RationalFunction.ZERO);
        }
    }
}
