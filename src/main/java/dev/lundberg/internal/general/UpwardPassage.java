package dev.lundberg.internal.general;

import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.formula.PenaltyTerm;
import dev.lundberg.internal.penalty.Breaks;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.numeric.internal.piecewise.Ahead;
import dev.lundberg.numeric.internal.piecewise.Flat;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Barriers, for rational waits and any claims (Li 2008, with the recovery matrix put right). With e^{−Kx} the passage
 * up by x, and R(u) the matrix of the phase at recovery, V(u) = e^{−K(b−u)} − R(u) e^{−Kb} solves the equations on [0,
 * b] and is 0 at ruin.
 */
public final class UpwardPassage {
    private final RationalWaits engine;
    private final int size;
    private final Ahead transposed;
    private final Piecewise source;
    private final Lazy<RationalWaits.Solution> recovery;
    private final Lazy<RationalWaits.Solution> ruin;
    private final MatrixExponential exponential;

    public UpwardPassage(RationalWaits engine) {
        this.engine = engine;
        size = engine.waiting.getRowDimension();
        int kinds = engine.claims.size();
        RealMatrix unit = MatrixUtils.createRealIdentityMatrix(kinds);
        RealMatrix exits = IntStream.range(0, kinds)
                .mapToObj(i -> engine.exit(i).multiply(unit.getRowMatrix(i)))
                .reduce(RealMatrix::add)
                .orElseThrow();
        Mixing mixing = new Mixing(
                IntStream.range(0, kinds)
                        .mapToObj(i -> engine.toState(i)
                                .multiply(engine.entry)
                                .transpose()
                                .multiply(unit.getRowMatrix(i)))
                        .toList(),
                IntStream.range(0, kinds).mapToObj(engine::tail).toList());
        double[] ones = DoubleStream.generate(() -> 1)
                .limit(engine.hasZeroRoot() ? size : 0)
                .toArray();
        transposed = mixing.generator(engine.waiting.transpose(), exits.transpose(), ones, engine.resolution);
        source = mixing.excess(transposed)
                .map(values -> Flat.of(exits.multiply(Flat.matrix(values, size).transpose())));
        recovery = Lazy.of(() -> engine.solve(source));
        ruin = Lazy.of(() -> engine.of(PenaltyTerm.ONE));
        exponential = new MatrixExponential(Arithmetic.doubleDoubles()
                .matrix(size, size, (i, j) -> Ball.of(transposed.generator().getEntry(j, i))));
    }

    /** e^{−Kx}. */
    private RealMatrix up(double x) {
        Matrix power = exponential.at(Ball.of(x).toRational());
        return Flat.matrix(
                IntStream.range(0, size * size)
                        .mapToDouble(c -> power.get(c / size, c % size).doubleValue())
                        .toArray(),
                size);
    }

    private RealMatrix ones() {
        return Lift.numbers(ExactMatrix.ones(size));
    }

    private RealMatrix free(double u, double b) {
        return up(b - u).subtract(recovery.get().byPhase(u).multiply(up(b)));
    }

    /** The value from the start of a column by waiting phase. */
    public double fromStart(RealMatrix byPhase) {
        return engine.alpha.multiply(byPhase).getEntry(0, 0);
    }

    public double passage(double height) {
        return fromStart(up(height).multiply(ones()));
    }

    public double recovery(double u) {
        return fromStart(recovery.get().byPhase(u).multiply(ones()));
    }

    /** The solution at u that is 0 at ruin and has these values at b. */
    private RealMatrix withValues(double u, double b, RealMatrix values) {
        return free(u, b)
                .multiply(new LUDecomposition(free(b, b), Double.MIN_NORMAL)
                        .getSolver()
                        .solve(values));
    }

    public double beforeRuin(double u, double b) {
        return fromStart(withValues(u, b, ones()));
    }

    public double ruinFirst(double u, double b) {
        return fromStart(
                ruin.get().byPhase(u).subtract(withValues(u, b, ruin.get().byPhase(b))));
    }

    /** The solution at u that is 0 at ruin and has these slopes at b. */
    public RealMatrix withSlopes(double u, double b, RealMatrix slopes) {
        RealMatrix slope = transposed
                .generator()
                .transpose()
                .scalarMultiply(-1)
                .subtract(recovery.get().slopeByPhase(b).multiply(up(b)));
        return free(u, b)
                .multiply(new LUDecomposition(slope, Double.MIN_NORMAL)
                        .getSolver()
                        .solve(slopes));
    }

    /** A moment of the dividends from the solver of each order up to it, at u ≤ b. */
    public static double dividends(List<UpwardPassage> byOrder, double u, double b) {
        RealMatrix previous = byOrder.get(0).ones();
        for (int k = 1; k < byOrder.size(); k++) {
            previous = byOrder.get(k - 1).withSlopes(b, b, previous.scalarMultiply(k));
        }
        UpwardPassage last = byOrder.get(byOrder.size() - 1);
        return last.fromStart(last.withSlopes(u, b, previous.scalarMultiply(byOrder.size())));
    }

    /** A penalty function when a barrier holds the surplus at b. */
    public double underBarrier(RationalWaits.Solution function, double u, double b) {
        return fromStart(function.byPhase(u).subtract(withSlopes(u, b, function.slopeByPhase(b))));
    }

    /** P(the maximum severity exceeds z; ruin), without discounting. */
    public double severityTail(double u, double z) {
        RealMatrix afterRuin =
                recovery.get().byPhase(u).subtract(recovery.get().byPhase(u + z).multiply(up(z)));
        var solver = new LUDecomposition(free(z, z), Double.MIN_NORMAL).getSolver();
        return engine.hasZeroRoot()
                ? fromStart(ruin.get()
                        .byPhase(u + z)
                        .subtract(afterRuin.multiply(solver.solve(ruin.get().byPhase(z)))))
                : fromStart(ruin.get().byPhase(u).subtract(afterRuin.multiply(solver.solve(ones()))));
    }

    public double severityCdf(double u, double z) {
        return fromStart(ruin.get().byPhase(u)) - severityTail(u, z);
    }

    /** The penalty whose mean is the chance that the deficit at ruin is the maximum: reaching y from 0 before ruin. */
    public RationalWaits.Solution maximumAtRuin() {
        double end = Math.min(
                IntStream.range(0, engine.claims.size())
                        .mapToDouble(i -> engine.tail(i).end())
                        .max()
                        .orElseThrow(),
                1e7 * engine.model.claimScale());
        NavigableSet<Double> breaks = new TreeSet<>();
        engine.model
                .claims()
                .forEach(law -> law.shape().atoms().places().limit(400).forEach(breaks::add));
        Piecewise chances = Piecewise.of(
                y -> engine.entry.multiply(withValues(0, y, ones())).getColumn(0),
                end,
                breaks,
                engine.model.claimScale(),
                engine.resolution.coarsest());
        return engine.of(
                step -> (x, y) -> chances.at(Math.min(y, Math.nextDown(end)))[step.to()], step -> new Breaks(Expr.ONE));
    }
}
