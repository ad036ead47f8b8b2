package dev.lundberg;

import dev.lundberg.bridge.internal.NamedRoots;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.GivenParts;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.simplify.Families;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A formula for any order or any law, on its way to an instance. It takes the values that are no numbers, as
 * {@link ModelText#given} does for a model. Immutable.
 */
public final class GeneralFormula {
    private final Formula formula;
    private final GivenParts given;

    private GeneralFormula(Formula formula, GivenParts given) {
        this.formula = formula;
        this.given = given;
    }

    /**
     * Takes a formula.
     *
     * @param formula any; it need not leave a law or a family open
     */
    public static GeneralFormula of(Formula formula) {
        return new GeneralFormula(formula, GivenParts.NONE);
    }

    /**
     * Whether a text is a value for {@link #given}, and so no number.
     *
     * @param text any
     */
    public static boolean isLawOrList(String text) {
        return GivenParts.isOne(text);
    }

    /**
     * This with a law for an unnamed one, or with a list for a family or a matrix.
     *
     * @param name the p of p(x), p_hat(s) and p_1, the lambda of lambda[j], or the name of a matrix
     * @param value such as {@code erlang(2, beta)}, {@code [1, 2, 5]} or {@code [[-2, 2], [0, -2]]}
     * @throws InvalidInputException if the value is none of these, or the formula leaves no such thing open
     */
    public GeneralFormula given(String name, String value) {
        GivenParts more = given.with(name, value);
        more.requireIn(formula);
        return new GeneralFormula(formula, more);
    }

    /** The names that may still be given numbers, those of the given laws among them. */
    public Set<String> names() {
        return given.names(freeNames(formula));
    }

    private static Set<String> freeNames(Formula formula) {
        return MatrixNotation.isUsedIn(formula) ? MatrixNotation.names(formula) : formula.names();
    }

    /**
     * The formula with the given laws and lists in it, ready for {@link dev.lundberg.bridge.Formulas#evaluate}.
     *
     * @param values for some names. Only those of the orders and of the laws' own parameters are put in
     * @throws InvalidInputException if a law is not valid, a list has the wrong length, or a condition fails
     * @throws dev.lundberg.core.UnsupportedQuestionException if the formula needs a moment that is infinite, or a
     *     density that has no closed form
     */
    public Formula instance(Map<String, Rational> values) {
        Formula instance = given.in(formula, values);
        if (!values.keySet().containsAll(freeNames(instance))) {
            NamedRoots.requireKept(instance, values);
        }
        return instance;
    }

    /**
     * Whether the {@link #instance} leaves nothing open, and so has a value.
     *
     * @param values for some names
     */
    public boolean hasValue(Map<String, Rational> values) {
        Formula instance = instance(values);
        Set<String> known = MatrixNotation.isUsedIn(instance)
                ? Set.of(MatrixNotation.PRODUCT, MatrixNotation.INVERSE, MatrixNotation.LEAST_SOLUTION)
                : Set.of();
        return values.keySet().containsAll(freeNames(instance))
                && known.containsAll(instance.functions())
                && Families.open(instance).stream()
                        .noneMatch(family -> Families.size(instance, family).isPresent());
    }

    /** What the formula takes for granted, and no condition of it can say; as that its roots are distinct. */
    public List<String> assumptions() {
        List<String> notes = new ArrayList<>();
        boolean general = !MatrixNotation.isUsedIn(formula)
                && (!formula.functions().stream().allMatch(Payoff.UNNAMED::equals)
                        || !Scope.sizes(formula).isEmpty());
        if (general
                && formula.definitions().stream()
                        .flatMap(each -> Scope.roots(each).stream())
                        .anyMatch(roots -> !roots.last().equals(Expr.ONE))) {
            notes.add("the formula takes the roots to be distinct");
        }
        if (Scope.anyMatch(formula, node -> node instanceof Expr.Over over && over.kind() == Expr.Over.Kind.ROOT)) {
            notes.add("the formula holds for claims that have an adjustment coefficient");
        }
        return List.copyOf(notes);
    }
}
