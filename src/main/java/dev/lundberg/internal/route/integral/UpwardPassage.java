package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.Breaks;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.MatrixDicksonHipp;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Barriers, for rational waits and any claims (Li 2008, with the recovery matrix put right). With e^{−Kx} the passage
 * up by x, and R(u) the matrix of the phase at recovery, V(u) = e^{−K(b−u)} − R(u) e^{−Kb} solves the equations on [0,
 * b] and is 0 at ruin.
 */
public final class UpwardPassage {
    private final RationalWaitsSolver engine;
    private final int size;
    private final MatrixDicksonHipp transposed;
    private final Piecewise source;
    private final Lazy<RationalWaitsSolver.Solution> recovery;
    private final Lazy<RationalWaitsSolver.Solution> ruin;
    private final Lazy<MatrixExponential> exponential;
    private final Lazy<Double> noise =
            Lazy.of(() -> 2e-14 * solve(free(0, 0), up(0)).getNorm1());

    public UpwardPassage(RationalWaitsSolver engine) {
        this.engine = engine;
        size = engine.waiting.getRowDimension();
        int kinds = engine.claims.size();
        IntFunction<RealMatrix> kind = i -> engine.lift.constant(FlatMatrices.block(1, kinds, i));
        RealMatrix exits = IntStream.range(0, kinds)
                .mapToObj(i -> engine.exit(i).multiply(kind.apply(i)))
                .reduce(RealMatrix::add)
                .orElseThrow();
        List<RealMatrix> moves = IntStream.range(0, kinds)
                .mapToObj(i -> engine.lift
                        .transposed(engine.toState(i).multiply(engine.entry))
                        .multiply(kind.apply(i)))
                .toList();
        double[] ones = DoubleStream.generate(() -> 1)
                .limit(engine.hasZeroRoot() ? size / engine.lift.size() : 0)
                .toArray();
        transposed = new MatrixValuedLaw(moves, engine.bulks())
                .generator(engine.lift.transposed(engine.waiting), engine.lift.transposed(exits), ones, engine);
        source = new MatrixValuedLaw(
                        moves, IntStream.range(0, kinds).mapToObj(engine::tail).toList())
                .excess(transposed)
                .map(values ->
                        FlatMatrices.of(exits.multiply(engine.lift.transposed(FlatMatrices.matrix(values, size)))));
        recovery = Lazy.of(() -> engine.solve(source));
        ruin = Lazy.of(() -> engine.of(PenaltyTerm.ONE));
        exponential = Lazy.of(() -> new MatrixExponential(DiscountAlgebra.precise(generator())));
    }

    /** −K. */
    private RealMatrix generator() {
        return engine.lift.transposed(transposed.generator());
    }

    /** e^{−Kx}. */
    private RealMatrix up(double x) {
        return DiscountAlgebra.numbers(exponential.get().at(Ball.of(x).toRational()));
    }

    private RealMatrix ones() {
        return FlatMatrices.kronecker(
                engine.lift.unit(), DiscountAlgebra.numbers(ExactMatrix.ones(size / engine.lift.size())));
    }

    private RealMatrix free(double u, double b) {
        return up(b - u).subtract(recovery.get().byPhase(u).multiply(up(b)));
    }

    /** A value that was found on a strip, with its rounding: near zero loading V is a small difference. */
    public Sample onStrip(Sample value) {
        return value.times(new Sample(1, noise.get()));
    }

    /** The value from the start of a column by waiting phase. */
    public double fromStart(RealMatrix byPhase) {
        return engine.alpha.multiply(byPhase).getEntry(0, 0);
    }

    public double passage(double height) {
        return fromStart(up(height).multiply(ones()));
    }

    /** u ↦ the components of E[e^{−δτ}; τ &lt; ∞], for the time τ from 0 to the first recovery. */
    public DoubleFunction<double[]> recovery() {
        return engine.solve(source.map(
                values -> FlatMatrices.of(FlatMatrices.matrix(values, size).multiply(ones()))))::at;
    }

    /**
     * The same for the time below zero, from the solver without a discount: in the first spell, or in all. After each
     * recovery the surplus falls below 0 again, or never does.
     */
    public DoubleFunction<double[]> timeBelow(RationalWaitsSolver plain, boolean allSpells) {
        int rows = size / engine.lift.size();
        List<RationalWaitsSolver.Solution> parts = IntStream.range(0, engine.lift.size())
                .mapToObj(i -> plain.solve(
                        source.map(values -> Arrays.copyOfRange(values, i * rows * size, (i + 1) * rows * size))))
                .toList();
        DoubleFunction<RealMatrix> spell = u -> FlatMatrices.matrix(
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(FlatMatrices.of(part.byPhase(u))))
                        .toArray(),
                size);
        RealMatrix after = allSpells
                ? solve(
                        MatrixUtils.createRealIdentityMatrix(size).subtract(spell.apply(0)),
                        ones().subtract(FlatMatrices.kronecker(
                                engine.lift.unit(), plain.of(PenaltyTerm.ONE).byPhase(0))))
                : ones();
        return u -> engine.alpha.multiply(spell.apply(u)).multiply(after).getColumn(0);
    }

    private static RealMatrix solve(RealMatrix matrix, RealMatrix right) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            throw new AccuracyException("the equations at the barrier are singular in doubles");
        }
        return solver.solve(right);
    }

    /** The solution at u that is 0 at ruin and has these values at b. */
    private RealMatrix withValues(double u, double b, RealMatrix values) {
        return free(u, b).multiply(solve(free(b, b), values));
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
        RealMatrix slope = generator()
                .scalarMultiply(-1)
                .subtract(recovery.get().slopeByPhase(b).multiply(up(b)));
        // Only a single phase has the root 0 without a rounding.
        if (!(size == 1 && engine.hasZeroRoot())
                && !(solve(slope, MatrixUtils.createRealIdentityMatrix(size)).getNorm1() * engine.waiting.getNorm1()
                        < 1e12)) {
            throw new AccuracyException("ruin from so high a barrier is too rare, beside the discount, for"
                    + " doubles to tell; lower the barrier");
        }
        return free(u, b).multiply(solve(slope, slopes));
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
    public double underBarrier(RationalWaitsSolver.Solution function, double u, double b) {
        return fromStart(function.byPhase(u).subtract(withSlopes(u, b, function.slopeByPhase(b))));
    }

    /** P(the maximum severity exceeds z; ruin), without discounting. */
    public double severityTail(double u, double z) {
        RealMatrix direct = ruin.get().byPhase(engine.hasZeroRoot() ? u + z : u);
        return fromStart(direct.subtract(afterRuin(u, z).multiply(atFloor(z))));
    }

    /** The phase at recovery, less that of the paths that first go deeper than z. */
    private RealMatrix afterRuin(double u, double z) {
        return recovery.get().byPhase(u).subtract(recovery.get().byPhase(u + z).multiply(up(z)));
    }

    /** With a positive loading 1 − ψ solves the equations on the strip, so only the small ψ need be carried. */
    private RealMatrix atFloor(double z) {
        return solve(free(z, z), engine.hasZeroRoot() ? ruin.get().byPhase(z) : ones());
    }

    /** Minus the derivative of that tail in z. */
    public double severityDensity(double u, double z) {
        DoubleFunction<RealMatrix> falling = x -> recovery.get()
                .slopeByPhase(x)
                .add(recovery.get().byPhase(x).multiply(generator()))
                .multiply(up(z));
        DoubleFunction<RealMatrix> ofRuin =
                x -> engine.hasZeroRoot() ? ruin.get().slopeByPhase(x) : ones().scalarMultiply(0);
        RealMatrix floor = atFloor(z);
        return fromStart(afterRuin(u, z)
                .multiply(solve(free(z, z), ofRuin.apply(z).add(falling.apply(z).multiply(floor))))
                .subtract(ofRuin.apply(u + z))
                .subtract(falling.apply(u + z).multiply(floor)));
    }

    public double severityCdf(double u, double z) {
        return fromStart(ruin.get().byPhase(u)) - severityTail(u, z);
    }

    /** The penalty whose mean is the chance that the deficit at ruin is the maximum: reaching y from 0 before ruin. */
    public Function<Rational, Sample> maximumAtRuin() {
        double end = Math.min(
                IntStream.range(0, engine.claims.size())
                        .mapToDouble(i -> engine.tail(i).end())
                        .max()
                        .orElseThrow(),
                1e7 * engine.model.claimScale());
        NavigableSet<Double> breaks = new TreeSet<>();
        engine.model
                .claims()
                .forEach(law -> law.numeric().atoms().places().limit(400).forEach(breaks::add));
        Piecewise chances = Piecewise.of(
                y -> engine.entry.multiply(withValues(0, y, ones())).getColumn(0),
                end,
                breaks,
                engine.model.claimScale(),
                engine.resolution.coarsest());
        Function<Step, ClaimPenalty> penalty = step -> new ClaimPenalty(
                step.claim().orElseThrow().numeric(),
                (x, y) -> chances.at(Math.min(y, Math.nextDown(end)))[step.to()],
                new Breaks(Expr.ONE),
                0);
        return ClaimPenalty.byBound(
                engine.model,
                bound -> engine.ofClaims(step -> penalty.apply(step).upTo(bound, engine.resolution))::firstAt);
    }
}
