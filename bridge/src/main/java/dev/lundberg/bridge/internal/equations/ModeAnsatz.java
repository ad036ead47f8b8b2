package dev.lundberg.bridge.internal.equations;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.QuadraticRoots;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The exponentials that a solution of linear integro-differential equations can hold. The equations take e^{su} to M(s)
 * e^{su} plus terms at the rates of their kernels, so a solution is a combination of modes at the roots of det M(s),
 * and of powers times exponentials at the rates of the kernels and the forcing.
 */
final class ModeAnsatz {
    /** The rate of a trial exponential. */
    static final String RATE = "rate__s";

    /**
     * One candidate: for each unknown function a multiple of u^power e^{rate u}.
     *
     * @param shape that function of u; for conjugate rates it has a cosine or a sine, so that the constants are real
     * @param named whether the rate is a named root, at which the equations' own term in that exponential is 0
     */
    record Mode(List<RationalFunction> vector, int power, RationalFunction rate, Expr shape, boolean named) {
        Expr at(int function) {
            return vector.get(function).toExpr().times(shape);
        }
    }

    final List<Mode> modes = new ArrayList<>();
    final List<Definition> roots = new ArrayList<>();

    /** The leading coefficient of the characteristic equation. */
    final RationalFunction leading;

    private final int functions;
    private final Expr u;
    private final Symbols symbols;
    private final Map<RationalFunction, Integer> powers = new LinkedHashMap<>();
    private final ExactMatrix symbol;

    /**
     * Finds the modes.
     *
     * @param leftRoots how many roots of a polynomial in a name decay; nothing if that varies, and does not matter
     */
    ModeAnsatz(Residuals equations, Symbols symbols, BiFunction<RationalFunction, String, OptionalInt> leftRoots) {
        functions = equations.functions.size();
        u = equations.u;
        this.symbols = symbols;
        symbol = symbol(equations, powers);
        RationalFunction determinant = symbol.determinant();
        leading = Polynomial.from(determinant.numerator(), RATE).leading();
        Residues.factors(determinant.numerator(), RATE).forEach(factor -> addRoots(factor, leftRoots));
        Set<RationalFunction> earlier = new HashSet<>();
        powers.forEach((rate, count) -> {
            RationalFunction mirror = QuadraticRoots.conjugate(rate);
            RationalFunction half = RationalFunction.of(Rational.of(1, 2));
            boolean second = earlier.contains(mirror);
            Expr angle = (second ? mirror.minus(rate) : rate.minus(mirror))
                    .times(half)
                    .divide(QuadraticRoots.I)
                    .toExpr();
            Expr wave = (second ? Builtin.SIN : Builtin.COS)
                    .of(u.times(Simplification.coefficient(angle).signum() < 0 ? angle.negate() : angle));
            Expr shape = powers.containsKey(mirror)
                    ? Residues.rate(rate.plus(mirror).times(half))
                            .times(u)
                            .exp()
                            .times(wave)
                    : rate.toExpr().times(u).exp();
            earlier.add(rate);
            for (int j = 0; j < functions * count; j++) {
                List<RationalFunction> vector =
                        ExactMatrix.unit(1, functions, j % functions).stream().toList();
                modes.add(new Mode(
                        vector, j / functions, rate, u.pow(j / functions).times(shape), false));
            }
        });
    }

    /** M(s), in the name {@link #RATE}. */
    static ExactMatrix symbol(Residuals equations) {
        return symbol(equations, new LinkedHashMap<>());
    }

    /** The same, and by each rate of the kernels and the forcing how many powers it has. */
    private static ExactMatrix symbol(Residuals equations, Map<RationalFunction, Integer> powers) {
        int functions = equations.functions.size();
        List<Expr> constants = Collections.nCopies(equations.constants.size(), Expr.name("constant__c"));
        ExponentialTerms.Monomial own = new ExponentialTerms.Monomial(List.of(0), List.of(RationalFunction.name(RATE)));
        List<List<Map<ExponentialTerms.Monomial, RationalFunction>>> columns = IntStream.range(0, functions)
                .mapToObj(j -> equations.terms(
                        IntStream.range(0, functions)
                                .mapToObj(k -> k == j
                                        ? Expr.name(RATE).times(equations.u).exp()
                                        : Expr.ZERO)
                                .toList(),
                        constants,
                        false))
                .toList();
        columns.stream()
                .flatMap(List::stream)
                .flatMap(terms -> terms.keySet().stream())
                .forEach(monomial -> {
                    if (!monomial.rates().get(0).names().contains(RATE)) {
                        powers.merge(monomial.rates().get(0), monomial.powers().get(0) + 1, Math::max);
                    } else if (!monomial.equals(own)) {
                        throw new UnsupportedQuestionException(
                                "an unknown function must have constant coefficients, and kernels that"
                                        + " depend on a difference");
                    }
                });
        ExactMatrix symbol = ExactMatrix.of(
                functions, functions, (i, j) -> columns.get(j).get(i).getOrDefault(own, RationalFunction.ZERO));
        RationalFunction determinant = symbol.determinant();
        if (determinant.isZero() || !determinant.isRationalIn(RATE)) {
            throw new UnsupportedQuestionException(
                    determinant.isZero()
                            ? "the equations do not fix the unknown functions: their characteristic determinant is 0"
                            : "the characteristic equation is not rational, as happens with a delay or"
                                    + " a kernel of bounded range");
        }
        return symbol;
    }

    private void addRoots(RationalFunction.Factor factor, BiFunction<RationalFunction, String, OptionalInt> leftRoots) {
        Polynomial base = Polynomial.from(factor.base(), RATE);
        if (base.degree() == 1) {
            powers.merge(base.get(0).divide(base.get(1)).negate(), factor.multiplicity(), Integer::sum);
            return;
        } else if (base.degree() == 2
                && (factor.multiplicity() > 1 || QuadraticRoots.of(base).complex())) {
            Stream.of(1, -1)
                    .forEach(sign ->
                            powers.merge(QuadraticRoots.of(base).root(sign), factor.multiplicity(), Integer::sum));
            return;
        } else if (factor.multiplicity() > 1) {
            throw new UnsupportedQuestionException("the characteristic equation has a repeated factor of degree "
                    + base.degree() + ", whose roots are not solved for");
        }
        String s = symbols.shared("s", "z", "w");
        Expr polynomial =
                factor.base().substitute(RATE, RationalFunction.name(s)).toExpr(s);
        OptionalInt left = leftRoots.apply(factor.base(), RATE);
        List<RationalFunction> vector = nullVector(factor.base());
        if (left.isEmpty()) {
            name(
                    new Definition.Roots(
                            symbols.fresh("r", "z", "q"), 1, base.degree(), false, Definition.Side.ALL, polynomial, s),
                    vector);
            return;
        }
        if (left.getAsInt() > 0) {
            name(
                    new Definition.Roots(
                            symbols.fresh("R", "S", "r"),
                            1,
                            left.getAsInt(),
                            true,
                            Definition.Side.LEFT,
                            polynomial,
                            s),
                    vector);
        }
        if (left.getAsInt() < base.degree()) {
            name(
                    new Definition.Roots(
                            symbols.fresh("rho", "sigma", "nu"),
                            1,
                            base.degree() - left.getAsInt(),
                            false,
                            Definition.Side.RIGHT,
                            polynomial,
                            s),
                    vector);
        }
    }

    private void name(Definition.Roots family, List<RationalFunction> vector) {
        roots.add(family);
        for (int k = 1; k <= family.count(); k++) {
            RationalFunction root = RationalFunction.from(new Expr.Member(family.family(), Expr.of(k)));
            RationalFunction rate = family.negated() ? root.negate() : root;
            modes.add(new Mode(
                    vector.stream().map(entry -> entry.substitute(RATE, rate)).toList(),
                    0,
                    rate,
                    rate.toExpr().times(u).exp(),
                    true));
        }
    }

    /** A column of M(s)⁻¹ times the factor, with the entries that vanish at its roots set to 0. */
    private List<RationalFunction> nullVector(RationalFunction factor) {
        ExactMatrix inverse = symbol.solve(ExactMatrix.identity(functions)).orElseThrow();
        UnaryOperator<RationalFunction> residue =
                entry -> entry.denominator().gcd(factor).degree(RATE) > 0 ? entry : RationalFunction.ZERO;
        for (int j = 0; ; j++) {
            List<RationalFunction> column =
                    inverse.block(0, j, functions, 1).map(residue).stream().toList();
            Optional<RationalFunction> first =
                    column.stream().filter(entry -> !entry.isZero()).findFirst();
            if (first.isPresent()) {
                return column.stream().map(entry -> entry.divide(first.get())).toList();
            }
        }
    }
}
