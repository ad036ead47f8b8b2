package dev.lundberg;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.planner.Planner;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.matrix.MatrixRoute;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The matrices by phase of a rational model at a force of interest δ (Li 2008). Rows and columns follow the waiting
 * phases, or the claim phases, through the branches in order. Each numeric entry has 12 digits and its error.
 * Immutable.
 *
 * <p>A method throws an {@link UnsupportedQuestionException} if a law is not rational, and an
 * {@link InvalidInputException} if a level is outside its domain or a matrix of numbers lacks a value for a name.
 */
public final class PhaseMatrices {
    private final RiskProcess model;
    private final Discount discount;
    private final Memo<Arithmetic, PhaseSolution> solutions;

    PhaseMatrices(RiskProcess model, Discount discount) {
        this.model = model;
        this.discount = discount;
        solutions = Memo.of(
                8,
                numbers -> new PhaseSolution(
                        Planner.requireKnownTo(new MatrixRoute(), model).rounded(2 * RealParameters.DIGITS),
                        Weighting.of(discount.rounded(2 * RealParameters.DIGITS), numbers)));
    }

    /**
     * L(s) = (δ/c − s) I − (A + B (sI − D)⁻¹ C)/c, by waiting phase, which is singular at the roots of Lundberg's
     * equation.
     *
     * @param s a rational function of any names, and no pole of a claim's transform
     */
    public List<List<Expr>> lundbergMatrix(Expr s) {
        PhaseForm form = Planner.requireKnownTo(new MatrixRoute(), model).phaseForm();
        RationalFunction point = RationalFunction.from(s);
        ExactMatrix claims = ExactMatrix.identity(form.claimPhases())
                .scale(point)
                .minus(form.d())
                .solve(form.c())
                .orElseThrow(() -> new InvalidInputException(s + " is a pole of the claims' transform"));
        ExactMatrix matrix = ExactMatrix.identity(form.waitingPhases())
                .scale(discount.delta().minus(model.premium().times(point)))
                .minus(form.a().plus(form.b().times(claims)))
                .scale(model.premium().pow(-1));
        return table(
                matrix.rows(),
                matrix.columns(),
                (i, j) -> RealParameters.revealed(matrix.get(i, j).toSum()));
    }

    /** K, whose eigenvalues are the right roots, and with which e^{−K(b−u)} is {@link #passage}. */
    public List<List<Estimate>> k() {
        return numeric(PhaseSolution::k);
    }

    /** U, by claim phase, whose eigenvalues are the left roots. */
    public List<List<Estimate>> u() {
        return numeric(PhaseSolution::u);
    }

    /**
     * From each waiting phase at u, the discounted law of the claim phase in which the surplus falls below 0.
     *
     * @param u 0 or more
     */
    public List<List<Estimate>> ruin(double u) {
        return numeric(solution ->
                solution.psi().times(solution.descend(level(u, 0), solution.d().identity())));
    }

    /**
     * From each waiting phase at u, the discounted law of the phase on first reaching b.
     *
     * @param u 0 or more
     * @param b u or more
     */
    public List<List<Estimate>> passage(double u, double b) {
        return numeric(solution -> solution.ascend(
                level(b, u).minus(level(u, 0)), solution.waiting().identity()));
    }

    /**
     * The same as {@link #passage}, over the paths that are not ruined first.
     *
     * @param u 0 or more
     * @param b u or more
     */
    public List<List<Estimate>> passageBeforeRuin(double u, double b) {
        return numeric(solution -> solution.inStrip(
                level(u, 0),
                level(b, u),
                solution.c().scale(Ball.ZERO),
                solution.waiting().identity()));
    }

    /**
     * From each waiting phase at u, the discounted law of the phase at recovery: Ψ e^{Uu} Ξ.
     *
     * @param u 0 or more
     */
    public List<List<Estimate>> recovery(double u) {
        return numeric(solution -> solution.psi().times(solution.descend(level(u, 0), solution.xi())));
    }

    private static Rational level(double value, double least) {
        if (!(value >= least)) {
            throw new InvalidInputException("a level must be " + least + " or more, not " + value);
        }
        return Rational.from(value);
    }

    private List<List<Estimate>> numeric(Function<PhaseSolution, Matrix> entries) {
        if (!RealParameters.visible(model.names()).isEmpty()
                || !RealParameters.visible(discount.names()).isEmpty()) {
            throw new InvalidInputException("a matrix of numbers needs a value for every name");
        }
        Memo<Arithmetic, Matrix> matrix = Memo.of(8, numbers -> entries.apply(solutions.apply(numbers)));
        Matrix shape = matrix.apply(Arithmetic.doubleDoubles());
        return table(
                shape.rows(),
                shape.columns(),
                (i, j) -> Rounding.estimate(
                        PrecisionLadder.reach(
                                Digits.toBits(Digits.DEFAULT),
                                model.phases(),
                                numbers -> matrix.apply(numbers).get(i, j)),
                        Digits.DEFAULT,
                        Method.MATRIX));
    }

    private static <T> List<List<T>> table(int rows, int columns, Arithmetic.Entries<T> entry) {
        return IntStream.range(0, rows)
                .mapToObj(i -> IntStream.range(0, columns)
                        .mapToObj(j -> entry.at(i, j))
                        .toList())
                .toList();
    }
}
