package dev.lundberg.internal.route.integral;

import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.integral.RationalClaimsSolver.Rows;
import dev.lundberg.internal.route.matrix.PenaltyMatrices;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The Gerber-Shiu function of a {@link PenaltyTerm} in all four variables (Lee 2014, chapter 5), for any waits and
 * rational claims. D, T, X and U are those of {@link RationalClaimsSolver}.
 *
 * <p>Let h(l) be the mean discounted penalty, by state, on the event that the first descent below the level l ruins.
 * Summing over the earlier descents gives
 *
 * <pre>
 * φ(u) = h(u) + ∫₀ᵘ X e^{U(u − l)} T h(l) dl.
 * </pre>
 *
 * Each factor t^k e^{−at} of the term is an entry of a matrix exponential, so h(l) = H e^{Λl} w for some H, Λ and w,
 * and φ is a matrix exponential too:
 *
 * <pre>
 * φ(u) = (X H) e^{Γu} (0; w),    Γ = (U  TH; 0  Λ).
 * </pre>
 *
 * The function h is built backwards in time from the claim that ruins, and the factor in each variable is applied where
 * that variable is the level l. {@link Resolutions} gives the error.
 */
final class RationalClaimsPenalty {
    private final RationalClaimsSolver solver;
    private final DiscountAlgebra algebra;

    /** The number of claim phases. */
    private final int phases;

    /** The unit of money for powers. It keeps the entries of Λ of one size, and as a power of 2 it rounds nothing. */
    private final double unit;

    /** The function l ↦ rows × e^{Λl} × column of the level, where Λ is the generator. */
    private record LevelFunction(Rows rows, RealMatrix generator, RealMatrix column) {
        int size() {
            return generator.getRowDimension();
        }
    }

    RationalClaimsPenalty(RationalClaimsSolver solver) {
        this.solver = solver;
        algebra = solver.algebra;
        phases = solver.claimGenerator.getRowDimension();
        unit = Math.scalb(1.0, Math.getExponent(solver.model.claimScale()));
    }

    /** φ from the model's start, without the term's coefficient. */
    MatrixExponentialSum of(PenaltyTerm term) {
        RiskProcess laidOut = solver.model.withPlainWaits();
        double[] deficit = FlatMatrices.of(DiscountAlgebra.numbers(PenaltyMatrices.ofDeficit(
                term, laidOut, new PhaseSolution(laidOut, Weighting.of(Discount.NONE, Arithmetic.doubleDoubles())))));
        if (term.x().isNone() && term.z().isNone() && term.v().isNone()) {
            return solver.ofDeficit(deficit);
        }
        LevelFunction afterLastClaim = weighted(atNextClaim(deficit, term.x()), term.v());
        return overAllDescents(weighted(atFirstDescent(afterLastClaim), term.z()));
    }

    /**
     * The mean penalty on the event that the next claim ruins. A claim with the first phase β that meets the surplus x
     * has the mean penalty β e^{Dx} × deficit, times the factor in x; this is its mean over the time until that claim.
     */
    private LevelFunction atNextClaim(double[] deficit, PenaltyTerm.Factor inX) {
        RealMatrix generator = weightedGenerator(solver.claimGenerator, inX);
        return new LevelFunction(
                solver.solve(
                        claimStarts(generator.getRowDimension()), x -> solver.perTime(algebra.constant(generator))),
                generator,
                weightedColumn(MatrixUtils.createColumnRealMatrix(deficit), inX));
    }

    /**
     * Adds the paths on which earlier claims leave the surplus above l. If the next claim gives Y e^{Λl} w, these give
     * Z e^{Λl} w, where (X Z) solves the equation for X with the generator (U T(Y + Z); 0 Λ) in place of U. X is known,
     * so the equation for Z is linear.
     */
    private LevelFunction atFirstDescent(LevelFunction atNextClaim) {
        int size = phases + atNextClaim.size();
        RealMatrix last = lastPhases(size);
        Rows y = atNextClaim.rows.times(algebra.constant(last));
        RealMatrix diagonal = FlatMatrices.diagonal(solver.claimGenerator, atNextClaim.generator);
        RealMatrix known = descents(size).byState().add(y.byState());
        RealMatrix keepZ = algebra.constant(last.transpose().multiply(last));
        Rows all = solver.solve(
                        claimStarts(size),
                        xz -> solver.perTime(solver.ladderGenerator(diagonal, known.add(xz.multiply(keepZ)))))
                .plus(y);
        return new LevelFunction(
                all.times(algebra.constant(last.transpose())), atNextClaim.generator, atNextClaim.column);
    }

    /** φ, from h. */
    private MatrixExponentialSum overAllDescents(LevelFunction h) {
        int size = phases + h.size();
        Rows xh = descents(size).plus(h.rows.times(algebra.constant(lastPhases(size))));
        return new MatrixExponentialSum(
                algebra,
                xh.fromStart(),
                solver.ladderGenerator(FlatMatrices.diagonal(solver.claimGenerator, h.generator), xh.byState()),
                lastPhases(size).transpose().multiply(h.column));
    }

    /** (X 0), with so many columns. */
    private Rows descents(int size) {
        return solver.descents().times(algebra.constant(FlatMatrices.block(phases, size, 0)));
    }

    /** The laws of the claims' first phases, filled with zeros to so many columns. */
    private RealMatrix claimStarts(int size) {
        return solver.claimStarts.multiply(FlatMatrices.block(phases, size, 0));
    }

    /** (0 I), which picks the phases after those of the claims. */
    private RealMatrix lastPhases(int size) {
        return FlatMatrices.block(size - phases, size, phases);
    }

    /** The product of a function and a factor l^k e^{−al}. */
    private LevelFunction weighted(LevelFunction function, PenaltyTerm.Factor factor) {
        RealMatrix generator = weightedGenerator(function.generator, factor);
        return new LevelFunction(
                function.rows.times(
                        algebra.constant(FlatMatrices.block(function.size(), generator.getRowDimension(), 0))),
                generator,
                weightedColumn(function.column, factor));
    }

    /** The Kronecker sum of Λ and the factor's Jordan block J, whose exponential is e^{Jl} ⊗ e^{Λl}. */
    private RealMatrix weightedGenerator(RealMatrix generator, PenaltyTerm.Factor factor) {
        return FlatMatrices.kronecker(MatrixUtils.createRealIdentityMatrix(factor.power() + 1), generator)
                .add(FlatMatrices.kronecker(
                        FlatMatrices.jordan(factor.power(), factor.rate().doubleValue(), unit),
                        MatrixUtils.createRealIdentityMatrix(generator.getRowDimension())));
    }

    /** The column that picks the factor, at the end of the first row of e^{Jl}, and takes its unit out. */
    private RealMatrix weightedColumn(RealMatrix column, PenaltyTerm.Factor factor) {
        return FlatMatrices.kronecker(
                        FlatMatrices.block(1, factor.power() + 1, factor.power())
                                .transpose(),
                        column)
                .scalarMultiply(Math.pow(unit, factor.power()));
    }
}
