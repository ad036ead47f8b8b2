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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * The probability of ruin by a horizon, for rational waits and any claims. It serves where atoms or jumps in the
 * claims' law give that probability kinks, which defeat an inversion in δ.
 *
 * <p>Let f(x, t) be the probability of ruin within the time t from the surplus x, by waiting phase. The waiting phases
 * have the generator A, a claim X_b of kind b comes at the rates t_b, and the next phase then has the law α_b.
 * Kolmogorov's backward equation is
 *
 * <pre>
 * ∂f/∂t = c ∂f/∂x + A f + Σ_b t_b g_b,    g_b(x, t) = E[α_b f(x − X_b, t); X_b ≤ x] + P(X_b &gt; x),
 * </pre>
 *
 * with f(x, 0) = 0. Along a line on which the surplus rises, over a time Δ and a grid step h = cΔ,
 *
 * <pre>
 * f(x, t + Δ) = e^{AΔ} f(x + h, t) + ∫₀^Δ e^{As} Σ_b t_b g_b(x + cs, t + Δ − s) ds.
 * </pre>
 *
 * Here g is taken as linear in s, and its unknown end is predicted and then corrected. That is of second order, and
 * Richardson's extrapolation removes the terms in h² to h⁵. The error is estimated from the last changes of the
 * extrapolated value. Where an atom or a jump of the claims falls between grid points, its share of the error changes
 * from grid to grid, so only the second order is relied on. The convolutions go by FFT, whose rounding is absolute, so
 * a tiny probability is out of reach.
 */
public final class HorizonLattice {
    /** Bounds the time of the finest grid: the most grid points times steps times kinds of claim. */
    private static final double MAX_WORK = 3e7;

    /** The same for about a tenth of a second. */
    private static final double BRIEF_WORK = 1e6;

    private final RiskProcess model;
    private final double premium;
    private final List<Step> claims;

    /** A. */
    private final RealMatrix generator;

    /** The columns t_b. */
    private final double[][] exits;

    /** The law of the first waiting phase, by state. */
    private final double[][] entry;

    /** The law of the waiting phase at time 0. */
    private final double[] alpha;

    public HorizonLattice(RiskProcess model) {
        this.model = model;
        premium = model.premiumRate();
        RiskProcess laidOut = model.withPlainClaims();
        claims = model.steps().stream().filter(step -> step.claim().isPresent()).toList();
        generator = DiscountAlgebra.numbers(laidOut.phaseForm().a());
        exits = DiscountAlgebra.numbers(laidOut.phaseForm().b()).getData();
        entry = DiscountAlgebra.numbers(laidOut.phaseForm().entry()).getData();
        alpha = RationalWaitsSolver.startRow(laidOut).getRow(0);
    }

    /** Halves the step until the extrapolated values agree to a relative tolerance, or the work is too much. */
    public Sample ruinBy(double u, double horizon, double tolerance, boolean briefly) {
        double totalPremium = premium * horizon;
        int steps = firstSteps(u, totalPremium);
        boolean regular = isOnGrid(breaks(u), totalPremium / steps);
        List<double[]> table = new ArrayList<>();
        Sample best = new Sample(0, Double.POSITIVE_INFINITY);
        for (;
                (double) steps * steps * (1 + u / totalPremium) * claims.size() < (briefly ? BRIEF_WORK : MAX_WORK)
                        && best.error() > tolerance * best.value();
                steps *= 2) {
            double[] row = new double[Math.min(table.size() + 1, 5)];
            row[0] = onGrid(u, totalPremium, steps);
            for (int k = 1; k < row.length; k++) {
                double[] before = table.get(table.size() - 1);
                row[k] = row[k - 1] + (row[k - 1] - before[k - 1]) / ((2 << k) - 1);
            }
            table.add(row);
            int changes = regular ? 2 : 3;
            if (table.size() > changes) {
                // Earlier changes count too, so that a lucky agreement is not believed. Each is divided by what a
                // method
                // of fifth, or of second, order gains in the halvings since.
                double change = 0;
                for (int back = 0; back < changes; back++) {
                    double step = Math.abs(extrapolated(table, back) - extrapolated(table, back + 1));
                    change = Math.max(change, step / Math.pow(regular ? 32 : 4, back));
                }
                best = new Sample(extrapolated(table, 0), (regular ? 2 : 5) * change + 1e-15);
            }
        }
        return best;
    }

    /** The most extrapolated value of Richardson's table, so many rows before its last. */
    private static double extrapolated(List<double[]> table, int rowsBack) {
        double[] row = table.get(table.size() - 1 - rowsBack);
        return row[row.length - 1];
    }

    /**
     * The steps of the coarsest grid: enough for h to be half a typical claim, and for ‖A‖Δ ≤ 1. Up to about six times
     * as many are taken if that puts u and every break on the grid, as the expansion of the error in powers of h needs.
     */
    private int firstSteps(double u, double totalPremium) {
        int least = (int) Math.min(
                1e8,
                Math.max(
                        4,
                        Math.ceil(Math.max(
                                2 * totalPremium / model.claimScale(),
                                generator.getNorm1() * totalPremium / premium))));
        double[] breaks = breaks(u);
        return IntStream.range(least, 6 * least + 100)
                .filter(steps -> isOnGrid(breaks, totalPremium / steps))
                .findFirst()
                .orElse(least);
    }

    private double[] breaks(double u) {
        return DoubleStream.concat(
                        DoubleStream.of(u),
                        model.claims().map(Distribution::numeric).flatMapToDouble(NumericLaw::edges))
                .toArray();
    }

    private static boolean isOnGrid(double[] places, double h) {
        return Arrays.stream(places).allMatch(place -> Math.abs(place / h - Math.rint(place / h)) < 1e-9);
    }

    /** The probability on one grid. Each step loses the highest point, and five more are kept for the interpolation. */
    private double onGrid(double u, double totalPremium, int steps) {
        double h = totalPremium / steps;
        int size = steps + (int) (u / h) + 5;
        RealMatrix[] weights = weights(h / premium);
        double[][] transition = weights[0].getData();
        double[][] nearWeight =
                weights[1].multiply(MatrixUtils.createRealMatrix(exits)).getData();
        double[][] farWeight =
                weights[2].multiply(MatrixUtils.createRealMatrix(exits)).getData();
        List<ClaimOperator> operators =
                claims.stream().map(step -> new ClaimOperator(step, h, size)).toList();
        double[][] f = new double[alpha.length][size];
        for (int length = size - 1; length >= size - steps; length--) {
            Interruption.check();
            double[][] old = f;
            int count = length;
            List<double[][]> before = operators.stream()
                    .map(operator -> operator.apply(old, count + 1))
                    .toList();
            double[][] next = new double[alpha.length][count];
            add(next, transition, old, 1);
            add(next, farWeight, before.stream().map(sides -> sides[1]).toArray(double[][]::new), 1);
            double[][] predicted = Arrays.stream(next).map(double[]::clone).toArray(double[][]::new);
            add(predicted, nearWeight, before.stream().map(sides -> sides[1]).toArray(double[][]::new), 1);
            add(
                    next,
                    nearWeight,
                    operators.stream()
                            .map(operator -> operator.apply(predicted, count)[0])
                            .toArray(double[][]::new),
                    0);
            f = next;
        }
        return interpolated(f, u / h);
    }

    /** Adds matrix × functions to a sum, reading the functions so many grid points higher. */
    private static void add(double[][] sum, double[][] matrix, double[][] functions, int shift) {
        for (int p = 0; p < sum.length; p++) {
            for (int q = 0; q < functions.length; q++) {
                for (int i = 0; i < sum[p].length; i++) {
                    sum[p][i] += matrix[p][q] * functions[q][i + shift];
                }
            }
        }
    }

    /**
     * e^{AΔ}, ∫₀^Δ e^{As} (1 − s/Δ) ds and ∫₀^Δ e^{As} (s/Δ) ds, by Taylor's series. Since ‖A‖Δ ≤ 1, thirty terms are
     * ample.
     */
    private RealMatrix[] weights(double time) {
        RealMatrix power = MatrixUtils.createRealIdentityMatrix(alpha.length);
        RealMatrix[] sums = {power.scalarMultiply(0), power.scalarMultiply(0), power.scalarMultiply(0)};
        for (int k = 0; k < 30; k++) {
            Interruption.check();
            sums[0] = sums[0].add(power);
            sums[1] = sums[1].add(power.scalarMultiply(time / (k + 1) / (k + 2)));
            sums[2] = sums[2].add(power.scalarMultiply(time / (k + 2)));
            power = power.multiply(generator).scalarMultiply(time / (k + 1));
        }
        return sums;
    }

    /** α f at a place that is given in grid steps, by Lagrange's cubic. On a grid point it is the value there. */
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

    /**
     * The map from f to g_b, for one kind of claim. With v = α_b f linear between the grid points, and m_k the mean of
     * P(X_b > x) over the k-th cell, integration by parts gives
     *
     * <pre>
     * g_b(ih) = v_i + Σ_{j=1}^i (v_{j−1} − v_j) m_{i−j} + (1 − v_0) P(X_b &gt; ih).
     * </pre>
     */
    private final class ClaimOperator {
        private final double[] start;
        private final double[] tailMeans;
        private final Memo<Integer, double[][]> spectra;

        ClaimOperator(Step step, double h, int size) {
            start = entry[step.to()];
            NumericLaw law = step.claim().orElseThrow().numeric();
            tailMeans = law.cellMeans(h, size);
            spectra = Memo.of(2, length -> {
                double[][] spectrum = new double[2][length];
                System.arraycopy(tailMeans, 0, spectrum[0], 0, Math.min(size, length / 2));
                FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
                return spectrum;
            });
        }

        /**
         * g_b at so many points, twice. The last tail, which may jump, is replaced by its mean over the cell that a
         * step crosses: first by that above each point, and then by that below.
         */
        double[][] apply(double[][] f, int count) {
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
                sides[0][i] = value[i] + data[0][i] + (1 - value[0]) * tailMeans[i];
                sides[1][i] = value[i] + data[0][i] + (1 - value[0]) * tailMeans[Math.max(0, i - 1)];
            }
            return sides;
        }
    }
}
