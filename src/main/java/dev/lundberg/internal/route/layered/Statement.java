package dev.lundberg.internal.route.layered;

import dev.lundberg.internal.process.Discount;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.stream.Stream;

/**
 * A quantity as a constant plus multiples of the solutions of {@link LevelProblem}s.
 *
 * @param discount the δ and the r in their equations
 * @param timePower k, for (−∂/∂δ)^k of all this, which weights each path by the k-th power of the time
 * @param isTransform whether the solutions are read at the level 0, whatever the first argument is
 */
public record Statement(
        RationalFunction constant, List<Part> parts, Discount discount, int timePower, boolean isTransform) {
    /**
     * A multiple of one solution.
     *
     * @param moved the joints in whose levels it is differentiated, which turns a distribution function into a density
     */
    record Part(RationalFunction coefficient, LevelProblem problem, List<Integer> moved) {
        static Part of(LevelProblem problem) {
            return new Part(RationalFunction.ONE, problem, List.of());
        }

        Part times(RationalFunction factor) {
            return new Part(coefficient.times(factor), problem, moved);
        }

        Part negate() {
            return times(RationalFunction.of(-1));
        }

        Part differentiatedAt(int joint) {
            return new Part(
                    coefficient,
                    problem,
                    Stream.concat(moved.stream(), Stream.of(joint)).toList());
        }
    }

    static Statement of(List<Part> parts, Discount discount, int timePower) {
        return new Statement(RationalFunction.ZERO, parts, discount, timePower, false);
    }

    static Statement of(Part part, Discount discount) {
        return of(List.of(part), discount, 0);
    }

    /** The most phases in a layer. */
    int size() {
        return parts.stream()
                .flatMap(part -> part.problem.layers().stream())
                .mapToInt(LevelProblem.Layer::size)
                .max()
                .orElse(1);
    }
}
