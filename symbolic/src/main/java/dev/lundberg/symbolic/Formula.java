package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.internal.CarriedConditions;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.Renaming;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.TotalDerivative;
import dev.lundberg.symbolic.internal.code.CodePrinter;
import dev.lundberg.symbolic.internal.text.FormulaParser;
import dev.lundberg.symbolic.internal.text.LatexDisplay;
import dev.lundberg.symbolic.internal.text.TextPrinter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An expression as a paper prints it: with a left-hand side, a "where" clause for its named roots and coefficients, the
 * conditions under which it holds and, beside one that is hard to read, its decimal form. Immutable.
 */
public final class Formula {
    private final @Nullable Expr label;
    private final Expr body;
    private final List<Definition> definitions;
    /** The definitions with those that nothing uses yet, which a further one may come to need. */
    private final List<Definition> offered;

    private final List<Expr> conditions;
    private final @Nullable Expr approximation;

    /** An equal formula from which code is written. */
    private final @Nullable Formula inDoubles;

    private Formula(
            @Nullable Expr label,
            Expr body,
            List<? extends Definition> definitions,
            List<? extends Expr> conditions,
            @Nullable Expr approximation,
            @Nullable Formula inDoubles) {
        this.inDoubles = inDoubles;
        this.label = label;
        this.body = body;
        this.offered = List.copyOf(new LinkedHashSet<>(definitions));
        this.conditions = List.copyOf(new LinkedHashSet<>(conditions));
        // The left side of an equation may use clauses too, whereas a mere name for the right side uses none.
        boolean equation = label instanceof Expr.Sum || label instanceof Expr.Product || label instanceof Expr.Over;
        Expr used = equation ? new Expr.Sum(List.of(body, Objects.requireNonNull(label))) : body;
        this.definitions = offered.isEmpty() ? offered : Scope.used(used, this.conditions, offered);
        this.approximation = approximation;
    }

    /** The expression alone, with no label, definition or condition. */
    public static Formula of(Expr body) {
        return new Formula(null, body, List.of(), List.of(), null, null);
    }

    /**
     * Reads an expression, or all that {@link #toString()} prints.
     *
     * @throws InvalidInputException if the text is malformed or past the limits of {@link Expr#parse}, or states a
     *     false condition
     */
    public static Formula parse(String text) {
        return FormulaParser.parse(text);
    }

    /** The left-hand side, such as psi(u). */
    public Optional<Expr> label() {
        return Optional.ofNullable(label);
    }

    /** The right-hand side. */
    public Expr body() {
        return body;
    }

    /** The "where" clause: those definitions that the body or the conditions use. */
    public List<Definition> definitions() {
        return definitions;
    }

    /** Relations between the names, under which the formula holds. */
    public List<Expr> conditions() {
        return conditions;
    }

    /** The decimal form, for reading only: it is never evaluated. */
    public Optional<Expr> approximation() {
        return Optional.ofNullable(approximation);
    }

    /** This with a left-hand side, whose names come first among the arguments of exported code. */
    public Formula labelled(Expr left) {
        return new Formula(left, body, offered, conditions, approximation, inDoubles);
    }

    /** This with more definitions. Those that nothing uses are left out. */
    public Formula where(List<? extends Definition> more) {
        List<Definition> all = new ArrayList<>(offered);
        all.addAll(more);
        return new Formula(
                label, body, all, conditions, approximation, inDoubles == null ? null : inDoubles.where(more));
    }

    /**
     * This with more conditions. One between numbers is settled at once.
     *
     * @throws InvalidInputException if a condition is false
     */
    public Formula provided(List<? extends Expr> more) {
        List<Expr> all = new ArrayList<>(conditions);
        for (Expr condition : more) {
            if (condition.equals(Expr.ZERO)) {
                throw new InvalidInputException("a condition of the formula is false");
            }
            if (!condition.equals(Expr.ONE)) {
                all.addAll(Conditions.links(condition));
            }
        }
        return new Formula(
                label, body, offered, all, approximation, inDoubles == null ? null : inDoubles.provided(more));
    }

    /** This with a decimal form beside it. Nothing checks that the two agree. */
    public Formula approximately(Expr decimalForm) {
        return new Formula(label, body, definitions, conditions, decimalForm, inDoubles);
    }

    /**
     * This with an equal form from which {@link #toCode} writes its code. A short formula may be a quotient of growing
     * exponentials, which overflow in doubles where a longer one does not. Nothing checks that the two agree.
     */
    public Formula codedAs(Formula equal) {
        return new Formula(label, body, offered, conditions, approximation, equal);
    }

    /** The form that {@link #codedAs} gave, if any. An operation on the body drops it. */
    public Optional<Formula> codedForm() {
        return Optional.ofNullable(inDoubles).filter(other -> other.names().equals(names()));
    }

    /**
     * A new body made from this one, under the same definitions and conditions. The label and the decimal form are
     * dropped, and so is the condition u ≥ 0 on a name u that the operation removes, as an integral over u does. Any
     * other linear inequality in the index of a new integral or sum is replaced by those at the ends of its range.
     */
    public Formula map(UnaryOperator<Expr> operation) {
        Formula mapped = of(operation.apply(body)).where(definitions);
        return mapped.provided(CarriedConditions.of(this, mapped).stream()
                .filter(condition -> Conditions.signed(condition, Builtin.AT_LEAST)
                        .filter(name ->
                                body.names().contains(name) && !mapped.names().contains(name))
                        .isEmpty())
                .toList());
    }

    /**
     * A new body made from this one and another. Where the two define a symbol differently, the other's is renamed.
     *
     * @param operation takes this body, then the other's
     * @throws InvalidInputException if a name is free here and defined in the other
     */
    public Formula combine(Formula that, BinaryOperator<Expr> operation) {
        Formula other = Renaming.apart(that, this);
        Formula both = of(operation.apply(body, other.body))
                .where(Stream.concat(definitions.stream(), other.definitions.stream())
                        .toList());
        return both.provided(CarriedConditions.of(this, both)).provided(CarriedConditions.of(other, both));
    }

    /** The names that need a value before the formula is a number, in order of appearance. */
    public Set<String> names() {
        return Scope.freeNames(this);
    }

    /** The functions that it uses by name and does not define. */
    public Set<String> functions() {
        return Scope.unknownFunctions(this);
    }

    /**
     * Replaces free names, all at once, in the definitions and conditions too.
     *
     * @throws InvalidInputException if that makes a condition false or a denominator 0, or a value holds a name that
     *     the formula defines
     */
    public Formula substitute(Map<String, ? extends Expr> values) {
        Formula result = Scope.substitute(this, values);
        try {
            return inDoubles == null ? result : result.codedAs(inDoubles.substitute(values));
        } catch (InvalidInputException singularInThatForm) {
            return result;
        }
    }

    public Formula substitute(String name, Expr value) {
        return substitute(Map.of(name, value));
    }

    /**
     * The derivative in a free name. Named roots and coefficients that depend on it are differentiated too. The
     * derivative of R is named R_dot, and that of a root holds where the root is simple.
     *
     * @throws dev.lundberg.core.UnsupportedQuestionException where {@link Expr#derivative} does
     */
    public Formula derivative(String name) {
        return TotalDerivative.of(this, name);
    }

    /** Displayed equations and the words between them, to paste into a document that loads amsmath. */
    public String toLatex() {
        return LatexDisplay.of(this);
    }

    /**
     * Source code that needs nothing but the language's standard library, with a function of the formula's names: those
     * of the label, then the others in alphabetical order. It finds the named roots itself. Outside Mathematica it
     * computes in plain doubles, and states no error.
     *
     * @throws dev.lundberg.core.UnsupportedQuestionException if the formula has an integral or an undefined function,
     *     or the language lacks one of its functions or the range for one of its numbers
     * @throws InvalidInputException if the definitions are circular or incomplete, or the formula is too long to write
     *     out
     */
    public String toCode(Language language) {
        Formula source = codedForm().orElse(this);
        return CodePrinter.print(label == null ? source : source.labelled(label), language);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula that
                && Objects.equals(label, that.label)
                && body.equals(that.body)
                && definitions.equals(that.definitions)
                && conditions.equals(that.conditions);
    }

    @Override
    public int hashCode() {
        return Objects.hash(label, body, definitions, conditions);
    }

    /** Plain text, which {@link #parse} reads back. */
    @Override
    public String toString() {
        return TextPrinter.print(this);
    }
}
