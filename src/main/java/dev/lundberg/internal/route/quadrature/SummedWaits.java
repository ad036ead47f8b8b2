package dev.lundberg.internal.route.quadrature;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.ConvolutionPowers;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** k^{*n}, the density of the sum of n waits, at a time and for each n up to a last one. */
final class SummedWaits {
    private static final int MAX_PHASES = 1200;

    private SummedWaits() {}

    /** From a time to the densities by n, with 0 for n = 0. */
    static Function<Double, Sample[]> of(Distribution wait, int last) {
        int size = wait instanceof RationalLaw rational ? rational.phases() : 1;
        if ((long) last * size > MAX_PHASES) {
            throw new InvalidInputException("this density needs " + last + " waits of " + size
                    + " phases, past the limit of " + MAX_PHASES + " in all");
        }
        if (wait instanceof RationalLaw rational) {
            return byChain(rational.representation(), size, last);
        }
        ConvolutionPowers powers = wait.powers().orElseThrow();
        return time -> IntStream.rangeClosed(0, last)
                .mapToObj(n -> n == 0 ? Sample.ZERO : powers.density(n, time))
                .toArray(Sample[]::new);
    }

    /** One chain runs through the waits one after another, in two precisions. */
    private static Function<Double, Sample[]> byChain(RationalLaw.Representation form, int size, int last) {
        ExactMatrix again = form.exit().times(form.start());
        double[] exit = form.exit().stream()
                .mapToDouble(rate -> rate.asNumber().orElseThrow().doubleValue())
                .toArray();
        List<Function<Double, Matrix>> phases = new ArrayList<>();
        for (Arithmetic numbers : List.of(Arithmetic.doubles(), Arithmetic.doubleDoubles())) {
            MatrixExponential exponential = new MatrixExponential(numbers.data(last * size, last * size, (j, i) -> {
                int ahead = j / size - i / size;
                return ahead == 0 || ahead == 1
                        ? (ahead == 0 ? form.generator() : again)
                                .get(i % size, j % size)
                                .asNumber()
                                .orElseThrow()
                        : Rational.ZERO;
            }));
            Matrix start = numbers.data(
                    last * size,
                    1,
                    (i, j) -> i < size ? form.start().get(0, i).asNumber().orElseThrow() : Rational.ZERO);
            phases.add(time -> exponential.times(Ball.of(time).toRational(), start));
        }
        return time -> {
            Matrix coarse = phases.get(0).apply(time);
            Matrix fine = phases.get(1).apply(time);
            Sample[] densities = new Sample[last + 1];
            Arrays.fill(densities, Sample.ZERO);
            for (int i = 0; i < fine.rows(); i++) {
                double value = fine.get(i, 0).doubleValue() * exit[i % size];
                double gap = Math.abs(value - coarse.get(i, 0).doubleValue() * exit[i % size]);
                int n = i / size + 1;
                densities[n] = densities[n].plus(new Sample(value, gap + 1e-15 * n * Math.abs(value)));
            }
            return densities;
        };
    }
}
