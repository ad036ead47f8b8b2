package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Fraction;
import dev.lundberg.symbolic.internal.IntegerPolynomial;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads expressions as quotients of polynomials in atoms: names, roots, and whatever else is not rational. The
 * exponential of a sum is a product of atoms, one for each term, so that exponentials cancel. It remembers how each sum
 * was written, since that is often the form to write it in again.
 */
final class AtomReader {
    private static final Set<String> ARGUMENTS = Set.of("s", "t", "u", "x", "y", "z");

    /** A greater multiple in an exponent is an atom of its own, as a high degree would make factoring slow. */
    private static final int LARGEST_MULTIPLE = 4;

    /** A higher power of a sum is not multiplied out. */
    private static final int LARGEST_POWER = 12;

    final Budget budget;
    private final Map<Object, Variable> variables = new HashMap<>();
    private final Map<Variable, Fraction> exponents = new HashMap<>();
    private final Map<Variable, Fraction> radicands = new HashMap<>();
    private final Map<Expr, Fraction> known = new HashMap<>();
    private final Map<Fraction, Expr> written = new HashMap<>();
    private final Map<Fraction, Expr> writtenExponents = new LinkedHashMap<>();

    AtomReader(Budget budget) {
        this.budget = budget;
    }

    Fraction read(Expr expr) {
        Fraction value = known.get(expr);
        if (value == null) {
            value = budget.admit(convert(expr));
            known.put(expr, value);
            if (expr instanceof Expr.Sum) {
                written.merge(value, expr, (old, next) -> Length.of(next) < Length.of(old) - 0.5 ? next : old);
            }
        }
        return value;
    }

    private Fraction convert(Expr expr) {
        if (expr instanceof Expr.Num number) {
            return Fraction.of(number.value());
        } else if (expr instanceof Expr.Sum sum) {
            return sum.terms().stream().map(this::read).reduce(this::plus).orElseThrow();
        } else if (expr instanceof Expr.Product product) {
            return product.factors().stream()
                    .map(this::read)
                    .reduce(this::times)
                    .orElseThrow();
        } else if (expr instanceof Expr.Power power) {
            return power(power);
        } else if (Trees.isCall(expr, Builtin.EXP)) {
            return exponential(Trees.children(expr).get(0));
        }
        return of(variable(expr));
    }

    Fraction plus(Fraction first, Fraction second) {
        budget.spend(first.size(), Math.max(first.below().size(), second.below().size()));
        budget.spend(second.size(), first.below().size());
        return budget.admit(first.plus(second));
    }

    Fraction times(Fraction first, Fraction second) {
        budget.spend(first.size() - 1, second.size() - 1);
        return budget.admit(first.times(second));
    }

    Fraction pow(Fraction base, int exponent) {
        if (base.size() == 2) {
            return base.pow(exponent);
        } else if (Math.abs(exponent) > LARGEST_POWER) {
            throw new Budget.Exceeded();
        }
        Fraction power = Collections.nCopies(Math.abs(exponent), base).stream()
                .reduce(this::times)
                .orElse(Fraction.of(Rational.ONE));
        return exponent < 0 ? power.pow(-1) : power;
    }

    /** The fraction with a value for one atom, by Horner's rule. */
    Fraction substitute(Fraction fraction, Variable variable, Fraction value) {
        long growth = (long) value.size()
                * (fraction.above().degree(variable) + fraction.below().degree(variable));
        budget.spend(fraction.size(), growth);
        return budget.admit(fraction.substitute(variable, value));
    }

    private Fraction power(Expr.Power power) {
        Optional<Rational> exponent = power.exponent().asNumber();
        OptionalInt halves =
                exponent.map(each -> each.times(Rational.of(2)).asInt()).orElseGet(OptionalInt::empty);
        if (halves.isEmpty()) {
            return of(variable(power));
        } else if (halves.getAsInt() % 2 == 0) {
            return pow(read(power.base()), halves.getAsInt() / 2);
        }
        Fraction radicand = read(power.base());
        Variable root = variable(List.of("sqrt", radicand), new Expr.Power(power.base(), Expr.of(Rational.of(1, 2))));
        radicands.put(root, radicand);
        return of(root).pow(halves.getAsInt());
    }

    private Fraction exponential(Expr argument) {
        Fraction exponent = read(argument);
        writtenExponents.putIfAbsent(exponent, argument);
        Fraction product = Fraction.of(Rational.ONE);
        for (IntegerPolynomial.Term term : exponent.above().terms()) {
            Fraction part = Fraction.reduced(
                    IntegerPolynomial.of(exponent.above().variables(), List.of(term)), exponent.below());
            Rational multiple = part.above().leadingCoefficient();
            int power = multiple.abs().compareTo(Rational.of(LARGEST_MULTIPLE)) <= 0
                    ? multiple.asInt().orElseThrow()
                    : multiple.signum();
            // The atom is the decaying exponential, so that the usual formula is a polynomial in it.
            Fraction unit = part.divide(Fraction.of(Rational.of(-power)));
            Variable atom = variable(List.of("exp", unit), Expr.ONE.exp());
            exponents.put(atom, unit);
            product = product.times(of(atom).pow(-power));
        }
        return product;
    }

    static Fraction of(Variable variable) {
        return Fraction.of(IntegerPolynomial.of(variable));
    }

    Variable variable(Expr expr) {
        return variable(expr, expr);
    }

    private Variable variable(Object identity, Expr expr) {
        return variables.computeIfAbsent(identity, key -> new Variable(expr, rank(expr)));
    }

    /**
     * AtomReader sort as a product prints: cβRu, and then functions and exponentials in the order of their appearance.
     */
    private String rank(Expr expr) {
        if (expr instanceof Expr.Name || expr instanceof Expr.Member) {
            String text = expr.toString();
            boolean root = expr instanceof Expr.Member || Character.isUpperCase(text.charAt(0));
            return (ARGUMENTS.contains(text) ? 5 : root ? 3 : Names.isGreek(text) ? 2 : 1) + text;
        }
        int group =
                Trees.isCall(expr, Builtin.EXP) ? 7 : expr.names().isEmpty() ? 0 : expr instanceof Expr.Power ? 4 : 6;
        return group + String.format(Locale.ROOT, "%06d", variables.size());
    }

    /** The exponent, if the atom is an exponential. */
    Optional<Fraction> exponent(Variable atom) {
        return Optional.ofNullable(exponents.get(atom));
    }

    boolean hasExponentials(IntegerPolynomial polynomial) {
        return polynomial.variables().stream().anyMatch(exponents::containsKey);
    }

    /** The polynomial as Σ coefficient × e^exponent, by exponent. No coefficient is 0. */
    Map<Fraction, IntegerPolynomial> byExponent(IntegerPolynomial polynomial) {
        List<Variable> all = polynomial.variables();
        Map<Fraction, List<IntegerPolynomial.Term>> groups = new LinkedHashMap<>();
        Map<List<Integer>, Fraction> sums = new HashMap<>();
        for (IntegerPolynomial.Term term : polynomial.terms()) {
            Function<Boolean, List<Integer>> powers = inExponent -> IntStream.range(0, all.size())
                    .mapToObj(i -> exponents.containsKey(all.get(i)) == inExponent
                            ? term.exponents().get(i)
                            : 0)
                    .toList();
            Fraction exponent = sums.computeIfAbsent(
                    powers.apply(true),
                    own -> IntStream.range(0, all.size())
                            .filter(i -> own.get(i) > 0)
                            .mapToObj(
                                    i -> exponent(all.get(i)).orElseThrow().times(Fraction.of(Rational.of(own.get(i)))))
                            .reduce(Fraction.of(Rational.ZERO), this::plus));
            groups.computeIfAbsent(exponent, key -> new ArrayList<>())
                    .add(new IntegerPolynomial.Term(term.coefficient(), powers.apply(false)));
        }
        Map<Fraction, IntegerPolynomial> parts = new LinkedHashMap<>();
        // The exponentials keep the order in which they were read.
        Stream.concat(writtenExponents.keySet().stream().filter(groups::containsKey), groups.keySet().stream())
                .distinct()
                .forEach(exponent ->
                        parts.put(exponent, IntegerPolynomial.of(all, groups.getOrDefault(exponent, List.of()))));
        parts.values().removeIf(IntegerPolynomial::isZero);
        return parts;
    }

    /** The square, if the atom is a square root. */
    Optional<Fraction> radicand(Variable atom) {
        return Optional.ofNullable(radicands.get(atom));
    }

    /** A sum with this value that has been read. */
    Optional<Expr> asWritten(Fraction value) {
        return Optional.ofNullable(written.get(value));
    }

    Optional<Expr> exponentAsWritten(Fraction value) {
        return Optional.ofNullable(writtenExponents.get(value));
    }
}
