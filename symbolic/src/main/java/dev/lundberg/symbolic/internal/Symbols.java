package dev.lundberg.symbolic.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out names for roots, coefficients and indices that clash with no name in use. Not thread-safe. */
public final class Symbols {
    private final Set<String> taken;
    private final Map<String, String> shared = new HashMap<>();

    public Symbols(Collection<String> taken) {
        this.taken = new HashSet<>(taken);
    }

    /** A name that is not handed out again. */
    public String fresh(String... wishes) {
        String name = Names.fresh(taken, wishes);
        taken.add(name);
        return name;
    }

    /** The wish itself unless that very name is in use, even if a name in use has it as its stem. */
    public String exactly(String wish) {
        return taken.add(wish) ? wish : fresh(wish);
    }

    /** A fresh name on the first call with this first wish, and that name again on later calls. */
    public String shared(String... wishes) {
        return shared.computeIfAbsent(wishes[0], first -> fresh(wishes));
    }

    /** The index of an outer sum. */
    public String outerIndex() {
        return shared("j", "i", "m");
    }

    /** The index of a sum or product inside another. */
    public String innerIndex() {
        return shared("k", "l", "n");
    }
}
