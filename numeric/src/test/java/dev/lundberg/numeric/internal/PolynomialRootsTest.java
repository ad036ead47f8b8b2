package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.core.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PolynomialRootsTest {
    private static List<Rational> withRoots(List<Rational> roots) {
        List<Rational> coefficients = new ArrayList<>(List.of(Rational.ONE));
        for (Rational root : roots) {
            coefficients.add(0, Rational.ZERO);
            for (int k = 0; k < coefficients.size() - 1; k++) {
                coefficients.set(k, coefficients.get(k).minus(root.times(coefficients.get(k + 1))));
            }
        }
        return coefficients;
    }

    private static void assertFinds(List<Rational> roots) {
        List<Ball> discs = new PolynomialRoots(withRoots(roots)).discs(400);
        assertThat(discs).hasSameSizeAs(roots).allMatch(disc -> disc.isReal() && disc.accurateBits() >= 399);
        for (Rational root : roots) {
            assertThat(discs)
                    .filteredOn(disc -> disc.overlaps(Ball.of(root, 2000)))
                    .hasSize(1);
        }
    }

    @Test
    void findsTheRootsOfWilkinsonsPolynomial() {
        assertFinds(IntStream.rangeClosed(0, 30).mapToObj(Rational::of).toList());
    }

    @Test
    void tellsCloseAndFarFlungRootsApart() {
        assertFinds(Stream.of("1", "1.00000000000000000000000000000000000000001", "-1e400", "1e-400")
                .map(Rational::parse)
                .toList());
    }

    @Test
    void keepsANearlyRealPairOffTheAxis() {
        List<Rational> coefficients =
                List.of(Rational.ONE.plus(Rational.parse("1e-60")), Rational.of(-2), Rational.ONE);
        assertThat(new PolynomialRoots(coefficients).discs(200))
                .extracting(disc -> Math.round(disc.imaginaryValue() * 1e36))
                .containsExactlyInAnyOrder(1_000_000L, -1_000_000L);
    }
}
