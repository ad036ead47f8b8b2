package dev.lundberg.internal.process;

import dev.lundberg.symbolic.RationalFunction;
import java.util.OptionalInt;

/** Where in its cycle of waits the process is at time 0. States and phases count from 0. */
public sealed interface Start {
    /** A step begins from a state; that many time units ago, if no claim has come since. */
    record InState(int state, RationalFunction elapsed) implements Start {}

    /** A wait is under way, in one of the model's waiting phases. */
    record InPhase(int phase) implements Start {}

    /** The process has been running for ever. */
    record Stationary() implements Start {}

    static Start usual() {
        return new InState(0, RationalFunction.ZERO);
    }

    /** The state, if a step begins at time 0. */
    default OptionalInt freshState() {
        return this instanceof InState in && in.elapsed.isZero() ? OptionalInt.of(in.state) : OptionalInt.empty();
    }
}
