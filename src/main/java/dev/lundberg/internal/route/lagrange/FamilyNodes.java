package dev.lundberg.internal.route.lagrange;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Distinct {@link Nodes} whose number is a name. The first may stand apart from the sums and products, which it must
 * where it is 0 and a term would divide by that.
 */
final class FamilyNodes extends Nodes {
    private final Notation notation;
    private final Expr count;
    private final UnaryOperator<Expr> member;
    private final Expr first;
    private final boolean negated;
    private final boolean apart;

    FamilyNodes(Notation notation, Expr count, UnaryOperator<Expr> member, Expr first, boolean negated, boolean apart) {
        super(notation, Map.of(), Optional.of(member), negated);
        this.notation = notation;
        this.count = count;
        this.member = member;
        this.first = first;
        this.negated = negated;
        this.apart = apart;
    }

    @Override
    Nodes writtenOut() {
        return new FamilyNodes(notation, count, member, first, negated, true);
    }

    /** A formula for any number of points is that for many. */
    @Override
    int size() {
        return Integer.MAX_VALUE;
    }

    @Override
    Expr count() {
        return count;
    }

    @Override
    boolean isSimple() {
        return true;
    }

    @Override
    List<Node> nodes() {
        throw new UnsupportedQuestionException("this form is derived for a whole number of phases");
    }

    @Override
    List<Expr> each(Function<Node, Expr> function) {
        return List.of(notation.over(
                Expr.Over.Kind.EACH, count, List.of(), j -> function.apply(new Node(member.apply(j), 0))));
    }

    @Override
    Expr first() {
        return first;
    }

    @Override
    Expr product(UnaryOperator<Expr> function) {
        return apart ? function.apply(first).times(productAfterFirst(function)) : productFrom(1, function);
    }

    @Override
    Expr productAfterFirst(UnaryOperator<Expr> function) {
        return productFrom(2, function);
    }

    private Expr productFrom(int index, UnaryOperator<Expr> function) {
        return notation.over(Expr.Over.Kind.PRODUCT, index, count, List.of(), k -> function.apply(member.apply(k)));
    }

    @Override
    Expr interpolate(UnaryOperator<Expr> function, Expr point) {
        return point.equals(first)
                ? function.apply(point)
                : sum(function, (z, other) -> gap(point, other).divide(gap(z, other)));
    }

    @Override
    Expr difference(UnaryOperator<Expr> function) {
        return sum(function, (z, other) -> gap(z, other).pow(-1))
                .times(negated ? Expr.ONE : Expr.of(-1).pow(count.minus(Expr.ONE)));
    }

    @Override
    Expr reversedDifference(UnaryOperator<Expr> function) {
        return sum(function, (z, other) -> other.minus(z).pow(-1));
    }

    private Expr sum(UnaryOperator<Expr> function, BinaryOperator<Expr> ratio) {
        return apart
                ? function.apply(first)
                        .times(productAfterFirst(other -> ratio.apply(first, other)))
                        .plus(indexedSum(2, z -> function.apply(z).times(ratio.apply(z, first)), ratio))
                : indexedSum(1, function, ratio);
    }
}
