package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The roots of a polynomial at the limit of a parameter, among which the limit of each named root is looked for. */
final class RootLimits {
    /** A simple root moves as ε does, and a double one as its square root, which is still far below this. */
    private static final int LOG2_NEAR = -20;

    private final SeriesExpansion expansion;
    private final Map<RationalFunction, Integer> candidates = new LinkedHashMap<>();

    RootLimits(SeriesExpansion expansion, RationalFunction polynomial, Definition.Roots family, Symbols symbols) {
        this.expansion = expansion;
        String s = family.variable();
        for (RationalFunction.Factor factor : Residues.factors(polynomial.numerator(), s)) {
            Polynomial base = Polynomial.from(factor.base(), s);
            // A root can change its side only through 0, where the product of the roots changes its sign.
            if (!base.get(0).isZero() && family.side() != Definition.Side.ALL) {
                expansion.sign(base.get(0).divide(base.leading()));
            }
            if (base.degree() == 1) {
                candidates.put(base.get(0).divide(base.get(1)).negate(), factor.multiplicity());
            } else {
                name(factor, base.degree(), family, symbols);
            }
        }
    }

    private void name(RationalFunction.Factor factor, int degree, Definition.Roots family, Symbols symbols) {
        String s = family.variable();
        String name = symbols.exactly(family.family() + "_0");
        Expr polynomial = factor.base().toExpr(s);
        Definition.Roots all = new Definition.Roots(name, 1, degree, false, Definition.Side.ALL, polynomial, s);
        expansion.roots.add(all);
        int count = (int) IntStream.rangeClosed(1, degree)
                .map(k -> expansion.value(new Expr.Member(name, Expr.of(k))).sign())
                .filter(sign ->
                        family.side() == Definition.Side.ALL || (sign < 0) == (family.side() == Definition.Side.LEFT))
                .count();
        expansion.roots.remove(all);
        if (count > 0) {
            expansion.roots.add(new Definition.Roots(name, 1, count, family.negated(), family.side(), polynomial, s));
        }
        for (int k = 1; k <= count; k++) {
            RationalFunction member = RationalFunction.from(new Expr.Member(name, Expr.of(k)));
            candidates.put(family.negated() ? member.negate() : member, factor.multiplicity());
        }
    }

    /** The limit of a root whose value near the limit is given. */
    RationalFunction nearest(Ball root) {
        ToDoubleFunction<RationalFunction> distance =
                candidate -> expansion.value(candidate.toExpr()).minus(root).log2Upper();
        RationalFunction nearest = candidates.keySet().stream()
                .min(Comparator.comparingDouble(distance))
                .filter(candidate -> distance.applyAsDouble(candidate) < LOG2_NEAR + Math.max(0, root.log2Upper()))
                .orElseThrow(() -> new UnsupportedQuestionException(
                        "a named root goes to infinity there, and no series is derived for it"));
        if (candidates.getOrDefault(nearest, 0) > 1) {
            throw new UnsupportedQuestionException(
                    "two roots meet there, so the expansion has fractional powers, which are not derived");
        }
        return nearest;
    }
}
