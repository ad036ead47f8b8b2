package dev.lundberg.symbolic.internal;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariateGCD;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import cc.redberry.rings.poly.multivar.MultivariateSquareFreeFactorization;
import cc.redberry.rings.poly.univar.UnivariateFactorization;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import dev.lundberg.core.internal.Interruption;
import java.util.Comparator;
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
        if (poly.nVariables > 2 && isIrreducible(poly)) {
            return PolynomialFactorDecomposition.of(poly.copy());
        }
        return IntStream.range(0, TRIES)
                .mapToObj(shift -> attempt(poly, shift))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(() -> squareFree(poly));
    }

    /**
     * A quick proof that holds for most irreducible polynomials, on which Rings can take many seconds. If the
     * coefficients in one variable have no common factor, then any factors both hold that variable, and they would stay
     * factors when the other variables get values at which the degree does not drop.
     */
    private static boolean isIrreducible(MultivariatePolynomial<BigInteger> poly) {
        int[] degrees = poly.degrees();
        int main = IntStream.range(0, degrees.length)
                .filter(variable -> degrees[variable] > 0)
                .boxed()
                .min(Comparator.comparingInt(variable -> degrees[variable]))
                .orElseThrow();
        MultivariatePolynomial<BigInteger> image = poly;
        for (int variable = 0; variable < degrees.length; variable++) {
            image = variable == main ? image : image.evaluate(variable, 7L * variable * variable + 11L * variable + 5);
        }
        if (image.degree(main) < degrees[main]
                || !MultivariateGCD.PolynomialGCD(poly.asUnivariate(main)).isConstant()) {
            return false;
        }
        PolynomialFactorDecomposition<UnivariatePolynomial<BigInteger>> parts =
                UnivariateFactorization.Factor(image.asUnivariate().primitivePart());
        return parts.size() == 1 && parts.getExponent(0) == 1;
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
