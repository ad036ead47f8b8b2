package dev.lundberg.numeric.internal.piecewise;

import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;

/** Legendre's polynomials on [−1, 1], from k P_k = (2k − 1) x P_{k−1} − (k − 1) P_{k−2}. */
public final class Legendre {
    private Legendre() {}

    /** P_0(x), …, P_{count−1}(x), for a count of 2 or more. */
    public static double[] at(double x, int count) {
        double[] p = new double[count];
        p[0] = 1;
        p[1] = x;
        for (int k = 2; k < count; k++) {
            p[k] = ((2 * k - 1) * x * p[k - 1] - (k - 1) * p[k - 2]) / k;
        }
        return p;
    }

    /** Gauss's nodes, the zeros of the polynomial of this degree, and then their weights. */
    public static double[][] rule(int degree) {
        var rule = new LegendreRuleFactory().getRule(degree);
        return new double[][] {rule.getFirst(), rule.getSecond()};
    }
}
