package dev.lundberg.internal.route.integral;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StartRow;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.PastLimit;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.MatrixDicksonHipp;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.numeric.internal.piecewise.VolterraEquation;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The Gerber-Shiu functions of a model with rational waits and any claims, at one resolution.
 *
 * <p>The waiting phases have the generator A. A claim X_j of kind j comes at the rates t_j and leads to the state with
 * the unit row e_j, and row i of L is the law of the first waiting phase in state i. Put S = (A − δ)/c and C_j = r t_j
 * e_j/c. The discounted number of upcrossings of the level s above the start, before the first descent below the start,
 * is e^{K̂s} by phase, where
 *
 * <pre>
 * K̂ = S + Σ_j E[e^{K̂X_j}] C_j L.
 * </pre>
 *
 * The eigenvalues of K̂ are minus the right roots of Lundberg's equation. If a claim that meets the surplus x has the
 * mean penalty ω_j(x), then φ, by waiting phase, solves the defective renewal equation
 *
 * <pre>
 * φ(u) = h(u) + ∫₀ᵘ G(y) L φ(u − y) dy,
 * G(y) = Σ_j E[e^{K̂(X_j − y)}; X_j &gt; y] C_j,
 * h(u) = ∫₀^∞ e^{K̂s} q(u + s) ds,    q(x) = Σ_j r t_j ω_j(x)/c.
 * </pre>
 *
 * G is the density of the first ladder height, h is called the forcing, and q the source. This is the matrix form of
 * Li's renewal equation (Gerber and Shiu 2005, (9.2); Lee 2014, chapter 4), and repeated roots are no special case in
 * it. It is solved for Lφ, which has only a row for each state, by {@link VolterraEquation}. {@link Resolutions} gives
 * the error.
 */
public final class RationalWaitsSolver {
    /** The most rows of K̂ over the discount algebra. The work on a panel grows as the cube of that number. */
    private static final int MAX_ORDER = 64;

    final RiskProcess model;
    final DiscountAlgebra algebra;
    final Resolution resolution;

    /** The steps that have a claim, each of which is one kind j. */
    final List<Step> claims;

    /** S, the generator of the waiting phases per unit of premium. */
    final RealMatrix waitGenerator;

    /** The law of the waiting phase at time 0. */
    final RealMatrix alpha;

    /** L. */
    final RealMatrix entry;

    private final List<RealMatrix> exits = new ArrayList<>();
    private final List<Piecewise> tails;

    /** The operator from q to h, which holds K̂. */
    private final Lazy<MatrixDicksonHipp> dicksonHipp;

    /** G. */
    private final Lazy<Piecewise> kernel;

    /** LG. */
    private final Lazy<Piecewise> kernelByState;

    /** The solution φ for one forcing, which may have several columns. */
    public final class Solution {
        private final Piecewise forcing;
        private final VolterraEquation equation;

        private Solution(Piecewise forcing) {
            this.forcing = forcing;
            equation = new VolterraEquation(kernelByState.get(), forcing.map(FlatMatrices.leftBy(entry)));
        }

        /** φ(u), by component and waiting phase. */
        RealMatrix byPhase(double u) {
            int rows = waitGenerator.getRowDimension();
            return FlatMatrices.matrix(forcing.at(u), rows)
                    .add(FlatMatrices.matrix(equation.convolved(kernel.get(), u), rows));
        }

        /** φ'(u), from the left. */
        RealMatrix slopeByPhase(double u) {
            int rows = waitGenerator.getRowDimension();
            return FlatMatrices.matrix(forcing.slopeAt(u), rows)
                    .add(FlatMatrices.matrix(equation.convolvedSlope(kernel.get(), u), rows));
        }

        /** The first component of φ(u), from the model's start. */
        public Sample firstAt(Rational u) {
            return Sample.of(at(u.doubleValue())[0]);
        }

        /** The components of φ(u), from the model's start. */
        public double[] at(double u) {
            OptionalInt state = model.start().freshState();
            if (state.isEmpty()) {
                return alpha.multiply(byPhase(u)).getColumn(0);
            }
            double[] byState = equation.at(u);
            return IntStream.range(0, algebra.size())
                    .mapToDouble(i -> byState[i * model.states() + state.getAsInt()])
                    .toArray();
        }
    }

    /**
     * Prepares for penalties that grow as the given power of a claim at most, which sets how far the tails are
     * followed.
     */
    public RationalWaitsSolver(RiskProcess model, DiscountAlgebra algebra, Resolution resolution, int power) {
        this.model = model;
        this.algebra = algebra;
        this.resolution = resolution;
        RiskProcess laidOut = model.withPlainClaims();
        PhaseForm form = laidOut.phaseForm();
        if (form.waitingPhases() * algebra.size() > MAX_ORDER) {
            throw PastLimit.refusal("with claims that are not rational, the waiting phases times one more than"
                    + " the order of the moment, or the number of claims, are limited to "
                    + MAX_ORDER);
        }
        double c = model.premiumRate();
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(form.waitingPhases());
        waitGenerator = algebra.constant(DiscountAlgebra.numbers(form.a()))
                .subtract(FlatMatrices.kronecker(algebra.delta(), identity))
                .scalarMultiply(1 / c);
        entry = algebra.constant(DiscountAlgebra.numbers(form.entry()));
        alpha = algebra.constant(startRow(laidOut));
        claims = model.steps().stream().filter(step -> step.claim().isPresent()).toList();
        RealMatrix b = DiscountAlgebra.numbers(form.b());
        IntStream.range(0, claims.size())
                .forEach(i -> exits.add(FlatMatrices.kronecker(
                        algebra.factor(), b.getColumnMatrix(i).scalarMultiply(1 / c))));
        tails = claims.stream()
                .map(step -> step.claim().orElseThrow().numeric().tailPieces(resolution, power + algebra.power()))
                .toList();
        double[] stationary = hasZeroRoot()
                ? DiscountAlgebra.numbers(StartRow.before(laidOut.startingAnywhere()))
                        .getRow(0)
                : new double[0];
        List<RealMatrix> moves = IntStream.range(0, claims.size())
                .mapToObj(i -> exits.get(i).multiply(toState(i)))
                .toList();
        dicksonHipp = Lazy.of(
                () -> new MatrixValuedLaw(moves, bulkTails()).generator(waitGenerator, entry, stationary, this));
        kernel = Lazy.of(() -> new MatrixValuedLaw(moves, tails).excess(dicksonHipp.get()));
        kernelByState = Lazy.of(() -> kernel.get().map(FlatMatrices.leftBy(entry)));
    }

    /** The law of the waiting phase at time 0, for a model with plain claims. */
    static RealMatrix startRow(RiskProcess laidOut) {
        return DiscountAlgebra.numbers(
                new PhaseSolution(laidOut, Weighting.of(Discount.NONE, Arithmetic.doubleDoubles())).alpha());
    }

    /** The claims' tails, only as far out and as sharply as a fixed point needs them. */
    List<Piecewise> bulkTails() {
        return claims.stream()
                .map(step -> step.claim().orElseThrow().numeric().bulkPieces(resolution, algebra.order() + 1))
                .toList();
    }

    /** Whether 0 is a right root. Then πK̂ = 0, for the stationary law π of the waiting phases. */
    boolean hasZeroRoot() {
        return algebra.critical() && model.loadingSign() >= 0;
    }

    /** e_j, for one kind of claim. */
    RealMatrix toState(int i) {
        return algebra.constant(DiscountAlgebra.numbers(
                ExactMatrix.unit(1, model.states(), claims.get(i).to())));
    }

    /** r t_j/c, for one kind of claim. */
    RealMatrix exit(int i) {
        return exits.get(i);
    }

    Piecewise tail(int i) {
        return tails.get(i);
    }

    /**
     * φ for the mean penalties ω_j, times factors in the least surplus z before ruin and the surplus v after the last
     * claim but one. The last descent starts from z, so that factor multiplies h.
     *
     * <p>For v, let n(u) = ∫₀^∞ e^{Ss} q(u + s) ds be the mean penalty on the event that the next claim ruins, times
     * the factor at u. Before the first descent, claims end at s above the start with the density e^{K̂s} (K̂ − S), so
     * h(u) = n(u) + ∫₀^∞ e^{K̂s} (K̂ − S) n(u + s) ds.
     */
    private Solution solve(IntFunction<Piecewise> omega, PenaltyTerm.Factor z, PenaltyTerm.Factor v) {
        Piecewise source = MatrixValuedLaw.weighted(
                claimRates(), IntStream.range(0, claims.size()).mapToObj(omega).toList());
        if (v.isNone()) {
            return new Solution(weighted(dicksonHipp.get().of(source), z));
        }
        Piecewise atNextClaim = weighted(new MatrixDicksonHipp(waitGenerator).of(source), v);
        Piecewise later = dicksonHipp
                .get()
                .of(atNextClaim.map(
                        FlatMatrices.leftBy(dicksonHipp.get().generator().subtract(waitGenerator))));
        return new Solution(weighted(Piecewise.sum(List.of(atNextClaim, later)), z));
    }

    /** The components of r t_j/c, as a column for each kind of claim. */
    private List<RealMatrix> claimRates() {
        return exits.stream().map(exit -> exit.multiply(algebra.unit())).toList();
    }

    /** φ for a source q. */
    Solution solve(Piecewise source) {
        return new Solution(dicksonHipp.get().of(source));
    }

    private static Piecewise weighted(Piecewise function, PenaltyTerm.Factor factor) {
        double rate = factor.rate().doubleValue();
        return factor.isNone() ? function : function.times(x -> Math.pow(x, factor.power()) * Math.exp(-rate * x), 0);
    }

    /**
     * φ for a term, without its coefficient. The factor in the deficit y is an entry of e^{Jy}, for a Jordan block J.
     */
    public Solution of(PenaltyTerm term) {
        int power = term.y().power();
        MatrixDicksonHipp jordan =
                new MatrixDicksonHipp(FlatMatrices.jordan(power, term.y().rate().doubleValue(), 1));
        RealMatrix last = FlatMatrices.block(1, power + 1, power).transpose();
        return solve(
                i -> {
                    Piecewise mean = term.y().isNone()
                            ? tails.get(i)
                            : new MatrixValuedLaw(List.of(last), List.of(tails.get(i))).excess(jordan);
                    double applies = term.appliesTo(claims.get(i)) ? 1 : 0;
                    return weighted(mean.map(values -> new double[] {applies * values[0]}), term.x());
                },
                term.z(),
                term.v());
    }

    /** φ for the mean penalties ω_j, which are given by step. */
    Solution ofClaims(Function<Step, Piecewise> omega) {
        return solve(i -> omega.apply(claims.get(i)), PenaltyTerm.Factor.NONE, PenaltyTerm.Factor.NONE);
    }

    /**
     * The density, the tail or the stop-loss transform of the deficit at y, for 0, 1 or 2 integrals. The density has
     * h(u) = G(u + y) 1, the tail has ω_j(x) = P(X_j &gt; x + y), and the stop-loss transform has ω_j(x) = E[(X_j − x −
     * y)₊].
     */
    public Solution ofDeficit(double y, int integrals) {
        if (integrals == 0) {
            RealMatrix sum =
                    FlatMatrices.kronecker(algebra.unit(), DiscountAlgebra.numbers(ExactMatrix.ones(model.states())));
            return new Solution(kernel.get()
                    .map(values -> FlatMatrices.of(FlatMatrices.matrix(values, waitGenerator.getRowDimension())
                            .multiply(sum)))
                    .advanced(y));
        }
        return solve(
                i -> (integrals == 1
                                ? tails.get(i)
                                : new MatrixDicksonHipp(MatrixUtils.createRealMatrix(1, 1)).of(tails.get(i)))
                        .advanced(y),
                PenaltyTerm.Factor.NONE,
                PenaltyTerm.Factor.NONE);
    }

    /**
     * The discounted density of the surplus x that a claim meets, times a factor from that claim's law. With P(X &gt;
     * x) it is the density of the surplus before ruin, and with p(x + y) its joint density with the deficit.
     */
    public Solution atSurplus(double x, ToDoubleFunction<NumericLaw> claimFactor) {
        return new Solution(pointForcing(x, ruinRates(claimFactor)));
    }

    /**
     * The joint density of the surplus v after the last claim but one and the surplus x before ruin, with such a
     * factor.
     */
    public Solution atLastClaims(double v, double x, ToDoubleFunction<NumericLaw> claimFactor) {
        Matrix column = new MatrixExponential(DiscountAlgebra.precise(waitGenerator))
                .times(Ball.of(x - v).toRational(), DiscountAlgebra.precise(ruinRates(claimFactor)));
        return withClaimEndingAt(v, DiscountAlgebra.numbers(column));
    }

    /** The density of the surplus after the last claim but one, alone or jointly with that of the deficit. */
    public Solution atLastClaim(double v, OptionalDouble deficit) {
        MatrixDicksonHipp untilClaim = new MatrixDicksonHipp(waitGenerator);
        double[] column = deficit.isPresent()
                ? new MatrixValuedLaw(claimRates(), tails).excess(untilClaim).at(v + deficit.getAsDouble())
                : untilClaim.of(MatrixValuedLaw.weighted(claimRates(), tails)).at(v);
        return withClaimEndingAt(v, MatrixUtils.createColumnRealMatrix(column));
    }

    /** Σ_j r t_j/c, each times the factor from its law of claims. */
    private RealMatrix ruinRates(ToDoubleFunction<NumericLaw> claimFactor) {
        return IntStream.range(0, claims.size())
                .mapToObj(i -> claimRates()
                        .get(i)
                        .scalarMultiply(claimFactor.applyAsDouble(
                                claims.get(i).claim().orElseThrow().numeric())))
                .reduce(RealMatrix::add)
                .orElseThrow();
    }

    /**
     * The density at v of the surplus after a claim, times a column n of what follows by phase. Below v the forcing is
     * e^{K̂(v − u)} (K̂ − S) n. Above v the first descent itself ends there, and it is G(u − v) L n.
     */
    private Solution withClaimEndingAt(double v, RealMatrix byPhase) {
        RealMatrix byState = entry.multiply(byPhase);
        return new Solution(pointForcing(
                        v, dicksonHipp.get().generator().subtract(waitGenerator).multiply(byPhase))
                .followedBy(kernel.get()
                        .map(values -> FlatMatrices.of(FlatMatrices.matrix(values, waitGenerator.getRowDimension())
                                .multiply(byState)))));
    }

    /**
     * The forcing e^{K̂(x − u)} × impulse of a source that is concentrated at x. It jumps to 0 at u = x. The jump is
     * moved up by some dozens of roundings, and off 0, so that the value at u = x is the limit as x falls to u.
     */
    private Piecewise pointForcing(double x, RealMatrix impulse) {
        double end = Math.max(x * (1 + 1e-14), 1e-100 * model.claimScale());
        return dicksonHipp.get().ofImpulse(end, FlatMatrices.of(impulse), model.claimScale(), resolution);
    }
}
