package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits a rational function N/D over its poles. At a pole z of order m, the coefficients of 1/(s − z)^m, …, 1/(s − z)
 * are the first Taylor coefficients of (s − z)^m N/D. Poles of linear and quadratic factors are written out; the others
 * are named, a family for each factor. The public partial fractions, Laplace inversion and the closed forms of ruin
 * theory all rest on this class.
 */
public final class Residues {
    /** Past this degree a polynomial is only split by multiplicity, because factoring it may take very long. */
    private static final int FACTORED_DEGREE = 60;

    /** Past this degree a discriminant fills pages; that the named roots are distinct is then left unsaid. */
    private static final int STATED_DISCRIMINANT = 4;

    /** Reducing a residue by its root's equation inflates its numbers, so past this degree it is not tried. */
    private static final int REDUCED_DEGREE = 6;

    private final String variable;
    private final Symbols symbols;
    private final Polynomial numerator;
    private final Polynomial denominator;
    private final Pairs pairs;
    private final List<Mode> modes = new ArrayList<>();
    private final List<Definition> definitions = new ArrayList<>();

    /** What becomes of a quadratic factor without real roots. */
    public enum Pairs {
        /** One real mode, with a cosine and a sine. */
        REAL,
        /** Two poles with the imaginary unit in them. */
        COMPLEX,
        /** A named family of two. */
        NAMED
    }

    private Residues(RationalFunction function, String variable, Symbols symbols, Pairs pairs) {
        this.pairs = pairs;
        this.variable = variable;
        this.symbols = symbols;
        numerator = Polynomial.from(function.numerator(), variable);
        denominator = Polynomial.from(function.denominator(), variable);
    }

    /** The modes at all poles. A polynomial part adds none. */
    public static Expansion of(RationalFunction function, String variable, Symbols symbols) {
        return at(factors(function.denominator(), variable), function, variable, symbols, Pairs.REAL);
    }

    /** The modes at the roots of some factors of the denominator. */
    public static Expansion at(
            List<RationalFunction.Factor> factors,
            RationalFunction function,
            String variable,
            Symbols symbols,
            Pairs pairs) {
        Residues residues = new Residues(function, variable, symbols, pairs);
        factors.forEach(residues::add);
        return new Expansion(residues.modes, residues.definitions, distinctness(factors, variable));
    }

    /** The factors in which the variable occurs: slowest decay first, as far as numbers tell. */
    public static List<RationalFunction.Factor> factors(RationalFunction polynomial, String variable) {
        return polynomial.squareFreeFactors().stream()
                .filter(part -> part.base().degree(variable) > 0)
                .flatMap(part -> part.base().degree(variable) > FACTORED_DEGREE
                        ? Stream.of(part)
                        : part.base().factors().stream()
                                .map(factor -> new RationalFunction.Factor(factor.base(), part.multiplicity())))
                .filter(factor -> factor.base().degree(variable) > 0)
                .sorted(Comparator.comparingDouble(factor -> meanDecay(Polynomial.from(factor.base(), variable))))
                .toList();
    }

    /** The polynomial part of a function: in a transform, the coefficients of the Dirac terms. */
    public static Polynomial polynomialPart(RationalFunction function, String variable) {
        return Polynomial.from(function.numerator(), variable)
                .divide(Polynomial.from(function.denominator(), variable))
                .get(0);
    }

    /**
     * The numerators N_1, …, N_m of the partial fractions N_p/q^p of above/below, where q^m is a factor of
     * {@code below} that is coprime to the rest of it. Each N_p has a lower degree than q.
     */
    public static List<Polynomial> simpleNumerators(
            RationalFunction above, RationalFunction below, RationalFunction.Factor factor, String variable) {
        Polynomial base = Polynomial.from(factor.base(), variable);
        Polynomial rest = principalNumerator(above, below, factor.base().pow(factor.multiplicity()), variable);
        List<Polynomial> numerators = new ArrayList<>();
        while (numerators.size() < factor.multiplicity()) {
            List<Polynomial> division = rest.divide(base);
            numerators.add(0, division.get(1));
            rest = division.get(0);
        }
        return numerators;
    }

    /** The N for which N/poles is the part of above/below at the roots of {@code poles}, a factor of {@code below}. */
    private static Polynomial principalNumerator(
            RationalFunction above, RationalFunction below, RationalFunction poles, String variable) {
        return Polynomial.from(above, variable)
                .divideMod(Polynomial.from(below.divide(poles), variable), Polynomial.from(poles, variable));
    }

    /** The part of a function's denominator whose roots are roots of a polynomial, with all their multiplicity. */
    private static RationalFunction polesAmong(
            RationalFunction function, RationalFunction polynomial, String variable) {
        RationalFunction poles = RationalFunction.ONE;
        RationalFunction rest = function.denominator();
        for (RationalFunction common = rest.gcd(polynomial); common.degree(variable) > 0; common = rest.gcd(poles)) {
            poles = poles.times(common);
            rest = rest.divide(common);
        }
        return poles;
    }

    /** The sum of a function's partial fractions at the roots of a polynomial. */
    public static RationalFunction principalPart(
            RationalFunction function, RationalFunction polynomial, String variable) {
        RationalFunction poles = polesAmong(function, polynomial, variable);
        return poles.degree(variable) == 0
                ? RationalFunction.ZERO
                : principalNumerator(function.numerator(), function.denominator(), poles, variable)
                        .in(variable)
                        .divide(poles);
    }

    /** Minus the mean of the factor's roots, by Vieta's relation; infinite if that is not a number. */
    private static double meanDecay(Polynomial factor) {
        return factor.get(factor.degree() - 1)
                .divide(factor.leading())
                .asNumber()
                .map(sum -> sum.doubleValue() / factor.degree())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** What the names must satisfy for the factors to keep their degree and have distinct roots. */
    public static List<Expr> distinctness(List<RationalFunction.Factor> factors, String variable) {
        List<RationalFunction> nonzero = new ArrayList<>();
        for (int i = 0; i < factors.size(); i++) {
            RationalFunction factor = factors.get(i).base();
            nonzero.add(Polynomial.from(factor, variable).leading());
            if (factor.names().size() > 1
                    && factor.degree(variable) >= 2
                    && factor.degree(variable) <= STATED_DISCRIMINANT) {
                nonzero.add(factor.resultant(factor.derivative(variable), variable));
            }
            for (RationalFunction.Factor other : factors.subList(0, i)) {
                if (factor.names().size() + other.base().names().size() > 2) {
                    nonzero.add(factor.resultant(other.base(), variable));
                }
            }
        }
        return nonzero.stream()
                .flatMap(value -> value.factors().stream())
                .map(RationalFunction.Factor::base)
                .flatMap(value -> value.toSum() instanceof Expr.Power power
                        ? Stream.of(RationalFunction.from(power.base()))
                        : Stream.of(value))
                .filter(value -> !value.names().isEmpty())
                .distinct()
                .map(value -> Relations.between(Builtin.UNEQUAL, value))
                .toList();
    }

    private void add(RationalFunction.Factor factor) {
        Polynomial base = Polynomial.from(factor.base(), variable);
        int order = factor.multiplicity();
        if (base.degree() == 1) {
            RationalFunction pole = base.get(0).divide(base.get(1)).negate();
            modes.add(single(pole, coefficients(pole, order)));
        } else if (base.degree() == 2
                && (pairs != Pairs.NAMED || !QuadraticRoots.of(base).complex())) {
            QuadraticRoots roots = QuadraticRoots.of(base);
            List<RationalFunction> general = reduced(coefficients(RationalFunction.name(variable), order), base);
            IntFunction<List<RationalFunction>> atRoot = sign -> general.stream()
                    .map(c -> c.substitute(variable, roots.root(sign)))
                    .toList();
            if (roots.complex() && pairs == Pairs.REAL) {
                modes.add(roots.pair(atRoot.apply(1)));
            } else {
                modes.add(single(roots.root(1), atRoot.apply(1)));
                modes.add(single(roots.root(-1), atRoot.apply(-1)));
            }
        } else {
            addFamily(factor.base(), order);
        }
    }

    public static Mode single(RationalFunction pole, List<RationalFunction> coefficients) {
        return new Mode.Single(
                rate(pole), coefficients.stream().map(QuadraticRoots::readable).toList());
    }

    /** A pole as it reads best in an exponent: −(β − λ/c) rather than λ/c − β. */
    public static Expr rate(RationalFunction pole) {
        if (!pole.isPlain()) {
            boolean falling = Simplification.terms(pole.toSum()).stream()
                    .anyMatch(term -> RationalFunction.from(term).isPlain()
                            && Simplification.coefficient(term).signum() < 0);
            return falling ? pole.negate().toExpr().negate() : pole.toExpr();
        }
        Expr plain = pole.toSum();
        boolean rising = Simplification.terms(plain).stream()
                .allMatch(t -> Simplification.coefficient(t).signum() > 0);
        return rising ? plain : pole.negate().toSum().negate();
    }

    private void addFamily(RationalFunction factor, int order) {
        Polynomial base = Polynomial.from(factor, variable);
        String family = symbols.fresh("r", "z", "q", "p", "w");
        String index = symbols.outerIndex();
        Expr root = new Expr.Member(family, Expr.name(index));
        List<Expr> coefficients = new ArrayList<>();
        for (RationalFunction coefficient : coefficients(RationalFunction.name(variable), order)) {
            Expr form = coefficient.toExpr(variable);
            if (base.degree() <= REDUCED_DEGREE && coefficient.names().size() <= 1) {
                Expr other = reduced(List.of(coefficient), base).get(0).toExpr(variable);
                form = other.toString().length() < form.toString().length() ? other : form;
            }
            coefficients.add(form.substitute(variable, root));
        }
        modes.add(new Mode.Family(index, 1, base.degree(), new Mode.Single(root, coefficients)));
        definitions.add(new Definition.Roots(
                family, 1, base.degree(), false, Definition.Side.ALL, factor.toExpr(variable), variable));
    }

    /** The coefficients at a pole z of the given order: there the denominator's lower Taylor coefficients vanish. */
    private List<RationalFunction> coefficients(RationalFunction z, int order) {
        Polynomial below = denominator.taylor(z, 2 * order);
        Polynomial rest = Polynomial.tabulate(order, k -> below.get(k + order));
        Polynomial series = numerator.taylor(z, order).seriesOver(rest, order);
        return IntStream.range(0, order)
                .mapToObj(k -> series.get(order - 1 - k))
                .toList();
    }

    /** The polynomials of least degree that agree with some functions at the roots of the modulus. */
    private List<RationalFunction> reduced(List<RationalFunction> values, Polynomial modulus) {
        return values.stream()
                .map(value -> Polynomial.from(value.numerator(), variable)
                        .divideMod(Polynomial.from(value.denominator(), variable), modulus)
                        .in(variable))
                .toList();
    }
}
