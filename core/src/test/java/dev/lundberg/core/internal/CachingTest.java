package dev.lundberg.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CachingTest {
    @Test
    void aLazyValueRemembersASuccessButNoFailure() {
        AtomicInteger calls = new AtomicInteger();
        Lazy<Integer> lazy = Lazy.of(() -> 6 / calls.getAndIncrement());
        assertThat(calls).hasValue(0);
        assertThatThrownBy(lazy::get).isInstanceOf(ArithmeticException.class);
        assertThat(List.of(lazy.get(), lazy.get())).containsExactly(6, 6);
        assertThat(calls).hasValue(2);
    }

    @Test
    void threadsShareOneComputation() {
        AtomicInteger calls = new AtomicInteger();
        Lazy<Integer> lazy = Lazy.of(calls::incrementAndGet);
        assertThat(Workers.map(4, 40, i -> lazy.get(), share -> {})).containsOnly(1);
    }

    @Test
    void aMemoForgetsTheKeyThatWasUsedLongestAgo() {
        List<Integer> computed = new ArrayList<>();
        Memo<Integer, Integer> squares = Memo.of(2, key -> {
            computed.add(key);
            return key * key;
        });
        assertThat(Stream.of(1, 2, 1, 3, 1, 2).map(squares)).containsExactly(1, 4, 1, 9, 1, 4);
        assertThat(computed).containsExactly(1, 2, 3, 2);
    }
}
