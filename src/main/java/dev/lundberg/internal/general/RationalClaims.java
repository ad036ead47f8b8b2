package dev.lundberg.internal.general;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.formula.PenaltyTerm;
import dev.lundberg.internal.model.Discount;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.PhaseForm;
import dev.lundberg.internal.model.PhaseSolution;
import dev.lundberg.internal.model.Step;
import dev.lundberg.internal.model.Weighting;
import dev.lundberg.internal.penalty.PenaltyMatrices;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.numeric.internal.piecewise.Ahead;
import dev.lundberg.numeric.internal.piecewise.FixedPoint;
import dev.lundberg.numeric.internal.piecewise.Flat;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A model with any waits and rational claims, at one resolution (Lee 2014, chapters 3, 5 and 6). A penalty function is
 * X e^{Γu} w with Γ = D + (ending) X, whose eigenvalues are the m left roots of Lundberg's equation and the rates of
 * the penalty. X is the mean, over the first step, of the same exponential at the surplus that the wait has built up.
 */
public final class RationalClaims {
    private static final int MAX_ORDER = 40;

    private final Lift lift;
    private final RealMatrix start;
    private final RealMatrix generator;
    private final RealMatrix values;
    private final MatrixExponential exponential;

    /** For a term in x and y. With a factor in x, a second copy of the claim phases carries the claim that ruins. */
    public RationalClaims(Model model, Lift lift, Resolution resolution, PenaltyTerm term) {
        this.lift = lift;
        Model laidOut = model.withPlainWaits();
        PhaseForm form = laidOut.phaseForm();
        int m = form.claimPhases();
        int copies = term.x().isNone() ? 0 : term.x().power() + 1;
        int size = m * (1 + copies);
        if (size * lift.size() > MAX_ORDER) {
            throw new UnsupportedQuestionException(
                    "with waits that are not rational, the claim phases times the orders of the moments are limited to "
                            + MAX_ORDER);
        }
        RealMatrix chain = MatrixUtils.createRealMatrix(1 + copies, 1 + copies);
        IntStream.rangeClosed(1, copies)
                .forEach(k -> chain.setEntry(k, k, -term.x().rate().doubleValue()));
        IntStream.range(1, copies).forEach(k -> chain.setEntry(k, k + 1, k));
        RealMatrix blocks = MatrixUtils.createRealIdentityMatrix(1 + copies);
        RealMatrix d = lift.constant(Flat.kronecker(blocks, Lift.numbers(form.d()))
                .add(Flat.kronecker(chain, MatrixUtils.createRealIdentityMatrix(m))));
        RealMatrix ending = lift.constant(Flat.kronecker(blocks.getColumnMatrix(0), Lift.numbers(form.ending())));
        RealMatrix entering =
                copies == 0 ? blocks.getRowMatrix(0) : blocks.getRowMatrix(0).add(blocks.getRowMatrix(1));
        RealMatrix claims = Flat.kronecker(entering, Lift.numbers(form.b()));
        RealMatrix x = solve(model, resolution, d, ending, claims);
        generator = d.add(ending.multiply(x));
        Mixing.requireStable(generator);
        start = lift.constant(Lift.numbers(ExactMatrix.unit(
                        1, model.states(), model.start().freshState().orElseThrow())))
                .multiply(x);
        Matrix deficit = PenaltyMatrices.ofDeficit(
                term, laidOut, new PhaseSolution(laidOut, Weighting.of(Discount.NONE, Arithmetic.doubleDoubles())));
        RealMatrix column = MatrixUtils.createColumnRealMatrix(IntStream.range(0, m)
                .mapToDouble(i -> deficit.get(i, 0).doubleValue())
                .toArray());
        values = Flat.kronecker(lift.unit(), Flat.kronecker(blocks.getColumnMatrix(copies), column));
        exponential = new MatrixExponential(precise(generator));
    }

    private RealMatrix solve(Model model, Resolution resolution, RealMatrix d, RealMatrix ending, RealMatrix claims) {
        List<Step> steps = model.steps();
        List<Piecewise> tails = steps.stream()
                .map(step -> step.waiting().shape().bulkPieces(resolution))
                .toList();
        IntFunction<RealMatrix> state = i -> lift.constant(Lift.numbers(ExactMatrix.unit(1, model.states(), i)));
        RealMatrix discount =
                Flat.kronecker(lift.delta(), MatrixUtils.createRealIdentityMatrix(claims.getColumnDimension()));
        UnaryOperator<RealMatrix> firstStep = x -> {
            List<RealMatrix> rows = IntStream.range(0, steps.size())
                    .mapToObj(b -> {
                        Step step = steps.get(b);
                        RealMatrix after = step.claim().isPresent()
                                ? Flat.kronecker(lift.factor(), claims.getRowMatrix(b))
                                : state.apply(step.to()).multiply(x);
                        return after.transpose()
                                .multiply(state.apply(step.from()))
                                .scalarMultiply(step.probability()
                                        .asNumber()
                                        .orElseThrow()
                                        .doubleValue());
                    })
                    .toList();
            RealMatrix perTime = d.add(ending.multiply(x))
                    .scalarMultiply(model.premiumRate())
                    .subtract(discount);
            return new Mixing(rows, tails)
                    .mean(new Ahead(perTime.transpose(), new double[0]))
                    .transpose();
        };
        return FixedPoint.of(
                firstStep,
                MatrixUtils.createRealMatrix(ending.getColumnDimension(), d.getRowDimension()),
                resolution.tolerance / 300);
    }

    private static Matrix precise(RealMatrix matrix) {
        return Arithmetic.doubleDoubles()
                .matrix(
                        matrix.getRowDimension(),
                        matrix.getColumnDimension(),
                        (i, j) -> Ball.of(matrix.getEntry(i, j)));
    }

    public double[] at(Rational u) {
        return at(u, precise(values));
    }

    /** With other values by claim phase, for a plain lift and a term without x. */
    public double[] at(Rational u, Matrix byPhase) {
        Matrix result = precise(start).times(exponential.times(u, byPhase));
        return IntStream.range(0, result.rows())
                .mapToDouble(i -> result.get(i, 0).doubleValue())
                .toArray();
    }

    /** The Laplace transform of the moment in u, with the numbers as they were found. */
    public RationalFunction transform(String s) {
        Function<RealMatrix, ExactMatrix> exact = matrix -> ExactMatrix.of(
                matrix.getRowDimension(),
                matrix.getColumnDimension(),
                (i, j) -> RationalFunction.of(Ball.of(matrix.getEntry(i, j)).toRational()));
        // The diagonal blocks of a series are one matrix, which makes its roots exactly repeated.
        RealMatrix repeated = generator.copy();
        int block = generator.getRowDimension() / lift.size();
        for (int i = block; i < generator.getRowDimension(); i++) {
            for (int j = 0; j < generator.getRowDimension(); j++) {
                repeated.setEntry(i, j, j < block ? 0 : repeated.getEntry(i - block, j - block));
            }
        }
        return exact.apply(repeated)
                .resolvent(exact.apply(start.getRowMatrix(0)), exact.apply(values), s)
                .times(RationalFunction.of(Combinatorics.factorial(lift.order())));
    }
}
