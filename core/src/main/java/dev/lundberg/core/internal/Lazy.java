package dev.lundberg.core.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed on first use, once, and shared between threads. A failure is not remembered. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> source;
    private final Exclusion computing = new Exclusion();
    private volatile @Nullable T value;

    private Lazy(Supplier<T> source) {
        this.source = source;
    }

    public static <T> Lazy<T> of(Supplier<T> source) {
        return new Lazy<>(source);
    }

    @Override
    public T get() {
        T known = value;
        return known != null ? known : computing.run(this::compute);
    }

    private T compute() {
        T known = value;
        if (known == null) {
            known = source.get();
            value = known;
        }
        return known;
    }
}
