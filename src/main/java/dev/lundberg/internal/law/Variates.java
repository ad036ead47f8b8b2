package dev.lundberg.internal.law;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** Random values of a law whose density is tilted by e^{θx}, for simulation. */
public interface Variates {
    /** E[e^{θX}] under the law itself. */
    double mass();

    double next(SplittableRandom random);

    static Variates of(double mass, ToDoubleFunction<SplittableRandom> draw) {
        return new Variates() {
            @Override
            public double mass() {
                return mass;
            }

            @Override
            public double next(SplittableRandom random) {
                return draw.applyAsDouble(random);
            }
        };
    }
}
