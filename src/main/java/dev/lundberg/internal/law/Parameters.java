package dev.lundberg.internal.law;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Checks the parameters of one law as it is made, and gathers its text, its names and the conditions on them. */
final class Parameters {
    private static final Pattern LONG_FRACTION = Pattern.compile("-?\\d{1,30}/\\d{3,30}");

    private final String law;
    private final List<String> written = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final Set<Expr> conditions = new LinkedHashSet<>();
    private final List<String> notes = new ArrayList<>();

    private Optional<String> shown = Optional.empty();

    Parameters(String law) {
        this.law = law;
    }

    InvalidInputException fault(String message) {
        return new InvalidInputException(shown.map(text -> text.substring(0, text.indexOf('(')))
                        .orElse(law) + ": " + RealParameters.revealed(message));
    }

    /** A real number, or a function of names, in the form that the exact algebra takes. */
    RationalFunction exact(String role, Expr value) {
        RationalFunction exact;
        try {
            exact = RealParameters.of(role, value);
        } catch (InvalidInputException e) {
            throw e.in(law);
        }
        RealParameters.names(exact).stream()
                .filter(name -> !name.equals(RationalLaw.VARIABLE))
                .forEach(names::add);
        return exact;
    }

    RationalFunction positive(String role, Expr value) {
        RationalFunction exact = exact(role, value);
        require(Builtin.GREATER, exact, () -> "the " + role + " must be positive, not " + exact);
        return exact;
    }

    /** Any real expression, for a law that needs no exact algebra. */
    Expr real(Expr value) {
        names.addAll(value.names());
        if (value.names().isEmpty()) {
            Estimate number = Formulas.evaluate(Formula.of(value), Map.of(), Digits.DEFAULT);
            if (!number.fitsDouble() && number.decimalValue().signum() != 0) {
                throw fault(value + " is past the limits of a double, which are 2.2e-308 and 1.8e308");
            }
        }
        return value;
    }

    Expr positiveReal(String role, Expr value) {
        if (real(value).names().isEmpty() && !(ParametricLaws.number(value) > 0)) {
            throw fault("the " + role + " must be positive, not " + value);
        }
        assumeOfNames(Builtin.GREATER.of(value, Expr.ZERO));
        return value;
    }

    RationalFunction probability(String role, Expr value) {
        RationalFunction exact = exact(role, value);
        Supplier<String> message = () -> "a " + role + " must be from 0 to 1, not " + exact;
        require(Builtin.AT_LEAST, exact, message);
        require(Builtin.AT_LEAST, RationalFunction.ONE.minus(exact), message);
        return exact;
    }

    /** Checks "value ~ 0" now if it is a number, and makes it a condition otherwise. */
    void require(Builtin relation, RationalFunction value, Supplier<String> message) {
        Expr condition = relation.of(value.toSum(), Expr.ZERO);
        OptionalInt sign = RealParameters.sign(value);
        if (sign.isPresent() && relation.of(Expr.of(sign.getAsInt()), Expr.ZERO).equals(Expr.ZERO)) {
            throw fault(message.get());
        }
        assume(condition);
    }

    void assume(Expr condition) {
        if (!condition.equals(Expr.ONE)) {
            conditions.add(condition);
        }
    }

    /** Makes a relation a condition if it has names. Between numbers the caller checks it, with its own message. */
    void assumeOfNames(Expr relation) {
        if (!relation.names().isEmpty()) {
            conditions.add(relation);
        }
    }

    void requireSumOfOne(String role, List<RationalFunction> values) {
        RationalFunction sum = values.stream().reduce(RationalFunction.ZERO, RationalFunction::plus);
        if (!sum.equals(RationalFunction.ONE)) {
            throw fault("the " + role + " must sum to 1, not " + sum
                    + (sum.names().isEmpty()
                            ? "; fractions such as 1/3 are exact"
                            : "; write the last as 1 minus the others"));
        }
    }

    void include(Distribution part) {
        names.addAll(part.names());
        conditions.addAll(part.conditions());
        notes.addAll(part.signature().notes());
    }

    void note(String note) {
        notes.add(note);
    }

    /** Adds an argument to the law's text. Lists print with brackets, as the syntax has them. */
    void write(Object argument) {
        written.add(
                argument instanceof Distribution part
                        ? part.signature().source()
                        : argument instanceof Expr || argument instanceof RationalFunction
                                ? readable(argument.toString())
                                : argument.toString());
    }

    /** A number such as 806027/1000000 was typed as a decimal, and reads better as one. */
    static String readable(String value) {
        return LONG_FRACTION.matcher(value).matches()
                ? Rational.parse(value)
                        .asDecimal()
                        .map(BigDecimal::toPlainString)
                        .orElse(value)
                : value;
    }

    /** Shows the law as it was typed, where it is built, and rebuilt, as another. */
    void showAs(String text) {
        shown = Optional.of(text);
    }

    Set<String> names() {
        return Collections.unmodifiableSet(new LinkedHashSet<>(names));
    }

    Distribution.Signature signature() {
        String source = law + "(" + String.join(", ", written) + ")";
        return new Distribution.Signature(
                RealParameters.revealed(shown.orElse(source)),
                source,
                names(),
                List.copyOf(conditions),
                List.copyOf(notes));
    }
}
