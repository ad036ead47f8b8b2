package dev.lundberg.internal.route.integral;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.numeric.internal.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * The probability of ruin by a horizon, for rational waits and any claims. Atoms and kinks defeat an inversion in δ, so
 * this steps the backward equation along the lines on which the surplus rises, on a grid that holds the atoms if it
 * can, and extrapolates to a step of 0.
 */
public final class HorizonLattice {
    /** The most grid points times steps of one run. */
    private static final double MAX_WORK = 3e7;

    private final RiskProcess model;
    private final double premium;
    private final List<Step> claims;
    private final RealMatrix a;
    private final double[][] exits;
    private final double[][] entry;
    private final double[] alpha;

    public HorizonLattice(RiskProcess model) {
        this.model = model;
        premium = model.premiumRate();
        RiskProcess laidOut = model.withPlainClaims();
        claims = model.steps().stream().filter(step -> step.claim().isPresent()).toList();
        a = DiscountAlgebra.numbers(laidOut.phaseForm().a());
        exits = DiscountAlgebra.numbers(laidOut.phaseForm().b()).getData();
        entry = DiscountAlgebra.numbers(laidOut.phaseForm().entry()).getData();
        alpha = RationalWaitsSolver.startRow(laidOut).getRow(0);
    }

    /** Halves the step until the extrapolated values agree to a relative tolerance, or the work is too much. */
    public Sample ruinBy(double u, double horizon, double tolerance) {
        double rise = premium * horizon;
        int steps = firstSteps(u, rise);
        List<double[]> table = new ArrayList<>();
        Sample best = new Sample(0, Double.POSITIVE_INFINITY);
        for (;
                (double) steps * steps * (1 + u / rise) * claims.size() < MAX_WORK
                        && best.error() > tolerance * best.value();
                steps *= 2) {
            double[] row = new double[Math.min(table.size() + 1, 5)];
            row[0] = run(u, rise, steps);
            for (int k = 1; k < row.length; k++) {
                double[] before = table.get(table.size() - 1);
                row[k] = row[k - 1] + (row[k - 1] - before[k - 1]) / ((2 << k) - 1);
            }
            table.add(row);
            if (table.size() >= 3) {
                // The step before last counts too, so that one lucky agreement is not believed.
                DoubleUnaryOperator last = back ->
                        table.get(table.size() - 1 - (int) back)[table.get(table.size() - 1 - (int) back).length - 1];
                double change = Math.max(
                        Math.abs(last.applyAsDouble(0) - last.applyAsDouble(1)),
                        Math.abs(last.applyAsDouble(1) - last.applyAsDouble(2)) / 32);
                best = new Sample(last.applyAsDouble(0), 2 * change + 1e-15);
            }
        }
        return best;
    }

    /** Enough steps for the claims and the waits; a few more if that puts u and every break on the grid. */
    private int firstSteps(double u, double rise) {
        int least = (int) Math.min(
                1e8, Math.max(4, Math.ceil(Math.max(2 * rise / model.claimScale(), a.getNorm1() * rise / premium))));
        double[] marks = DoubleStream.concat(
                        DoubleStream.of(u),
                        model.claims()
                                .map(Distribution::numeric)
                                .flatMapToDouble(shape -> DoubleStream.concat(
                                        shape.atoms().places().limit(100),
                                        shape.breaks().stream().mapToDouble(x -> x))))
                .toArray();
        return IntStream.range(least, 6 * least + 100)
                .filter(steps -> Arrays.stream(marks)
                        .allMatch(mark -> Math.abs(mark * steps / rise - Math.rint(mark * steps / rise)) < 1e-9))
                .findFirst()
                .orElse(least);
    }

    private double run(double u, double rise, int steps) {
        double h = rise / steps;
        int size = steps + (int) (u / h) + 5;
        RealMatrix[] weights = weights(h / premium);
        double[][] stay = weights[0].getData();
        double[][] now =
                weights[1].multiply(MatrixUtils.createRealMatrix(exits)).getData();
        double[][] later =
                weights[2].multiply(MatrixUtils.createRealMatrix(exits)).getData();
        List<Claim> kinds =
                claims.stream().map(step -> new Claim(step, h, size)).toList();
        double[][] f = new double[alpha.length][size];
        for (int length = size - 1; length >= size - steps; length--) {
            Interruption.check();
            double[][] old = f;
            int count = length;
            List<double[][]> before =
                    kinds.stream().map(kind -> kind.after(old, count + 1)).toList();
            double[][] next = new double[alpha.length][count];
            add(next, stay, old, 1);
            add(next, later, before.stream().map(sides -> sides[1]).toArray(double[][]::new), 1);
            double[][] guess = Arrays.stream(next).map(double[]::clone).toArray(double[][]::new);
            add(guess, now, before.stream().map(sides -> sides[1]).toArray(double[][]::new), 1);
            add(
                    next,
                    now,
                    kinds.stream().map(kind -> kind.after(guess, count)[0]).toArray(double[][]::new),
                    0);
            f = next;
        }
        return interpolated(f, u / h);
    }

    private static void add(double[][] sum, double[][] matrix, double[][] functions, int shift) {
        for (int p = 0; p < sum.length; p++) {
            for (int q = 0; q < functions.length; q++) {
                for (int i = 0; i < sum[p].length; i++) {
                    sum[p][i] += matrix[p][q] * functions[q][i + shift];
                }
            }
        }
    }

    /** e^{AΔ}, and its integrals against the two linear weights of a step. */
    private RealMatrix[] weights(double time) {
        RealMatrix power = MatrixUtils.createRealIdentityMatrix(alpha.length);
        RealMatrix[] sums = {power.scalarMultiply(0), power.scalarMultiply(0), power.scalarMultiply(0)};
        for (int k = 0; k < 30; k++) {
            Interruption.check();
            sums[0] = sums[0].add(power);
            sums[1] = sums[1].add(power.scalarMultiply(time / (k + 1) / (k + 2)));
            sums[2] = sums[2].add(power.scalarMultiply(time / (k + 2)));
            power = power.multiply(a).scalarMultiply(time / (k + 1));
        }
        return sums;
    }

    private double interpolated(double[][] f, double place) {
        int first = Math.max(0, (int) (place + 1e-9) - 1);
        double sum = 0;
        for (int i = first; i < first + 4; i++) {
            double weight = 1;
            for (int j = first; j < first + 4; j++) {
                weight *= j == i ? 1 : (place - j) / (i - j);
            }
            for (int p = 0; p < alpha.length; p++) {
                sum += weight * alpha[p] * f[p][i];
            }
        }
        return sum;
    }

    /** One kind of claim, by the means of its tail over the cells of the grid. */
    private final class Claim {
        private final double[] start;
        private final double[] cells;
        private final Memo<Integer, double[][]> spectra;

        Claim(Step step, double h, int size) {
            start = entry[step.to()];
            NumericLaw shape = step.claim().orElseThrow().numeric();
            cells = shape.cellMeans(h, size);
            spectra = Memo.of(2, length -> {
                double[][] spectrum = new double[2][length];
                System.arraycopy(cells, 0, spectrum[0], 0, Math.min(size, length / 2));
                FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
                return spectrum;
            });
        }

        /**
         * The mean of a piecewise linear f after the claim, with 1 below 0; as the cell above each point sees it, and
         * the cell below.
         */
        double[][] after(double[][] f, int count) {
            double[] value = new double[count];
            add(new double[][] {value}, new double[][] {start}, f, 0);
            int length = 4 * Integer.highestOneBit(count);
            double[][] data = new double[2][length];
            IntStream.range(1, count).forEach(i -> data[0][i] = value[i - 1] - value[i]);
            FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
            double[][] spectrum = spectra.apply(length);
            for (int k = 0; k < length; k++) {
                double re = data[0][k] * spectrum[0][k] - data[1][k] * spectrum[1][k];
                data[1][k] = data[0][k] * spectrum[1][k] + data[1][k] * spectrum[0][k];
                data[0][k] = re;
            }
            FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.INVERSE);
            double[][] sides = new double[2][count];
            for (int i = 0; i < count; i++) {
                sides[0][i] = value[i] + data[0][i] + (1 - value[0]) * cells[i];
                sides[1][i] = value[i] + data[0][i] + (1 - value[0]) * cells[Math.max(0, i - 1)];
            }
            return sides;
        }
    }
}
