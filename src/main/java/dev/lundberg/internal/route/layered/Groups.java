package dev.lundberg.internal.route.layered;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Splits equations, or phases, into the groups that have to be solved together. */
final class Groups {
    private Groups() {}

    /** The groups of indices that lead to each other along a relation, each after all those that it leads to. */
    static List<List<Integer>> of(int size, BiPredicate<Integer, Integer> leadsTo) {
        List<BitSet> reached = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int from = i;
            BitSet row = new BitSet();
            IntStream.range(0, size)
                    .filter(to -> to == from || leadsTo.test(from, to))
                    .forEach(row::set);
            reached.add(row);
        }
        for (int via = 0; via < size; via++) {
            for (BitSet row : reached) {
                if (row.get(via)) {
                    row.or(reached.get(via));
                }
            }
        }
        Map<BitSet, List<Integer>> groups = new LinkedHashMap<>();
        IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparing(i -> reached.get(i).cardinality()))
                .forEach(i -> groups.computeIfAbsent(reached.get(i), key -> new ArrayList<>())
                        .add(i));
        return List.copyOf(groups.values());
    }

    /** For each unknown an equation of its own in which it occurs, by augmenting paths; nothing if there is none. */
    static Optional<List<Integer>> matching(int size, BiPredicate<Integer, Integer> occursIn) {
        List<Integer> equationOf = new ArrayList<>(Collections.nCopies(size, -1));
        return IntStream.range(0, size).allMatch(equation -> place(equation, occursIn, equationOf, new BitSet()))
                ? Optional.of(equationOf)
                : Optional.empty();
    }

    private static boolean place(
            int equation, BiPredicate<Integer, Integer> occursIn, List<Integer> equationOf, BitSet tried) {
        for (int unknown = 0; unknown < equationOf.size(); unknown++) {
            if (!tried.get(unknown) && occursIn.test(unknown, equation)) {
                tried.set(unknown);
                if (equationOf.get(unknown) < 0 || place(equationOf.get(unknown), occursIn, equationOf, tried)) {
                    equationOf.set(unknown, equation);
                    return true;
                }
            }
        }
        return false;
    }
}
