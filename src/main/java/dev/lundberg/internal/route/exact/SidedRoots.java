package dev.lundberg.internal.route.exact;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.QuadraticRoots;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.RootSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The roots of a polynomial without multiple roots that lie on one side of the imaginary axis, under a name. Those on
 * the left are written −R. One or two are written out where that is short.
 *
 * @param points the roots, the one nearest the axis first
 * @param member the root with an index, where there are several
 * @param distance how far the first is from the axis, at a sample of the names
 */
public record SidedRoots(
        List<Expr> points, UnaryOperator<Expr> member, List<Definition> definitions, Rational distance) {
    /**
     * Finds the roots.
     *
     * @param display any function that has the same roots furthest to that side, as it is to be printed
     * @param name called only if there is a root to name
     */
    public static SidedRoots of(
            RationalFunction polynomial,
            String variable,
            Definition.Side side,
            List<Map<String, Rational>> samples,
            Supplier<Expr> display,
            Supplier<String> name) {
        int sign = side == Definition.Side.LEFT ? -1 : 1;
        List<RootSides.Ranked> parts = new ArrayList<>();
        if (polynomial.degree(variable) > 0
                && !RootSides.add(new RationalFunction.Factor(polynomial, 1), variable, sign, samples, parts)) {
            throw new UnsupportedQuestionException(
                    "the side of a root depends on the values of the names, so there is no one formula;"
                            + " give them values");
        } else if (parts.isEmpty()) {
            return new SidedRoots(List.of(), index -> index, List.of(), Rational.ZERO);
        }
        RootSet.Part first = parts.get(0).part();
        Rational distance = parts.get(0).distance();
        if (first instanceof RootSet.Written root && polynomial.degree(variable) == 1) {
            return new SidedRoots(List.of(Residues.rate(root.value())), index -> index, List.of(), distance);
        }
        String family = name.get();
        UnaryOperator<Expr> member = index -> Expr.of(sign).times(new Expr.Member(family, index));
        int count = first instanceof RootSet.Named named
                ? named.count()
                : first instanceof RootSet.ComplexPair ? 2 : parts.size();
        List<Definition> definitions = new ArrayList<>();
        if (first instanceof RootSet.Written
                && (count == 1 || polynomial.names().size() == 1)) {
            for (RootSides.Ranked part : parts) {
                RationalFunction value = ((RootSet.Written) part.part()).value().times(RationalFunction.of(sign));
                definitions.add(new Definition.Value(
                        new Expr.Member(family, Expr.of(definitions.size() + 1)),
                        value.isPlain() ? value.toSum() : QuadraticRoots.readable(value)));
            }
        } else {
            definitions.add(new Definition.Roots(family, 1, count, sign < 0, side, display.get(), variable));
        }
        return new SidedRoots(
                IntStream.rangeClosed(1, count)
                        .mapToObj(k -> member.apply(Expr.of(k)))
                        .toList(),
                member,
                definitions,
                distance);
    }
}
