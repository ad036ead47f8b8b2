package dev.lundberg.internal.general;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.formula.PenaltyTerm;
import dev.lundberg.internal.law.Shape;
import dev.lundberg.internal.model.Discount;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.PhaseForm;
import dev.lundberg.internal.model.PhaseSolution;
import dev.lundberg.internal.model.StartRow;
import dev.lundberg.internal.model.Step;
import dev.lundberg.internal.model.Weighting;
import dev.lundberg.internal.penalty.Breaks;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.piecewise.Ahead;
import dev.lundberg.numeric.internal.piecewise.Flat;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.RenewalEquation;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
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
public final class RationalWaits {
    /** The work on a panel grows as the cube of this. */
    private static final int MAX_ORDER = 24;

    final Model model;
    final Lift lift;
    final Resolution resolution;
    final List<Step> claims;

    /** By waiting phase: (A − δ)/c, the start, and the start from each state. */
    final RealMatrix waiting;

    final RealMatrix alpha;
    final RealMatrix entry;

    private final List<RealMatrix> exits = new ArrayList<>();
    private final List<Piecewise> tails;
    private final Lazy<Ahead> rising;
    private final Lazy<Piecewise> kernel;
    private final Lazy<Piecewise> kernelByState;

    /** A penalty function, by waiting phase and component of the lift, for each column of its forcing. */
    public final class Solution {
        private final Piecewise forcing;
        private final RenewalEquation equation;

        private Solution(Piecewise forcing) {
            this.forcing = forcing;
            equation = new RenewalEquation(kernelByState.get(), forcing.map(Flat.leftBy(entry)));
        }

        RealMatrix byPhase(double u) {
            int rows = waiting.getRowDimension();
            return Flat.matrix(forcing.at(u), rows).add(Flat.matrix(equation.convolved(kernel.get(), u), rows));
        }

        /** The derivative from the left. */
        RealMatrix slopeByPhase(double u) {
            int rows = waiting.getRowDimension();
            return Flat.matrix(forcing.slopeAt(u), rows)
                    .add(Flat.matrix(equation.convolvedSlope(kernel.get(), u), rows));
        }

        /** From the model's start. */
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
    public RationalWaits(Model model, Lift lift, Resolution resolution, int power) {
        this.model = model;
        this.lift = lift;
        this.resolution = resolution;
        Model laidOut = model.withPlainClaims();
        PhaseForm form = laidOut.phaseForm();
        if (form.waitingPhases() * lift.size() > MAX_ORDER) {
            throw new UnsupportedQuestionException(
                    "with claims that are not rational, the waiting phases times one more than"
                            + " the order of the moment are limited to "
                            + MAX_ORDER);
        }
        double c = model.premiumRate();
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(form.waitingPhases());
        waiting = lift.constant(Lift.numbers(form.a()))
                .subtract(Flat.kronecker(lift.delta(), identity))
                .scalarMultiply(1 / c);
        entry = lift.constant(Lift.numbers(form.entry()));
        alpha = lift.constant(startRow(laidOut));
        claims = model.steps().stream().filter(step -> step.claim().isPresent()).toList();
        RealMatrix b = Lift.numbers(form.b());
        IntStream.range(0, claims.size())
                .forEach(i -> exits.add(
                        Flat.kronecker(lift.factor(), b.getColumnMatrix(i).scalarMultiply(1 / c))));
        tails = claims.stream()
                .map(step -> step.claim().orElseThrow().shape().tailPieces(resolution, power + lift.order()))
                .toList();
        double[] stationary = hasZeroRoot()
                ? Lift.numbers(StartRow.before(laidOut.startingAnywhere())).getRow(0)
                : new double[0];
        Lazy<Mixing> mixing = Lazy.of(() -> new Mixing(
                IntStream.range(0, claims.size())
                        .mapToObj(i -> exits.get(i).multiply(toState(i)))
                        .toList(),
                tails));
        rising = Lazy.of(() -> mixing.get().generator(waiting, entry, stationary, resolution));
        kernel = Lazy.of(() -> mixing.get().excess(rising.get()));
        kernelByState = Lazy.of(() -> kernel.get().map(Flat.leftBy(entry)));
    }

    static RealMatrix startRow(Model laidOut) {
        Matrix row = new PhaseSolution(laidOut, Weighting.of(Discount.NONE, Arithmetic.doubleDoubles())).alpha();
        return MatrixUtils.createRowRealMatrix(IntStream.range(0, row.columns())
                .mapToDouble(j -> row.get(0, j).doubleValue())
                .toArray());
    }

    boolean hasZeroRoot() {
        return lift.critical() && model.loadingSign() >= 0;
    }

    /** The row that picks the state after the i-th kind of claim. */
    RealMatrix toState(int i) {
        return lift.constant(
                Lift.numbers(ExactMatrix.unit(1, model.states(), claims.get(i).to())));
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
    Solution solve(IntFunction<Piecewise> omega, PenaltyTerm.Factor z, PenaltyTerm.Factor v) {
        Piecewise source = Mixing.weighted(
                exits.stream().map(exit -> exit.multiply(lift.unit())).toList(),
                IntStream.range(0, claims.size()).mapToObj(omega).toList());
        if (v.isNone()) {
            return new Solution(weighted(rising.get().of(source), z));
        }
        Piecewise atNextClaim = weighted(new Ahead(waiting, new double[0]).of(source), v);
        Piecewise later = rising.get()
                .of(atNextClaim.map(Flat.leftBy(rising.get().generator().subtract(waiting))));
        int size = later.components();
        return new Solution(weighted(
                Piecewise.combine(
                        List.of(atNextClaim, later),
                        both -> IntStream.range(0, size)
                                .mapToDouble(i -> both[i] + both[size + i])
                                .toArray()),
                z));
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
        int size = term.y().power() + 1;
        RealMatrix jordan = MatrixUtils.createRealIdentityMatrix(size)
                .scalarMultiply(-term.y().rate().doubleValue());
        IntStream.range(1, size).forEach(k -> jordan.setEntry(k - 1, k, k));
        RealMatrix last = MatrixUtils.createRealIdentityMatrix(size).getColumnMatrix(size - 1);
        return solve(
                i -> {
                    Piecewise mean = term.y().isNone()
                            ? tails.get(i)
                            : new Mixing(List.of(last), List.of(tails.get(i))).excess(new Ahead(jordan, new double[0]));
                    double applies = term.appliesTo(claims.get(i)) ? 1 : 0;
                    return weighted(mean.map(values -> new double[] {applies * values[0]}), term.x());
                },
                term.z(),
                term.v());
    }

    /** For any penalty in x and y, by the kind of claim; {@code breaks} gives its jumps in y at some x. */
    public Solution of(Function<Step, DoubleBinaryOperator> penalty, Function<Step, Breaks> breaks) {
        return solve(
                i -> {
                    Shape shape = claims.get(i).claim().orElseThrow().shape();
                    DoubleBinaryOperator w = penalty.apply(claims.get(i));
                    Breaks jumps = breaks.apply(claims.get(i));
                    double end = tails.get(i).end();
                    NavigableSet<Double> edges =
                            new TreeSet<>(jumps.inX(shape.scale() / 1024, Math.min(end, 1e9 * shape.scale())));
                    edges.addAll(shape.breaks());
                    shape.atoms().places().limit(400).forEach(edges::add);
                    DoubleFunction<double[]> omega = x -> new double[] {
                        shape.excessMean(
                                y -> w.applyAsDouble(x, y), x, jumps.inY(x, shape.scale() / 1024, 1e4 * shape.scale()))
                    };
                    return Piecewise.of(omega, end, edges, shape.scale(), resolution);
                },
                PenaltyTerm.Factor.NONE,
                PenaltyTerm.Factor.NONE);
    }

    /**
     * The density, tail or stop-loss transform of the deficit at y, as the integral of order 0, 1 or 2 of the kernel
     * beyond y.
     */
    public Solution ofDeficit(double y, int integrals) {
        if (integrals == 0) {
            RealMatrix sum = Flat.kronecker(lift.unit(), Lift.numbers(ExactMatrix.ones(model.states())));
            return new Solution(kernel.get()
                    .map(values -> Flat.of(
                            Flat.matrix(values, waiting.getRowDimension()).multiply(sum)))
                    .advanced(y));
        }
        return solve(
                i -> (integrals == 1
                                ? tails.get(i)
                                : new Ahead(MatrixUtils.createRealMatrix(1, 1), new double[0]).of(tails.get(i)))
                        .advanced(y),
                PenaltyTerm.Factor.NONE,
                PenaltyTerm.Factor.NONE);
    }

    /** The mean of a function of the surplus before ruin, which may jump at one place. */
    public Solution ofSurplus(DoubleUnaryOperator weight, double jump) {
        return solve(i -> tails.get(i).times(weight, jump), PenaltyTerm.Factor.NONE, PenaltyTerm.Factor.NONE);
    }

    /** The density of the surplus before ruin at x, with a factor from each law of claims. */
    public double atSurplus(double u, double x, ToDoubleFunction<Shape> ruinous) {
        RealMatrix impulse = IntStream.range(0, claims.size())
                .mapToObj(i -> exits.get(i)
                        .multiply(lift.unit())
                        .scalarMultiply(ruinous.applyAsDouble(
                                claims.get(i).claim().orElseThrow().shape())))
                .reduce(RealMatrix::add)
                .orElseThrow();
        // The forcing drops to 0 at x, and the value at u = x is that from above in x.
        double end = Math.max(x * (1 + 1e-14), 1e-100 * model.claimScale());
        Piecewise nothing = Piecewise.of(
                point -> new double[impulse.getRowDimension()],
                end,
                new TreeSet<>(List.of(end)),
                model.claimScale(),
                resolution);
        return new Solution(rising.get().of(nothing, Flat.of(impulse))).at(u)[0];
    }
}
