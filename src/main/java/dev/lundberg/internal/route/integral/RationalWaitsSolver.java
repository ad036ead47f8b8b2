package dev.lundberg.internal.route.integral;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StartRow;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.PenaltyTerm;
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
 * A model with rational waits and any claims, at one resolution. The first drop below the start has the matrix density
 * G(y) = Σ_b ∫ e^{K̂s} t_b p_b(y + ds)/c, where K̂, whose eigenvalues are minus the n right roots of Lundberg's
 * equation, solves a matrix equation. Every penalty function then solves a defective renewal equation with that kernel
 * (Gerber and Shiu 2005, (9.2); Lee 2014, chapter 4).
 */
public final class RationalWaitsSolver {
    /** The work on a panel grows as the cube of this. */
    private static final int MAX_ORDER = 64;

    final RiskProcess model;
    final DiscountAlgebra lift;
    final Resolution resolution;
    final List<Step> claims;

    /** By waiting phase: (A − δ)/c, the start, and the start from each state. */
    final RealMatrix waiting;

    final RealMatrix alpha;
    final RealMatrix entry;

    private final List<RealMatrix> exits = new ArrayList<>();
    private final List<Piecewise> tails;
    private final Lazy<MatrixDicksonHipp> rising;
    private final Lazy<Piecewise> kernel;
    private final Lazy<Piecewise> kernelByState;

    /** A penalty function, by waiting phase and component of the lift, for each column of its forcing. */
    public final class Solution {
        private final Piecewise forcing;
        private final VolterraEquation equation;

        private Solution(Piecewise forcing) {
            this.forcing = forcing;
            equation = new VolterraEquation(kernelByState.get(), forcing.map(FlatMatrices.leftBy(entry)));
        }

        RealMatrix byPhase(double u) {
            int rows = waiting.getRowDimension();
            return FlatMatrices.matrix(forcing.at(u), rows)
                    .add(FlatMatrices.matrix(equation.convolved(kernel.get(), u), rows));
        }

        /** The derivative from the left. */
        RealMatrix slopeByPhase(double u) {
            int rows = waiting.getRowDimension();
            return FlatMatrices.matrix(forcing.slopeAt(u), rows)
                    .add(FlatMatrices.matrix(equation.convolvedSlope(kernel.get(), u), rows));
        }

        /** The first component, from the model's start. */
        public Sample firstAt(Rational u) {
            return Sample.of(at(u.doubleValue())[0]);
        }

        /** The components of the lift, from the model's start. */
        public double[] at(double u) {
            OptionalInt state = model.start().freshState();
            if (state.isEmpty()) {
                return alpha.multiply(byPhase(u)).getColumn(0);
            }
            double[] byState = equation.at(u);
            return IntStream.range(0, lift.size())
                    .mapToDouble(i -> byState[i * model.states() + state.getAsInt()])
                    .toArray();
        }
    }

    /** {@code power} is the highest power of a claim that will be integrated. */
    public RationalWaitsSolver(RiskProcess model, DiscountAlgebra lift, Resolution resolution, int power) {
        this.model = model;
        this.lift = lift;
        this.resolution = resolution;
        RiskProcess laidOut = model.withPlainClaims();
        PhaseForm form = laidOut.phaseForm();
        if (form.waitingPhases() * lift.size() > MAX_ORDER) {
            throw new UnsupportedQuestionException(
                    "with claims that are not rational, the waiting phases times one more than"
                            + " the order of the moment, or the number of claims, are limited to "
                            + MAX_ORDER);
        }
        double c = model.premiumRate();
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(form.waitingPhases());
        waiting = lift.constant(DiscountAlgebra.numbers(form.a()))
                .subtract(FlatMatrices.kronecker(lift.delta(), identity))
                .scalarMultiply(1 / c);
        entry = lift.constant(DiscountAlgebra.numbers(form.entry()));
        alpha = lift.constant(startRow(laidOut));
        claims = model.steps().stream().filter(step -> step.claim().isPresent()).toList();
        RealMatrix b = DiscountAlgebra.numbers(form.b());
        IntStream.range(0, claims.size())
                .forEach(i -> exits.add(FlatMatrices.kronecker(
                        lift.factor(), b.getColumnMatrix(i).scalarMultiply(1 / c))));
        tails = claims.stream()
                .map(step -> step.claim().orElseThrow().numeric().tailPieces(resolution, power + lift.power()))
                .toList();
        double[] stationary = hasZeroRoot()
                ? DiscountAlgebra.numbers(StartRow.before(laidOut.startingAnywhere()))
                        .getRow(0)
                : new double[0];
        List<RealMatrix> moves = IntStream.range(0, claims.size())
                .mapToObj(i -> exits.get(i).multiply(toState(i)))
                .toList();
        rising = Lazy.of(() -> new MatrixValuedLaw(moves, bulks()).generator(waiting, entry, stationary, this));
        kernel = Lazy.of(() -> new MatrixValuedLaw(moves, tails).excess(rising.get()));
        kernelByState = Lazy.of(() -> kernel.get().map(FlatMatrices.leftBy(entry)));
    }

    static RealMatrix startRow(RiskProcess laidOut) {
        return DiscountAlgebra.numbers(
                new PhaseSolution(laidOut, Weighting.of(Discount.NONE, Arithmetic.doubleDoubles())).alpha());
    }

    /** The claims' tails as far as the fixed points need them. */
    List<Piecewise> bulks() {
        return claims.stream()
                .map(step -> step.claim().orElseThrow().numeric().bulkPieces(resolution, lift.order() + 1))
                .toList();
    }

    boolean hasZeroRoot() {
        return lift.critical() && model.loadingSign() >= 0;
    }

    /** The row that picks the state after the i-th kind of claim. */
    RealMatrix toState(int i) {
        return lift.constant(DiscountAlgebra.numbers(
                ExactMatrix.unit(1, model.states(), claims.get(i).to())));
    }

    /** r t/c, the rate at which the i-th kind of claim comes as the level rises. */
    RealMatrix exit(int i) {
        return exits.get(i);
    }

    Piecewise tail(int i) {
        return tails.get(i);
    }

    /**
     * The function with the penalty ω_b(x) for a claim of kind b that meets the surplus x, and these weights in z and
     * v.
     */
    private Solution solve(IntFunction<Piecewise> omega, PenaltyTerm.Factor z, PenaltyTerm.Factor v) {
        Piecewise source = MatrixValuedLaw.weighted(
                columns(), IntStream.range(0, claims.size()).mapToObj(omega).toList());
        if (v.isNone()) {
            return new Solution(weighted(rising.get().of(source), z));
        }
        Piecewise atNextClaim = weighted(new MatrixDicksonHipp(waiting).of(source), v);
        Piecewise later = rising.get()
                .of(atNextClaim.map(FlatMatrices.leftBy(rising.get().generator().subtract(waiting))));
        return new Solution(weighted(Piecewise.sum(List.of(atNextClaim, later)), z));
    }

    /** The rate at which each kind of claim comes, as a column. */
    private List<RealMatrix> columns() {
        return exits.stream().map(exit -> exit.multiply(lift.unit())).toList();
    }

    /** The function whose source, by waiting phase, is given. */
    Solution solve(Piecewise source) {
        return new Solution(rising.get().of(source));
    }

    private static Piecewise weighted(Piecewise function, PenaltyTerm.Factor factor) {
        double rate = factor.rate().doubleValue();
        return factor.isNone() ? function : function.times(x -> Math.pow(x, factor.power()) * Math.exp(-rate * x), 0);
    }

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

    /** For the mean penalty ω(x) from the claim of each step, when it meets the surplus x. */
    Solution ofClaims(Function<Step, Piecewise> omega) {
        return solve(i -> omega.apply(claims.get(i)), PenaltyTerm.Factor.NONE, PenaltyTerm.Factor.NONE);
    }

    /**
     * The density, tail or stop-loss transform of the deficit at y, as the integral of order 0, 1 or 2 of the kernel
     * beyond y.
     */
    public Solution ofDeficit(double y, int integrals) {
        if (integrals == 0) {
            RealMatrix sum =
                    FlatMatrices.kronecker(lift.unit(), DiscountAlgebra.numbers(ExactMatrix.ones(model.states())));
            return new Solution(kernel.get()
                    .map(values -> FlatMatrices.of(FlatMatrices.matrix(values, waiting.getRowDimension())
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

    /** The density of the surplus before ruin at x, with a factor from each law of claims. */
    public Solution atSurplus(double x, ToDoubleFunction<NumericLaw> ruinous) {
        return new Solution(upTo(x, ruining(ruinous)));
    }

    /** The joint density of the surplus after the last claim but one, and of that before ruin. */
    public Solution atLastClaims(double v, double x, ToDoubleFunction<NumericLaw> ruinous) {
        Matrix column = new MatrixExponential(DiscountAlgebra.precise(waiting))
                .times(Ball.of(x - v).toRational(), DiscountAlgebra.precise(ruining(ruinous)));
        return afterClaimTo(v, DiscountAlgebra.numbers(column));
    }

    /** The density of the surplus after the last claim but one, alone or jointly with that of the deficit. */
    public Solution atLastClaim(double v, OptionalDouble deficit) {
        MatrixDicksonHipp untilClaim = new MatrixDicksonHipp(waiting);
        double[] column = deficit.isPresent()
                ? new MatrixValuedLaw(columns(), tails).excess(untilClaim).at(v + deficit.getAsDouble())
                : untilClaim.of(MatrixValuedLaw.weighted(columns(), tails)).at(v);
        return afterClaimTo(v, MatrixUtils.createColumnRealMatrix(column));
    }

    private RealMatrix ruining(ToDoubleFunction<NumericLaw> ruinous) {
        return IntStream.range(0, claims.size())
                .mapToObj(i -> columns()
                        .get(i)
                        .scalarMultiply(ruinous.applyAsDouble(
                                claims.get(i).claim().orElseThrow().numeric())))
                .reduce(RealMatrix::add)
                .orElseThrow();
    }

    /** From below v a claim ends at v after an upward crossing, and from above v the first drop may end there. */
    private Solution afterClaimTo(double v, RealMatrix byPhase) {
        RealMatrix byState = entry.multiply(byPhase);
        return new Solution(upTo(v, rising.get().generator().subtract(waiting).multiply(byPhase))
                .followedBy(kernel.get()
                        .map(values -> FlatMatrices.of(FlatMatrices.matrix(values, waiting.getRowDimension())
                                .multiply(byState)))));
    }

    /** The forcing from a source at x. It drops to 0 there, and the value at u = x is that from above in x. */
    private Piecewise upTo(double x, RealMatrix impulse) {
        double end = Math.max(x * (1 + 1e-14), 1e-100 * model.claimScale());
        return rising.get().ofImpulse(end, FlatMatrices.of(impulse), model.claimScale(), resolution);
    }
}
