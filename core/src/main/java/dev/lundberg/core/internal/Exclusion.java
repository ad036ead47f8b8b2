package dev.lundberg.core.internal;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** A lock for state that threads share. Unlike the wait for a monitor, the wait for it ends on an interrupt. */
public final class Exclusion {
    private final ReentrantLock lock = new ReentrantLock();

    /** Does the work while no other thread does any under this lock. */
    public <T> T run(Supplier<T> work) {
        if (!lock.tryLock()) {
            try {
                lock.lockInterruptibly();
            } catch (InterruptedException e) {
                throw Interruption.of(e);
            }
        }
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
