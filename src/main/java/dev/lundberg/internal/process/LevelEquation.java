package dev.lundberg.internal.process;

import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;

/**
 * The equation of a {@link PhaseForm} with one premium rate c and claims alone, as a first-order system in the level.
 * Each row of the generator is divided by the speed of its phase, so that with f = (f₊, f₋), by waiting and by claim
 * phase,
 *
 * <pre>f₊' = (δ clock − a) f₊ − r b f₋,   f₋' = c f₊ + d f₋.</pre>
 *
 * @param clock the diagonal matrix of the time that a waiting phase takes for a unit of level
 */
public record LevelEquation(ExactMatrix a, ExactMatrix b, ExactMatrix c, ExactMatrix d, ExactMatrix clock) {
    static LevelEquation of(PhaseForm form, RationalFunction premium) {
        RationalFunction perLevel = premium.pow(-1);
        return new LevelEquation(
                form.a().scale(perLevel),
                form.b().scale(perLevel),
                form.c(),
                form.d(),
                ExactMatrix.identity(form.waitingPhases()).scale(perLevel));
    }
}
