package dev.lundberg.bridge.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.ByTransform;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Antiderivatives;
import dev.lundberg.symbolic.internal.simplify.CramersRule;
import dev.lundberg.symbolic.internal.simplify.Length;
import dev.lundberg.symbolic.internal.simplify.Simplifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Picks the form of a formula that is easiest to read, from those that the {@link Simplifier} finds for it and for any
 * other derivations of it. A form is taken only once it equals the first derivation at {@link TrialPoints}.
 */
public final class Shortening {
    /** Different analytic functions are all but never equal at a random point. Pieces need a point in each. */
    private static final int POINTS = 3;

    private static final int POINTS_WITH_PIECES = 8;

    /** Without a model to give valid values, the names are tried at all the scales of the formula. */
    private static final int POINTS_AT_ALL_SCALES = 16;

    /** A derivation that is so many times as long as another, and some lines more, is not worth the work. */
    private static final double HOPELESS = 2.5;

    private static final int SPARE_SYMBOLS = 60;

    private Shortening() {}

    /** The shortest form of one formula. */
    public static Formula of(Formula formula) {
        return of(List.of(formula), List.of(), List.of());
    }

    /**
     * The shortest form that is confirmed, with the label and the conditions of the first derivation.
     *
     * @param derivations equal formulas; the first is trusted
     * @param given valid values of some of the names
     * @param facts relations that hold, beside the formula's own conditions
     */
    public static Formula of(List<Formula> derivations, List<Map<String, Rational>> given, List<Expr> facts) {
        return of(derivations, given, facts, Scope::sized);
    }

    /** The same for formulas of any order or any law, of which each of the given points makes an instance. */
    public static Formula of(
            List<Formula> derivations,
            List<Map<String, Rational>> given,
            List<Expr> facts,
            TrialPoints.Instances instances) {
        Formula whole = derivations.get(0);
        if (MatrixNotation.isUsedIn(whole)) {
            // The simplifier takes products to commute.
            return whole;
        } else if (Scope.anyMatch(whole, Expr.Decimal.class::isInstance)) {
            return DecimalQuotient.folded(whole)
                    .map(body -> Scope.rebuilt(whole, body, List.of(), whole.conditions()))
                    .filter(folded -> Length.symbols(folded) < Length.symbols(whole) - 2)
                    .orElse(whole);
        }
        List<Definition> opaque = whole.definitions().stream()
                .filter(each -> isOpaque(each, whole))
                .toList();
        Formula shortest =
                shortest(derivations.stream().map(each -> without(each, opaque)).toList(), given, facts, instances);
        Formula complete = shortest.where(opaque);
        // The roots and their equation stay last.
        return opaque.isEmpty() ? shortest : Simplifier.ordered(complete);
    }

    /**
     * A function that is an integral with no closed form, and rests on no other clause, is treated as an unnamed one.
     * Comparing two forms then takes no quadrature for it.
     */
    private static boolean isOpaque(Definition definition, Formula formula) {
        return definition instanceof Definition.Value value
                && value.target() instanceof Expr.Applied
                && value.value() instanceof Expr.Over over
                && Trees.isLimit(over)
                && Scope.used(over, List.of(), formula.definitions()).isEmpty()
                && !ByTransform.isUsedIn(formula)
                && Antiderivatives.of(over).isEmpty();
    }

    private static Formula without(Formula formula, List<Definition> dropped) {
        List<Definition> kept = formula.definitions().stream()
                .filter(each -> !dropped.contains(each))
                .toList();
        return dropped.isEmpty() ? formula : Scope.rebuilt(formula, formula.body(), kept, formula.conditions());
    }

    private static Formula shortest(
            List<Formula> derivations,
            List<Map<String, Rational>> given,
            List<Expr> facts,
            TrialPoints.Instances instances) {
        Formula first = derivations.get(0);
        boolean pieces = Scope.anyMatch(
                first,
                node -> node instanceof Expr.Call call
                        && (call.function().isRelation() || call.function() == Builtin.STEP)
                        && !first.conditions().contains(node));
        Set<String> names =
                derivations.stream().flatMap(each -> each.names().stream()).collect(Collectors.toSet());
        boolean limits = PreciseFormula.hasLimits(first);
        TrialPoints points = TrialPoints.of(
                first,
                first,
                given,
                facts,
                names,
                limits
                        ? 1
                        : given.isEmpty() && (pieces || hasRoots(first))
                                ? POINTS_AT_ALL_SCALES
                                : pieces ? POINTS_WITH_PIECES : POINTS,
                instances);
        Formula plain = CramersRule.applied(first);
        if (points.values().isEmpty()) {
            return first;
        }
        List<Formula> right = Stream.concat(
                        Stream.of(first),
                        derivations.stream()
                                .skip(1)
                                .map(each -> dressed(each, first))
                                .filter(points::agree))
                .toList();
        double least = right.stream().mapToDouble(Length::symbols).min().orElseThrow();
        List<Formula> forms = new ArrayList<>();
        for (Formula derivation : right) {
            if (Length.symbols(derivation) <= HOPELESS * least + SPARE_SYMBOLS) {
                forms.addAll(Simplifier.forms(derivation, facts, (a, b) -> points.agree(derivation, a, b)));
            }
        }
        forms.add(plain);
        return forms.stream()
                .filter(form -> Length.symbols(form) <= Length.symbols(plain) + 0.5)
                .sorted(Comparator.comparingLong(form -> Math.round(Length.effort(form))))
                .map(form -> Simplifier.oriented(form, points.signs(form)))
                .filter(form -> form.equals(first) || points.agree(form))
                .findFirst()
                .orElse(first);
    }

    /** Which root of an equation a symbol is, is the one thing that the simplifier reads from values. */
    private static boolean hasRoots(Formula formula) {
        return formula.definitions().stream().anyMatch(Definition.Roots.class::isInstance);
    }

    /** The formula with the label and the conditions of another, as far as those are in its free names. */
    private static Formula dressed(Formula formula, Formula model) {
        Formula conditional = Formula.of(formula.body())
                .provided(model.conditions().stream()
                        .filter(condition -> model.names().containsAll(Trees.symbols(condition)))
                        .toList())
                .provided(formula.conditions())
                .where(formula.definitions());
        return model.label().map(conditional::labelled).orElse(conditional);
    }
}
