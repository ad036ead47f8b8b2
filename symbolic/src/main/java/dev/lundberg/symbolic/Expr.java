package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.internal.Differentiation;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.text.ExprParser;
import dev.lundberg.symbolic.internal.text.LatexPrinter;
import dev.lundberg.symbolic.internal.text.TextPrinter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * An immutable mathematical expression. Build one with {@link #parse}, the static factories and the arithmetic methods,
 * which fold numbers and merge like terms but keep the order they are given; take one apart through its records.
 * Equality is structural: compare {@link RationalFunction}s to decide an identity.
 *
 * <p>A record's constructor throws an {@link InvalidInputException} for a malformed name, or for a wrong number of
 * arguments. So does any operation that divides by the number 0.
 */
public sealed interface Expr extends Identities {

    /** An exact number. */
    record Num(Rational value) implements Expr {
        @Override
        public String toString() {
            return TextPrinter.print(this);
        }
    }

    /** A positive number that prints with a decimal point, and takes no part in simplification. */
    record Decimal(BigDecimal value) implements Expr {
        public Decimal {
            if (value.signum() <= 0) {
                throw new InvalidInputException("a decimal must be positive, not " + value);
            }
        }

        @Override
        public String toString() {
            return TextPrinter.print(this);
        }
    }

    /** A name: a Latin or Greek letter, then such letters, digits and underscores, up to 40 characters in all. */
    record Name(String name) implements Expr {
        public Name {
            Names.check(name);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** A member of a numbered family, such as R[j]. */
    record Member(String family, Expr index) implements Expr {
        public Member {
            Names.check(family);
        }

        @Override
        public String toString() {
            return TextPrinter.print(this);
        }
    }

    /** A sum of at least one term. {@link Expr#sum} also takes none, and simplifies. */
    record Sum(List<Expr> terms) implements Expr {
        public Sum {
            terms = List.copyOf(terms);
            if (terms.isEmpty()) {
                throw new InvalidInputException("a Sum needs a term");
            }
        }

        @Override
        public String toString() {
            return TextPrinter.print(this);
        }
    }

    /** A product of at least one factor. A quotient is a product with a negative power in it. */
    record Product(List<Expr> factors) implements Expr {
        public Product {
            factors = List.copyOf(factors);
            if (factors.isEmpty()) {
                throw new InvalidInputException("a Product needs a factor");
            }
        }

        @Override
        public String toString() {
            return TextPrinter.print(this);
        }
    }

    /** A power, on the principal branch. */
    record Power(Expr base, Expr exponent) implements Expr {
        @Override
        public String toString() {
            return TextPrinter.print(this);
        }
    }

    /** A call of a known function. */
    record Call(Builtin function, List<Expr> arguments) implements Expr {
        public Call {
            arguments = List.copyOf(arguments);
            if (function == Builtin.LIST ? arguments.isEmpty() : arguments.size() != function.arity()) {
                throw new InvalidInputException(
                        function.text() + " takes " + function.arity() + " argument(s), not " + arguments.size());
            }
        }

        @Override
        public String toString() {
            return TextPrinter.print(this);
        }
    }

    /** A function known only by name, or its derivative of some order in the first argument, at a point. */
    record Applied(String function, int order, List<Expr> arguments) implements Expr {
        public Applied {
            Names.check(function);
            arguments = List.copyOf(arguments);
            if (order < 0 || arguments.isEmpty()) {
                throw new InvalidInputException(function + " needs an argument, and an order of 0 or more");
            }
        }

        @Override
        public String toString() {
            return TextPrinter.print(this);
        }
    }

    /**
     * A sum, product or integral of the body as the index runs between two limits. Sums and products skip the values in
     * {@code except}. An upper limit named {@code infinity} is that.
     */
    record Over(Kind kind, String index, Expr from, Expr to, List<Expr> except, Expr body) implements Expr {
        /** What is done with the body. */
        public enum Kind {
            SUM,
            PRODUCT,
            INTEGRAL,
            /** Each value of the body is an item of the {@link Builtin#LIST} that this stands in. */
            EACH,
            /** The least root of the body above the lower limit. The upper limit is infinity. */
            ROOT
        }

        public Over {
            Names.check(index);
            except = List.copyOf(except);
        }

        @Override
        public String toString() {
            return TextPrinter.print(this);
        }
    }

    /**
     * Reads an expression, such as {@code lambda/(c*beta)*exp(-R*u)}. Decimals are exact.
     *
     * @throws InvalidInputException if the text is malformed, divides by zero, is longer than 200,000 characters, or is
     *     nested more than 100 deep
     */
    static Expr parse(String text) {
        return ExprParser.parse(text);
    }

    static Expr of(long value) {
        return new Num(Rational.of(value));
    }

    /**
     * The number that {@link Rational#from(double)} takes the double for, so that 1.1 is 11/10.
     *
     * @throws InvalidInputException if the value is NaN or infinite
     */
    static Expr of(double value) {
        return new Num(Rational.from(value));
    }

    static Expr of(Rational value) {
        return new Num(value);
    }

    /**
     * The {@link Name} with this spelling.
     *
     * @throws InvalidInputException if it is not a name
     */
    static Expr name(String name) {
        return new Name(name);
    }

    /**
     * The function of that name at a point.
     *
     * @throws InvalidInputException if the name is malformed, or there is no argument
     */
    static Expr function(String name, Expr... arguments) {
        return new Applied(name, 0, List.of(arguments));
    }

    /** The sum, with like terms merged; 0 for no terms. */
    static Expr sum(List<? extends Expr> terms) {
        return Simplification.sum(terms);
    }

    /** The product, with like factors merged; 1 for no factors. */
    static Expr product(List<? extends Expr> factors) {
        return Simplification.product(factors);
    }

    default Expr plus(Expr that) {
        return sum(List.of(this, that));
    }

    default Expr minus(Expr that) {
        return plus(that.negate());
    }

    default Expr negate() {
        return of(-1).times(this);
    }

    default Expr times(Expr that) {
        return product(List.of(this, that));
    }

    /**
     * The quotient.
     *
     * @throws InvalidInputException if that is the number 0
     */
    default Expr divide(Expr that) {
        return times(that.pow(-1));
    }

    /**
     * The power on the principal branch, with 0⁰ = 1.
     *
     * @throws InvalidInputException for a negative power of 0, or a number of more than about a million bits
     */
    default Expr pow(Expr exponent) {
        return Simplification.power(this, exponent);
    }

    default Expr pow(int exponent) {
        return pow(of(exponent));
    }

    /** The principal square root. */
    default Expr sqrt() {
        return pow(of(Rational.of(1, 2)));
    }

    default Expr exp() {
        return Builtin.EXP.of(this);
    }

    /** The value, if this is an exact number. */
    default Optional<Rational> asNumber() {
        return this instanceof Num number ? Optional.of(number.value()) : Optional.empty();
    }

    /** The free names, in order of appearance. */
    default Set<String> names() {
        return Trees.names(this);
    }

    /**
     * Replaces free names, all at once. The index of a sum is renamed where a value would be captured by it.
     *
     * @throws InvalidInputException if a value makes a denominator the number 0
     */
    default Expr substitute(Map<String, ? extends Expr> values) {
        return Trees.substitute(this, values);
    }

    default Expr substitute(String name, Expr value) {
        return substitute(Map.of(name, value));
    }

    /**
     * The partial derivative in a real variable. For one through named roots, see {@link Formula#derivative}.
     *
     * @throws dev.lundberg.core.UnsupportedQuestionException for floor and zeta, for the order or a parameter of a
     *     special function, and for any argument of an unnamed function but its first
     */
    default Expr derivative(String name) {
        return Differentiation.partial(this, name);
    }

    /** LaTeX for math mode, on one line. */
    default String toLatex() {
        return LatexPrinter.print(this).tex();
    }
}
