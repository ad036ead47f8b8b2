package dev.lundberg.internal.route.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LevelEquation;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.StartRow;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.InvariantSubspaces;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.numeric.internal.matrix.Slab;
import dev.lundberg.numeric.internal.matrix.Slabs;
import dev.lundberg.numeric.internal.matrix.VanLoanIntegral;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The matrices that every quantity is made of, in one arithmetic. An expectation f = (f₊, f₋), by waiting and claim
 * phase, solves f' = M f with M = [(δI − A)/c, −rB/c; C, D]. With [Ψ; I] and [I; Ξ] spanning the left and right
 * invariant subspaces of M, U = D + CΨ and K = (δI − A − rBΞ)/c, it is f(u) = [Ψ; I] e^{Uu} a + [I; Ξ] e^{−K(b−u)} a'.
 */
public final class PhaseSolution {
    /** Below this loading the root 0 has a neighbour near enough to slow the doubling and cost it digits. */
    private static final Rational NEARLY_CRITICAL = Rational.of(1, 1000);

    private final Arithmetic numbers;
    private final Matrix alpha;
    private final Matrix waiting;
    private final Matrix b;
    private final Matrix c;
    private final Matrix d;
    private final Lazy<InvariantSubspaces> subspaces;
    private final Lazy<Slabs> slabs;
    private final Lazy<Matrix> u = Lazy.of(() -> d().plus(c().times(psi())));
    private final Lazy<MatrixExponential> passage = Lazy.of(() -> new MatrixExponential(k().negate()));
    private final Lazy<Matrix> rising = Lazy.of(() -> waiting().plus(psi().times(c())));
    private final Lazy<MatrixExponential> descent = Lazy.of(() -> new MatrixExponential(u()));
    private final Lazy<MatrixExponential> claim = Lazy.of(() -> new MatrixExponential(d()));
    private final Lazy<MatrixExponential> ascent = Lazy.of(() -> new MatrixExponential(rising().transpose()));
    private final Lazy<VanLoanIntegral> lows = Lazy.of(() -> new VanLoanIntegral(u(), c(), rising()));

    public PhaseSolution(RiskProcess model, Weighting weighting) {
        numbers = weighting.numbers();
        PhaseForm form = model.phaseForm();
        int n = form.waitingPhases();
        LevelEquation equation = model.levelEquation();
        waiting = data(equation.a()).minus(weighting.byDelta().apply(data(equation.clock())));
        b = weighting.byFactor().apply(data(equation.b()));
        c = data(equation.c());
        d = data(equation.d());
        Matrix whole = waiting.beside(b).negate().over(c.beside(d));
        double scale = Math.max(greatestRate(waiting), greatestRate(d));
        subspaces =
                Lazy.of(() -> weighting.none() && number(model.loading()).abs().compareTo(NEARLY_CRITICAL) < 0
                        ? InvariantSubspaces.ofNearlyCritical(whole, n, scale, model.loadingSign() >= 0)
                        : InvariantSubspaces.of(whole, n, scale));
        slabs = Lazy.of(() -> new Slabs(whole, n));
        alpha = start(model, numbers);
    }

    /** α, the law of the waiting phase at time 0. */
    public static Matrix start(RiskProcess model, Arithmetic numbers) {
        Matrix row = data(StartRow.before(model), numbers);
        if (model.start() instanceof Start.InState in && !in.elapsed().isZero()) {
            row = new MatrixExponential(data(model.phaseForm().a(), numbers).transpose())
                    .times(number(in.elapsed()), row.transpose())
                    .transpose();
            row = row.times(numbers.ones(row.columns())).solve(row);
        }
        return row;
    }

    /** The solutions of a process in each arithmetic, made once. */
    public static Function<Arithmetic, PhaseSolution> each(
            RiskProcess process, Function<Arithmetic, Weighting> weighting) {
        return Memo.of(8, numbers -> new PhaseSolution(process, weighting.apply(numbers)));
    }

    /** The same under a discount, as series in δ that reach a power of the time. */
    public static Function<Arithmetic, PhaseSolution> under(RiskProcess process, Discount discount, int timePower) {
        return each(process, numbers -> Weighting.timeSeries(discount, numbers, timePower));
    }

    private static double greatestRate(Matrix block) {
        return IntStream.range(0, block.rows())
                .mapToDouble(i -> Math.pow(2, block.get(i, i).log2Modulus()))
                .max()
                .orElseThrow();
    }

    private static Rational number(RationalFunction entry) {
        return entry.asNumber().orElseThrow();
    }

    public Matrix data(ExactMatrix exact) {
        return data(exact, numbers);
    }

    private static Matrix data(ExactMatrix exact, Arithmetic numbers) {
        return numbers.data(exact.rows(), exact.columns(), (i, j) -> number(exact.get(i, j)));
    }

    /** The law of the waiting phase at time 0. */
    public Matrix alpha() {
        return alpha;
    }

    /** (A − δI)/c, the discounted generator of the waiting phase as the level rises, until a claim. */
    public Matrix waiting() {
        return waiting;
    }

    /** rB/c, the rate at which claims begin as the level rises. */
    public Matrix b() {
        return b;
    }

    public Matrix c() {
        return c;
    }

    public Matrix d() {
        return d;
    }

    /**
     * Ψ: from a waiting phase, the discounted law of the claim phase in which the surplus first falls below its start.
     */
    public Matrix psi() {
        return subspaces.get().left();
    }

    /**
     * Ξ: from a claim phase, the discounted law of the waiting phase in which the surplus first rises above its start.
     */
    public Matrix xi() {
        return subspaces.get().right();
    }

    /** U, the generator of the claim phase at each new low, as the level falls. */
    public Matrix u() {
        return u.get();
    }

    /** K, minus the generator of the waiting phase at each new high, as the level rises. */
    public Matrix k() {
        return waiting.plus(b.times(xi())).negate();
    }

    /** e^{−Kx} X: values by the waiting phase on first reaching a level, seen from x below it. */
    public Matrix ascend(Rational height, Matrix values) {
        return passage.get().times(height, values);
    }

    /** How the process crosses, or turns back from, a strip of some width. */
    public Slab slab(Rational width) {
        return slabs.get().of(width);
    }

    /** f₊(u) on [0, b], from f₋(0) and f₊(b). */
    public Matrix inStrip(Rational surplus, Rational barrier, Matrix atRuin, Matrix atBarrier) {
        return slab(surplus).between(slab(barrier.minus(surplus)), atRuin, atBarrier);
    }

    /** f₊(b) for the solution on [0, b] with the given f₋(0) and f₊'(b). */
    public Matrix atReflectingBarrier(Rational barrier, Matrix atRuin, Matrix slope) {
        Slab strip = slab(barrier);
        Matrix leaving = waiting.plus(b.times(strip.again())).negate();
        // This is the rate of the discount and of ruin from the barrier. Where it drowns in the rounding of its terms,
        // a tiny right-hand side would give 0 at every precision, so their agreement would prove nothing.
        if (leaving.inverse().log2Norm() + waiting.log2Norm() > numbers.bits() - 16) {
            throw new PrecisionLoss("ruin from the barrier is too rare for this precision");
        }
        return leaving.solve(slope.plus(b.times(strip.down().times(atRuin))));
    }

    /** (A − δI)/c + ΨC. Its exponential at x counts the upward crossings of x before a fall below the start. */
    public Matrix rising() {
        return rising.get();
    }

    /** α Ψ. */
    public Matrix firstDescent() {
        return alpha.times(psi());
    }

    /** e^{Ux} X. */
    public Matrix descend(Rational depth, Matrix values) {
        return descent.get().times(depth, values);
    }

    /** α Ψ e^{Uu} w̄, for a column w̄ of values by the claim phase in which 0 is crossed. */
    public Matrix atRuin(Rational surplus, Matrix values) {
        return firstDescent().times(descend(surplus, values));
    }

    /** e^{Dx} X: values by claim phase, seen from x earlier in the claim. */
    public Matrix throughClaim(Rational length, Matrix values) {
        return claim.get().times(length, values);
    }

    /**
     * The discounted mean number of upward crossings of x before ruin, by waiting phase. Each follows the start, if
     * that is not above x, or a new low l at which the claim ended: ∫ Ψ e^{U(u−l)} C e^{K̂(x−l)} dl, with K̂ the rising
     * generator.
     */
    public Matrix crossings(Rational surplus, Rational x) {
        if (surplus.compareTo(x) > 0) {
            return atRuin(surplus.minus(x), lows.get().upTo(x));
        }
        Matrix row = alpha.plus(firstDescent().times(lows.get().upTo(surplus)));
        return ascent.get().times(x.minus(surplus), row.transpose()).transpose();
    }

    /** A column of ones, one for each claim phase. */
    public Matrix ones() {
        return numbers.ones(d.rows());
    }

    /** A column of ones, one for each waiting phase. */
    public Matrix waitingOnes() {
        return numbers.ones(waiting.rows());
    }

    /** The rate at which the claim ends, from each claim phase. */
    public Matrix exit() {
        return c.times(numbers.ones(c.columns()));
    }
}
