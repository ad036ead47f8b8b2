package dev.lundberg.bridge.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.ZeroProof;
import dev.lundberg.symbolic.internal.text.LoneRoots;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares two formulas at {@link TrialPoints}, and where they agree looks for a {@link ZeroProof}. */
public final class IdentityTest {
    /** Enough to meet each of a few pieces, at each of a few scales. */
    private static final int POINTS = 24;

    private static final int POINTS_WITH_INTEGRALS = 3;

    private IdentityTest() {}

    /** Values of the names at which the formulas differ, unless they agree at every point. */
    public record Outcome(Optional<Map<String, Rational>> difference, boolean proved) {}

    public static Outcome of(Formula one, Formula other) {
        if (MatrixNotation.isUsedIn(one) || MatrixNotation.isUsedIn(other)) {
            throw new UnsupportedQuestionException(
                    "formulas in matrices are not compared; evaluate both at the same matrices");
        }
        Formula first = borrowing(one, other);
        Formula second = borrowing(other, one);
        Formula both = first.combine(second, (a, b) -> Expr.function("pair__", a, b));
        Formula left = both.map(pair -> Trees.children(pair).get(0));
        Formula right = both.map(pair -> Trees.children(pair).get(1));
        Formula difference = both.map(pair -> left.body().minus(right.body()));
        Set<String> names = new HashSet<>(left.names());
        names.addAll(right.names());
        TrialPoints points = TrialPoints.of(
                left,
                both,
                List.of(),
                List.of(),
                names,
                Scope.anyMatch(both, Trees::isLimit) ? POINTS_WITH_INTEGRALS : POINTS,
                Scope::sized);
        Map<Map<String, Rational>, Ball> others = points.whereKnown(right);
        Optional<Map<String, Rational>> apart = others.entrySet().stream()
                .filter(entry -> !entry.getValue()
                        .overlaps(Objects.requireNonNull(points.values().get(entry.getKey()))))
                .map(Map.Entry::getKey)
                .findFirst();
        boolean proved = apart.isEmpty() && ZeroProof.holds(difference, (a, b) -> points.agree(both, a, b));
        if (others.isEmpty() && !proved) {
            throw new UnsupportedQuestionException(
                    "no point was found at which both formulas have a value, and no proof that they are equal");
        }
        return new Outcome(apart, proved);
    }

    /** A symbol that one formula uses and only the other defines has that definition in both. */
    private static Formula borrowing(Formula formula, Formula other) {
        Set<String> own = formula.definitions().stream().map(Scope::symbol).collect(Collectors.toSet());
        Set<String> lone = LoneRoots.of(other).stream()
                .filter(family -> !own.contains(family))
                .collect(Collectors.toSet());
        return LoneRoots.indexed(formula, lone)
                .where(other.definitions().stream()
                        .filter(definition -> !own.contains(Scope.symbol(definition)))
                        .toList());
    }
}
