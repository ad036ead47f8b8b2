package dev.lundberg.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Work that is to be stopped here never ends by itself, so no outcome depends on a race. */
class StoppingTest {
    /** Reads its constant while the thread is interrupted. */
    private static final class Initialized {
        static final String VALUE = checked();

        private static String checked() {
            Interruption.check();
            return "loaded";
        }
    }

    @AfterEach
    void clearTheInterrupt() {
        Thread.interrupted();
    }

    private static boolean waitFor(CountDownLatch latch) {
        try {
            latch.await();
            return true;
        } catch (InterruptedException e) {
            return false;
        }
    }

    @Test
    void anInterruptStopsWorkButNoClassInitializer() {
        Thread.currentThread().interrupt();
        assertThat(Initialized.VALUE).isEqualTo("loaded");
        assertThatThrownBy(Interruption::check)
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("interrupted");
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void resultsComeInOrderWithTheirProgress() {
        List<Double> shares = new ArrayList<>();
        assertThat(Workers.map(3, 4, i -> i * i, shares::add)).containsExactly(0, 1, 4, 9);
        assertThat(shares).containsExactly(0.25, 0.5, 0.75, 1.0);
    }

    @Test
    void aWorkersFailureReachesTheCallerAsItIs() {
        RuntimeException refusal = new InvalidInputException("no");
        Error error = new StackOverflowError();
        assertThatThrownBy(() -> Workers.detached(() -> {
                    throw refusal;
                }))
                .isSameAs(refusal);
        assertThatThrownBy(() -> Workers.detached(() -> {
                    throw error;
                }))
                .isSameAs(error);
    }

    @Test
    void interruptingTheCallerInterruptsItsWorker() throws InterruptedException {
        Thread caller = Thread.currentThread();
        CountDownLatch stopped = new CountDownLatch(1);
        assertThatThrownBy(() -> Workers.detached(() -> {
                    caller.interrupt();
                    boolean released = waitFor(new CountDownLatch(1));
                    stopped.countDown();
                    return released;
                }))
                .isInstanceOf(AccuracyException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stopped.await(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void aTimeLimitEndsWorkWithAdvice() {
        TimeLimit limit = new TimeLimit(Duration.ofMillis(2));
        assertThatThrownBy(() -> limit.run(() -> waitFor(new CountDownLatch(1)), () -> "ask for less"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("the work is past the time limit of 0.002 s; ask for less");
        assertThat(new TimeLimit(Duration.ZERO).get(() -> 7, () -> "")).isEqualTo(7);
        assertThatThrownBy(() -> new TimeLimit(Duration.ofSeconds(-1))).hasMessageContaining("0 or more");
    }

    @Test
    void theWaitForALockEndsOnAnInterrupt() {
        Exclusion lock = new Exclusion();
        Throwable thrown = lock.run(() -> Workers.detached(() -> {
            Thread.currentThread().interrupt();
            return catchThrowable(() -> lock.run(() -> "entered"));
        }));
        assertThat(thrown).isInstanceOf(AccuracyException.class);
        assertThat(Workers.detached(() -> lock.run(() -> "entered"))).isEqualTo("entered");
    }
}
