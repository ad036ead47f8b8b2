package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Antiderivatives;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Integrals and Laplace transforms in closed form. Sums of powers times exponentials are done by our own algebra. For
 * the rest, candidates come from {@link TransformPairs} and from Symja, and one is taken only once it equals a
 * quadrature of the defining integral at random points. The names are positive there.
 */
public final class CheckedCalculus {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);
    private static final int POINTS = 3;

    /** A transform is checked so far to the right, where its integral converges for the usual values of the names. */
    private static final List<Integer> ABSCISSAS = List.of(7, 11, 17);

    private static final int LONGEST = 20_000;

    private CheckedCalculus() {}

    public static Formula transform(Formula function, String t, String s) {
        try {
            return Laplace.transform(function, t, s);
        } catch (UnsupportedQuestionException notRational) {
            Formula open = Clauses.exposing(function, t);
            Expr variable = Expr.name(s);
            return byTerms(
                            open,
                            t,
                            term -> Stream.<Supplier<Optional<Expr>>>of(
                                    () -> exact(() -> Laplace.transform(Formula.of(term), t, s)),
                                    () -> TransformPairs.transform(term, t, variable),
                                    () -> SymjaCalculus.transform(term, t, s).map(Formula::body)),
                            (term, found) -> isTransform(open, term, t, found, s))
                    .orElseThrow(() -> new UnsupportedQuestionException(
                            "no formula for this transform was found and confirmed; evaluate its integral for numbers",
                            notRational));
        }
    }

    public static Formula inverse(Formula transform, String s, String t) {
        try {
            return Laplace.invert(transform, s, t);
        } catch (UnsupportedQuestionException notRational) {
            Formula open = Clauses.exposing(transform, s);
            Expr time = Expr.name(t);
            return byTerms(
                            open,
                            s,
                            term -> Stream.<Supplier<Optional<Expr>>>of(
                                    () -> exact(() -> Laplace.invert(Formula.of(term), s, t)),
                                    () -> TransformPairs.inverse(term, s, time),
                                    () -> exact(() -> Laplace.invert(Formula.of(term.derivative(s)), s, t))
                                            .map(slope -> slope.negate().divide(time)),
                                    () -> SymjaCalculus.inverse(term, s, t).map(Formula::body)),
                            (term, found) -> isTransform(open, found, t, term, s))
                    .orElseThrow(() -> new UnsupportedQuestionException(
                            "no formula for this inverse was found and confirmed; for numbers, give the"
                                    + " time and every name a value",
                            notRational));
        }
    }

    private static Optional<Expr> exact(Supplier<Formula> algebra) {
        try {
            return Optional.of(algebra.get())
                    .filter(found -> found.definitions().isEmpty())
                    .map(Formula::body);
        } catch (UnsupportedQuestionException | InvalidInputException notOfThisKind) {
            return Optional.empty();
        }
    }

    /**
     * The sum of the first confirmed candidate for each term; or else that for the whole, whose terms may diverge
     * alone.
     */
    private static Optional<Formula> byTerms(
            Formula formula,
            String variable,
            Function<Expr, Stream<Supplier<Optional<Expr>>>> candidates,
            BiPredicate<Expr, Expr> confirmed) {
        Function<Expr, Optional<Expr>> solve = term -> candidates
                .apply(term)
                .map(candidate -> {
                    try {
                        return candidate.get();
                    } catch (InvalidInputException singularAtTheseParameters) {
                        return Optional.<Expr>empty();
                    }
                })
                .filter(found -> found.isPresent() && confirmed.test(term, found.get()))
                .findFirst()
                .flatMap(found -> found);
        List<Expr> terms = Simplification.terms(Factors.expanded(formula.body(), variable));
        List<Expr> solved = terms.stream()
                .map(solve)
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .toList();
        return (solved.size() == terms.size()
                        ? Optional.of(Expr.sum(solved))
                        : terms.size() > 1 ? solve.apply(formula.body()) : Optional.<Expr>empty())
                .map(body -> Shortening.of(formula.map(old -> halves(body))));
    }

    /** The expression with Γ at the halves of odd numbers written in √π. */
    private static Expr halves(Expr expr) {
        Expr node = Trees.mapChanged(expr, CheckedCalculus::halves);
        Rational half = Rational.of(1, 2);
        return (Trees.isCall(node, Builtin.GAMMA) ? Trees.children(node).get(0).asNumber() : Optional.<Rational>empty())
                .map(x -> x.minus(half).asInt().orElse(-1))
                .filter(n -> n >= 0 && n < 20)
                .map(n -> Expr.of(Combinatorics.factorial(2 * n)
                                .divide(Combinatorics.factorial(n))
                                .divide(Rational.of(4).pow(n)))
                        .times(Builtin.PI.of().sqrt()))
                .orElse(node);
    }

    private static boolean isTransform(Formula context, Expr function, String t, Expr transform, String s) {
        if (Trees.anyMatch(function, node -> Trees.isCall(node, Builtin.DIRAC))) {
            return exact(() -> Laplace.transform(Formula.of(function), t, s))
                    .filter(found -> RationalFunction.from(found).equals(RationalFunction.from(transform)))
                    .isPresent();
        }
        Expr integral =
                Trees.integral(Expr.name(s).times(Expr.name(t)).negate().exp().times(function), t, Expr.ZERO, INFINITY);
        List<Map<String, Rational>> far =
                ABSCISSAS.stream().map(x -> Map.of(s, Rational.of(x))).toList();
        return agree(context.map(body -> integral), context.map(body -> transform), far);
    }

    private static boolean agree(Formula integral, Formula candidate, List<Map<String, Rational>> given) {
        return TrialPoints.of(integral, given, List.of(), candidate.names(), POINTS)
                .agree(candidate);
    }

    /** The formula with each integral in closed form for which one is found, the inner ones first. */
    public static Formula integrated(Formula formula) {
        Formula open = Clauses.inlineAll(
                formula,
                value -> value.target() instanceof Expr.Applied && Scope.anyMatch(formula, Trees::isLimit),
                LONGEST);
        Formula done = Scope.map(open, part -> integrated(part, open));
        if (Scope.anyMatch(done, node -> node instanceof Expr.Over over && over.kind() == Expr.Over.Kind.INTEGRAL)) {
            throw new UnsupportedQuestionException(
                    "no closed form of the integral was found and confirmed; it can still be evaluated in numbers");
        }
        return Shortening.of(done);
    }

    private static Expr integrated(Expr expr, Formula context) {
        Expr node = Trees.mapChanged(expr, child -> integrated(child, context));
        if (!(node instanceof Expr.Over over) || over.kind() != Expr.Over.Kind.INTEGRAL) {
            return node;
        }
        String x = over.index();
        boolean halfLine = over.from().equals(Expr.ZERO) && over.to().equals(INFINITY);
        UnaryOperator<Expr> whole = body -> Trees.integral(body, x, over.from(), over.to());
        return byTerms(
                        context.map(body -> over.body()),
                        x,
                        term -> Stream.<Supplier<Optional<Expr>>>of(
                                () -> Antiderivatives.of((Expr.Over) whole.apply(term)),
                                () -> halfLine ? TransformPairs.transform(term, x, Expr.ZERO) : Optional.empty(),
                                () -> SymjaCalculus.antiderivative(term, x)
                                        .filter(primitive ->
                                                over.names().isEmpty() || !mayJump(primitive.body(), term, x))
                                        .flatMap(primitive -> atEnd(primitive, x, over.to())
                                                .flatMap(top -> atEnd(primitive, x, over.from())
                                                        .map(top::minus)))),
                        (term, found) ->
                                agree(context.map(body -> whole.apply(term)), context.map(body -> found), List.of()))
                .map(found -> Clauses.inlineAll(
                                found, value -> !context.definitions().contains(value), LONGEST)
                        .body())
                .orElse(node);
    }

    /**
     * Whether an antiderivative may jump where its integrand is finite, as 2 sin x/√(1 + cos x) does at π. A few points
     * cannot show that it does not, so with names it is not taken.
     */
    private static boolean mayJump(Expr primitive, Expr integrand, String x) {
        Set<Expr> known = new HashSet<>(Set.of(Expr.name(x)));
        Trees.forEach(integrand, node -> {
            if (Trees.isReciprocal(node)) {
                known.add(Trees.children(node).get(0));
            }
        });
        return Trees.anyMatch(
                primitive,
                node -> node.names().contains(x)
                        && (Trees.isCall(node, Builtin.TAN)
                                || Trees.isCall(node, Builtin.FLOOR)
                                || (Trees.isReciprocal(node)
                                        && !known.contains(Trees.children(node).get(0)))));
    }

    /** The value of an antiderivative at an end, or its limit there. Where none is found, 0 is tried. */
    private static Optional<Expr> atEnd(Formula primitive, String x, Expr end) {
        boolean below = end.equals(INFINITY.negate());
        Formula turned = below ? primitive.substitute(x, Expr.name(x).negate()) : primitive;
        try {
            if (!below && !end.equals(INFINITY)) {
                // The integral of a power converges at 0 only where the antiderivative's power vanishes there.
                Formula plain = primitive
                        .substitute(x, end)
                        .map(body -> Trees.replaceAll(
                                body,
                                node -> node instanceof Expr.Power power
                                                && power.base().equals(Expr.ZERO)
                                        ? Expr.ZERO
                                        : node));
                if (!TrialPoints.of(plain, List.of(), List.of(), Set.of(), 1)
                        .values()
                        .isEmpty()) {
                    return Optional.of(plain.body());
                }
            }
        } catch (InvalidInputException singular) {
            Interruption.check();
        }
        try {
            return Optional.of(Limits.limit(turned, x, below ? INFINITY : end).body());
        } catch (LundbergException noLimit) {
            Interruption.check();
            return Optional.of(Expr.ZERO);
        }
    }
}
