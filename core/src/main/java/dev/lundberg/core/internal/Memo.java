package dev.lundberg.core.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A function that remembers its most recent results. Safe to share between threads. */
public final class Memo<K, V> implements Function<K, V> {
    private final Function<K, V> function;
    private final int capacity;
    private final Map<K, Lazy<V>> recent = new LinkedHashMap<>(16, 0.75f, true);

    private Memo(int capacity, Function<K, V> function) {
        this.capacity = capacity;
        this.function = function;
    }

    public static <K, V> Memo<K, V> of(int capacity, Function<K, V> function) {
        return new Memo<>(capacity, function);
    }

    @Override
    public V apply(K key) {
        Lazy<V> entry;
        synchronized (recent) {
            entry = recent.computeIfAbsent(key, k -> Lazy.of(() -> function.apply(k)));
            if (recent.size() > capacity) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        return entry.get();
    }
}
