package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Fraction;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Proves that a formula is 0. Everything but the roots is put in place, and each piece is brought over one denominator.
 * The coefficient of each distinct exponential must then reduce to 0 by the {@link RootEquations}.
 */
public final class ZeroProof {
    /** These limits end an attempt within a few seconds. */
    private static final int LARGEST_FRACTION = 30_000;

    private static final long WORK = 4_000_000;
    private static final int LONGEST = 30_000;
    private static final int WRITTEN_OUT = 12;

    private ZeroProof() {}

    /**
     * Whether a proof is found.
     *
     * @param equal whether two constants have the same value. It only tells which root of an equation a symbol is: that
     *     it is one of them is proved.
     */
    public static boolean holds(Formula formula, BiPredicate<Expr, Expr> equal) {
        return Budget.attempt(() -> {
                    Formula solved = CramersRule.applied(formula);
                    Formula merged =
                            Synonyms.merged(solved, (a, b) -> equal.test(a, b) && sharesEquation(solved, a, b));
                    // What the two sides have in common may cancel before it is written out.
                    Formula open = merged;
                    for (int round = 0; round < 2 && !open.body().equals(Expr.ZERO); round++) {
                        open = Clauses.inlineAll(
                                Scope.map(open, part -> Clauses.writtenOut(part, WRITTEN_OUT)),
                                value -> !value.value().equals(Expr.ZERO) || !isFirstRoot(value, merged),
                                LONGEST);
                    }
                    AtomReader atoms = new AtomReader(new Budget(LARGEST_FRACTION, WORK));
                    return vanishes(closed(withZeros(open)), atoms, new RootEquations(open, atoms), open.conditions());
                })
                .orElse(false);
    }

    /** The clause that makes 0 the first root stays, since it tells that the other roots of its family are not 0. */
    private static boolean isFirstRoot(Definition.Value value, Formula formula) {
        return Clauses.of(formula, Scope.symbol(value)).stream().anyMatch(Definition.Roots.class::isInstance);
    }

    private static Expr withZeros(Formula formula) {
        Map<Expr, Expr> zeros = new HashMap<>();
        formula.definitions().stream()
                .filter(each ->
                        each instanceof Definition.Value value && value.value().equals(Expr.ZERO))
                .forEach(each -> zeros.put(((Definition.Value) each).target(), Expr.ZERO));
        return Trees.replace(Clauses.writtenOut(formula.body(), WRITTEN_OUT), zeros);
    }

    private static boolean sharesEquation(Formula formula, Expr first, Expr second) {
        AtomReader atoms = new AtomReader(new Budget(LARGEST_FRACTION, WORK));
        RootEquations equations = new RootEquations(formula, atoms);
        BiPredicate<Expr, Expr> satisfies = (root, other) -> {
            List<RootEquations.Equation> own = equations.of(atoms.read(other));
            return !own.isEmpty()
                    && equations.vanishes(Fraction.of(own.get(own.size() - 1).polynomial())
                            .substitute(atoms.variable(other), atoms.read(root)));
        };
        return satisfies.test(first, second) || satisfies.test(second, first);
    }

    /** The expression with its determinants and its easy integrals written out. */
    private static Expr closed(Expr expr) {
        Expr node = Trees.mapChanged(expr, ZeroProof::closed);
        if (Trees.isCall(node, Builtin.DETERMINANT)) {
            return closed(Determinants.expanded(Determinants.rows(node), UnaryOperator.identity()));
        }
        return node instanceof Expr.Over over ? Antiderivatives.of(over).orElse(node) : node;
    }

    private static boolean vanishes(Expr given, AtomReader atoms, RootEquations equations, List<Expr> facts) {
        Expr expr = DeadBranches.given(facts).in(given);
        List<Expr> choices = new ArrayList<>();
        Trees.forEach(expr, node -> {
            if (Trees.isCall(node, Builtin.GREATER) || Trees.isCall(node, Builtin.AT_LEAST)) {
                choices.add(node);
            }
        });
        if (choices.isEmpty()) {
            return equations.vanishes(atoms.read(expr));
        }
        Expr holds = choices.get(0);
        List<Expr> sides = Trees.children(holds);
        Expr fails = (Trees.isCall(holds, Builtin.GREATER) ? Builtin.AT_LEAST : Builtin.GREATER)
                .of(sides.get(1), sides.get(0));
        return Stream.of(holds, fails)
                .allMatch(fact -> vanishes(
                        Trees.replace(expr, Map.of(holds, fact.equals(holds) ? Expr.ONE : Expr.ZERO)),
                        atoms,
                        equations,
                        Stream.concat(facts.stream(), Stream.of(fact)).toList()));
    }
}
