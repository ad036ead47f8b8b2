package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A linear boundary value problem in the level of the surplus, with exact data. Joints cut the line into layers, of
 * which the first and the last have no end; a layer may have no phases. Within a layer
 *
 * <pre>½ σᵢ² fᵢ'' + μᵢ fᵢ' + ((rates + r byClaim − δ byTime) f)ᵢ = 0,</pre>
 *
 * and f is bounded. Each joint has one condition for each phase that rises into it from below or falls into it from
 * above. An income, a weight in the penalty and a lower moment are all further phases, so no equation has a source.
 *
 * @param layers one more than the joints
 * @param assumed what the order of the joints takes to be 0 or more, where levels are names
 */
public record LevelProblem(List<Layer> layers, List<Joint> joints, Reading reading, List<RationalFunction> assumed) {
    /**
     * How the level moves in a phase.
     *
     * @param direction the sign of the drift
     */
    record Phase(RationalFunction drift, RationalFunction variance, int direction) {
        static final Phase UP = new Phase(RationalFunction.ONE, RationalFunction.ZERO, 1);
        static final Phase DOWN = new Phase(RationalFunction.of(-1), RationalFunction.ZERO, -1);

        boolean diffuses() {
            return !variance.isZero();
        }

        boolean rises() {
            return direction > 0 || diffuses();
        }

        boolean falls() {
            return direction < 0 || diffuses();
        }
    }

    /** A place in a sparse matrix. */
    record Entry(int row, int column) {}

    /**
     * The equation in one layer.
     *
     * @param isFair whether the surplus has no long-run drift here, so that 0 is a double root without a discount
     */
    record Layer(
            List<Phase> phases,
            Map<Entry, RationalFunction> rates,
            Map<Entry, RationalFunction> byClaim,
            Map<Entry, RationalFunction> byTime,
            boolean isFair) {
        int size() {
            return phases.size();
        }

        /** An entry of G = rates + r byClaim − δ byTime. */
        RationalFunction rate(int row, int column, Discount discount) {
            Entry place = new Entry(row, column);
            return rates.getOrDefault(place, RationalFunction.ZERO)
                    .plus(byClaim.getOrDefault(place, RationalFunction.ZERO).times(discount.factor()))
                    .minus(byTime.getOrDefault(place, RationalFunction.ZERO).times(discount.delta()));
        }
    }

    /** A multiple of the value (order 0) or the slope (order 1) of a phase, just above or just below a joint. */
    record Term(boolean above, int phase, int order, RationalFunction coefficient) {}

    /** That a sum of terms has a value. */
    record Condition(List<Term> terms, RationalFunction value) {}

    /**
     * The conditions at a level.
     *
     * @param isCut whether it is the argument of a law, and a surplus at this very level counts as below it
     */
    record Joint(RationalFunction level, boolean isCut, List<Condition> conditions) {}

    /**
     * How the quantity is read off the solution, by the process's waiting phase at the start.
     *
     * @param first the lowest layer that the initial surplus can be in
     * @param last the highest. If a joint ends it, a surplus above that is read at the joint
     * @param byExcess for each of those layers, the matrices that go with the powers 0, 1, … of such an excess
     */
    record Reading(int first, int last, List<List<ExactMatrix>> byExcess) {
        List<ExactMatrix> in(int layer) {
            return byExcess.get(layer - first);
        }
    }

    /** The entries of a matrix that are not 0. */
    static Map<Entry, RationalFunction> sparse(ExactMatrix matrix) {
        Map<Entry, RationalFunction> entries = new HashMap<>();
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                if (!matrix.get(i, j).isZero()) {
                    entries.put(new Entry(i, j), matrix.get(i, j));
                }
            }
        }
        return entries;
    }

    /** The level at which a surplus is held, if there is one. */
    Optional<RationalFunction> top() {
        return reading.last < joints.size() ? Optional.of(joints.get(reading.last).level) : Optional.empty();
    }

    /** The layer in which an initial surplus lies, where the levels are numbers. */
    int layerOf(Rational u) {
        int layer = reading.first;
        while (layer < reading.last) {
            Joint joint = joints.get(layer);
            int order = u.compareTo(joint.level.asNumber().orElseThrow());
            if (order < 0 || (order == 0 && joint.isCut)) {
                break;
            }
            layer++;
        }
        return layer;
    }
}
