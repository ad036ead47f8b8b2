package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The light simplification done as an expression is built. It keeps the order, so a builder decides how it reads. */
public final class Simplification {
    private static final Rational MINUS_ONE = Rational.of(-1);
    private static final Rational HALF = Rational.of(1, 2);

    /** From here on a factorial has over 370 digits, and the call of gamma is kept. */
    private static final Rational LARGEST_FACTORIAL = Rational.of(200);

    /** Squares are looked for only by trial division, in numbers small enough for that to take no noticeable time. */
    private static final int TRIAL_DIVISORS = 1000;

    private static final int RADICAND_BITS = 20_000;

    private Simplification() {}

    /** The numeric factor of a term. */
    public static Rational coefficient(Expr term) {
        return factors(term).get(0).asNumber().orElse(Rational.ONE);
    }

    public static List<Expr> factors(Expr term) {
        return term instanceof Expr.Product product ? product.factors() : List.of(term);
    }

    public static List<Expr> terms(Expr sum) {
        return sum instanceof Expr.Sum terms ? terms.terms() : List.of(sum);
    }

    /** The sum as a factor that starts with a positive term: −(a − b) for −a + b. */
    public static Expr signFirst(Expr sum) {
        return sum instanceof Expr.Sum terms
                        && coefficient(terms.terms().get(0)).signum() < 0
                ? Expr.ZERO.minus(sum).negate()
                : sum;
    }

    private static List<Expr> withoutCoefficient(Expr term) {
        List<Expr> factors = factors(term);
        return factors.get(0) instanceof Expr.Num ? factors.subList(1, factors.size()) : factors;
    }

    public static Expr sum(List<? extends Expr> terms) {
        Map<Set<Expr>, Rational> like = new LinkedHashMap<>();
        terms.forEach(term -> collect(term, Rational.ONE, like));
        List<Expr> result = new ArrayList<>();
        like.forEach((rest, coefficient) -> {
            if (coefficient.signum() != 0) {
                result.add(assemble(coefficient, new ArrayList<>(rest)));
            }
        });
        // β − R reads better than −R + β.
        if (result.size() == 2
                && coefficient(result.get(0)).signum()
                        < coefficient(result.get(1)).signum()
                && result.stream()
                        .flatMap(term -> factors(term).stream())
                        .noneMatch(f -> f instanceof Expr.Call || f instanceof Expr.Applied)) {
            Collections.reverse(result);
        }
        return result.isEmpty() ? Expr.ZERO : result.size() == 1 ? result.get(0) : new Expr.Sum(result);
    }

    private static void collect(Expr term, Rational sign, Map<Set<Expr>, Rational> like) {
        Rational coefficient = coefficient(term).times(sign);
        List<Expr> rest = withoutCoefficient(term);
        if (rest.size() == 1
                && rest.get(0) instanceof Expr.Sum inner
                && coefficient.abs().equals(Rational.ONE)) {
            inner.terms().forEach(part -> collect(part, coefficient, like));
        } else if (coefficient.signum() != 0) {
            Set<Expr> key = new LinkedHashSet<>(rest);
            like.merge(key.size() == rest.size() ? key : Set.of(product(rest)), coefficient, Rational::plus);
        }
    }

    public static Expr product(List<? extends Expr> factors) {
        Interruption.check();
        Rational coefficient = Rational.ONE;
        Map<Expr, Rational> powers = new LinkedHashMap<>();
        boolean merged = false;
        for (Expr outer : factors) {
            for (Expr factor : factors(outer)) {
                if (factor instanceof Expr.Num number) {
                    coefficient = coefficient.times(number.value());
                } else if (factor instanceof Expr.Power power && power.exponent() instanceof Expr.Num exponent) {
                    merged |= powers.containsKey(power.base());
                    powers.merge(power.base(), exponent.value(), Rational::plus);
                } else {
                    merged |= powers.containsKey(factor);
                    powers.merge(factor, Rational.ONE, Rational::plus);
                }
            }
        }
        if (coefficient.signum() == 0) {
            return Expr.ZERO;
        }
        List<Expr> rest = new ArrayList<>();
        for (Map.Entry<Expr, Rational> entry : powers.entrySet()) {
            Expr exponent = Expr.of(entry.getValue());
            rest.add(
                    merged || exponent.equals(Expr.ONE)
                            ? power(entry.getKey(), exponent)
                            : new Expr.Power(entry.getKey(), exponent));
        }
        if (merged) {
            rest.add(Expr.of(coefficient));
            return product(rest);
        }
        return assemble(coefficient, rest);
    }

    private static Expr assemble(Rational coefficient, List<Expr> rest) {
        if (!coefficient.equals(Rational.ONE) || rest.isEmpty()) {
            rest.add(0, Expr.of(coefficient));
        }
        return rest.size() == 1 ? rest.get(0) : new Expr.Product(rest);
    }

    public static Expr power(Expr base, Expr exponent) {
        if (exponent.equals(Expr.ZERO) || base.equals(Expr.ONE)) {
            return Expr.ONE;
        }
        if (exponent.equals(Expr.ONE)) {
            return base;
        }
        if (!(exponent instanceof Expr.Num number)) {
            return new Expr.Power(base, exponent);
        }
        Rational by = number.value();
        if (base instanceof Expr.Num value) {
            return numberPower(value.value(), by);
        }
        if (by.isInteger() && base instanceof Expr.Power inner) {
            return power(inner.base(), inner.exponent().times(exponent));
        }
        if (by.isInteger() && base instanceof Expr.Product inner) {
            return product(inner.factors().stream().map(f -> power(f, exponent)).toList());
        }
        if (by.isInteger() && base instanceof Expr.Call call && call.function() == Builtin.EXP) {
            return exponent.times(call.arguments().get(0)).exp();
        }
        return new Expr.Power(base, exponent);
    }

    private static Expr numberPower(Rational base, Rational exponent) {
        if (exponent.floor().bitLength() > 29) {
            throw new InvalidInputException("a power is past the limit on the size of a number, a million bits");
        }
        if (exponent.isInteger() || base.signum() == 0) {
            return Expr.of(base.pow(
                    base.signum() == 0 ? exponent.signum() : exponent.floor().intValue()));
        }
        if (!exponent.denominator().equals(BigInteger.TWO)) {
            return new Expr.Power(Expr.of(base), Expr.of(exponent));
        }
        // b^(k + 1/2) = b^k sqrt(pq)/q, with the squares taken out of pq.
        BigInteger inside = base.numerator().multiply(base.denominator()).abs();
        BigInteger outside = squarePart(inside);
        inside = inside.divide(outside.pow(2));
        Rational coefficient = base.pow(exponent.floor().intValue()).times(Rational.of(outside, base.denominator()));
        List<Expr> roots = new ArrayList<>();
        if (!inside.equals(BigInteger.ONE)) {
            roots.add(new Expr.Power(Expr.of(Rational.of(inside, BigInteger.ONE)), Expr.of(HALF)));
        }
        if (base.signum() < 0) {
            roots.add(new Expr.Power(Expr.of(MINUS_ONE), Expr.of(HALF)));
        }
        return assemble(coefficient, roots);
    }

    /** The greatest r with r² dividing n that small primes, or a square remainder, reveal. */
    private static BigInteger squarePart(BigInteger n) {
        BigInteger root = BigInteger.ONE;
        BigInteger rest = n;
        for (int p = 2; p < TRIAL_DIVISORS && n.bitLength() < RADICAND_BITS && !rest.equals(BigInteger.ONE); p++) {
            BigInteger prime = BigInteger.valueOf(p);
            for (int count = 1; rest.mod(prime).signum() == 0; count++) {
                rest = rest.divide(prime);
                root = count % 2 == 0 ? root.multiply(prime) : root;
            }
        }
        BigInteger last = rest.bitLength() < RADICAND_BITS ? rest.sqrt() : BigInteger.ONE;
        return last.pow(2).equals(rest) ? root.multiply(last) : root;
    }

    public static Expr call(Builtin function, List<Expr> arguments) {
        Expr call = new Expr.Call(function, arguments);
        if (function == Builtin.IF && arguments.get(0) instanceof Expr.Num condition) {
            return arguments.get(condition.value().signum() != 0 ? 1 : 2);
        }
        if (function == Builtin.IF && arguments.get(1).equals(arguments.get(2))) {
            return arguments.get(1);
        }
        if (function == Builtin.GREATER
                && arguments.get(0).equals(Expr.name(Names.INFINITY))
                && arguments.get(1) instanceof Expr.Num) {
            return Expr.ONE;
        } else if (function == Builtin.DERIVATIVE || function == Builtin.CONVOLUTION) {
            return ofNamedFunction(function, arguments).orElse(call);
        }
        if (arguments.isEmpty() || !arguments.stream().allMatch(Expr.Num.class::isInstance)) {
            return call;
        }
        Rational x = coefficient(arguments.get(0));
        int order = x.compareTo(coefficient(arguments.get(arguments.size() - 1)));
        return switch (function) {
            case EXP, COS, COSH, ERFC -> x.signum() == 0 ? Expr.ONE : call;
            case SIN, TAN, ASIN, ATAN, SINH, TANH, ASINH, ATANH -> x.signum() == 0 ? Expr.ZERO : call;
            case LOG, ACOS, ACOSH -> x.equals(Rational.ONE) ? Expr.ZERO : call;
            case ERF, SI, LAMBERT_W -> x.signum() == 0 ? Expr.ZERO : call;
            case GAMMA ->
                x.isInteger() && x.signum() > 0 && x.compareTo(LARGEST_FACTORIAL) < 0
                        ? Expr.of(Combinatorics.factorial(x.floor().intValue() - 1))
                        : call;
            case BINOMIAL -> binomial(x, coefficient(arguments.get(1))).orElse(call);
            case ABS -> Expr.of(x.abs());
            case RE -> arguments.get(0);
            case IM -> Expr.ZERO;
            case FLOOR -> Expr.of(Rational.of(x.floor(), BigInteger.ONE));
            case MIN -> arguments.get(order <= 0 ? 0 : 1);
            case MAX -> arguments.get(order >= 0 ? 0 : 1);
            case DIRAC -> x.signum() != 0 ? Expr.ZERO : call;
            case STEP -> truth(x.signum() >= 0);
            case GREATER -> truth(order > 0);
            case AT_LEAST -> truth(order >= 0);
            case EQUAL -> truth(order == 0);
            case UNEQUAL -> truth(order != 0);
            default -> call;
        };
    }

    /** n (n − 1) ⋯ (n − k + 1) / k!, for a whole k that keeps it short. */
    private static Optional<Expr> binomial(Rational n, Rational k) {
        int length = n.numerator().bitLength() + n.denominator().bitLength();
        if (!k.isInteger() || k.signum() < 0 || k.compareTo(LARGEST_FACTORIAL) >= 0 || length > Long.SIZE) {
            return Optional.empty();
        }
        Rational product = Rational.ONE;
        for (int j = 0; j < k.floor().intValue(); j++) {
            product = product.times(n.minus(Rational.of(j))).divide(Rational.of(j + 1L));
        }
        return Optional.of(Expr.of(product));
    }

    /** A derivative of a whole order, or the convolution of one copy, in its plain form. */
    private static Optional<Expr> ofNamedFunction(Builtin operator, List<Expr> arguments) {
        if (!(arguments.get(0) instanceof Expr.Applied call)) {
            throw new InvalidInputException(
                    operator.text() + " takes a function by name, as in " + operator.text() + "(f(x), k)");
        }
        int least = operator == Builtin.DERIVATIVE ? 0 : 1;
        Optional<Integer> order = arguments.get(1).asNumber().map(k -> k.asInt().orElse(-1));
        if (order.filter(k -> k < least).isPresent()) {
            throw new InvalidInputException("the order of a " + operator.text() + " must be a whole number from "
                    + least + " on, not " + arguments.get(1));
        }
        return order.filter(k -> operator == Builtin.DERIVATIVE || k == 1)
                .map(k -> new Expr.Applied(call.function(), call.order() + k - least, call.arguments()));
    }

    /** The sum of some terms, which starts with the first positive one if there is such. */
    public static Expr sumFromPositive(List<Expr> given) {
        List<Expr> terms = new ArrayList<>(given);
        given.stream()
                .filter(term -> coefficient(term).signum() > 0)
                .findFirst()
                .ifPresent(first -> {
                    terms.remove(first);
                    terms.add(0, first);
                });
        return Expr.sum(terms);
    }

    private static Expr truth(boolean holds) {
        return holds ? Expr.ONE : Expr.ZERO;
    }
}
