package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * An expression as Σ C x^j y^k ⋯ e^{ax + by + ⋯} in some variables, with exact coefficients and rates. Sines and
 * cosines become exponentials with the imaginary unit in their rates.
 */
public record ExponentialTerms(Map<Monomial, RationalFunction> terms) {
    /** Each term of a product costs an exact multiplication, and later a pole of the transform. */
    private static final int MAX_TERMS = 5000;

    /** The limit on the degree of a polynomial, which the transform of a higher power would pass. */
    private static final int MAX_POWER = 1000;

    /** The power and the rate of each variable. */
    public record Monomial(List<Integer> powers, List<RationalFunction> rates) {
        Monomial times(Monomial that) {
            return new Monomial(
                    IntStream.range(0, powers.size())
                            .mapToObj(i -> powers.get(i) + that.powers.get(i))
                            .toList(),
                    IntStream.range(0, rates.size())
                            .mapToObj(i -> rates.get(i).plus(that.rates.get(i)))
                            .toList());
        }
    }

    /** The terms, or nothing if the expression is not of this kind. */
    public static Optional<ExponentialTerms> of(Expr expr, List<String> variables) {
        int count = variables.size();
        List<RationalFunction> flat = Collections.nCopies(count, RationalFunction.ZERO);
        if (Collections.disjoint(expr.names(), variables)) {
            return Optional.of(single(flat, RationalFunction.from(expr)));
        } else if (expr instanceof Expr.Name name) {
            List<Integer> powers =
                    variables.stream().map(v -> v.equals(name.name()) ? 1 : 0).toList();
            return Optional.of(new ExponentialTerms(Map.of(new Monomial(powers, flat), RationalFunction.ONE)));
        } else if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
            return fold(
                    Trees.children(expr),
                    variables,
                    expr instanceof Expr.Sum ? ExponentialTerms::plus : ExponentialTerms::times);
        } else if (Trees.isCall(expr, Builtin.DETERMINANT)) {
            return of(Determinants.alongVaryingRow(expr, variables), variables);
        } else if (expr instanceof Expr.Power power) {
            return power(power, variables);
        }
        return expr instanceof Expr.Call call && call.arguments().size() == 1
                ? call(call, variables)
                : Optional.empty();
    }

    private static Optional<ExponentialTerms> fold(
            List<Expr> parts, List<String> variables, BinaryOperator<ExponentialTerms> operation) {
        List<ExponentialTerms> all =
                parts.stream().flatMap(part -> of(part, variables).stream()).toList();
        return all.size() == parts.size() ? all.stream().reduce(operation) : Optional.empty();
    }

    private static Optional<ExponentialTerms> power(Expr.Power power, List<String> variables) {
        if (Collections.disjoint(power.base().names(), variables)) {
            return of(power.exponent().times(Builtin.LOG.of(power.base())).exp(), variables);
        }
        Rational exponent = power.exponent().asNumber().orElse(Rational.ZERO);
        if (exponent.compareTo(Rational.of(MAX_POWER)) > 0) {
            throw new InvalidInputException("the power " + exponent + " is past the limit on degrees, " + MAX_POWER);
        }
        return exponent.isInteger() && exponent.signum() > 0
                ? of(power.base(), variables)
                        .flatMap(base -> Collections.nCopies(exponent.floor().intValue(), base).stream()
                                .reduce(ExponentialTerms::times))
                : Optional.empty();
    }

    private static Optional<ExponentialTerms> call(Expr.Call call, List<String> variables) {
        Builtin function = call.function();
        if (!EnumSet.of(Builtin.EXP, Builtin.SIN, Builtin.COS, Builtin.SINH, Builtin.COSH)
                .contains(function)) {
            return Optional.empty();
        }
        RationalFunction rest = RationalFunction.from(call.arguments().get(0));
        List<RationalFunction> slopes = new ArrayList<>();
        for (String variable : variables) {
            RationalFunction slope =
                    rest.isRationalIn(variable) ? rest.derivative(variable) : RationalFunction.name(variable);
            if (!Collections.disjoint(slope.names(), variables)) {
                return Optional.empty();
            }
            slopes.add(slope);
            rest = rest.minus(slope.times(RationalFunction.name(variable)));
        }
        Expr offset = rest.toSum();
        if (function == Builtin.EXP) {
            return Optional.of(single(slopes, RationalFunction.from(offset.exp())));
        }
        // f(c + z) = f(c) even(z) + f'(c) odd(z), which keeps the constants real.
        RationalFunction unit =
                function == Builtin.SIN || function == Builtin.COS ? QuadraticRoots.I : RationalFunction.ONE;
        RationalFunction half = RationalFunction.of(Rational.of(1, 2));
        RationalFunction even = RationalFunction.from(function.of(offset)).times(half);
        Expr slope = function.of(Expr.name("c")).derivative("c").substitute("c", offset);
        RationalFunction odd = RationalFunction.from(slope).times(half).divide(unit);
        return Optional.of(single(slopes.stream().map(unit::times).toList(), even.plus(odd))
                .plus(single(slopes.stream().map(unit.negate()::times).toList(), even.minus(odd))));
    }

    private static ExponentialTerms single(List<RationalFunction> rates, RationalFunction coefficient) {
        return new ExponentialTerms(
                coefficient.isZero()
                        ? Map.of()
                        : Map.of(new Monomial(Collections.nCopies(rates.size(), 0), rates), coefficient));
    }

    private ExponentialTerms plus(ExponentialTerms that) {
        Map<Monomial, RationalFunction> sum = new LinkedHashMap<>(terms);
        that.terms.forEach((monomial, coefficient) -> sum.merge(monomial, coefficient, RationalFunction::plus));
        sum.values().removeIf(RationalFunction::isZero);
        return new ExponentialTerms(sum);
    }

    private ExponentialTerms times(ExponentialTerms that) {
        if (terms.size() * that.terms.size() > MAX_TERMS) {
            throw new InvalidInputException(
                    "multiplied out, the expression is past the limit of " + MAX_TERMS + " terms");
        }
        Map<Monomial, RationalFunction> product = new LinkedHashMap<>();
        terms.forEach(
                (a, x) -> that.terms.forEach((b, y) -> product.merge(a.times(b), x.times(y), RationalFunction::plus)));
        product.values().removeIf(RationalFunction::isZero);
        return new ExponentialTerms(product);
    }

    /** A sum of exponentials in t with one term for each rate, and its coefficients in lowest terms. */
    public static Expr collect(Expr expr, String t) {
        Optional<ExponentialTerms> read = of(expr, List.of(t));
        if (read.isEmpty()) {
            return expr;
        }
        Map<RationalFunction, List<RationalFunction>> byRate = new LinkedHashMap<>();
        read.get().terms.forEach((monomial, coefficient) -> {
            List<RationalFunction> coefficients =
                    byRate.computeIfAbsent(monomial.rates.get(0), rate -> new ArrayList<>());
            int power = monomial.powers.get(0);
            coefficients.addAll(
                    Collections.nCopies(Math.max(0, power + 1 - coefficients.size()), RationalFunction.ZERO));
            coefficients.set(power, coefficient.times(RationalFunction.of(Combinatorics.factorial(power))));
        });
        List<Expr> terms = new ArrayList<>();
        Set<RationalFunction> paired = new HashSet<>();
        byRate.forEach((rate, coefficients) -> {
            RationalFunction mirror = QuadraticRoots.conjugate(rate);
            if (mirror.equals(rate) || !byRate.containsKey(mirror)) {
                terms.add(Residues.single(rate, coefficients).inTime(Expr.name(t)));
            } else if (!paired.contains(mirror) && paired.add(rate)) {
                RationalFunction centre = rate.plus(mirror).divide(RationalFunction.of(2));
                terms.add(new QuadraticRoots(centre, rate.minus(centre).divide(QuadraticRoots.I), true)
                        .pair(coefficients)
                        .inTime(Expr.name(t)));
            }
        });
        return Expr.sum(terms);
    }

    /** The Laplace transform of terms in one variable. */
    public RationalFunction transform(String s) {
        RationalFunction sum = RationalFunction.ZERO;
        for (Map.Entry<Monomial, RationalFunction> term : terms.entrySet()) {
            int power = term.getKey().powers.get(0);
            RationalFunction pole =
                    RationalFunction.name(s).minus(term.getKey().rates.get(0));
            sum = sum.plus(term.getValue()
                    .times(RationalFunction.of(Combinatorics.factorial(power)))
                    .divide(pole.pow(power + 1)));
        }
        return sum;
    }
}
