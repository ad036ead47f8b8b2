package dev.lundberg.internal.process;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The equation of a {@link PhaseForm} in one layer, as a first-order system in the level. Each row of the generator is
 * divided by the speed |μᵢ| of its phase, so that with f = (f₊, f₋), by rising and by falling phase,
 *
 * <pre>f₊' = (δ clock − a) f₊ − r b f₋,   f₋' = c f₊ + d f₋.</pre>
 *
 * @param clock the diagonal matrix of the time that a rising phase takes for a unit of level
 */
public record LevelEquation(ExactMatrix a, ExactMatrix b, ExactMatrix c, ExactMatrix d, ExactMatrix clock) {
    /** For a layer whose phases have no variance, and whose falling phases take no time. */
    static LevelEquation of(PhaseForm form, PhaseForm.Layer layer) {
        int rising = form.waitingPhases();
        List<PhaseForm.Phase> phases = layer.phases();
        if (phases.stream().anyMatch(phase -> !phase.variance().isZero())
                || phases.stream().skip(rising).anyMatch(PhaseForm.Phase::clockRuns)) {
            throw new UnsupportedQuestionException(
                    "a phase with a variance, or a falling phase that takes time, has no first-order equation here");
        }
        List<RationalFunction> perLevel = IntStream.range(0, phases.size())
                .mapToObj(i -> RationalFunction.of(i < rising ? 1 : -1)
                        .divide(phases.get(i).drift()))
                .toList();
        BiFunction<ExactMatrix, Integer, ExactMatrix> scaled = (block, first) -> ExactMatrix.of(
                block.rows(), block.columns(), (i, j) -> block.get(i, j).times(perLevel.get(first + i)));
        return new LevelEquation(
                scaled.apply(form.a(), 0),
                scaled.apply(form.b(), 0),
                scaled.apply(form.c(), rising),
                scaled.apply(form.d(), rising),
                ExactMatrix.of(
                        rising,
                        rising,
                        (i, j) -> i == j && phases.get(i).clockRuns() ? perLevel.get(i) : RationalFunction.ZERO));
    }
}
