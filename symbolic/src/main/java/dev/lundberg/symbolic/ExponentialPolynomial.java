package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.Expansion;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.PointwiseProduct;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Renaming;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Stability;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.TimeDomain;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A function on t ≥ 0 that is a sum of terms C t^k e^{rt}, with sines and cosines, perhaps delayed, perhaps with Dirac
 * terms. It is held as its Laplace transform, Σ e^{−as} F_a(s) with each F_a rational, so every operation is exact and
 * {@code equals} decides identities. Names in a delay are taken to be positive. Immutable.
 *
 * <p>An operation that must know which of two delays is the longer, such as a and b, throws an
 * {@link UnsupportedQuestionException}.
 */
public final class ExponentialPolynomial {
    private static final RationalFunction S = RationalFunction.name(Delayed.S);

    private final Delayed transform;

    /** The definitions and conditions that the constants in the transform rest on. */
    private final Formula context;

    private ExponentialPolynomial(Delayed transform, Formula context) {
        transform.parts().keySet().forEach(ExponentialPolynomial::requireCausal);
        this.transform = transform;
        this.context = context;
    }

    private static void requireCausal(RationalFunction delay) {
        if (Simplification.terms(delay.toSum()).stream()
                .allMatch(term -> Simplification.coefficient(term).signum() < 0)) {
            throw new InvalidInputException("a delay must be 0 or more, not " + delay);
        }
    }

    /**
     * Reads a function.
     *
     * @param function sums and products of whole powers of t, and of exponentials, sines, cosines, steps, relations and
     *     Dirac terms whose arguments are linear in t
     * @param t the name of its variable
     * @throws UnsupportedQuestionException if the function is not of this kind
     * @throws InvalidInputException if it is past a limit on degrees or terms
     */
    public static ExponentialPolynomial from(Formula function, String t) {
        return new ExponentialPolynomial(TimeDomain.transform(Clauses.exposing(function, t), t), context(function, t));
    }

    /**
     * Reads text as {@link Formula#parse} does, and the function as {@link #from} does.
     *
     * @param t the name of the function's variable
     */
    public static ExponentialPolynomial parse(String function, String t) {
        return from(Formula.parse(function), t);
    }

    /**
     * The inverse of a transform. An improper fraction gives Dirac terms, and a factor e^{−as} a delay.
     *
     * @param s the name of the transform's variable
     * @throws UnsupportedQuestionException if the transform is not a sum of rational functions times such factors
     * @throws InvalidInputException if a delay is negative, or there are more than 500
     */
    public static ExponentialPolynomial fromTransform(Formula transform, String s) {
        Expr body = transform.body();
        Optional<Delayed> parts = Delayed.read(body, s);
        if (parts.isEmpty() && Trees.anyMatch(body, Expr.Over.class::isInstance)) {
            parts = Delayed.read(TimeDomain.writtenOut(body, s), s);
        }
        return new ExponentialPolynomial(
                parts.orElseThrow(() -> new UnsupportedQuestionException(body + " is not rational in " + s
                        + ", with or without factors exp(-a*" + s + "), so it has no inverse in closed form here")),
                context(transform, s));
    }

    private static Formula context(Formula formula, String variable) {
        Formula kept = Formula.of(formula.body())
                .provided(formula.conditions().stream()
                        .filter(c -> !c.names().contains(variable))
                        .toList())
                .where(formula.definitions());
        return kept.substitute(variable, Expr.name(Delayed.S));
    }

    private ExponentialPolynomial with(Delayed other) {
        return new ExponentialPolynomial(other, context);
    }

    /** The names in it, other than its variable. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(transform(Expr.name(Delayed.S)).names());
        names.remove(Delayed.S);
        return Collections.unmodifiableSet(names);
    }

    /**
     * The Laplace transform, at a name or any other point.
     *
     * @throws InvalidInputException if the point is a pole
     */
    public Formula transform(Expr s) {
        return context.map(unused -> transform.toExpr(s));
    }

    /**
     * The function at a name or any other point, with the conditions under which its rates are distinct.
     *
     * @param t the time, which is taken to be 0 or more
     */
    public Formula at(Expr t) {
        Set<String> taken = new HashSet<>(Scope.symbols(transform(Expr.name(Delayed.S))));
        taken.addAll(t.names());
        Symbols symbols = new Symbols(taken);
        String s = symbols.fresh("s", "z", "w");
        List<Expr> terms = new ArrayList<>();
        Expansion all = new Expansion(List.of(), context.definitions(), context.conditions());
        for (Map.Entry<RationalFunction, RationalFunction> part :
                transform.parts().entrySet()) {
            Expr since = t.minus(part.getKey().toSum());
            Polynomial impulses = Residues.polynomialPart(part.getValue(), Delayed.S);
            for (int k = 0; k <= impulses.degree(); k++) {
                terms.add(impulses.get(k).toExpr().times(Builtin.DIRAC.of(since, Expr.of(k))));
            }
            Expansion expansion =
                    Residues.of(part.getValue().substitute(Delayed.S, RationalFunction.name(s)), s, symbols);
            Expr smooth = expansion.inTime(since).body();
            terms.add(part.getKey().isZero() ? smooth : Builtin.STEP.of(since).times(smooth));
            all = all.plus(expansion);
        }
        return Formula.of(Expr.sum(terms)).provided(all.conditions()).where(all.definitions());
    }

    public ExponentialPolynomial plus(ExponentialPolynomial that) {
        return combine(that, Delayed::plus);
    }

    public ExponentialPolynomial minus(ExponentialPolynomial that) {
        return plus(that.times(Expr.of(-1)));
    }

    /** This times a constant. Every name in it is a parameter, even one that is spelt like the variable. */
    public ExponentialPolynomial times(Expr constant) {
        return with(transform.times(Delayed.of(RationalFunction.ZERO, RationalFunction.from(constant))));
    }

    /** The convolution ∫₀ᵗ f(t − y) g(y) dy. */
    public ExponentialPolynomial convolve(ExponentialPolynomial that) {
        return combine(that, Delayed::times);
    }

    /**
     * The pointwise product.
     *
     * @throws UnsupportedQuestionException if both have a Dirac term at the same time
     */
    public ExponentialPolynomial times(ExponentialPolynomial that) {
        ExponentialPolynomial other = that.apartFrom(this);
        ExponentialPolynomial sum = with(new Delayed(Map.of()));
        for (Map.Entry<RationalFunction, RationalFunction> f : transform.parts().entrySet()) {
            for (Map.Entry<RationalFunction, RationalFunction> g :
                    other.transform.parts().entrySet()) {
                RationalFunction start = Delayed.compare(f.getKey(), g.getKey()) >= 0 ? f.getKey() : g.getKey();
                ExponentialPolynomial first = advance(f.getValue(), start.minus(f.getKey()));
                ExponentialPolynomial second = other.advance(g.getValue(), start.minus(g.getKey()));
                sum = sum.plus(first.combine(
                        second,
                        (a, b) -> a.flatMap(
                                (x, p) -> b.flatMap((y, q) -> Delayed.of(start, PointwiseProduct.of(p, q))))));
            }
        }
        return sum;
    }

    /** The derivative for t &gt; 0. A jump at a later time gives a Dirac term there. */
    public ExponentialPolynomial derivative() {
        return with(transform.flatMap((delay, f) -> Delayed.of(
                delay,
                delay.isZero()
                        ? f.times(S).minus(PointwiseProduct.initialValues(f, 1).get(0))
                        : f.times(S))));
    }

    /** The integral from 0 to t. */
    public ExponentialPolynomial integral() {
        return with(transform.times(Delayed.of(RationalFunction.ZERO, S.pow(-1))));
    }

    /**
     * f(t − a) from a on, and 0 before.
     *
     * @param a the delay, 0 or more
     * @throws InvalidInputException if a delay of the result is negative
     */
    public ExponentialPolynomial delay(Expr a) {
        return with(transform.times(Delayed.of(RationalFunction.from(a), RationalFunction.ONE)));
    }

    /**
     * f(t + a), for a ≥ 0.
     *
     * @throws InvalidInputException if a is negative
     */
    public ExponentialPolynomial shift(Expr a) {
        RationalFunction by = RationalFunction.from(a);
        requireCausal(by);
        return transform.parts().entrySet().stream()
                .map(part -> Delayed.compare(part.getKey(), by) >= 0
                        ? with(Delayed.of(part.getKey().minus(by), part.getValue()))
                        : advance(part.getValue(), by.minus(part.getKey())))
                .reduce(with(new Delayed(Map.of())), ExponentialPolynomial::plus);
    }

    /** T_r f, whose transform is (f̂(r) − f̂(s))/(s − r). */
    ExponentialPolynomial dicksonHipp(Expr r) {
        RationalFunction rate = RationalFunction.from(r);
        Delayed atRate = Delayed.of(RationalFunction.ZERO, transform.regularPartAt(rate));
        Delayed minus = Delayed.of(RationalFunction.ZERO, RationalFunction.of(-1));
        return new ExponentialPolynomial(
                atRate.plus(transform.times(minus))
                        .times(Delayed.of(RationalFunction.ZERO, S.minus(rate).pow(-1))),
                context.provided(convergence(rate)));
    }

    /**
     * The conditions under which ∫^∞ e^{−rt} f(t) dt converges, which depend only on f after its last delay. None is
     * stated if r or f rests on a root, as that may be complex.
     */
    private List<Expr> convergence(RationalFunction rate) {
        List<Expr> conditions = transform.parts().keySet().stream().max(Delayed::compare).stream()
                .flatMap(last -> shift(last.toExpr()).transform.parts().values().stream())
                .filter(tail -> rate.isPlain() && context.definitions().isEmpty())
                .flatMap(tail -> Stability.polesLeftOf(tail, Delayed.S, rate).stream())
                .toList();
        if (conditions.contains(Expr.ZERO)) {
            throw new UnsupportedQuestionException(
                    "the Dickson-Hipp integral of " + this + " diverges at the rate " + rate);
        }
        return conditions;
    }

    /** The function g(t + by) for by ≥ 0, where g has the rational transform f. */
    private ExponentialPolynomial advance(RationalFunction f, RationalFunction by) {
        ExponentialPolynomial part = with(Delayed.of(RationalFunction.ZERO, f));
        if (by.isZero()) {
            return part;
        }
        String t = Names.fresh(Scope.symbols(transform(Expr.name(Delayed.S).plus(by.toExpr()))), "t", "x");
        Formula smooth = with(Delayed.of(
                        RationalFunction.ZERO,
                        f.minus(Residues.polynomialPart(f, Delayed.S).in(Delayed.S))))
                .at(Expr.name(t));
        return from(smooth.map(body -> body.substitute(t, Expr.name(t).plus(by.toSum()))), t);
    }

    private ExponentialPolynomial apartFrom(ExponentialPolynomial other) {
        Formula own = transform(Expr.name(Delayed.S));
        return own.definitions().isEmpty() ? this : fromTransform(Renaming.apart(own, other.context), Delayed.S);
    }

    private ExponentialPolynomial combine(ExponentialPolynomial that, BinaryOperator<Delayed> operation) {
        ExponentialPolynomial other = that.apartFrom(this);
        Formula both = context.combine(other.context, (a, b) -> Expr.function("both", a, b));
        return new ExponentialPolynomial(operation.apply(transform, other.transform), both);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ExponentialPolynomial that
                && transform.equals(that.transform)
                && transform(Expr.name(Delayed.S))
                        .definitions()
                        .equals(that.transform(Expr.name(Delayed.S)).definitions());
    }

    @Override
    public int hashCode() {
        return transform.hashCode();
    }

    @Override
    public String toString() {
        return at(Expr.name(Names.fresh(names(), "t", "x", "u"))).toString();
    }
}
