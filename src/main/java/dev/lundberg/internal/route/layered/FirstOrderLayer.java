package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.InvariantSubspaces;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import dev.lundberg.numeric.internal.matrix.Slab;
import dev.lundberg.numeric.internal.matrix.Slabs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The equation ½σ² f'' + μ f' + G f = 0 of one layer as z' = M z, with z = (z₊, z₋) by rising and by falling component.
 *
 * <p>A phase that stands still is eliminated. A Brownian phase gets a rising component p = f + f'/ω and a falling one m
 * = f − f'/η, where ω − η = 2μ/σ². With q = σ²ηω/2 and h = Gf + qf they solve
 *
 * <pre>p' = η (p − h/q),   m' = ω (h/q − m).</pre>
 *
 * This holds for any η. With q at least the rate of leaving the phase, they are the phases of a fluid model whose rates
 * are not negative, so nothing cancels; and as σ → 0 all that grows is one rate on the diagonal. Thread-safe.
 */
final class FirstOrderLayer {
    /** The bits that must be left for the slow rates, beside the fastest. */
    private static final int SPARE_BITS = 12;

    final int rising;
    final int falling;

    /** M. */
    final Matrix generator;

    /** From z to the value of each phase. */
    final Matrix values;

    private final Arithmetic numbers;
    private final List<LevelProblem.Phase> phases;
    private final Lazy<Matrix> slopes;
    private final Lazy<Slabs> slabs;
    private final Lazy<InvariantSubspaces> subspaces;
    private final Lazy<MatrixExponential> descent = Lazy.of(() -> new MatrixExponential(descending()));

    /**
     * Lays the layer out.
     *
     * @param rates G
     * @param isCritical whether 0 is a double eigenvalue
     * @param scales a typical length and a typical time
     */
    FirstOrderLayer(List<LevelProblem.Phase> phases, Matrix rates, boolean isCritical, Scales scales) {
        this.phases = phases;
        numbers = rates.arithmetic();
        rising = (int) phases.stream().filter(LevelProblem.Phase::rises).count();
        falling = (int) phases.stream().filter(LevelProblem.Phase::falls).count();
        int size = rising + falling;
        Map<LevelProblem.Entry, Rational> toValues = new HashMap<>();
        Map<LevelProblem.Entry, Rational> toSlopes = new HashMap<>();
        Map<LevelProblem.Entry, Rational> perLevel = new HashMap<>();
        Map<LevelProblem.Entry, Rational> own = new HashMap<>();
        for (int i = 0, up = 0, down = rising; i < phases.size(); i++) {
            LevelProblem.Phase phase = phases.get(i);
            Rational drift = phase.drift().asNumber().orElseThrow();
            if (phase.diffuses()) {
                Rational half = phase.variance().asNumber().orElseThrow().times(Rational.of(1, 2));
                Rational slow = slowRate(drift, half, Math.max(rates.get(i, i).log2Modulus(), -scales.log2Time));
                Rational eta = drift.signum() >= 0 ? slow : slow.minus(drift.divide(half));
                Rational omega = eta.plus(drift.divide(half));
                Rational sum = eta.plus(omega);
                toValues.put(new LevelProblem.Entry(i, up), omega.divide(sum));
                toValues.put(new LevelProblem.Entry(i, down), eta.divide(sum));
                perLevel.put(
                        new LevelProblem.Entry(up, i), half.times(omega).pow(-1).negate());
                perLevel.put(new LevelProblem.Entry(down, i), half.times(eta).pow(-1));
                putDifference(toSlopes, i, up, down, eta.times(omega).divide(sum));
                putDifference(own, up, up, down, eta.times(eta).divide(sum));
                putDifference(own, down, up++, down++, omega.times(omega).divide(sum));
            } else if (phase.direction() != 0) {
                int component = phase.direction() > 0 ? up++ : down++;
                toValues.put(new LevelProblem.Entry(i, component), Rational.ONE);
                perLevel.put(new LevelProblem.Entry(component, i), drift.pow(-1).negate());
            }
        }
        values = withStanding(matrix(phases.size(), size, toValues), rates);
        generator =
                matrix(size, phases.size(), perLevel).times(rates.times(values)).plus(matrix(size, size, own));
        if (generator.log2Norm() + scales.log2Length > numbers.bits() - SPARE_BITS) {
            throw new PrecisionLoss("rates that are too far apart for this precision");
        }
        slopes = Lazy.of(() -> rows(phase -> !phase.diffuses())
                .transpose()
                .times(rows(phase -> !phase.diffuses()).times(values).times(generator))
                .plus(matrix(phases.size(), size, toSlopes)));
        slabs = Lazy.of(() -> new Slabs(generator, rising));
        subspaces = Lazy.of(() -> findSubspaces(isCritical, scales));
    }

    /** The binary logarithms of a typical jump and a typical wait. */
    record Scales(double log2Length, double log2Time) {
        static Scales of(RiskProcess process) {
            return new Scales(
                    Math.log(process.claimScale()) / Math.log(2), Math.log(process.timeScale()) / Math.log(2));
        }
    }

    /** A power of 2 just above the lesser root of σ²x²/2 + |μ|x = q. */
    private static Rational slowRate(Rational drift, Rational halfVariance, double log2Rate) {
        double byVariance = (log2Rate - Ball.of(halfVariance, 64).log2Modulus()) / 2;
        double byDrift =
                drift.signum() == 0 ? byVariance : log2Rate - Ball.of(drift, 64).log2Modulus();
        return Rational.of(2).pow((int) Math.ceil(Math.min(byVariance, byDrift)));
    }

    private static void putDifference(
            Map<LevelProblem.Entry, Rational> matrix, int row, int up, int down, Rational factor) {
        matrix.put(new LevelProblem.Entry(row, up), factor);
        matrix.put(new LevelProblem.Entry(row, down), factor.negate());
    }

    private Matrix matrix(int rows, int columns, Map<LevelProblem.Entry, Rational> entries) {
        Ball[][] dense = new Ball[rows][columns];
        entries.forEach((place, value) -> dense[place.row()][place.column()] = Ball.of(value, numbers.bits() + 16));
        return numbers.matrix(rows, columns, (i, j) -> Objects.requireNonNullElse(dense[i][j], Ball.ZERO));
    }

    /** The matrix that picks the phases of some kind out of all. */
    Matrix rows(Predicate<LevelProblem.Phase> kind) {
        int[] picked = IntStream.range(0, phases.size())
                .filter(i -> kind.test(phases.get(i)))
                .toArray();
        return numbers.matrix(picked.length, phases.size(), (i, j) -> picked[i] == j ? Ball.ONE : Ball.ZERO);
    }

    /** In a phase that stands still (G f)ᵢ = 0, which gives its value from those of the others. */
    private Matrix withStanding(Matrix moving, Matrix rates) {
        Matrix standing = rows(phase -> !phase.rises() && !phase.falls());
        if (standing.rows() == 0) {
            return moving;
        }
        Matrix leaving = standing.times(rates);
        return moving.minus(
                standing.transpose().times(leaving.times(standing.transpose()).solve(leaving.times(moving))));
    }

    private InvariantSubspaces findSubspaces(boolean isCritical, Scales scales) {
        if (rising == 0 || falling == 0) {
            return new InvariantSubspaces(numbers.zeros(rising, falling), numbers.zeros(falling, rising));
        }
        double log2Scale = IntStream.range(0, rising + falling)
                .mapToDouble(i -> generator.get(i, i).log2Modulus())
                .reduce(-scales.log2Length, Math::max);
        if (log2Scale > Double.MAX_EXPONENT - 2) {
            throw new PrecisionLoss("a rate past the range of a double");
        } else if (isCritical) {
            return InvariantSubspaces.ofCritical(generator, rising, Math.pow(2, log2Scale));
        }
        InvariantSubspaces found = InvariantSubspaces.of(generator, rising, Math.pow(2, log2Scale));
        // Two roots that are nearer than the square root of the rounding have errors that no longer scale with it.
        returns(
                found.left().times(found.right()),
                (numbers.bits() - Math.max(0, log2Scale + scales.log2Length)) / 2 - 4);
        return found;
    }

    /** (I − P)⁻¹ for the chances P of a return, unless a return is so nearly certain that this passes so many bits. */
    static Matrix returns(Matrix chances, double bits) {
        Matrix visits = chances.identity().minus(chances).inverse();
        if (IntStream.range(0, visits.rows()).anyMatch(i -> visits.get(i, i).log2Modulus() > bits)) {
            throw new PrecisionLoss("a return that is too nearly certain for this precision");
        }
        return visits;
    }

    /** From z to the slope of each phase. */
    Matrix slopes() {
        return slopes.get();
    }

    Slab slab(Rational width) {
        return slabs.get().of(width);
    }

    /** Ψ, with z₊ = Ψ z₋ for a solution that is bounded above. */
    Matrix psi() {
        return subspaces.get().left();
    }

    /** Ξ, with z₋ = Ξ z₊ for a solution that is bounded below. */
    Matrix xi() {
        return subspaces.get().right();
    }

    /** [Ψ; I]. */
    Matrix bounded() {
        return psi().over(numbers.identity(falling));
    }

    /** U, with z₋' = U z₋ for a solution that is bounded above. */
    Matrix descending() {
        return generator.block(rising, 0, falling, rising + falling).times(bounded());
    }

    /** Such a solution at a height, from its z₋ at 0. */
    Matrix above(Rational height, Matrix atBottom) {
        return bounded().times(descent.get().times(height, atBottom));
    }

    /**
     * The values of such a solution in all phases, as a function of the height, from those in the falling phases at 0.
     * Its generator is that of the phase at each new low.
     */
    MatrixFunction fromLows(Matrix atBottom) {
        Matrix toLows = rows(LevelProblem.Phase::falls).times(values).times(bounded());
        Matrix back = toLows.inverse();
        return new MatrixFunction(
                values.times(bounded()).times(back), toLows.times(descending()).times(back), atBottom);
    }
}
