package dev.lundberg.bridge.internal;

import dev.lundberg.numeric.internal.Ball;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Solves a small linear system in ball arithmetic, so that the solution carries its own error. */
final class BallSystem {
    private BallSystem() {}

    /** Each row ends with its right-hand side. */
    static List<Ball> solve(List<List<Ball>> system) {
        int size = system.size();
        Ball[][] rows = system.stream().map(row -> row.toArray(Ball[]::new)).toArray(Ball[][]::new);
        for (int k = 0; k < size; k++) {
            int column = k;
            Arrays.sort(rows, k, size, Comparator.comparingDouble(row -> -usefulness(row[column])));
            Ball inverse = rows[k][k].inverse();
            for (int j = k; j <= size; j++) {
                rows[k][j] = rows[k][j].times(inverse);
            }
            for (int i = 0; i < size; i++) {
                for (int j = size; j > k && i != k; j--) {
                    rows[i][j] = rows[i][j].minus(rows[i][k].times(rows[k][j]));
                }
            }
        }
        return Arrays.stream(rows).map(row -> row[size]).toList();
    }

    private static double usefulness(Ball pivot) {
        return pivot.accurateBits() > 2 ? pivot.log2Modulus() : Double.NEGATIVE_INFINITY;
    }
}
