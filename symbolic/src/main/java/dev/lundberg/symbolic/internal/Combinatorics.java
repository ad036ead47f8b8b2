package dev.lundberg.symbolic.internal;

import dev.lundberg.core.Rational;
import java.math.BigInteger;

/** Factorials and binomial coefficients, exactly. */
public final class Combinatorics {
    private Combinatorics() {}

    public static Rational factorial(int n) {
        BigInteger product = BigInteger.ONE;
        for (int k = 2; k <= n; k++) {
            product = product.multiply(BigInteger.valueOf(k));
        }
        return Rational.of(product, BigInteger.ONE);
    }

    public static Rational binomial(int n, int k) {
        return factorial(n).divide(factorial(k).times(factorial(n - k)));
    }
}
