package dev.lundberg.internal.route.exact;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.RootSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Closed forms on a strip 0 ≤ u ≤ b, in the left roots −R_j and the right roots ρ_i of Lundberg's equation:
 *
 * <pre>
 * f(u) = Σ C_j e^{−R_j u} + Σ C_i e^{−ρ_i(b − u)}.
 * </pre>
 *
 * The coefficients solve a small linear system from {@link ModeBasis}: one equation for each left root from the
 * conditions at 0, and one for each right root from those at b. With one root on each side the solution is written out,
 * as in Gerber and Shiu (1998) (6.25) and (7.8).
 */
public final class StripForm {
    private final LadderHeight ladder;
    private final ModeBasis basis;
    private final RootSet right;
    private final Expr barrier;
    private final Lazy<List<ModeBasis.Condition>> lower;
    private final Lazy<List<ModeBasis.Condition>> upper;

    /**
     * A solution on the strip.
     *
     * @param sum Σ C weight(z) e^{zu} over the roots z, from the weight and u; the weight picks the state or phase
     * @param definitions the roots and coefficients that the sum uses
     */
    public record Solution(BiFunction<UnaryOperator<Expr>, Expr, Expr> sum, List<Definition> definitions) {}

    public StripForm(LadderHeight ladder, Expr barrier) {
        this.ladder = ladder;
        this.barrier = barrier;
        basis = new ModeBasis(ladder);
        right = basis.rightRoots();
        lower = Lazy.of(
                () -> basis.lowerConditions(ExactMatrix.zeros(ladder.model().states(), 1)));
        upper = Lazy.of(basis::upperConditions);
    }

    /** The right-hand sides of the conditions at the barrier, for a solution that is 1 there in every waiting phase. */
    public List<Expr> ones() {
        return upper.get().stream().map(ModeBasis.Condition::value).toList();
    }

    /** A solution's values at the barrier, in the mixtures of phases of {@link ModeBasis#upperConditions}. */
    public List<Expr> atBarrier(Solution solution) {
        return upper.get().stream()
                .map(row -> solution.sum.apply(row::at, barrier))
                .toList();
    }

    /** The solution without a lower boundary that is 1 at the barrier. */
    public Solution passage() {
        if (right.size() == 1) {
            Expr root = right.values().get(0);
            Expr scale = ones().get(0).divide(upper.get().get(0).at(root));
            return new Solution(
                    (weight, u) -> scale.times(weight.apply(root)).times(fromBarrier(root, u)), right.definitions());
        }
        String family = ladder.symbols.fresh("A", "B", "K");
        BiFunction<UnaryOperator<Expr>, Expr, Expr> sum = (weight, u) -> right.sum(
                (j, z) -> new Expr.Member(family, j).times(weight.apply(z)).times(fromBarrier(z, u)));
        List<Expr> equations = upper.get().stream()
                .map(row -> Builtin.EQUAL.of(sum.apply(row::at, barrier), row.value()))
                .toList();
        return new Solution(sum, concat(List.of(ModeBasis.system(family, equations)), right.definitions()));
    }

    private Expr fromBarrier(Expr root, Expr u) {
        return root.times(barrier.minus(u)).negate().exp();
    }

    /** The solution that is 0 at ruin, and has these values, or slopes, at the barrier. */
    public Solution solve(List<Expr> atBarrier, boolean slopes) {
        if (right.size() > 1 || ladder.roots.size() > 1) {
            return solve(lower.get(), atBarrier, slopes);
        }
        BiFunction<UnaryOperator<Expr>, Expr, Expr> free = (weight, u) -> {
            UnaryOperator<Expr> mode = z -> weight.apply(z)
                    .times(lower.get().get(0).at(z).pow(-1))
                    .times(z.times(u).exp());
            return mode.apply(right.values().get(0))
                    .minus(mode.apply(ladder.roots.values().get(0)));
        };
        Expr scale = atBarrier.get(0).divide(free.apply(measure(upper.get().get(0), slopes), barrier));
        return new Solution((weight, u) -> scale.times(free.apply(weight, u)), right.definitions());
    }

    /** The solution with a penalty in the deficit, and these values or slopes at the barrier. */
    public Solution withPenalty(List<PenaltyTerm> terms, List<Expr> atBarrier, boolean slopes) {
        if (!terms.stream()
                .allMatch(term ->
                        term.x().isNone() && term.z().isNone() && term.v().isNone())) {
            throw new UnsupportedQuestionException(
                    "under a barrier, with several states, Lundberg derives a formula for penalties in the deficit"
                            + " y; others can still be evaluated in numbers");
        }
        ExactMatrix forcing = Forcing.of(terms, ladder).stream()
                .map(part -> part.byState(ladder.equation))
                .findFirst()
                .orElseGet(() -> ExactMatrix.zeros(ladder.model().states(), 1));
        return solve(basis.lowerConditions(forcing), atBarrier, slopes);
    }

    private static UnaryOperator<Expr> measure(ModeBasis.Condition row, boolean slopes) {
        return z -> slopes ? z.times(row.at(z)) : row.at(z);
    }

    private Solution solve(List<ModeBasis.Condition> atZero, List<Expr> atBarrier, boolean slopes) {
        String family = ladder.symbols.fresh("C", "A", "B", "K");
        Expr offset = Expr.of(ladder.roots.size());
        BiFunction<UnaryOperator<Expr>, Expr, Expr> sum = (weight, u) -> ladder.roots
                .sum((j, z) -> new Expr.Member(family, j)
                        .times(weight.apply(z))
                        .times(z.times(u).exp()))
                .plus(right.sum((j, z) -> new Expr.Member(family, j.plus(offset))
                        .times(weight.apply(z))
                        .times(fromBarrier(z, u))));
        List<Expr> equations = new ArrayList<>();
        atZero.forEach(row -> equations.add(Builtin.EQUAL.of(sum.apply(row::at, Expr.ZERO), row.value())));
        for (int i = 0; i < atBarrier.size(); i++) {
            equations.add(Builtin.EQUAL.of(sum.apply(measure(upper.get().get(i), slopes), barrier), atBarrier.get(i)));
        }
        return new Solution(sum, concat(List.of(ModeBasis.system(family, equations)), right.definitions()));
    }

    /** A solution from the model's start. */
    public Formula at(Solution solution, Expr u) {
        Expr weight = basis.startWeight();
        return complete(Formula.of(solution.sum.apply(z -> weight.substitute(ladder.variable, z), u))
                .where(solution.definitions));
    }

    public Formula complete(Formula formula) {
        return ladder.complete(formula);
    }

    /**
     * The discounted mean of a solution at the surplus at ruin plus a level. It is Σ D_j e^{−R_j u}, whose value in
     * each claim phase at 0 is that of the solution in that phase at the level.
     *
     * @param before the ladder height, with the roots R_j, for the discount that applies until ruin
     */
    public Formula afterRuin(Solution solution, Expr level, LadderHeight before, Expr u) {
        ModeBasis earlier = before.equals(ladder) ? basis : new ModeBasis(before);
        List<ModeBasis.Condition> rows = before.equals(ladder)
                ? lower.get()
                : earlier.lowerConditions(ExactMatrix.zeros(ladder.model().states(), 1));
        String family = ladder.symbols.fresh("D", "E", "G");
        List<Expr> equations = IntStream.range(0, rows.size())
                .mapToObj(i -> Builtin.EQUAL.of(
                        before.roots.sum((j, z) ->
                                new Expr.Member(family, j).times(rows.get(i).at(z))),
                        solution.sum.apply(lower.get().get(i)::at, level)))
                .toList();
        Expr weight = earlier.startWeight();
        Expr body = before.roots.sum((j, z) -> new Expr.Member(family, j)
                .times(weight.substitute(before.variable, z))
                .times(z.times(u).exp()));
        return before.complete(Formula.of(body)
                .where(List.of(ModeBasis.system(family, equations)))
                .where(solution.definitions)
                .where(ladder.named()));
    }

    /** The b ≥ 0 at which the denominator of (7.8) is least: Gerber and Shiu (1998) (7.10). */
    public Formula optimalBarrier() {
        if (right.size() > 1 || ladder.roots.size() > 1 || !ladder.model().isOrdinary()) {
            throw new UnsupportedQuestionException(
                    "Lundberg derives the optimal barrier's formula for Poisson arrivals with exponential"
                            + " claims; for numbers, give every name and u a value");
        }
        UnaryOperator<Expr> curvature = z -> z.pow(2)
                .times(upper.get().get(0).at(z))
                .times(lower.get().get(0).at(z).pow(-1));
        Expr rho = right.values().get(0);
        Expr left = ladder.roots.values().get(0);
        Expr best = rho.minus(left)
                .pow(-1)
                .times(Builtin.LOG.of(curvature.apply(left).divide(curvature.apply(rho))));
        return complete(Formula.of(Builtin.MAX.of(Expr.ZERO, best)).where(right.definitions()));
    }

    public static List<Definition> concat(List<Definition> first, List<Definition> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
