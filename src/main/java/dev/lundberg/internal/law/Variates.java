package dev.lundberg.internal.law;

import java.util.SplittableRandom;

/** Random values of a law whose density is tilted by e^{θx}, for simulation. */
public interface Variates {
    /** E[e^{θX}] under the law itself. */
    double mass();

    double next(SplittableRandom random);
}
