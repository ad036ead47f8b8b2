package dev.lundberg.internal.model;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.InvariantSubspaces;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.stream.IntStream;

/**
 * The matrices that every quantity is made of, in one arithmetic. An expectation f = (f₊, f₋), by waiting and claim
 * phase, solves f' = M f with M = [(δI − A)/c, −rB/c; C, D]. With [Ψ; I] and [I; Ξ] spanning the left and right
 * invariant subspaces of M, U = D + CΨ and K = (δI − A − rBΞ)/c, it is f(u) = [Ψ; I] e^{Uu} a + [I; Ξ] e^{−K(b−u)} a'.
 */
public final class PhaseSolution {
    /** Below this loading the root 0 has a neighbour near enough to slow the doubling and cost it digits. */
    private static final Rational NEARLY_CRITICAL = Rational.of(1, 1000);

    private final Model model;
    private final Arithmetic numbers;
    private final Matrix psi;
    private final Matrix u;
    private final MatrixExponential descent;

    public PhaseSolution(Model model, Discount discount, Arithmetic numbers) {
        this.model = model;
        this.numbers = numbers;
        PhaseForm form = model.phaseForm();
        int n = form.waitingPhases();
        RationalFunction perPremium = model.premium().pow(-1);
        ExactMatrix waiting =
                ExactMatrix.identity(n).scale(discount.delta()).minus(form.a()).scale(perPremium);
        Matrix c = data(form.c());
        Matrix d = data(form.d());
        Matrix whole = data(waiting)
                .beside(data(form.b().scale(discount.factor().times(perPremium).negate())))
                .over(c.beside(d));
        double scale = Math.max(greatestRate(waiting), greatestRate(form.d()));
        InvariantSubspaces subspaces =
                discount.isNone() && number(model.loading()).abs().compareTo(NEARLY_CRITICAL) < 0
                        ? InvariantSubspaces.ofNearlyCritical(whole, n, scale, model.loadingSign() >= 0)
                        : InvariantSubspaces.of(whole, n, scale);
        psi = subspaces.left();
        u = d.plus(c.times(psi));
        descent = new MatrixExponential(u);
    }

    private static double greatestRate(ExactMatrix block) {
        return IntStream.range(0, block.rows())
                .mapToDouble(i -> Math.abs(number(block.get(i, i)).doubleValue()))
                .max()
                .orElseThrow();
    }

    private static Rational number(RationalFunction entry) {
        return entry.asNumber().orElseThrow();
    }

    public Matrix data(ExactMatrix exact) {
        return numbers.data(exact.rows(), exact.columns(), (i, j) -> number(exact.get(i, j)));
    }

    /** α Ψ: the discounted law of the claim phase in which the surplus first falls below where it began. */
    public Matrix firstDescent() {
        return data(model.phaseForm().entry().block(0, 0, 1, psi.rows())).times(psi);
    }

    /** U, the generator of the claim phase at each new low, as the level falls. */
    public Matrix u() {
        return u;
    }

    /** α Ψ e^{Uu} w̄, for a column w̄ of values by the claim phase in which 0 is crossed. */
    public Matrix atRuin(Rational surplus, Matrix values) {
        return firstDescent().times(descent.times(surplus, values));
    }

    /** A column of ones, one for each claim phase. */
    public Matrix ones() {
        return numbers.ones(u.rows());
    }
}
