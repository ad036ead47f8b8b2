package dev.lundberg.internal.law;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Checks that the lists which a formula is given make laws, where no relation between their entries says so. The law is
 * built as a model would build it, from what the formula's conditions say of it.
 */
final class ListedLaws {
    private ListedLaws() {}

    /** The formula, with the conditions that stand in for a check which some missing list prevents. */
    static Formula checked(Formula formula, Map<String, Expr> given) {
        // A matrix that was given earlier is a clause by now.
        Map<String, Expr> lists = new HashMap<>(given);
        for (Definition definition : formula.definitions()) {
            if (definition instanceof Definition.Value value
                    && value.target() instanceof Expr.Name name
                    && Trees.isCall(value.value(), Builtin.LIST)) {
                lists.put(name.name(), value.value());
            }
        }
        List<Expr> conditions = formula.conditions();
        List<Expr> further = new ArrayList<>();
        for (int i = 0; i < conditions.size(); i++) {
            if (Conditions.isPhaseType(conditions.get(i))) {
                checkPhaseType(Trees.children(conditions.get(i).substitute(lists)));
            } else if (i > 0) {
                checkMixture(conditions.get(i - 1), conditions.get(i), lists).ifPresent(further::add);
            }
        }
        return further.isEmpty() ? formula : formula.provided(further);
    }

    private static void checkPhaseType(List<Expr> pair) {
        if (pair.stream().allMatch(each -> Trees.isCall(each, Builtin.LIST))) {
            LawText.parse("ph(" + pair.get(0) + ", " + pair.get(1) + ")").build(Map.of());
        }
    }

    /**
     * A mixture states that its rates are positive, and next that its weights sum to 1. A weight may be negative, as
     * long as the density is not. Only both lists together tell that, so with one of them the condition is returned
     * that no weight is negative.
     */
    private static Optional<Expr> checkMixture(Expr ofRates, Expr ofWeights, Map<String, Expr> lists) {
        Optional<Expr.Over> rates = Conditions.overRange(ofRates);
        if (rates.isEmpty()
                || !Trees.isCall(ofWeights, Builtin.EQUAL)
                || !(Trees.children(ofWeights).get(0) instanceof Expr.Over weights)
                || !weights.to().equals(rates.get().to())) {
            return Optional.empty();
        }
        List<Expr> shares = members(weights.body(), weights.index(), lists);
        Expr rate = Trees.children(rates.get().body()).get(0);
        String index = rates.get().index();
        List<Expr> speeds = Trees.symbols(rate).equals(Set.of(index))
                ? IntStream.rangeClosed(1, shares.size())
                        .mapToObj(k -> rate.substitute(index, Expr.of(k)))
                        .toList()
                : members(rate, index, lists);
        if (!shares.isEmpty() && shares.size() == speeds.size()) {
            CombinedLaws.mixture(
                    shares,
                    speeds.stream().<Distribution>map(ChainLaws::exponential).toList());
        }
        return shares.isEmpty() == speeds.isEmpty()
                ? Optional.empty()
                : Optional.of(Conditions.forEach(
                        weights.index(), weights.from(), weights.to(), Builtin.AT_LEAST.of(weights.body(), Expr.ZERO)));
    }

    /** A function of the members of some families, at each index; nothing unless they all have lists of one length. */
    private static List<Expr> members(Expr function, String index, Map<String, Expr> lists) {
        List<Integer> lengths = Trees.symbols(function).stream()
                .filter(symbol -> !symbol.equals(index))
                .map(symbol ->
                        Trees.children(lists.getOrDefault(symbol, Expr.ZERO)).size())
                .distinct()
                .toList();
        return IntStream.range(0, lengths.size() == 1 ? lengths.get(0) : 0)
                .mapToObj(k -> Trees.replaceAll(
                                function,
                                node -> node instanceof Expr.Member member
                                        ? Trees.children(lists.getOrDefault(member.family(), Expr.ZERO))
                                                .get(k)
                                        : node)
                        .substitute(index, Expr.of(k + 1)))
                .toList();
    }
}
