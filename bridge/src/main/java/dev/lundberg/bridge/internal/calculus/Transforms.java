package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.bridge.internal.asymptotic.Approach;
import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.TimeDomain;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Laplace transforms and their inverses, with the conditions under which they hold. Outside the rational class,
 * candidates come from {@link TransformPairs} and from Symja, and one is taken only with its {@link Confirmation}.
 */
public final class Transforms {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    /** A transform is checked so far to the right, where its integral converges for the usual values of the names. */
    private static final List<Integer> ABSCISSAS = List.of(7, 11, 17);

    private Transforms() {}

    /** The transform, with the half plane in which its integral converges. */
    public static Formula transform(Formula function, String t, String s) {
        if (t.equals(s)) {
            return transform(function.substitute(t, Expr.name("time__t")), "time__t", s);
        }
        Formula open = without(Clauses.exposing(function, t), t);
        Assumptions hypotheses = Assumptions.of(open);
        Interval times = new Interval(t, Expr.ZERO, INFINITY, hypotheses);
        for (Expr condition : function.conditions()) {
            if (condition.names().contains(t)
                    && (Trees.isCall(condition, Builtin.GREATER) || Trees.isCall(condition, Builtin.AT_LEAST))
                    && !times.securePositive(Assumptions.gap(condition))) {
                throw new InvalidInputException("the function is given only for " + condition
                        + ", and its transform needs every " + t + " > 0");
            }
        }
        Formula found;
        List<Expr> conditions = new ArrayList<>();
        try {
            found = Laplace.transform(function, t, s);
            conditions.addAll(tail(open.body(), t, s, hypotheses.given(found.conditions())));
        } catch (UnsupportedQuestionException notRational) {
            Expr body = tabulated(open, t, s, hypotheses)
                    .orElseThrow(() -> new UnsupportedQuestionException(
                            "no formula for this transform was found and confirmed; for numbers, give " + s
                                    + " and every name a value",
                            notRational));
            found = Shortening.of(hypotheses.formula(body));
            found = Scope.rebuilt(found, found.body(), found.definitions(), open.conditions());
        }
        conditions.addAll(hypotheses.conditions());
        return found.provided(
                        conditions.stream().map(each -> inRealPart(each, s)).toList())
                .where(open.definitions());
    }

    private static Expr inRealPart(Expr relation, String s) {
        return Trees.isCall(relation, Builtin.RE)
                ? relation
                : relation.equals(Expr.name(s))
                        ? Builtin.RE.of(relation)
                        : Trees.mapChanged(relation, part -> inRealPart(part, s));
    }

    /** The formula without its conditions on a variable that the result will not have. */
    private static Formula without(Formula formula, String variable) {
        return Formula.of(formula.body())
                .provided(formula.conditions().stream()
                        .filter(each -> !each.names().contains(variable))
                        .toList())
                .where(formula.definitions());
    }

    private static Expr damped(Expr function, String t, String s) {
        return Expr.name(s).times(Expr.name(t)).negate().exp().times(function);
    }

    /** Assumes what makes the tail converge, and gives the conditions for the sums that cannot be written out. */
    private static List<Expr> tail(Expr function, String t, String s, Assumptions hypotheses) {
        List<Expr> conditions = new ArrayList<>();
        List<Expr> plain = new ArrayList<>();
        for (Expr term : Simplification.terms(TimeDomain.writtenOut(function, t))) {
            Optional<Expr> sum = Simplification.factors(term).stream()
                    .filter(factor ->
                            factor instanceof Expr.Over && factor.names().contains(t))
                    .findFirst();
            if (sum.isPresent() && sum.get() instanceof Expr.Over over) {
                conditions.addAll(tail(term.divide(over).times(over.body()), t, s, hypotheses));
                hypotheses
                        .release(over.index())
                        .forEach(relation -> conditions.add(Integrals.forAllTerms(relation, over)));
            } else {
                plain.add(term);
            }
        }
        if (!new Approach(t, INFINITY, -1, hypotheses).secureConvergence(damped(Expr.sum(plain), t, s))) {
            throw new UnsupportedQuestionException("the integral of this transform diverges for every " + s);
        }
        return conditions;
    }

    /** Assumes what makes the integral of a transform converge, piece by piece. */
    private static void requireConvergence(Expr function, String t, String s, Assumptions hypotheses) {
        Expr regular = Trees.replaceAll(function, node -> Trees.isCall(node, Builtin.DIRAC) ? Expr.ZERO : node);
        try {
            new Pieces((piece, interval) -> {
                        interval.requireConvergence(piece);
                        return Expr.ZERO;
                    })
                    .integral(damped(regular, t, s), new Interval(t, Expr.ZERO, INFINITY, hypotheses));
        } catch (Assumptions.Contradiction | UnsupportedQuestionException none) {
            throw new UnsupportedQuestionException(
                    "no conditions were found under which the integral of this transform converges", none);
        }
    }

    private static Optional<Expr> tabulated(Formula function, String t, String s, Assumptions hypotheses) {
        requireConvergence(function.body(), t, s, hypotheses);
        return Candidates.byTerms(
                function.body(),
                t,
                hypotheses,
                term -> Stream.<Supplier<Optional<Expr>>>of(
                        () -> exact(() -> Laplace.transform(Formula.of(term), t, s), hypotheses),
                        () -> TransformPairs.transform(term, t, Expr.name(s)),
                        () -> SymjaCalculus.transform(term, t, s).map(Formula::body)),
                (term, found) -> isTransform(term, t, found, s, hypotheses));
    }

    public static Formula inverse(Formula transform, String s, String t) {
        try {
            return Laplace.invert(transform, s, t);
        } catch (UnsupportedQuestionException notRational) {
            Formula open = without(Clauses.exposing(transform, s), s);
            Assumptions hypotheses = Assumptions.of(open);
            Expr time = Expr.name(t);
            Expr body = Candidates.byTerms(
                            open.body(),
                            s,
                            hypotheses,
                            term -> Stream.<Supplier<Optional<Expr>>>of(
                                    () -> exact(() -> Laplace.invert(Formula.of(term), s, t), hypotheses),
                                    () -> TransformPairs.inverse(term, s, time),
                                    () -> exact(() -> Laplace.invert(Formula.of(term.derivative(s)), s, t), hypotheses)
                                            .map(slope -> slope.negate().divide(time)),
                                    () -> SymjaCalculus.inverse(term, s, t).map(Formula::body)),
                            (term, found) -> isInverse(term, s, found, t, hypotheses))
                    .orElseThrow(() -> new UnsupportedQuestionException(
                            "no formula for this inverse was found and confirmed; for numbers, give the"
                                    + " time and every name a value",
                            notRational));
            return hypotheses.withDenominators(
                    Shortening.of(open.map(old -> body).provided(hypotheses.conditions())));
        }
    }

    /** A transform need only converge far to the right, so what is assumed of s is no condition of the inverse. */
    private static boolean isInverse(Expr transform, String s, Expr function, String t, Assumptions hypotheses) {
        try {
            Confirmation.requireBranches(
                    Trees.replaceAll(function, node -> Trees.isCall(node, Builtin.IF) ? Expr.ONE : node),
                    hypotheses.given(List.of(Builtin.GREATER.of(Expr.name(t), Expr.ZERO))));
            Interval times = new Interval(t, Expr.ZERO, INFINITY, hypotheses);
            if (!hypotheses.release(t).stream().allMatch(each -> times.securePositive(Assumptions.gap(each)))) {
                return false;
            }
            requireConvergence(function, t, s, hypotheses);
        } catch (UnsupportedQuestionException diverges) {
            return false;
        }
        Approach right = new Approach(s, INFINITY, -1, hypotheses);
        return isTransform(function, t, transform, s, hypotheses)
                && hypotheses.release(s).stream().allMatch(each -> right.securePositive(Assumptions.gap(each), true));
    }

    /** The result of our own algebra, if it has one without clauses. Its delays become assumptions. */
    private static Optional<Expr> exact(Supplier<Formula> algebra, Assumptions hypotheses) {
        try {
            Optional<Formula> result = Optional.of(algebra.get())
                    .filter(found -> found.definitions().isEmpty());
            result.stream()
                    .flatMap(found -> found.conditions().stream())
                    .filter(each -> !Trees.isCall(each, Builtin.UNEQUAL))
                    .forEach(each -> hypotheses.require(Assumptions.gap(each), Trees.isCall(each, Builtin.GREATER)));
            return result.map(Formula::body);
        } catch (UnsupportedQuestionException | InvalidInputException notOfThisKind) {
            return Optional.empty();
        }
    }

    private static boolean isTransform(Expr function, String t, Expr transform, String s, Assumptions hypotheses) {
        if (Trees.anyMatch(function, node -> Trees.isCall(node, Builtin.DIRAC))) {
            return exact(() -> Laplace.transform(Formula.of(function), t, s), hypotheses)
                    .filter(found -> RationalFunction.from(found).equals(RationalFunction.from(transform)))
                    .isPresent();
        }
        List<Map<String, Rational>> far = Stream.of(1, 10, 1000)
                .map(scale -> ABSCISSAS.stream()
                        .map(x -> Map.of(s, Rational.of((long) scale * x)))
                        .toList())
                .filter(points -> TrialPoints.holds(hypotheses.all(), points.get(0)))
                .findFirst()
                .orElse(List.of());
        return Confirmation.confirms(
                Trees.integral(damped(function, t, s), t, Expr.ZERO, INFINITY), transform, hypotheses, far);
    }
}
