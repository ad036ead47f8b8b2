package dev.lundberg.symbolic;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import cc.redberry.rings.poly.multivar.MultivariateSquareFreeFactorization;
import dev.lundberg.core.internal.Interruption;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Factors a primitive polynomial over the integers with Rings, and checks the result. With three variables or more,
 * Rings can fail while it shares the leading coefficient among the factors. Whether it does depends on the points that
 * it picks, so the polynomial is moved by x → x + k in each variable and tried again.
 */
final class Factoring {
    private static final int TRIES = 4;

    private Factoring() {}

    /** The irreducible factors. If every try fails, these are only square-free and coprime, and still multiply out. */
    static PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> irreducible(
            MultivariatePolynomial<BigInteger> poly) {
        return IntStream.range(0, TRIES)
                .mapToObj(shift -> attempt(poly, shift))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(() -> squareFree(poly));
    }

    static PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> squareFree(
            MultivariatePolynomial<BigInteger> poly) {
        return MultivariateSquareFreeFactorization.SquareFreeFactorization(poly.copy());
    }

    private static Optional<PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>>> attempt(
            MultivariatePolynomial<BigInteger> poly, int shift) {
        Interruption.check();
        try {
            PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> parts =
                    MultivariateFactorization.Factor(shifted(poly, shift)).mapTo(part -> shifted(part, -shift));
            return poly.nVariables == 1
                            || parts.multiply().setOrdering(poly.ordering).equals(poly)
                    ? Optional.of(parts)
                    : Optional.empty();
        } catch (RuntimeException | AssertionError faultInRings) {
            return Optional.empty();
        }
    }

    private static MultivariatePolynomial<BigInteger> shifted(MultivariatePolynomial<BigInteger> poly, int shift) {
        MultivariatePolynomial<BigInteger> moved = poly.copy();
        for (int variable = 0; shift != 0 && variable < poly.nVariables; variable++) {
            moved = moved.shift(variable, shift * (variable + 1L));
        }
        return moved;
    }
}
