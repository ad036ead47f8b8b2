package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Fraction;
import dev.lundberg.symbolic.internal.IntegerPolynomial;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The polynomial equations that the defined symbols of a formula satisfy. Distinct roots z₁, z₂, … of one polynomial P
 * satisfy Cauchy's modules
 *
 * <pre>P(z₁) = 0,    P[z₁, z₂] = 0,    P[z₁, z₂, z₃] = 0, …</pre>
 *
 * whose left sides are divided differences. They imply Vieta's relations. A value with a square root satisfies a
 * quadratic, and a rational value a linear equation. Each equation has a leading atom that no earlier one holds, so a
 * polynomial is reduced by dividing by each in turn, from the last.
 */
final class RootEquations {
    /** A longer value is not used as an equation, since reducing by it would only make things longer. */
    private static final int LONGEST_VALUE = 45;

    /** The polynomial is 0, and is solved for powers of the atom. */
    record Equation(Variable atom, IntegerPolynomial polynomial) {}

    private final Formula formula;
    private final AtomReader atoms;
    private final Map<Definition, Optional<Fraction>> read = new HashMap<>();

    RootEquations(Formula formula, AtomReader atoms) {
        this.formula = formula;
        this.atoms = atoms;
    }

    /** The equations of the atoms of a fraction, and of the atoms of those. Each comes after all that it rests on. */
    List<Equation> of(Fraction fraction) {
        List<Equation> equations = new ArrayList<>();
        Set<Variable> seen = new HashSet<>();
        Map<Fraction, List<Variable>> chains = new HashMap<>();
        fraction.variables().forEach(atom -> add(atom, seen, chains, equations));
        return equations;
    }

    private void add(
            Variable atom, Set<Variable> seen, Map<Fraction, List<Variable>> chains, List<Equation> equations) {
        if (!seen.add(atom)) {
            return;
        }
        Optional<IntegerPolynomial> polynomial = atoms.radicand(atom)
                .map(square -> AtomReader.of(atom).pow(2).minus(square).above())
                .or(() -> definition(atom.expr())
                        .flatMap(definition -> definition instanceof Definition.Roots roots
                                ? ofRoot(atom, roots, chains)
                                : ofValue(atom, (Definition.Value) definition)))
                .filter(found -> found.degree(atom) > 0);
        if (polynomial.isPresent()) {
            polynomial.get().variables().forEach(other -> add(other, seen, chains, equations));
            equations.add(new Equation(atom, polynomial.get()));
        }
    }

    private Optional<Definition> definition(Expr symbol) {
        if (!(symbol instanceof Expr.Name || symbol instanceof Expr.Member)) {
            return Optional.empty();
        }
        List<Definition> own = Clauses.of(formula, Trees.symbol(symbol).orElseThrow());
        OptionalInt index = symbol instanceof Expr.Member member
                ? member.index().asNumber().map(Rational::asInt).orElseGet(OptionalInt::empty)
                : OptionalInt.empty();
        return own.stream()
                .filter(definition -> definition instanceof Definition.Roots roots
                        ? index.isEmpty()
                                ? own.size() == 1 && symbol instanceof Expr.Member
                                : index.getAsInt() >= roots.first() && index.getAsInt() <= roots.last()
                        : definition instanceof Definition.Value value
                                && value.target().equals(symbol)
                                && Scope.dummies(value).isEmpty())
                .findFirst();
    }

    private Optional<IntegerPolynomial> ofValue(Variable atom, Definition.Value value) {
        return read.computeIfAbsent(
                        value,
                        key -> Length.of(value.value()) > LONGEST_VALUE
                                ? Optional.empty()
                                : Budget.attempt(() -> atoms.read(value.value())))
                .filter(fraction ->
                        !atoms.hasExponentials(fraction.above()) && !atoms.hasExponentials(fraction.below()))
                .map(fraction -> withoutSurd(AtomReader.of(atom).minus(fraction).above(), atom));
    }

    /** From A + B√d = 0 follows A² − B²d = 0. */
    private IntegerPolynomial withoutSurd(IntegerPolynomial polynomial, Variable atom) {
        List<Variable> surds = polynomial.variables().stream()
                .filter(each -> atoms.radicand(each).isPresent())
                .toList();
        if (surds.size() != 1 || polynomial.degree(surds.get(0)) > 1) {
            return polynomial;
        }
        List<IntegerPolynomial> parts = polynomial.coefficients(surds.get(0));
        IntegerPolynomial norm = Fraction.of(parts.get(0).pow(2))
                .minus(Fraction.of(parts.get(1).pow(2))
                        .times(atoms.radicand(surds.get(0)).orElseThrow()))
                .above();
        return primitive(norm, atom);
    }

    private static IntegerPolynomial primitive(IntegerPolynomial polynomial, Variable atom) {
        return polynomial.divideExactly(polynomial.coefficients(atom).stream()
                .filter(coefficient -> !coefficient.isZero())
                .reduce(IntegerPolynomial::gcd)
                .orElseThrow());
    }

    private Optional<IntegerPolynomial> ofRoot(
            Variable atom, Definition.Roots roots, Map<Fraction, List<Variable>> chains) {
        Variable s = atoms.variable(Expr.name("root__s"));
        Expr written = Clauses.withFunctionsInPlace(formula, roots.polynomial());
        if (!RationalFunction.from(written).isRationalIn(roots.variable())) {
            // A transform, or a power of a named order, is an atom of its own at each root.
            return Budget.attempt(() -> atoms.read(written.substitute(
                            roots.variable(), roots.negated() ? atom.expr().negate() : atom.expr()))
                    .above());
        }
        return read.computeIfAbsent(roots, key -> Budget.attempt(() -> polynomial(roots, s)))
                .map(polynomial -> {
                    List<Variable> chain = chains.computeIfAbsent(polynomial, key -> new ArrayList<>());
                    Fraction difference = polynomial;
                    if (chain.stream().allMatch(other -> areDistinct(other.expr(), atom.expr()))) {
                        for (Variable other : chain) {
                            Fraction point = signed(other);
                            difference = atoms.plus(
                                            difference,
                                            atoms.substitute(difference, s, point)
                                                    .negate())
                                    .divide(AtomReader.of(s).minus(point));
                        }
                        chain.add(atom);
                    }
                    return atoms.substitute(difference, s, signed(atom)).above();
                });
    }

    /** The polynomial in s, without a root 0 that the definition does not name. */
    private Fraction polynomial(Definition.Roots roots, Variable s) {
        Expr written = Clauses.withFunctionsInPlace(formula, roots.polynomial());
        IntegerPolynomial polynomial = primitive(
                atoms.read(written.substitute(roots.variable(), s.expr())).above(), s);
        boolean notZero = roots.side() == Definition.Side.LEFT || Scope.followsZero(roots.family(), formula);
        if (notZero && polynomial.content().degree(s) == 1) {
            polynomial = polynomial.divideExactly(IntegerPolynomial.of(s));
        }
        return Fraction.of(polynomial.leadingCoefficient().signum() < 0 ? polynomial.negate() : polynomial);
    }

    private Fraction signed(Variable root) {
        return rootsOf(root.expr()).negated() ? AtomReader.of(root).negate() : AtomReader.of(root);
    }

    private Definition.Roots rootsOf(Expr member) {
        return (Definition.Roots) definition(member).orElseThrow();
    }

    /** Whether two members are different entries in the list of all roots, though their values may be equal. */
    private boolean areDistinct(Expr first, Expr second) {
        Definition.Roots one = rootsOf(first);
        Definition.Roots other = rootsOf(second);
        return one.equals(other)
                ? first.names().isEmpty() && second.names().isEmpty()
                : one.side() != other.side()
                        && one.side() != Definition.Side.ALL
                        && other.side() != Definition.Side.ALL;
    }

    /** The same value, in which no leading atom has the degree of its equation, above or below. */
    Fraction reduced(Fraction fraction, List<Equation> equations) {
        Fraction rest = fraction;
        for (int i = equations.size() - 1; i >= 0; i--) {
            rest = atoms.times(
                    remainder(rest.above(), equations.get(i)),
                    remainder(rest.below(), equations.get(i)).pow(-1));
        }
        return rest;
    }

    private Fraction remainder(IntegerPolynomial polynomial, Equation equation) {
        Variable x = equation.atom;
        int degree = equation.polynomial.degree(x);
        IntegerPolynomial leading = equation.polynomial.coefficients(x).get(degree);
        IntegerPolynomial rest = polynomial;
        int steps = 0;
        for (; rest.degree(x) >= degree; steps++) {
            IntegerPolynomial top = rest.coefficients(x).get(rest.degree(x));
            atoms.budget.spend(rest.size(), leading.size());
            atoms.budget.spend(top.size(), equation.polynomial.size());
            rest = rest.times(leading)
                    .plus(top.times(IntegerPolynomial.of(x).pow(rest.degree(x) - degree))
                            .times(equation.polynomial)
                            .negate());
        }
        return Fraction.reduced(rest, leading.pow(steps));
    }

    /** Whether the equations show that the fraction is 0: the coefficient of each distinct exponential reduces to 0. */
    boolean vanishes(Fraction fraction) {
        Map<Fraction, IntegerPolynomial> merged = new HashMap<>();
        List<Map.Entry<Fraction, IntegerPolynomial>> terms =
                List.copyOf(atoms.byExponent(fraction.above()).entrySet());
        for (Map.Entry<Fraction, IntegerPolynomial> term : terms) {
            Fraction same = merged.keySet().stream()
                    .filter(other -> reducesToZero(other.minus(term.getKey())))
                    .findFirst()
                    .orElse(term.getKey());
            merged.merge(same, term.getValue(), IntegerPolynomial::plus);
        }
        return merged.values().stream().allMatch(coefficient -> reducesToZero(Fraction.of(coefficient)));
    }

    private boolean reducesToZero(Fraction fraction) {
        Fraction above = Fraction.of(fraction.above());
        return reduced(above, of(above)).above().isZero();
    }
}
