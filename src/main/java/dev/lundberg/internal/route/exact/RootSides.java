package dev.lundberg.internal.route.exact;

import dev.lundberg.bridge.internal.CertifiedRoots;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.QuadraticRoots;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.RootSet;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Sorts the roots of Lundberg's equation det(I − G(s)) = 0 into left and right, and decides which can be written out.
 * By Rouché's theorem the right half-plane has as many roots as the waits' transforms have poles, and the left as many
 * as the claims' have: see Gerber and Shiu (2005), section 4.
 *
 * <p>Roots of linear and quadratic factors are written out. The side of a factor's roots is certified at each of the
 * model's sample values of its names. If the samples disagree, or if the factors are too long, the whole side is one
 * named family.
 */
public final class RootSides {
    /** Past this degree no factors are looked for: that may take very long, and would not shorten the formula. */
    private static final int FACTORED_WITH_NUMBERS = 40;

    /** The limit for a polynomial with names in it, as factoring in several variables is far slower. */
    private static final int FACTORED_WITH_NAMES = 12;

    /**
     * About a line of text: what the named factors may take, beyond twice the whole equation, if a root is written out.
     */
    private static final int SPARE_CHARACTERS = 80;

    private final LundbergPolynomial equation;
    private final Definition.Side side;
    private final String variable;
    private final int sign;

    /** A part, and how far from the imaginary axis its nearest root is. */
    record Ranked(RootSet.Part part, Rational distance) {}

    private RootSides(LundbergPolynomial equation, Definition.Side side) {
        this.equation = equation;
        this.side = side;
        variable = equation.variable();
        sign = side == Definition.Side.LEFT ? -1 : 1;
    }

    public static RootSet of(LundbergPolynomial equation, Definition.Side side, Symbols symbols) {
        return new RootSet(new RootSides(equation, side).parts(), equation.variable(), side, symbols);
    }

    /** The roots of one side as a single named family, in which a formula can be differentiated. */
    public static RootSet named(LundbergPolynomial equation, Definition.Side side, Symbols symbols) {
        return new RootSet(new RootSides(equation, side).whole(), equation.variable(), side, symbols);
    }

    /** The roots of one side in parts, the one nearest the imaginary axis first. */
    public static List<RootSet.Part> parts(LundbergPolynomial equation, Definition.Side side) {
        return new RootSides(equation, side).parts();
    }

    /** All roots of this side, as one family. */
    private List<RootSet.Part> whole() {
        int count = equation.count(side);
        return count == 0 ? List.of() : List.of(new RootSet.Named(equation.display(), count, 1));
    }

    private List<RootSet.Part> parts() {
        RationalFunction polynomial = equation.polynomial();
        List<RootSet.Part> whole = whole();
        boolean numbers = polynomial.names().size() == 1;
        boolean factored = polynomial.degree(variable) <= (numbers ? FACTORED_WITH_NUMBERS : FACTORED_WITH_NAMES);
        if (!factored && !numbers) {
            return whole;
        }
        RationalFunction s = RationalFunction.name(variable);
        List<RationalFunction.Factor> factors = factored
                ? Residues.factors(polynomial, variable)
                : polynomial.divide(polynomial.gcd(s.pow(2))).squareFreeFactors();
        boolean zeroOnLeft = sign < 0 && equation.hasZeroOn(side);
        boolean simple = factors.stream().allMatch(factor -> factor.multiplicity() == 1);
        if (!factored && simple && !zeroOnLeft) {
            return whole;
        }
        List<Ranked> ranked = new ArrayList<>();
        if (equation.hasZeroOn(side)) {
            ranked.add(new Ranked(new RootSet.Written(RationalFunction.ZERO, 1), Rational.ZERO));
        }
        for (RationalFunction.Factor factor : factors) {
            if (!factor.base().equals(s) && !add(factor, variable, sign, equation.samples(), ranked)) {
                return whole;
            }
        }
        List<RootSet.Part> parts = ranked.stream()
                .sorted(Comparator.comparing(Ranked::distance))
                .map(Ranked::part)
                .toList();
        int named = parts.stream()
                .mapToInt(part -> part instanceof RootSet.Named n
                        ? n.polynomial().toString().length()
                        : 0)
                .sum();
        boolean allNamed = parts.stream().allMatch(RootSet.Named.class::isInstance);
        int budget = equation.display().toString().length();
        return simple && !zeroOnLeft && named > (allNamed ? budget : 2 * budget + SPARE_CHARACTERS) ? whole : parts;
    }

    /** Adds the factor's roots on this side; false if their number is not the same at all the samples. */
    static boolean add(
            RationalFunction.Factor factor,
            String variable,
            int sign,
            List<Map<String, Rational>> samples,
            List<Ranked> ranked) {
        List<List<Ball>> found = samples.stream()
                .map(sample -> onSide(factor.base(), variable, sign, sample))
                .toList();
        List<Ball> roots = found.get(0);
        if (found.stream().anyMatch(other -> other.size() != roots.size())) {
            return false;
        }
        if (roots.isEmpty()) {
            return true;
        }
        Polynomial base = Polynomial.from(factor.base(), variable);
        Rational nearest = roots.get(0).toRational().abs();
        int order = factor.multiplicity();
        if (base.degree() == 1) {
            ranked.add(new Ranked(
                    new RootSet.Written(base.get(0).divide(base.get(1)).negate(), order), nearest));
        } else if (base.degree() > 2) {
            ranked.add(new Ranked(new RootSet.Named(factor.base().toExpr(variable), roots.size(), order), nearest));
        } else if (QuadraticRoots.of(base).complex()) {
            ranked.add(new Ranked(
                    new RootSet.ComplexPair(
                            QuadraticRoots.of(base), factor.base().toExpr(variable), order),
                    nearest));
        } else {
            QuadraticRoots quadratic = QuadraticRoots.of(base);
            Ball spread = new PreciseFormula(Formula.of(quadratic.spread().toExpr())).value(samples.get(0), 20);
            int outwards = spread.sign() < 0 ? -sign : sign;
            if (roots.size() == 2) {
                ranked.add(new Ranked(new RootSet.Written(quadratic.root(-outwards), order), nearest));
            }
            ranked.add(new Ranked(
                    new RootSet.Written(quadratic.root(outwards), order),
                    roots.get(roots.size() - 1).toRational().abs()));
        }
        return true;
    }

    /** The roots on this side, nearest the axis first. */
    private static List<Ball> onSide(RationalFunction factor, String variable, int sign, Map<String, Rational> sample) {
        List<Ball> roots = new ArrayList<>();
        for (CertifiedRoots.Root root : CertifiedRoots.of(
                        Polynomial.from(RealParameters.substitute(factor, sample), variable))
                .withSides(64)) {
            if (root.disc().sign() == sign) {
                roots.addAll(sign < 0 ? roots.size() : 0, Collections.nCopies(root.multiplicity(), root.disc()));
            }
        }
        return roots;
    }
}
