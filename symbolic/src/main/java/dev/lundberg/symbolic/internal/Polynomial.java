package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A polynomial in one unnamed variable whose coefficients, from the constant term up, are rational functions. */
public record Polynomial(List<RationalFunction> coefficients) {
    public static final Polynomial ZERO = new Polynomial(List.of());
    public static final Polynomial ONE = of(RationalFunction.ONE);

    public Polynomial {
        int size = coefficients.size();
        while (size > 0 && coefficients.get(size - 1).isZero()) {
            size--;
        }
        coefficients = List.copyOf(coefficients.subList(0, size));
    }

    public static Polynomial of(RationalFunction... coefficients) {
        return new Polynomial(List.of(coefficients));
    }

    public static Polynomial from(RationalFunction polynomial, String variable) {
        return new Polynomial(polynomial.coefficients(variable));
    }

    public static Polynomial tabulate(int size, IntFunction<RationalFunction> coefficient) {
        return new Polynomial(IntStream.range(0, size).mapToObj(coefficient).toList());
    }

    /** The degree; −1 for 0. */
    public int degree() {
        return coefficients.size() - 1;
    }

    public RationalFunction get(int power) {
        return power >= 0 && power < coefficients.size() ? coefficients.get(power) : RationalFunction.ZERO;
    }

    public RationalFunction leading() {
        return get(degree());
    }

    public Polynomial plus(Polynomial that) {
        return tabulate(Math.max(degree(), that.degree()) + 1, k -> get(k).plus(that.get(k)));
    }

    public Polynomial minus(Polynomial that) {
        return plus(that.times(RationalFunction.of(-1)));
    }

    public Polynomial times(RationalFunction factor) {
        return tabulate(degree() + 1, k -> get(k).times(factor));
    }

    public Polynomial times(Polynomial that) {
        return times(that, degree() + that.degree() + 1);
    }

    /** The first terms of the product. */
    public Polynomial times(Polynomial that, int terms) {
        return tabulate(terms, k -> {
            RationalFunction sum = RationalFunction.ZERO;
            for (int i = Math.max(0, k - that.degree()); i <= Math.min(k, degree()); i++) {
                sum = sum.plus(get(i).times(that.get(k - i)));
            }
            return sum;
        });
    }

    public Polynomial monic() {
        return times(leading().pow(-1));
    }

    public Polynomial derivative() {
        return tabulate(degree(), k -> get(k + 1).times(RationalFunction.of(k + 1L)));
    }

    /** The quotient and the remainder. */
    public List<Polynomial> divide(Polynomial divisor) {
        List<RationalFunction> rest = new ArrayList<>(coefficients);
        int size = divisor.degree();
        RationalFunction inverse = divisor.leading().pow(-1);
        for (int k = degree(); k >= size; k--) {
            RationalFunction digit = rest.get(k).times(inverse);
            rest.set(k, digit);
            for (int i = 0; i < size; i++) {
                rest.set(k - size + i, rest.get(k - size + i).minus(digit.times(divisor.get(i))));
            }
        }
        int split = Math.min(size, rest.size());
        return List.of(new Polynomial(rest.subList(split, rest.size())), new Polynomial(rest.subList(0, split)));
    }

    public Polynomial mod(Polynomial modulus) {
        return divide(modulus).get(1);
    }

    /** This over that, modulo a polynomial that is coprime to that. */
    public Polynomial divideMod(Polynomial that, Polynomial modulus) {
        return mod(modulus).times(that.inverseMod(modulus)).mod(modulus);
    }

    /** The inverse modulo a polynomial that is coprime to this, by Euclid's extended algorithm. */
    public Polynomial inverseMod(Polynomial modulus) {
        Polynomial[] rest = {modulus, mod(modulus)};
        Polynomial[] cofactor = {ZERO, ONE};
        while (rest[1].degree() > 0) {
            List<Polynomial> division = rest[0].divide(rest[1]);
            RationalFunction scale = division.get(1).leading().pow(-1);
            rest = new Polynomial[] {rest[1], division.get(1).times(scale)};
            cofactor = new Polynomial[] {
                cofactor[1],
                cofactor[0].minus(division.get(0).times(cofactor[1])).times(scale)
            };
        }
        return cofactor[1].times(rest[1].leading().pow(-1));
    }

    /** The first terms of this over that as a power series; that must not vanish at 0. */
    public Polynomial seriesOver(Polynomial that, int terms) {
        List<RationalFunction> series = new ArrayList<>();
        RationalFunction inverse = that.get(0).pow(-1);
        for (int k = 0; k < terms; k++) {
            RationalFunction sum = get(k);
            for (int i = 1; i <= Math.min(k, that.degree()); i++) {
                sum = sum.minus(that.get(i).times(series.get(k - i)));
            }
            series.add(sum.times(inverse));
        }
        return new Polynomial(series);
    }

    /** The first Taylor coefficients at a point. */
    public Polynomial taylor(RationalFunction point, int terms) {
        List<RationalFunction> series = new ArrayList<>();
        Polynomial rest = this;
        for (int k = 0; k < terms; k++) {
            List<Polynomial> division = rest.divide(of(point.negate(), RationalFunction.ONE));
            series.add(division.get(1).get(0));
            rest = division.get(0);
        }
        return new Polynomial(series);
    }

    /** The coefficients of the powers below {@code size}, in reverse order. */
    public Polynomial reversed(int size) {
        return tabulate(size, k -> get(size - 1 - k));
    }

    public RationalFunction at(RationalFunction point) {
        RationalFunction value = RationalFunction.ZERO;
        for (int k = degree(); k >= 0; k--) {
            value = value.times(point).plus(get(k));
        }
        return value;
    }

    public RationalFunction in(String variable) {
        return at(RationalFunction.name(variable));
    }

    /** The coefficients, which must all be numbers. */
    public List<Rational> numbers() {
        return coefficients.stream()
                .map(c -> c.asNumber().orElseThrow(() -> new InvalidInputException(c + " is not a rational number")))
                .toList();
    }
}
