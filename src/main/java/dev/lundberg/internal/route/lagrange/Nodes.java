package dev.lundberg.internal.route.lagrange;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Points z_1, …, z_n at which a function is interpolated: the roots of one side, or the poles of a transform. For
 * distinct points,
 *
 * <pre>
 * the interpolating polynomial at p is  Σ_j f(z_j) ∏_{k≠j} (p − z_k)/(z_j − z_k),
 * the divided difference is             Σ_j f(z_j)/∏_{k≠j} (z_j − z_k).
 * </pre>
 *
 * At a repeated point derivatives of f enter, by Hermite's rule. That gives the formulas for multiple roots in chapter
 * 4 of Bergel (2013).
 */
class Nodes {
    /**
     * A point, and the order of the derivative that is taken there. A point of multiplicity m has the orders below m.
     */
    record Node(Expr point, int order) {}

    private final Notation notation;
    private final Map<Expr, Integer> multiplicities;
    private final Optional<UnaryOperator<Expr>> member;

    /** Whether the points are written with a minus sign, as −R_j is. That decides which way a difference reads best. */
    private final boolean negated;

    Nodes(Notation notation, Map<Expr, Integer> multiplicities, Optional<UnaryOperator<Expr>> member, boolean negated) {
        this.notation = notation;
        this.multiplicities = multiplicities;
        this.member = member;
        this.negated = negated;
    }

    /** Points that are written one by one, with their multiplicities. */
    static Nodes listed(Notation notation, Map<Expr, Integer> multiplicities, boolean negated) {
        return new Nodes(notation, multiplicities, Optional.empty(), negated);
    }

    /** Distinct points that are the members of a family, over which formulas run with an index. */
    static Nodes indexed(Notation notation, List<Expr> points, UnaryOperator<Expr> member, boolean negated) {
        Map<Expr, Integer> simple = new LinkedHashMap<>();
        points.forEach(point -> simple.put(point, 1));
        return new Nodes(notation, simple, Optional.of(member).filter(each -> points.size() > 1), negated);
    }

    /** The same points, over which sums are written out. */
    Nodes writtenOut() {
        return listed(notation, multiplicities, negated);
    }

    int size() {
        return multiplicities.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** The number of points, which may be a name. */
    Expr count() {
        return Expr.of(size());
    }

    /** One item for each node, or a run of them. */
    List<Expr> each(Function<Node, Expr> function) {
        return nodes().stream().map(function).toList();
    }

    boolean isSimple() {
        return size() == multiplicities.size();
    }

    List<Node> nodes() {
        List<Node> nodes = new ArrayList<>();
        multiplicities.forEach((point, count) -> IntStream.range(0, count).forEach(k -> nodes.add(new Node(point, k))));
        return nodes;
    }

    /** The point nearest the imaginary axis. */
    Expr first() {
        return multiplicities.keySet().iterator().next();
    }

    /** The product of a function over the points, with multiplicity. */
    Expr product(UnaryOperator<Expr> function) {
        return member.map(z -> notation.over(
                        Expr.Over.Kind.PRODUCT, Expr.of(size()), List.of(), k -> function.apply(z.apply(k))))
                .orElseGet(() -> productExcept(Optional.empty(), function));
    }

    /** The product over all points but the first. */
    Expr productAfterFirst(UnaryOperator<Expr> function) {
        return member.filter(z -> size() > 2)
                .map(z -> notation.over(
                        Expr.Over.Kind.PRODUCT, Expr.of(size()), List.of(Expr.ONE), k -> function.apply(z.apply(k))))
                .orElseGet(() -> productExcept(Optional.of(first()), function));
    }

    /** The product over all points but one, which may have a running index. */
    Expr productWithout(Expr point, UnaryOperator<Expr> function) {
        return point instanceof Expr.Member own && !(own.index() instanceof Expr.Num)
                ? notation.over(
                        Expr.Over.Kind.PRODUCT,
                        count(),
                        List.of(own.index()),
                        k -> function.apply(member.orElseThrow().apply(k)))
                : productExcept(Optional.of(point), function);
    }

    private Expr productExcept(Optional<Expr> skipped, UnaryOperator<Expr> function) {
        return Expr.product(multiplicities.entrySet().stream()
                .filter(other -> !skipped.equals(Optional.of(other.getKey())))
                .map(other -> function.apply(other.getKey()).pow(other.getValue()))
                .toList());
    }

    /** The value at a point of the polynomial of least degree that agrees with a function at these points. */
    Expr interpolate(UnaryOperator<Expr> function, Expr point) {
        if (multiplicities.containsKey(point)) {
            return function.apply(point);
        }
        BinaryOperator<Expr> ratio = (z, other) -> gap(point, other).divide(gap(z, other));
        return member.isPresent()
                ? indexedSum(function, ratio)
                : Expr.sum(multiplicities.keySet().stream()
                        .map(z -> Expr.sum(IntStream.range(0, multiplicities.getOrDefault(z, 0))
                                .mapToObj(i -> taylor(s -> function.apply(s).times(others(z, s, ratio)), i, z)
                                        .times(point.minus(z).pow(i)))
                                .toList()))
                        .toList());
    }

    /** The first point's term of {@link #interpolate}. */
    Expr firstTerm(UnaryOperator<Expr> function, Expr point) {
        return function.apply(first())
                .times(productAfterFirst(other -> gap(point, other).divide(gap(first(), other))));
    }

    /** The divided difference with the differences turned round, as in Σ_j f(ρ_j)/∏_{k≠j} (ρ_k − ρ_j). */
    Expr reversedDifference(UnaryOperator<Expr> function) {
        return difference(function).times(Expr.of(-1).pow(size() - 1));
    }

    /** The divided difference of a function, which is the sum of the residues of f(s)/∏(s − z). */
    Expr difference(UnaryOperator<Expr> function) {
        BinaryOperator<Expr> ratio = (z, other) -> gap(z, other).pow(-1);
        IntFunction<Expr> sign = own -> Expr.of(negated ? 1 : -1).pow(size() - own);
        return member.isPresent()
                ? sign.apply(1).times(indexedSum(function, ratio))
                : sign.apply(1)
                        .times(Expr.sum(multiplicities.entrySet().stream()
                                .map(z -> sign.apply(z.getValue())
                                        .times(sign.apply(1))
                                        .times(taylor(
                                                s -> function.apply(s).times(others(z.getKey(), s, ratio)),
                                                z.getValue() - 1,
                                                z.getKey())))
                                .toList()));
    }

    /** z − other for negated points and other − z for the rest, as in R_k − R_j and ρ_k − ρ_j. */
    final Expr gap(Expr z, Expr other) {
        return negated ? other.negate().plus(z) : other.minus(z);
    }

    private Expr others(Expr z, Expr s, BinaryOperator<Expr> ratio) {
        return productExcept(Optional.of(z), other -> ratio.apply(s, other));
    }

    private Expr taylor(UnaryOperator<Expr> function, int order, Expr point) {
        return notation.derivative(function, order, point).divide(Expr.of(Combinatorics.factorial(order)));
    }

    private Expr indexedSum(UnaryOperator<Expr> function, BinaryOperator<Expr> ratio) {
        return indexedSum(1, function, ratio);
    }

    /** Σ_j f(z_j) ∏_{k≠j} ratio(z_j, z_k), over the points from some index on. */
    final Expr indexedSum(int from, UnaryOperator<Expr> function, BinaryOperator<Expr> ratio) {
        Expr sum = overIndex(from, function, ratio);
        if (!(sum instanceof Expr.Over over)) {
            return sum;
        }
        Map<Boolean, List<Expr>> varies = Simplification.factors(over.body()).stream()
                .collect(Collectors.partitioningBy(factor -> factor.names().contains(over.index())));
        return Expr.product(varies.getOrDefault(false, List.of()))
                .times(Trees.over(
                        over.kind(),
                        over.index(),
                        over.from(),
                        over.to(),
                        over.except(),
                        Expr.product(varies.getOrDefault(true, List.of()))));
    }

    private Expr overIndex(int from, UnaryOperator<Expr> function, BinaryOperator<Expr> ratio) {
        UnaryOperator<Expr> z = member.orElseThrow();
        Expr size = count();
        return notation.over(Expr.Over.Kind.SUM, from, size, List.of(), j -> {
            Expr product = notation.over(
                    Expr.Over.Kind.PRODUCT, from, size, List.of(j), k -> ratio.apply(z.apply(j), z.apply(k)));
            // A product of reciprocals is written below the fraction bar.
            Expr weight = product instanceof Expr.Over over && Trees.isReciprocal(over.body())
                    ? Trees.over(
                                    over.kind(),
                                    over.index(),
                                    over.from(),
                                    over.to(),
                                    over.except(),
                                    over.body().pow(-1))
                            .pow(-1)
                    : product;
            return function.apply(z.apply(j)).times(weight);
        });
    }
}
