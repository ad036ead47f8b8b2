package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The force of interest δ and the claim factor r as small real matrices that commute. A solver in doubles that is
 * written for such matrices gives f(δ, r) as a matrix too, and so gives Taylor series and complex values. With N the
 * matrix that has ones just above its diagonal:
 *
 * <pre>
 * plain              δ                r       the value
 * moments of T       δ − N            r       the first row has (−1)^k ∂^k f/∂δ^k / k!
 * moments of count   δ                r e^N   the first row has (r ∂/∂r)^k f / k!
 * the n-th claim     δ                N       the first row has the coefficients of r^k
 * complex            (re −im; im re)  1       the first column has Re f and Im f
 * </pre>
 *
 * A matrix over this algebra is stored in blocks, with the algebra's index outermost, so that a constant matrix M is I
 * ⊗ M. A result is the column f(δ, r) × {@link #unit()}, whose entries are called its components. For a series they go
 * by falling order. The arithmetic adds no error but rounding.
 *
 * @param delta δ
 * @param factor r
 * @param order the order of the series, or 0
 * @param critical whether δ = 0 and r = 1 at the centre of the series, where 0 is a root of Lundberg's equation
 */
public record DiscountAlgebra(RealMatrix delta, RealMatrix factor, int order, boolean critical) {
    /** The greatest order of a series in r. The work on a panel grows as the cube of the order. */
    public static final int MAX_CLAIMS = 15;

    /** A series in δ, or in log r. Its first component is the moment of T, or of the number of claims, over order!. */
    public static DiscountAlgebra series(Discount discount, int order, boolean inClaims) {
        RealMatrix delta = MatrixUtils.createRealIdentityMatrix(order + 1)
                .scalarMultiply(discount.delta().asNumber().orElseThrow().doubleValue());
        RealMatrix factor = MatrixUtils.createRealIdentityMatrix(order + 1)
                .scalarMultiply(discount.factor().asNumber().orElseThrow().doubleValue());
        for (int i = 0; i < order; i++) {
            delta.setEntry(i, i + 1, inClaims ? 0 : -1);
            for (int j = i + 1; j <= order && inClaims; j++) {
                factor.setEntry(i, j, factor.getEntry(i, j - 1) / (j - i));
            }
        }
        return new DiscountAlgebra(delta, factor, order, discount.isNone());
    }

    /** The numbers δ and r themselves. */
    public static DiscountAlgebra plain(Discount discount) {
        return series(discount, 0, false);
    }

    /** A series in r about 0, whose first component is the part from ruin at the n-th claim. */
    public static DiscountAlgebra atClaim(Discount discount, int n) {
        RealMatrix factor = MatrixUtils.createRealMatrix(n + 1, n + 1);
        IntStream.range(0, n).forEach(i -> factor.setEntry(i, i + 1, 1));
        return new DiscountAlgebra(
                MatrixUtils.createRealIdentityMatrix(n + 1)
                        .scalarMultiply(
                                discount.delta().asNumber().orElseThrow().doubleValue()),
                factor,
                n,
                false);
    }

    /** A complex δ; the result is its real and imaginary part. */
    public static DiscountAlgebra complex(double re, double im) {
        return new DiscountAlgebra(
                MatrixUtils.createRealMatrix(new double[][] {{re, -im}, {im, re}}),
                MatrixUtils.createRealIdentityMatrix(2),
                0,
                false);
    }

    int size() {
        return delta.getRowDimension();
    }

    /** The column that picks the components out of a number of the algebra. */
    RealMatrix unit() {
        RealMatrix column = MatrixUtils.createRealMatrix(size(), 1);
        column.setEntry(order, 0, 1);
        return column;
    }

    /** A matrix that does not depend on δ or r. */
    RealMatrix constant(RealMatrix matrix) {
        return FlatMatrices.kronecker(MatrixUtils.createRealIdentityMatrix(size()), matrix);
    }

    /**
     * The first row of blocks: the coefficients of a series by rising order, or the real part and minus the imaginary
     * one.
     */
    List<RealMatrix> coefficients(RealMatrix matrix) {
        int rows = matrix.getRowDimension() / size();
        int columns = matrix.getColumnDimension() / size();
        return IntStream.range(0, size())
                .mapToObj(k -> matrix.getSubMatrix(0, rows - 1, k * columns, (k + 1) * columns - 1))
                .toList();
    }

    /** The inverse of {@link #coefficients}. */
    RealMatrix fromCoefficients(List<RealMatrix> coefficients) {
        int rows = coefficients.get(0).getRowDimension();
        int columns = coefficients.get(0).getColumnDimension();
        RealMatrix matrix = MatrixUtils.createRealMatrix(size() * rows, size() * columns);
        for (int i = 0; i < size(); i++) {
            for (int j = order == 0 ? 0 : i; j < size(); j++) {
                matrix.setSubMatrix(
                        coefficients
                                .get(Math.abs(j - i))
                                .scalarMultiply(j < i ? -1 : 1)
                                .getData(),
                        i * rows,
                        j * columns);
            }
        }
        return matrix;
    }

    /**
     * The transpose of a matrix over the algebra: each block is transposed in place. So a series stays block
     * triangular, and its zeros stay exact.
     */
    RealMatrix transposed(RealMatrix matrix) {
        int rows = matrix.getRowDimension() / size();
        int columns = matrix.getColumnDimension() / size();
        RealMatrix result = MatrixUtils.createRealMatrix(matrix.getColumnDimension(), matrix.getRowDimension());
        for (int i = 0; i < matrix.getRowDimension(); i++) {
            for (int j = 0; j < matrix.getColumnDimension(); j++) {
                result.setEntry(i / rows * columns + j % columns, j / columns * rows + i % rows, matrix.getEntry(i, j));
            }
        }
        return result;
    }

    /** order! times the first component of a result. */
    public double moment(double[] result) {
        return result[0] * Combinatorics.factorial(order).doubleValue();
    }

    /** The highest moment of a claim that the series needs. With a discount it needs none. */
    int power() {
        return critical ? order : 0;
    }

    /** The first row of e^{−δt}, for a series. */
    private double[] discountRow(double time) {
        double[] row = new double[size()];
        row[0] = delta.getEntry(0, 0) == 0 ? 1 : Math.exp(-delta.getEntry(0, 0) * time);
        for (int k = 1; k <= order; k++) {
            row[k] = -row[k - 1] * delta.getEntry(0, 1) * time / k;
        }
        return row;
    }

    /** e^{−δt}, for a series. */
    RealMatrix discount(double time) {
        double[] row = discountRow(time);
        RealMatrix matrix = MatrixUtils.createRealMatrix(size(), size());
        IntStream.rangeClosed(0, order)
                .forEach(i -> matrix.setSubMatrix(new double[][] {Arrays.copyOf(row, size() - i)}, i, i));
        return matrix;
    }

    /** t ↦ the first component of e^{−δt} r × result, for a series: the weight of one more claim, after the time t. */
    DoubleUnaryOperator withClaim(double[] result) {
        double[] counted = factor.operate(result);
        return time -> FlatMatrices.dot(discountRow(time), counted);
    }

    /** The same matrix in pairs of doubles. */
    static Matrix precise(RealMatrix matrix) {
        return Arithmetic.doubleDoubles()
                .matrix(
                        matrix.getRowDimension(),
                        matrix.getColumnDimension(),
                        (i, j) -> Ball.of(matrix.getEntry(i, j)));
    }

    public static RealMatrix numbers(Matrix precise) {
        int columns = precise.columns();
        return FlatMatrices.matrix(
                IntStream.range(0, precise.rows() * columns)
                        .mapToDouble(c -> precise.get(c / columns, c % columns).doubleValue())
                        .toArray(),
                precise.rows());
    }

    static RealMatrix numbers(ExactMatrix exact) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(exact.rows(), exact.columns());
        for (int i = 0; i < exact.rows(); i++) {
            for (int j = 0; j < exact.columns(); j++) {
                matrix.setEntry(i, j, BallEvaluation.doubleValue(exact.get(i, j)));
            }
        }
        return matrix;
    }
}
