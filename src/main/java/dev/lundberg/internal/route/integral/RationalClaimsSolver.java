package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StateChain;
import dev.lundberg.internal.route.PastLimit;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.MatrixDicksonHipp;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The descending ladder heights of a model with any waits and rational claims, at one resolution.
 *
 * <p>The claim phases have the generator D, and T has the rates at which a claim ends, by the state that follows. Row i
 * of X is the discounted law of the claim phase in which the surplus, from the start of a step in state i, first falls
 * below that level. As the running minimum falls, its phase has the generator U, and
 *
 * <pre>
 * U = D + T X,    X_i = Σ_s p_s y_s E[e^{(cU − δ)W_s}].
 * </pre>
 *
 * The sum is over the steps s out of state i, each with its probability p_s and its wait W_s. The row y_s is r times
 * the law of the first phase of the claim, or, for a step without a claim, the row of X for the next state. A penalty
 * of the deficit, with the mean w_j from phase j, then has the Gerber-Shiu function X₀ e^{Uu} w, where X₀ is the same
 * sum over the first steps.
 *
 * <p>This is the fixed point of Asmussen (1992). The eigenvalues of U are the left roots of Lundberg's equation, in
 * which Lee (2014, chapters 3 and 6) writes the solution. The means are integrals of the waits' tails on panels, and
 * {@link Resolutions} gives the error.
 */
public final class RationalClaimsSolver {
    /** The most rows of U over the discount algebra. The work on a panel grows as the cube of that number. */
    private static final int MAX_ORDER = 80;

    /** Below this loading the left root beside 0 is ill-conditioned enough to be worth {@link #deflated}. */
    private static final double SMALL_LOADING = 0.05;

    final RiskProcess model;
    final DiscountAlgebra algebra;
    final Resolution resolution;

    /** The steps that begin after time 0. */
    final List<NumericStep> steps;

    /** The steps that can be under way at time 0. */
    final List<NumericStep> firstSteps;

    /** D. */
    final RealMatrix claimGenerator;

    /** T. */
    final RealMatrix ending;

    /** Row s is the law of the first phase of the claim of step s, or 0 if it has none. */
    final RealMatrix claimStarts;

    private final Memo<NumericLaw, Piecewise> waitTails;
    private final Lazy<Rows> descents = Lazy.of(this::findDescents);

    /** A matrix such as X, with a row for each state, and the row such as X₀ for the model's start. */
    record Rows(RealMatrix byState, RealMatrix fromStart) {
        Rows times(RealMatrix factor) {
            return new Rows(byState.multiply(factor), fromStart.multiply(factor));
        }

        Rows plus(Rows that) {
            return new Rows(byState.add(that.byState), fromStart.add(that.fromStart));
        }
    }

    public RationalClaimsSolver(RiskProcess model, DiscountAlgebra algebra, Resolution resolution) {
        this.model = model;
        this.algebra = algebra;
        this.resolution = resolution;
        PhaseForm form = model.withPlainWaits().phaseForm();
        claimGenerator = DiscountAlgebra.numbers(form.d());
        ending = DiscountAlgebra.numbers(form.ending());
        claimStarts = DiscountAlgebra.numbers(form.b());
        steps = NumericStep.later(model);
        firstSteps = NumericStep.first(model);
        // With a clearly positive loading e^{cUw} decays, so the tails of the waits need carry no moment.
        int power = model.loadingSign() <= 0 ? algebra.order() + 1 : isNearlyCritical() ? 1 : 0;
        waitTails = Memo.of(steps.size() + firstSteps.size(), wait -> wait.bulkPieces(resolution, power));
    }

    static boolean applies(RiskProcess model) {
        return model.hasRationalClaims() && NumericStep.knowsFirst(model);
    }

    /** X and X₀. */
    Rows descents() {
        return descents.get();
    }

    /** U. */
    RealMatrix ladderGenerator() {
        return ladderGenerator(descents().byState);
    }

    private RealMatrix ladderGenerator(RealMatrix x) {
        return ladderGenerator(claimGenerator, x);
    }

    /** Λ + T X, for a generator Λ whose first phases are those of the claims. T is 0 in its other phases. */
    RealMatrix ladderGenerator(RealMatrix generator, RealMatrix x) {
        RealMatrix ends = FlatMatrices.block(claimGenerator.getRowDimension(), generator.getRowDimension(), 0)
                .transpose()
                .multiply(ending);
        return algebra.constant(generator).add(algebra.constant(ends).multiply(x));
    }

    /**
     * Without a discount, 0 is a root of Lundberg's equation. If the loading is not positive it is a left root: every
     * descent is certain, so the iteration starts from rows that sum to 1, and U 1 = 0 is imposed exactly. If the
     * loading is positive it is a right root, and a small loading puts a left root beside it.
     */
    private Rows findDescents() {
        if (algebra.critical() && model.loadingSign() <= 0) {
            RealMatrix sum = MatrixUtils.createRealMatrix(model.states(), claimStarts.getRowDimension())
                    .scalarAdd(1)
                    .multiply(claimStarts);
            RealMatrix start = algebra.constant(
                    sum.scalarMultiply(1 / Arrays.stream(sum.getRow(0)).sum()));
            double[] ones = DoubleStream.generate(() -> 1)
                    .limit(claimGenerator.getRowDimension())
                    .toArray();
            return solve(claimStarts, x -> perTime(ladderGenerator(x), ones), start);
        }
        Rows found = solve(claimStarts, x -> perTime(ladderGenerator(x)));
        return isNearlyCritical() && algebra.critical() && algebra.order() == 0
                ? withStartRow(claimStarts, x -> perTime(ladderGenerator(x)), deflated(found.byState))
                : found;
    }

    /** A wait with an infinite mean makes the loading infinite. */
    private boolean isNearlyCritical() {
        return model.loadingSign() <= 0
                || (steps.stream().allMatch(step -> step.waiting().tailIndex() > 1)
                        && BallEvaluation.doubleValue(model.loading()) < SMALL_LOADING);
    }

    /**
     * Refines X where there is no discount and the loading is small. With the equation as X = F(X), the stationary law
     * π of the states, and β_s the law of the first phase of a claim,
     *
     * <pre>
     * π (F(X) − X) = g(X) U,    g(X) = Σ_s π_s p_s (c y_s ∫₀^∞ e^{cUw} P(W_s &gt; w) dw − β_s (−D)⁻¹),
     * </pre>
     *
     * where π_s belongs to the state that step s leaves. U is nearly singular, so a small residual says little about g,
     * and a second solution, with a singular U, lies close by. The solution that is wanted has g = 0: from a stationary
     * start, the first ladder height has the claims' equilibrium law. Taking a multiple of g from each row of F keeps
     * that solution and removes the other.
     */
    private RealMatrix deflated(RealMatrix x) {
        RealMatrix stationary = DiscountAlgebra.numbers(ExactMatrix.row(StateChain.stationaryStates(model.steps())));
        RealMatrix arrivals = steps.stream()
                .map(step -> claimStarts
                        .getRowMatrix(step.index())
                        .scalarMultiply(step.chance() * stationary.getEntry(0, step.from())))
                .reduce(RealMatrix::add)
                .orElseThrow();
        RealMatrix equilibrium = arrivals.multiply(MatrixUtils.inverse(claimGenerator, Double.MIN_NORMAL))
                .scalarMultiply(-1);
        // g is an amount of money, and the entries of F are probabilities.
        RealMatrix multiples = MatrixUtils.createRealMatrix(model.states(), 1).scalarAdd(0.5 / model.claimScale());
        UnaryOperator<RealMatrix> map = guess -> {
            MatrixValuedLaw waits = waitLaw(steps, claimStarts, guess, waitTails);
            MatrixDicksonHipp k = perTime(ladderGenerator(guess));
            RealMatrix tailIntegral = waits.tailIntegral(k, algebra);
            RealMatrix g = stationary
                    .multiply(tailIntegral.transpose())
                    .scalarMultiply(model.premiumRate())
                    .subtract(equilibrium);
            return waits.mean(k, tailIntegral).transpose().subtract(multiples.multiply(g));
        };
        return new LundbergFixedPoint(algebra, map, this::ladderGenerator, 0, 1).from(x, resolution);
    }

    /** X₀ e^{Uu} w, for a penalty of the deficit that has these means w by the claim phase in which 0 is crossed. */
    public MatrixExponentialSum ofDeficit(double... byPhase) {
        return new MatrixExponentialSum(
                algebra, descents().fromStart, ladderGenerator(), MatrixUtils.createColumnRealMatrix(byPhase));
    }

    /**
     * The probability of ruin at time 0, through waits of length 0: the same equations with P(W_s = 0) in place of the
     * mean. The algebra must be {@link DiscountAlgebra#plain}.
     */
    public MatrixExponentialSum atOnce() {
        BiFunction<List<NumericStep>, RealMatrix, RealMatrix> mean = (among, x) -> among.stream()
                .map(step -> state(step.from(), among)
                        .transpose()
                        .multiply(step.hasClaim() ? claimStarts.getRowMatrix(step.index()) : x.getRowMatrix(step.to()))
                        .scalarMultiply(step.chance() * step.waiting().atoms().atZero()))
                .reduce(RealMatrix::add)
                .orElseThrow();
        RealMatrix x = new LundbergFixedPoint(algebra, guess -> mean.apply(steps, guess), this::ladderGenerator, 0, 1)
                .from(ending.transpose().scalarMultiply(0), resolution);
        return new MatrixExponentialSum(
                algebra,
                mean.apply(firstSteps, x),
                ladderGenerator(x),
                MatrixUtils.createRealMatrix(claimGenerator.getRowDimension(), 1)
                        .scalarAdd(1));
    }

    /**
     * The transpose of t ↦ Σ_s p_s y_s E[e^{(cU − δ)(W_s − t)}; W_s &gt; t], over some steps. That is the law of the
     * claim phase in which the surplus first falls back through the level that it had at time t, on the event that the
     * first wait outlasts t, discounted from t on.
     */
    Piecewise firstDescentThrough(List<NumericStep> among) {
        return waitLaw(among, claimStarts, descents().byState, wait -> wait.tailPieces(resolution, 0))
                .excess(perTime(ladderGenerator()));
    }

    /**
     * The least solution of X_i = Σ_s p_s y_s E[e^{(cΓ − δ)W_s}], for any generator Γ that may depend on X.
     *
     * @param starts by step, the row that takes the place of the law of its claim's first phase
     * @param exponent X ↦ cΓ − δ, as {@link #perTime} makes it
     */
    Rows solve(RealMatrix starts, Function<RealMatrix, MatrixDicksonHipp> exponent) {
        int size = algebra.size();
        return solve(
                starts,
                exponent,
                MatrixUtils.createRealMatrix(model.states() * size, starts.getColumnDimension() * size));
    }

    private Rows solve(RealMatrix starts, Function<RealMatrix, MatrixDicksonHipp> exponent, RealMatrix guess) {
        if (starts.getColumnDimension() * algebra.size() > MAX_ORDER) {
            throw PastLimit.refusal(
                    "with waits that are not rational, the claim phases times the orders of the moments are limited to "
                            + MAX_ORDER);
        }
        // With a positive loading the root 0 is a right one, and must stay out of U.
        double margin =
                model.loadingSign() > 0 ? LundbergFixedPoint.MARGIN * model.premiumRate() / model.claimScale() : 0;
        LundbergFixedPoint equation = new LundbergFixedPoint(
                algebra,
                x -> mean(steps, starts, exponent, x),
                x -> exponent.apply(x).generator(),
                margin,
                1);
        return withStartRow(starts, exponent, equation.from(guess, resolution));
    }

    /** Adds X₀ to a solution X. At the start of a step it is a row of X. */
    private Rows withStartRow(RealMatrix starts, Function<RealMatrix, MatrixDicksonHipp> exponent, RealMatrix x) {
        OptionalInt fresh = model.start().freshState();
        return new Rows(
                x,
                fresh.isPresent() ? state(fresh.getAsInt(), steps).multiply(x) : mean(firstSteps, starts, exponent, x));
    }

    /** The right side of the equation for X, over some steps. */
    private RealMatrix mean(
            List<NumericStep> among,
            RealMatrix starts,
            Function<RealMatrix, MatrixDicksonHipp> exponent,
            RealMatrix x) {
        return algebra.transposed(waitLaw(among, starts, x, waitTails).mean(exponent.apply(x), algebra));
    }

    /** Σ_s p_s y_s P(W_s ∈ dw), by the state that s leaves. It is transposed, to have the exponential on its left. */
    private MatrixValuedLaw waitLaw(
            List<NumericStep> among, RealMatrix starts, RealMatrix x, Function<NumericLaw, Piecewise> tail) {
        Function<NumericStep, RealMatrix> y = step -> step.hasClaim()
                ? FlatMatrices.kronecker(algebra.factor(), starts.getRowMatrix(step.index()))
                : state(step.to(), steps).multiply(x);
        return new MatrixValuedLaw(
                among.stream()
                        .map(step -> algebra.transposed(y.apply(step))
                                .multiply(state(step.from(), among))
                                .scalarMultiply(step.chance()))
                        .toList(),
                among.stream().map(NumericStep::waiting).map(tail).toList());
    }

    /** The unit row of one of the states that some steps leave. The first steps all leave a single state 0. */
    RealMatrix state(int index, List<NumericStep> among) {
        return algebra.constant(FlatMatrices.block(
                1, 1 + among.stream().mapToInt(NumericStep::from).max().orElseThrow(), index));
    }

    /**
     * The transpose of cΓ − δ, which turns a generator per unit of money into one per unit of time.
     *
     * @param nullColumn a column that Γ takes to exactly 0, or none
     */
    MatrixDicksonHipp perTime(RealMatrix generator, double... nullColumn) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(generator.getRowDimension() / algebra.size());
        return new MatrixDicksonHipp(
                algebra.transposed(generator)
                        .scalarMultiply(model.premiumRate())
                        .subtract(FlatMatrices.kronecker(algebra.delta(), identity)),
                nullColumn);
    }
}
