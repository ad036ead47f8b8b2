package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The way without the instruction, against {@link Math#fma}, which rounds once with or without it. */
class FusedProductTest {
    private static final double[] EDGES = DoubleStream.of(
                    0,
                    Double.MIN_VALUE,
                    3 * Double.MIN_VALUE,
                    Math.nextDown(Double.MIN_NORMAL),
                    Double.MIN_NORMAL,
                    Math.nextUp(0x1p-960),
                    1e-155,
                    0x1p-53,
                    1 / 3.0,
                    Math.nextDown(1.0),
                    1,
                    Math.nextUp(1.0),
                    3,
                    Math.sqrt(Double.MAX_VALUE),
                    Math.nextDown(0x1p995),
                    Math.nextDown(0x1p997),
                    Double.MAX_VALUE / 3,
                    Double.MAX_VALUE,
                    Double.POSITIVE_INFINITY,
                    Double.NaN)
            .flatMap(x -> DoubleStream.of(x, -x))
            .toArray();

    private static void check(double a, double b, double c) {
        // Adding 0 gives both zeros one sign.
        if (Double.compare(FusedProduct.splitRoundingError(a, b, a * b) + 0.0, Math.fma(a, b, -(a * b)) + 0.0) != 0
                || Double.compare(FusedProduct.splitMultiplyAdd(a, b, c) + 0.0, Math.fma(a, b, c) + 0.0) != 0) {
            throw new AssertionError("the two ways differ at " + a + ", " + b + ", " + c);
        }
    }

    @Test
    void splittingAgreesAtTheEdgesOfTheRange() {
        for (double a : EDGES) {
            for (double b : EDGES) {
                for (double c : EDGES) {
                    check(a, b, c);
                }
            }
        }
    }

    @Test
    void splittingAgreesOnAllExponentsAndNearTies() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 100_000; i++) {
            double a = Double.longBitsToDouble(random.nextLong());
            double b = Double.longBitsToDouble(random.nextLong());
            check(a, b, Math.scalb(a * b * random.nextDouble(-2, 2), random.nextInt(-110, 110)));
            // The product misses 1 by less than its last bit, and 1 is half of the last bit of the addend.
            double small = Math.scalb((double) random.nextInt(1, 64), -random.nextInt(30, 53));
            check(1 + small, 1 - small, 0x1p53 + 2 * random.nextInt(8));
            check(1 + small, 1 + small, -1);
        }
    }

    /** Prints which way was taken, and the bits that a Hilbert system of condition 1e10 keeps in pairs of doubles. */
    public static void main(String[] arguments) {
        Arithmetic pairs = Arithmetic.doubleDoubles();
        Matrix hilbert =
                pairs.matrix(8, 8, (i, j) -> Ball.of(1).withPrecision(200).divide(Ball.of(i + j + 1)));
        Matrix first = pairs.matrix(8, 1, (i, j) -> Ball.of(i == 0 ? 1 : 0));
        // The inverse of Hilbert's matrix of order n has n² in its corner.
        double miss = hilbert.solve(first).get(0, 0).minus(Ball.of(64)).doubleValue();
        System.out.print(FusedProduct.IN_HARDWARE + " " + (Math.abs(miss) < 1e-19));
    }

    @Test
    void aMachineWithoutTheInstructionIsToldApartAndKeepsItsDigits() throws IOException, InterruptedException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:-UseFMA",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FusedProductTest.class.getName())
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("false true");
        assertThat(java.waitFor()).isZero();
    }
}
