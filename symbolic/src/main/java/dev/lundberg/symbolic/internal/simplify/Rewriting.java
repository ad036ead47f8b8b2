package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Fraction;
import dev.lundberg.symbolic.internal.IntegerPolynomial;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Shortens an expression from its leaves up. Each sum and product is brought to lowest terms, reduced by the equations
 * of its roots, and written anew; the new form replaces the old only where it saves a symbol.
 *
 * <p>Lundberg's equation is often linear in a parameter, such as δ. Putting that parameter's value in terms of the root
 * in its place gives other coordinates, in which a coefficient may factor.
 */
final class Rewriting {
    /** A gain of less than a symbol does not justify rearranging what an author wrote. */
    private static final double GAIN = 0.8;

    /** Of the fractions that the equations give, so many are tried, and so many of the smallest are written. */
    private static final int TRIED = 14;

    private static final int WRITTEN = 3;

    /** A sum over distinct exponentials is what a reader expects, so it gives way only to this share of its symbols. */
    private static final double KEPT_MODES = 0.85;

    private final AtomReader atoms;
    private final QuotientWriter writer;
    private final RootEquations equations;
    private final Set<Expr> nonzero;
    private final Map<Expr, Expr> known = new HashMap<>();

    /** {@code nonzero} are the symbols by which a new form may divide. */
    Rewriting(Formula formula, Set<Expr> nonzero, Budget budget) {
        this.nonzero = nonzero;
        atoms = new AtomReader(budget);
        writer = new QuotientWriter(atoms);
        equations = new RootEquations(formula, atoms);
    }

    Expr of(Expr expr) {
        if (Trees.children(expr).isEmpty() || expr instanceof Expr.Member) {
            return expr;
        }
        Expr form = known.get(expr);
        if (form == null) {
            Expr node = Trees.mapChanged(expr, this::of);
            form = shortened(Gathering.tidy(node instanceof Expr.Over ? shortened(node) : node));
            if (Length.of(form) > Length.of(expr) + GAIN) {
                form = expr;
            }
            if (!atoms.budget.isSpent()) {
                known.put(expr, form);
                known.put(form, form);
            }
        }
        return form;
    }

    private Expr shortened(Expr expr) {
        Expr best = expr;
        if (Trees.isCall(expr, Builtin.DETERMINANT)) {
            return Determinants.writtenRows(expr).map(Determinants::of).orElse(expr);
        } else if (expr instanceof Expr.Over over) {
            Optional<Expr> closed =
                    Budget.attempt(() -> Antiderivatives.of(over)).flatMap(found -> found);
            return closed.map(this::of).map(value -> better(expr, value)).orElse(expr);
        } else if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
            for (Expr form : algebraicForms(expr)) {
                best = better(best, form);
            }
            if (best instanceof Expr.Sum sum) {
                best = better(best, Gathering.commonFactors(sum, this::of));
            }
            if (isSumOfModes(expr) && Length.of(best) > KEPT_MODES * Length.of(expr)) {
                return expr;
            }
            Expr nested = best;
            best = Gathering.asCases(nested, this::of)
                    .filter(cases -> Length.of(cases) < Length.of(nested) + GAIN)
                    .orElse(nested);
        }
        return best;
    }

    /** Whether each term has an exponential of its own. */
    private static boolean isSumOfModes(Expr expr) {
        return expr instanceof Expr.Sum sum
                && sum.terms().stream()
                                .flatMap(term -> Simplification.factors(term).stream())
                                .filter(factor -> Trees.isCall(factor, Builtin.EXP))
                                .distinct()
                                .count()
                        == sum.terms().size();
    }

    private static Expr better(Expr old, Expr next) {
        return Length.of(next) < Length.of(old) - GAIN ? next : old;
    }

    private List<Expr> algebraicForms(Expr expr) {
        Optional<Fraction> read = Budget.attempt(() -> atoms.read(expr));
        if (read.isEmpty()) {
            return List.of();
        }
        Fraction plain = read.get();
        List<RootEquations.Equation> known =
                Budget.attempt(() -> equations.of(plain)).orElse(List.of());
        Set<Fraction> others = new LinkedHashSet<>();
        if (!known.isEmpty()) {
            Budget.attempt(() -> equations.reduced(plain, known)).ifPresent(others::add);
            eliminate(
                    plain,
                    known.stream().map(RootEquations.Equation::polynomial).toList(),
                    others);
        }
        // No form has fewer symbols than terms, so a fraction with more terms than that is not written.
        double length = Length.of(expr);
        return Stream.concat(
                        Stream.of(plain).filter(value -> value.size() <= 3 * length && repeatsSomething(expr)),
                        others.stream()
                                .filter(value -> !value.equals(plain)
                                        && value.size() <= 3 * length
                                        && weight(value) < 1.5 * weight(plain) + 2
                                        && dividesSafely(value, plain))
                                .sorted(Comparator.comparingInt(Rewriting::weight))
                                .limit(WRITTEN))
                .flatMap(value -> Budget.attempt(() -> writer.write(value)).stream())
                .toList();
    }

    /** An expression in which no symbol stands twice, and that has one number at most, cannot be shorter. */
    private static boolean repeatsSomething(Expr expr) {
        Set<Object> seen = new HashSet<>();
        return Trees.anyMatch(
                expr,
                node -> node instanceof Expr.Num number
                        ? !number.value().abs().equals(Rational.ONE) && !seen.add("number")
                        : (Trees.isCall(node, Builtin.EXP) && !seen.add("exp"))
                                || (Trees.symbol(node).isPresent() && !seen.add(node)));
    }

    private static int weight(Fraction value) {
        return value.size() + value.above().totalDegree() + value.below().totalDegree();
    }

    /** Solves each equation in turn for an atom in which it is linear, or leaves it unused. */
    private void eliminate(Fraction value, List<IntegerPolynomial> polynomials, Set<Fraction> found) {
        if (polynomials.isEmpty() || found.size() >= TRIED) {
            return;
        }
        IntegerPolynomial last = polynomials.get(polynomials.size() - 1);
        List<IntegerPolynomial> rest = polynomials.subList(0, polynomials.size() - 1);
        Set<Variable> present = value.variables();
        List<Runnable> deeper = new ArrayList<>(List.of(() -> eliminate(value, rest, found)));
        for (Variable atom : last.variables()) {
            if (last.degree(atom) == 1 && present.contains(atom) && found.size() < TRIED) {
                List<IntegerPolynomial> line = last.coefficients(atom);
                // A factor of both coefficients may be the one that is 0, and the equation then says nothing of the
                // atom.
                IntegerPolynomial common =
                        line.get(0).isZero() ? line.get(1) : line.get(0).gcd(line.get(1));
                if (common.size() > 1
                        || !common.variables().stream().map(Variable::expr).allMatch(nonzero::contains)) {
                    continue;
                }
                Fraction solution = Fraction.reduced(line.get(0).negate(), line.get(1));
                Budget.attempt(() -> atoms.substitute(value, atom, solution))
                        .filter(found::add)
                        .ifPresent(next -> deeper.add(() -> Budget.attempt(() -> rest.stream()
                                        .map(other -> atoms.substitute(Fraction.of(other), atom, solution)
                                                .above())
                                        .toList())
                                .ifPresent(changed -> eliminate(next, changed, found))));
            }
        }
        deeper.forEach(Runnable::run);
    }

    /** A new denominator that may vanish would make the formula read 0/0 where it had a value. */
    private boolean dividesSafely(Fraction value, Fraction original) {
        IntegerPolynomial rest = value.below();
        for (IntegerPolynomial common = rest.gcd(original.below());
                common.totalDegree() > 0;
                common = rest.gcd(common)) {
            rest = rest.divideExactly(common);
        }
        return rest.size() == 1
                && rest.variables().stream()
                        .allMatch(atom -> nonzero.contains(atom.expr())
                                || atoms.exponent(atom).isPresent());
    }

    /** A value whose square root is that of a named one, in terms of that name; as ρ is in terms of R. */
    Optional<Expr> inTermsOf(Expr value, Definition.Value named) {
        return Budget.attempt(() -> {
                    Fraction own = atoms.read(value);
                    IntegerPolynomial equation = atoms.read(named.target())
                            .minus(atoms.read(named.value()))
                            .above();
                    return equation.variables().stream()
                            .filter(atom -> atoms.radicand(atom).isPresent()
                                    && equation.degree(atom) == 1
                                    && own.variables().contains(atom))
                            .findFirst()
                            .map(surd -> writer.write(atoms.substitute(
                                    own,
                                    surd,
                                    Fraction.reduced(
                                            equation.coefficients(surd).get(0).negate(),
                                            equation.coefficients(surd).get(1)))));
                })
                .flatMap(found -> found)
                .filter(form -> Length.of(form) < Length.of(value) - GAIN);
    }
}
