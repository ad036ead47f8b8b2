package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.bridge.internal.asymptotic.Approach;
import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.bridge.internal.asymptotic.Signs;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Antiderivatives;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Integrals in closed form, with the conditions under which they converge. Sums of powers times exponentials are done
 * by our own algebra. For the rest, candidates come from {@link TransformPairs} and from Symja, and one is taken only
 * with its {@link Confirmation}.
 */
public final class Integrals {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);
    private static final int LONGEST = 20_000;

    /** The conditions for all the terms of a sum at once. */
    private final List<Expr> termwise = new ArrayList<>();

    private Integrals() {}

    /** The formula with each integral in closed form, the inner ones first. */
    public static Formula of(Formula formula) {
        Formula open = Clauses.inlineAll(
                formula,
                value -> value.target() instanceof Expr.Applied && Scope.anyMatch(formula, Trees::isLimit),
                LONGEST);
        Assumptions hypotheses = Assumptions.of(open);
        Integrals integrals = new Integrals();
        try {
            Formula done = Scope.map(open, part -> integrals.in(part, hypotheses));
            Formula stated = done.provided(hypotheses.conditions())
                    .provided(integrals.termwise)
                    .where(open.definitions());
            if (!open.names().containsAll(stated.names())) {
                throw new UnsupportedQuestionException(
                        "the conditions of an integral in a clause depend on the clause's own variable");
            }
            return hypotheses.withDenominators(Shortening.of(stated));
        } catch (Assumptions.Contradiction none) {
            throw new UnsupportedQuestionException("no conditions were found under which the integral converges", none);
        }
    }

    private Expr in(Expr expr, Assumptions hypotheses) {
        if (!Trees.anyMatch(expr, node -> node instanceof Expr.Over over && over.kind() == Expr.Over.Kind.INTEGRAL)) {
            return expr;
        } else if (Trees.isCall(expr, Builtin.IF)) {
            List<Expr> parts = Trees.children(expr);
            Expr test = in(parts.get(0), hypotheses);
            return Builtin.IF.of(test, in(parts.get(1), hypotheses.given(List.of(test))), in(parts.get(2), hypotheses));
        }
        if (!(expr instanceof Expr.Over typed)) {
            return Trees.mapChanged(expr, child -> in(child, hypotheses));
        }
        // A variable must not be taken for a name of the same spelling that has conditions.
        String x = hypotheses.all().stream().anyMatch(each -> each.names().contains(typed.index()))
                        || typed.names().contains(typed.index())
                ? typed.index() + "__" + Trees.size(typed)
                : typed.index();
        Expr body = typed.body().substitute(typed.index(), Expr.name(x));
        Interval interval = new Interval(x, in(typed.from(), hypotheses), in(typed.to(), hypotheses), hypotheses);
        if (typed.kind() == Expr.Over.Kind.INTEGRAL) {
            return integral(body, interval);
        }
        Expr index = Expr.name(x);
        Expr inner = in(
                body,
                hypotheses.given(List.of(
                        Builtin.AT_LEAST.of(index, interval.from()), Builtin.AT_LEAST.of(interval.to(), index))));
        hypotheses
                .release(x)
                .forEach(relation ->
                        termwise.add(forAllTerms(relation.substitute(x, Expr.name(typed.index())), typed)));
        return Trees.over(
                typed.kind(),
                typed.index(),
                interval.from(),
                interval.to(),
                typed.except(),
                inner.substitute(x, Expr.name(typed.index())));
    }

    /** The condition that a relation holds for each value of the index of a sum. */
    static Expr forAllTerms(Expr relation, Expr.Over sum) {
        Expr all = Trees.over(Expr.Over.Kind.PRODUCT, sum.index(), sum.from(), sum.to(), sum.except(), relation);
        if (!Trees.isLimit(sum)) {
            return Builtin.GREATER.of(all, Expr.ZERO);
        }
        List<Expr> sides = Trees.children(relation);
        if (Approach.isInfinite(sum.from())
                || sides.get(0)
                        .minus(sides.get(1))
                        .derivative(sum.index())
                        .asNumber()
                        .filter(slope -> slope.signum() > 0)
                        .isEmpty()) {
            throw new UnsupportedQuestionException(
                    "no conditions were found under which the integrals in all the terms of a series converge");
        }
        return relation.substitute(sum.index(), sum.from());
    }

    private Expr integral(Expr typed, Interval interval) {
        String x = interval.x();
        Assumptions hypotheses = interval.hypotheses();
        Expr from = interval.from();
        Expr to = interval.to();
        boolean finite = !Approach.isInfinite(from) && !Approach.isInfinite(to);
        if (from.equals(to)) {
            return Expr.ZERO;
        } else if (from.equals(INFINITY) || to.equals(INFINITY.negate()) || (finite && isReversed(interval))) {
            return integral(typed, interval.between(to, from)).negate();
        }
        Optional<Expr> direct = elementary(typed, interval);
        if (direct.isPresent()) {
            return direct.get();
        }
        boolean entire = interval.bases(typed).isEmpty()
                && !Trees.anyMatch(
                        typed,
                        node -> node instanceof Expr.Over
                                || Pieces.switches(node, x)
                                || Trees.isCall(node, Builtin.DIRAC));
        if (finite && !entire) {
            hypotheses.require(to.minus(from), false);
        }
        Expr body = in(typed, interval.inside());
        for (Expr relation : hypotheses.release(x)) {
            if (!interval.securePositive(Assumptions.gap(relation))) {
                throw new UnsupportedQuestionException(
                        "an inner integral needs " + relation + ", which is not confirmed for all " + x);
            }
        }
        return new Pieces(Integrals::smooth).integral(body, interval);
    }

    private static boolean isReversed(Interval interval) {
        Expr length = interval.to().minus(interval.from());
        Signs usual = interval.hypotheses().withPositiveNames(length).signs(length);
        return usual.negative() && !usual.positive();
    }

    /** The integral of a sum of powers times exponentials, which is exact wherever its tail converges. */
    private static Optional<Expr> elementary(Expr body, Interval interval) {
        Optional<Expr> value = body.equals(Expr.ZERO)
                ? Optional.of(body)
                : Antiderivatives.of((Expr.Over) Trees.integral(body, interval.x(), interval.from(), interval.to()))
                        .filter(found -> !Trees.anyMatch(found, Trees::isLimit));
        value.ifPresent(found -> interval.requireConvergence(body));
        return value;
    }

    private static Expr smooth(Expr body, Interval interval) {
        return elementary(body, interval).orElseGet(() -> confirmed(body, interval));
    }

    private static Expr confirmed(Expr body, Interval interval) {
        String x = interval.x();
        Assumptions hypotheses = interval.hypotheses();
        UnaryOperator<Expr> whole = term -> Trees.integral(term, x, interval.from(), interval.to());
        // Without names there are no conditions to find, and the quadrature shows that the integral converges.
        boolean named = !whole.apply(body).names().isEmpty();
        if (named) {
            interval.requireConvergence(body);
        }
        boolean halfLine = interval.to().equals(INFINITY) && !Approach.isInfinite(interval.from());
        return Candidates.byTerms(
                        body,
                        x,
                        hypotheses,
                        term -> Stream.<Supplier<Optional<Expr>>>of(
                                () -> Antiderivatives.of((Expr.Over) whole.apply(term)),
                                () -> ofPower(term, x).flatMap(primitive -> across(primitive, interval)),
                                () -> halfLine
                                        ? TransformPairs.transform(
                                                term.substitute(x, Expr.name(x).plus(interval.from())), x, Expr.ZERO)
                                        : Optional.empty(),
                                // With numbers for exponents an antiderivative is plainer than Γ is.
                                () -> BetaIntegrals.of(term, interval).filter(unused -> hasNamedExponent(term, x)),
                                () -> SymjaCalculus.antiderivative(term, x)
                                        .filter(primitive ->
                                                primitive.definitions().isEmpty())
                                        .map(Formula::body)
                                        .filter(primitive -> !named || !mayJump(primitive, term, x))
                                        .flatMap(primitive -> across(primitive, interval)),
                                () -> BetaIntegrals.of(term, interval)),
                        (term, found) -> Confirmation.confirms(whole.apply(term), found, hypotheses, List.of()))
                .orElseThrow(() -> new UnsupportedQuestionException("no closed form of the integral was found and"
                        + " confirmed; if it converges, it can still be evaluated in numbers"));
    }

    private static boolean hasNamedExponent(Expr term, String x) {
        return Trees.anyMatch(
                term,
                node -> node instanceof Expr.Power power
                        && power.base().names().contains(x)
                        && !power.exponent().names().isEmpty());
    }

    /**
     * The antiderivative of a whole power of x times a power of a linear function, as in the moments of Pareto's law.
     */
    private static Optional<Expr> ofPower(Expr term, String x) {
        List<Expr> powers = Simplification.factors(term).stream()
                .filter(factor -> factor.names().contains(x)
                        && ExponentialTerms.of(factor, List.of(x)).isEmpty())
                .toList();
        if (powers.size() != 1
                || !(powers.get(0) instanceof Expr.Power power)
                || power.exponent().names().contains(x)) {
            return Optional.empty();
        }
        RationalFunction line = RationalFunction.from(power.base());
        RationalFunction rest = RationalFunction.from(Expr.product(Simplification.factors(term).stream()
                .filter(factor -> !factor.equals(power))
                .toList()));
        if (!Stream.of(line, rest)
                        .allMatch(each ->
                                each.isRationalIn(x) && each.denominator().degree(x) == 0)
                || line.degree(x) != 1) {
            return Optional.empty();
        }
        Polynomial linear = Polynomial.from(line, x);
        Polynomial inBase = Polynomial.from(
                rest.substitute(x, RationalFunction.name(x).minus(linear.get(0)).divide(linear.get(1))), x);
        return Optional.of(Expr.sum(IntStream.rangeClosed(0, inBase.degree())
                .mapToObj(k -> {
                    Expr raised = RationalFunction.from(power.exponent())
                            .plus(RationalFunction.of(k + 1L))
                            .toSum();
                    return inBase.get(k)
                            .divide(linear.get(1))
                            .toExpr()
                            .times(
                                    raised.equals(Expr.ZERO)
                                            ? Builtin.LOG.of(power.base())
                                            : power.base().pow(raised).divide(raised));
                })
                .toList()));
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

    private static Optional<Expr> across(Expr primitive, Interval interval) {
        return atEnd(primitive, interval, interval.to(), interval.end())
                .flatMap(top -> atEnd(primitive, interval, interval.from(), interval.start())
                        .map(top::minus));
    }

    /** The limit of an antiderivative at an end. Where no expansion is known, its value is tried, or else 0. */
    private static Optional<Expr> atEnd(Expr primitive, Interval interval, Expr end, Approach approach) {
        try {
            Optional<Expr> limit = approach.limit(primitive);
            if (limit.isPresent()) {
                return limit;
            }
        } catch (UnsupportedQuestionException noExpansion) {
            Interruption.check();
        }
        if (!Approach.isInfinite(end)) {
            return Optional.of(primitive.substitute(interval.x(), end));
        }
        Expr turned = primitive.substitute(interval.x(), end.divide(INFINITY).times(Expr.name(interval.x())));
        return SymjaCalculus.limit(Formula.of(turned), interval.x(), INFINITY)
                .map(Formula::body)
                .or(() -> Optional.of(Expr.ZERO));
    }
}
