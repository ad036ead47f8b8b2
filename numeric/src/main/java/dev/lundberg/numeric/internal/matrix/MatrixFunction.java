package dev.lundberg.numeric.internal.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.numeric.internal.Ball;

/**
 * The function f(x) = L e^{Gx} R. Such functions are closed under the operations here, which are exact but for
 * rounding.
 */
public final class MatrixFunction {
    private final Matrix left;
    private final Matrix generator;
    private final Matrix right;
    private final Lazy<MatrixExponential> exponential;

    public MatrixFunction(Matrix left, Matrix generator, Matrix right) {
        this.left = left;
        this.generator = generator;
        this.right = right;
        exponential = Lazy.of(() -> new MatrixExponential(generator));
    }

    /** L. */
    public Matrix left() {
        return left;
    }

    /** G. */
    public Matrix generator() {
        return generator;
    }

    /** R. */
    public Matrix right() {
        return right;
    }

    public Matrix at(Rational x) {
        return left.times(exponential.get().times(x, right));
    }

    /** The Laplace transform L (sI − G)⁻¹ R. */
    public Matrix transform(Rational s) {
        return left.times(generator.identity().scale(s).minus(generator).solve(right));
    }

    public MatrixFunction derivative() {
        return new MatrixFunction(left.times(generator), generator, right);
    }

    /** X f(x). */
    public MatrixFunction premultiplied(Matrix factor) {
        return new MatrixFunction(factor.times(left), generator, right);
    }

    /** x^power e^{−decay x} f(x). A Jordan block supplies the power. */
    public MatrixFunction weighted(int power, Rational decay) {
        Arithmetic numbers = generator.arithmetic();
        int size = generator.rows();
        int total = size * (power + 1);
        Matrix shifted = generator.minus(generator.identity().scale(decay));
        Matrix whole = shifted;
        for (int k = 0; k < power; k++) {
            whole = triangular(whole, numbers.zeros(whole.rows(), size), shifted);
        }
        Matrix links = numbers.matrix(total, total, (i, j) -> j == i + size ? Ball.of(1L + i / size) : Ball.ZERO);
        return new MatrixFunction(
                left.beside(numbers.zeros(left.rows(), total - size)),
                whole.plus(links),
                numbers.zeros(total - size, right.columns()).over(right));
    }

    /** The Dickson-Hipp operator with a matrix for its rate: ∫₀^∞ e^{Ks} f(x + s) ds. */
    public MatrixFunction ahead(Matrix k) {
        return new MatrixFunction(new VanLoanIntegral(k, left, generator).whole(), generator, right);
    }

    /** f(x) + ∫₀^∞ e^{Ks} X f(x + s) ds. */
    public MatrixFunction plusAhead(Matrix k, Matrix factor) {
        return new MatrixFunction(left.plus(premultiplied(factor).ahead(k).left), generator, right);
    }

    /** f(x) + ∫₀^x X e^{U(x−l)} Y f(l) dl (Van Loan 1978). */
    public MatrixFunction plusBehind(Matrix x, Matrix u, Matrix y) {
        return plusBehind(generator.arithmetic().identity(left.rows()), x, u, y);
    }

    /** The same with Z f(x) for its first term. */
    public MatrixFunction plusBehind(Matrix z, Matrix x, Matrix u, Matrix y) {
        Matrix zeros = generator.arithmetic().zeros(u.rows(), right.columns());
        return new MatrixFunction(x.beside(z.times(left)), triangular(u, y.times(left), generator), zeros.over(right));
    }

    /** The block matrix [top, corner; 0, bottom]. */
    public static Matrix triangular(Matrix top, Matrix corner, Matrix bottom) {
        return top.beside(corner)
                .over(top.arithmetic().zeros(bottom.rows(), top.columns()).beside(bottom));
    }
}
