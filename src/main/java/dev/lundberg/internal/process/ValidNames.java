package dev.lundberg.internal.process;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.KnownSigns;
import dev.lundberg.symbolic.internal.Relations;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The conditions on the names of a process: those under which it is a valid model, and that of a positive loading.
 * Where no short condition says that a density is nowhere negative, the list has those that are necessary, and the
 * number 0.
 */
final class ValidNames {
    private ValidNames() {}

    static List<Expr> conditions(RiskProcess process) {
        Set<Expr> conditions = new LinkedHashSet<>();
        List<Step> steps = process.steps();
        steps.stream().flatMap(Step::laws).forEach(law -> conditions.addAll(law.conditions()));
        process.drift()
                .assumedPositive()
                .forEach(value -> conditions.add(Builtin.GREATER.of(value.toSum(), Expr.ZERO)));
        process.dynamics()
                .late()
                .ifPresent(rule -> conditions.addAll(rule.clock().conditions()));
        conditions.addAll(process.dynamics().cession().conditions());
        Set<List<Step>> outcomes = new LinkedHashSet<>();
        if (!process.names().isEmpty()) {
            steps.forEach(step ->
                    outcomes.add(steps.stream().filter(step::hasOutcomeOf).toList()));
        }
        for (List<Step> alike : outcomes) {
            if (!Relations.canBeProbabilities(
                    alike.stream().map(Step::probability).toList())) {
                conditions.addAll(ofSignedBranches(alike));
                continue;
            }
            for (Step step : alike) {
                Builtin relation = holdsChainTogether(step, steps) ? Builtin.GREATER : Builtin.AT_LEAST;
                conditions.add(relation.of(step.probability().toSum(), Expr.ZERO));
            }
        }
        if (process.start() instanceof Start.InState in) {
            conditions.add(Builtin.AT_LEAST.of(in.elapsed().toSum(), Expr.ZERO));
        }
        conditions.remove(Expr.ONE);
        return List.copyOf(conditions);
    }

    /** Whether it is the only step out of its state, or the only one into the next. */
    private static boolean holdsChainTogether(Step step, List<Step> steps) {
        List<Step> moves =
                steps.stream().filter(each -> each.from() != each.to()).toList();
        return moves.contains(step)
                && (moves.stream().filter(each -> each.from() == step.from()).count() == 1
                        || moves.stream().filter(each -> each.to() == step.to()).count() == 1);
    }

    /**
     * That Σ pᵢ kᵢ(t) fᵢ(x) is nowhere negative. With two exponential laws on each side, as under an FGM copula, it is
     * the slowest term times a function that is linear in one exponential of t and in one of x. So it is enough that it
     * is not negative where each of t and x is 0 or infinite.
     */
    private static List<Expr> ofSignedBranches(List<Step> alike) {
        if (alike.stream().flatMap(Step::names).findAny().isEmpty()) {
            return List.of();
        }
        List<List<RationalFunction>> inTime = atEnds(alike, Step::waiting);
        List<List<RationalFunction>> inSize =
                atEnds(alike, step -> step.claim().orElse(alike.get(0).waiting()));
        List<Expr> corners = new ArrayList<>();
        for (List<RationalFunction> k : inTime) {
            for (List<RationalFunction> f : inSize) {
                RationalFunction density = RationalFunction.ZERO;
                for (int i = 0; i < alike.size(); i++) {
                    density = density.plus(
                            alike.get(i).probability().times(k.get(i)).times(f.get(i)));
                }
                corners.add(Builtin.AT_LEAST.of(density.toSum(), Expr.ZERO));
            }
        }
        return corners.isEmpty() ? List.of(Expr.ZERO) : corners;
    }

    /**
     * The densities of some laws at 0 and at infinity, in units of the slowest. There are none unless the laws are
     * exponential, with at most two rates whose ratio is a number.
     */
    private static List<List<RationalFunction>> atEnds(List<Step> steps, Function<Step, Distribution> side) {
        List<Optional<Rational>> ratios = steps.stream()
                .map(side)
                .map(law -> law instanceof RationalLaw rational && rational.phases() == 1
                        ? side.apply(steps.get(0)).mean().divide(law.mean()).asNumber()
                        : Optional.<Rational>empty())
                .toList();
        if (ratios.contains(Optional.<Rational>empty()) || Set.copyOf(ratios).size() > 2) {
            return List.of();
        }
        List<Rational> rates = ratios.stream().map(Optional::orElseThrow).toList();
        Rational slowest = rates.stream().min(Rational::compareTo).orElseThrow();
        return List.of(
                rates.stream().map(RationalFunction::of).toList(),
                rates.stream()
                        .map(rate -> RationalFunction.of(rate.equals(slowest) ? 1 : 0))
                        .toList());
    }

    /** That the long-run drift above all thresholds is positive, if it depends on names. */
    static List<Expr> netProfit(RiskProcess process) {
        RationalFunction margin =
                process.isWider() ? process.drift().longRun(process.dynamics().top()) : process.loading();
        if (RealParameters.visible(RealParameters.names(margin)).isEmpty()) {
            return List.of();
        }
        List<Expr> shortest = KnownSigns.of(process.conditions()).assume(Builtin.GREATER, margin);
        if (shortest.stream().allMatch(Relations::isPolynomial)) {
            return shortest;
        }
        return List.of(
                process.isWider()
                        ? Builtin.GREATER.of(margin.toSum(), Expr.ZERO)
                        : Builtin.GREATER.of(
                                process.premium().toExpr(),
                                StateChain.claimRate(process.steps()).toSum()));
    }
}
