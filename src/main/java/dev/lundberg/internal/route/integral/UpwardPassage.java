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
 * Upward passage, recovery and barriers, for rational waits and any claims, at one resolution. The symbols are those of
 * {@link RationalWaitsSolver}.
 *
 * <p>The discounted law of the waiting phase in which the surplus first rises by x is e^{−Kx}, where (Li 2008, (2.5))
 *
 * <pre>
 * −K = S + Σ_j C_j L E[e^{−KX_j}].
 * </pre>
 *
 * The discounted law R(u) of the phase at the first recovery is the Gerber-Shiu function with the penalty e_j L e^{−Ky}
 * of the deficit y. Li's (3.4) and (3.9) are not used: with several phases they miss that the phase starts afresh at
 * ruin. For a level b,
 *
 * <pre>
 * V(u) = e^{−K(b − u)} − R(u) e^{−Kb}
 * </pre>
 *
 * solves the equations of the process on [0, b] and is 0 at ruin. So V(u) V(b)⁻¹ is the discounted law of the phase in
 * which b is reached before ruin (Li 2008, (4.11)), and V(u) V'(b)⁻¹ meets a condition on the slope at a barrier.
 *
 * <p>{@link Resolutions} gives the error, once {@link #onStrip} has added the rounding that all resolutions share.
 */
public final class UpwardPassage {
    private final RationalWaitsSolver solver;
    private final int size;

    /** The transpose of −K, whose equation has the exponential on the left, as {@link MatrixValuedLaw} needs it. */
    private final MatrixDicksonHipp transposedGenerator;

    /** The source of R, which is Σ_j C_j L E[e^{−K(X_j − x)}; X_j &gt; x]. */
    private final Piecewise source;

    private final Lazy<RationalWaitsSolver.Solution> recovery;
    private final Lazy<RationalWaitsSolver.Solution> ruin;
    private final Lazy<MatrixExponential> exponential;

    /** About a hundred roundings, magnified by the inverse of I − R(0), which is nearly singular near zero loading. */
    private final Lazy<Double> relativeRounding =
            Lazy.of(() -> 2e-14 * solve(killedAtRuin(0, 0), passageMatrix(0)).getNorm1());

    public UpwardPassage(RationalWaitsSolver solver) {
        this.solver = solver;
        size = solver.waitGenerator.getRowDimension();
        int kinds = solver.claims.size();
        IntFunction<RealMatrix> kind = i -> solver.algebra.constant(FlatMatrices.block(1, kinds, i));
        RealMatrix exits = IntStream.range(0, kinds)
                .mapToObj(i -> solver.exit(i).multiply(kind.apply(i)))
                .reduce(RealMatrix::add)
                .orElseThrow();
        List<RealMatrix> moves = IntStream.range(0, kinds)
                .mapToObj(i -> solver.algebra
                        .transposed(solver.toState(i).multiply(solver.entry))
                        .multiply(kind.apply(i)))
                .toList();
        double[] ones = DoubleStream.generate(() -> 1)
                .limit(solver.hasZeroRoot() ? size / solver.algebra.size() : 0)
                .toArray();
        transposedGenerator = new MatrixValuedLaw(moves, solver.bulkTails())
                .generator(
                        solver.algebra.transposed(solver.waitGenerator),
                        solver.algebra.transposed(exits),
                        ones,
                        solver);
        source = new MatrixValuedLaw(
                        moves, IntStream.range(0, kinds).mapToObj(solver::tail).toList())
                .excess(transposedGenerator)
                .map(values ->
                        FlatMatrices.of(exits.multiply(solver.algebra.transposed(FlatMatrices.matrix(values, size)))));
        recovery = Lazy.of(() -> solver.solve(source));
        ruin = Lazy.of(() -> solver.of(PenaltyTerm.ONE));
        exponential = Lazy.of(() -> new MatrixExponential(DiscountAlgebra.precise(generator())));
    }

    /** −K. */
    private RealMatrix generator() {
        return solver.algebra.transposed(transposedGenerator.generator());
    }

    /** e^{−Kx}. */
    private RealMatrix passageMatrix(double x) {
        return DiscountAlgebra.numbers(exponential.get().at(Ball.of(x).toRational()));
    }

    private RealMatrix ones() {
        return FlatMatrices.kronecker(
                solver.algebra.unit(), DiscountAlgebra.numbers(ExactMatrix.ones(size / solver.algebra.size())));
    }

    /** V(u), for the level b. */
    private RealMatrix killedAtRuin(double u, double b) {
        return passageMatrix(b - u).subtract(recovery.get().byPhase(u).multiply(passageMatrix(b)));
    }

    /** Adds its rounding to a value that was found from V, which near zero loading is a small difference. */
    public Sample onStrip(Sample value) {
        return value.times(new Sample(1, relativeRounding.get()));
    }

    /** The first component, from the model's start, of a column by waiting phase. */
    public double fromStart(RealMatrix byPhase) {
        return solver.alpha.multiply(byPhase).getEntry(0, 0);
    }

    /** E[e^{−δτ}; τ &lt; ∞], for the time τ at which the surplus has first risen by a height, whether ruined or not. */
    public double passage(double height) {
        return fromStart(passageMatrix(height).multiply(ones()));
    }

    /** u ↦ the components of E[e^{−δτ}; τ &lt; ∞], for the time τ from 0 to the first recovery. */
    public DoubleFunction<double[]> recovery() {
        return solver.solve(source.map(
                values -> FlatMatrices.of(FlatMatrices.matrix(values, size).multiply(ones()))))::at;
    }

    /**
     * u ↦ the components of the transform of the time below zero, on the event of ruin. Only that time is discounted,
     * so the source of R goes to a solver without a discount, which gives a matrix B(u). The first spell has the
     * transform B(u) 1. After each recovery the surplus is ruined again or never is, so all spells have B(u) (I −
     * B(0))⁻¹ (1 − ψ(0)).
     */
    public DoubleFunction<double[]> timeBelow(RationalWaitsSolver undiscounted, boolean allSpells) {
        int rows = size / solver.algebra.size();
        List<RationalWaitsSolver.Solution> parts = IntStream.range(0, solver.algebra.size())
                .mapToObj(i -> undiscounted.solve(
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
                                solver.algebra.unit(),
                                undiscounted.of(PenaltyTerm.ONE).byPhase(0))))
                : ones();
        return u -> solver.alpha.multiply(spell.apply(u)).multiply(after).getColumn(0);
    }

    private static RealMatrix solve(RealMatrix matrix, RealMatrix right) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            throw new AccuracyException("the equations at the barrier are singular in doubles");
        }
        return solver.solve(right);
    }

    /** V(u) V(b)⁻¹ × values: the solution that is 0 at ruin and has these values at b. */
    private RealMatrix withValues(double u, double b, RealMatrix values) {
        return killedAtRuin(u, b).multiply(solve(killedAtRuin(b, b), values));
    }

    /** The discounted probability of reaching b before ruin. */
    public double beforeRuin(double u, double b) {
        return fromStart(withValues(u, b, ones()));
    }

    /** The discounted probability of ruin before b is reached: ψ(u) − V(u) V(b)⁻¹ ψ(b). */
    public double ruinFirst(double u, double b) {
        return fromStart(
                ruin.get().byPhase(u).subtract(withValues(u, b, ruin.get().byPhase(b))));
    }

    /**
     * V(u) V'(b)⁻¹ × slopes: the solution that is 0 at ruin and has these slopes at b. Here V'(b) = K − R'(b) e^{−Kb}.
     */
    public RealMatrix withSlopes(double u, double b, RealMatrix slopes) {
        RealMatrix slope = generator()
                .scalarMultiply(-1)
                .subtract(recovery.get().slopeByPhase(justAbove(b)).multiply(passageMatrix(b)));
        // K is nearly singular under a small discount, and R'(b) is tiny for a high barrier. Past a condition of 1e12
        // the rounding of K leaves fewer than four digits. A single phase with the root 0 has K = 0 exactly.
        if (!(size == 1 && solver.hasZeroRoot())
                && !(solve(slope, MatrixUtils.createRealIdentityMatrix(size)).getNorm1()
                                * solver.waitGenerator.getNorm1()
                        < 1e12)) {
            throw new AccuracyException("ruin from so high a barrier is too rare, beside the discount, for"
                    + " doubles to tell; lower the barrier");
        }
        return killedAtRuin(u, b).multiply(solve(slope, slopes));
    }

    /**
     * A moment of the discounted dividends, at u ≤ b. The k-th moment is 0 at ruin, and its slope at b is k times the
     * moment before it at b.
     *
     * @param byOrder for k = 1, 2, … up to the order of the moment, the passage under the force of interest kδ
     */
    public static double dividends(List<UpwardPassage> byOrder, double u, double b) {
        RealMatrix previous = byOrder.get(0).ones();
        for (int k = 1; k < byOrder.size(); k++) {
            previous = byOrder.get(k - 1).withSlopes(b, b, previous.scalarMultiply(k));
        }
        UpwardPassage last = byOrder.get(byOrder.size() - 1);
        return last.fromStart(last.withSlopes(u, b, previous.scalarMultiply(byOrder.size())));
    }

    /** A Gerber-Shiu function φ under a dividend barrier at b, where its slope is 0: φ(u) − V(u) V'(b)⁻¹ φ'(b). */
    public double underBarrier(RationalWaitsSolver.Solution function, double u, double b) {
        return fromStart(function.byPhase(u).subtract(withSlopes(u, b, function.slopeByPhase(justAbove(b)))));
    }

    /**
     * A claim of exactly b leaves 0, which is no ruin. So at an atom of the claims the slope is that from the right.
     */
    private static double justAbove(double b) {
        return b * (1 + 1e-13);
    }

    /**
     * P(the maximum severity exceeds z; ruin), without a discount. With V for the level z, the phase at a recovery that
     * comes before the surplus falls below −z has the law B = (R(u) − R(u + z) e^{−Kz}) V(z)⁻¹, so the tail is ψ(u) − B
     * 1. If the loading is not negative it is also ψ(u + z) − B ψ(z), whose terms are as small as the tail itself.
     */
    public double severityTail(double u, double z) {
        RealMatrix direct = ruin.get().byPhase(solver.hasZeroRoot() ? u + z : u);
        return fromStart(direct.subtract(recoveryAboveFloor(u, z).multiply(floorCoefficients(z))));
    }

    /** B V(z) = R(u) − R(u + z) e^{−Kz}. */
    private RealMatrix recoveryAboveFloor(double u, double z) {
        return recovery.get().byPhase(u).subtract(recovery.get().byPhase(u + z).multiply(passageMatrix(z)));
    }

    /** V(z)⁻¹ ψ(z) or V(z)⁻¹ 1, for the two forms of {@link #severityTail}. */
    private RealMatrix floorCoefficients(double z) {
        return solve(killedAtRuin(z, z), solver.hasZeroRoot() ? ruin.get().byPhase(z) : ones());
    }

    /** Minus the derivative of {@link #severityTail} in z. */
    public double severityDensity(double u, double z) {
        // The derivative in z of R(x) e^{−Kz}, where x is z or u + z.
        DoubleFunction<RealMatrix> slopeInDepth = x -> recovery.get()
                .slopeByPhase(x)
                .add(recovery.get().byPhase(x).multiply(generator()))
                .multiply(passageMatrix(z));
        DoubleFunction<RealMatrix> ofRuin =
                x -> solver.hasZeroRoot() ? ruin.get().slopeByPhase(x) : ones().scalarMultiply(0);
        RealMatrix floor = floorCoefficients(z);
        return fromStart(recoveryAboveFloor(u, z)
                .multiply(solve(
                        killedAtRuin(z, z),
                        ofRuin.apply(z).add(slopeInDepth.apply(z).multiply(floor))))
                .subtract(ofRuin.apply(u + z))
                .subtract(slopeInDepth.apply(u + z).multiply(floor)));
    }

    /** P(the maximum severity is at most z; ruin). */
    public double severityCdf(double u, double z) {
        return fromStart(ruin.get().byPhase(u)) - severityTail(u, z);
    }

    /**
     * u ↦ the probability of ruin with a deficit that is the maximum severity. Its penalty at the deficit y is the
     * probability of reaching y from 0 before ruin, from the state that follows the claim.
     */
    public Function<Rational, Sample> maximumAtRuin() {
        // The penalty rises to a limit, and is held constant beyond 1e7 typical claims.
        double end = Math.min(
                IntStream.range(0, solver.claims.size())
                        .mapToDouble(i -> solver.tail(i).end())
                        .max()
                        .orElseThrow(),
                1e7 * solver.model.claimScale());
        NavigableSet<Double> breaks = new TreeSet<>();
        solver.model
                .claims()
                .forEach(law -> law.numeric().atoms().places().limit(400).forEach(breaks::add));
        // Each value comes from R, whose own error is noise to a finer resolution, so the coarsest one holds the
        // penalty.
        Piecewise chances = Piecewise.of(
                y -> solver.entry.multiply(withValues(0, y, ones())).getColumn(0),
                end,
                breaks,
                solver.model.claimScale(),
                solver.resolution.coarsest());
        Function<Step, ClaimPenalty> penalty = step -> new ClaimPenalty(
                step.claim().orElseThrow().numeric(),
                (x, y) -> chances.at(Math.min(y, Math.nextDown(end)))[step.to()],
                new Breaks(Expr.ONE),
                0);
        return ClaimPenalty.byBound(
                solver.model,
                bound -> solver.ofClaims(step -> penalty.apply(step).upTo(bound, solver.resolution))::firstAt);
    }
}
