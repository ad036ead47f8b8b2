package dev.lundberg.numeric.internal.piecewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.AccuracyException;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class FlatMatricesTest {
    private static final RealMatrix A = FlatMatrices.matrix(new double[] {1, 2, 3, 4}, 2);
    private static final RealMatrix B = FlatMatrices.matrix(new double[] {0, 5, -1, 7}, 2);

    @Test
    void aKroneckerProductActsOnBothSidesOfAFlatMatrix() {
        RealMatrix x = FlatMatrices.matrix(new double[] {2, -3, 1, 6}, 2);
        assertThat(FlatMatrices.leftBy(FlatMatrices.kronecker(A, B)).apply(FlatMatrices.of(x)))
                .containsExactly(FlatMatrices.of(A.multiply(x).multiply(B.transpose())));
    }

    @Test
    void aBlockPicksItsPartOfABlockDiagonalMatrix() {
        RealMatrix second = FlatMatrices.block(2, 4, 2);
        assertThat(second.multiply(FlatMatrices.diagonal(A, B)).multiply(second.transpose()))
                .isEqualTo(B);
    }

    @Test
    void rowsOfVastlyDifferentSizesDoNotMisleadThePivoting() {
        double[][] rows = {{2, 2e20, 2e20}, {1, 1, 2}};
        FlatMatrices.solve(rows);
        assertThat(new double[] {rows[0][2], rows[1][2]}).containsExactly(1, 1);
        assertThatThrownBy(() -> FlatMatrices.solve(new double[][] {{1, 2, 3}, {2, 4, 5}}))
                .isInstanceOf(AccuracyException.class);
    }

    @Test
    void legendresPolynomialsAreOrthogonalUnderGausssRule() {
        double[][] rule = Legendre.rule(6);
        double[] products = new double[6];
        for (int i = 0; i < 6; i++) {
            double[] p = Legendre.at(rule[0][i], 6);
            FlatMatrices.add(products, rule[1][i] * p[4], p);
        }
        assertThat(products).containsExactly(new double[] {0, 0, 0, 0, 2.0 / 9, 0}, within(1e-15));
    }
}
