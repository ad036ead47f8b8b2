package dev.lundberg.internal.route.integral;

import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.Legendre;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;

/**
 * Densities on [0, ∞) as Legendre series on cells of one width h, and Galerkin's form of a convolution with them.
 *
 * <p>With p_a orthonormal on [0, 1], a law has the coefficients E[p_a(Y/h − k); Y in cell k], so the first is the mass
 * of the cell. A density is one array of these, cell after cell. A shift by (k + f)h, with 0 ≤ f ≤ 1, takes p_a on one
 * cell to the cells k and k + 1 further on, with the coefficients
 *
 * <pre>
 * ∫₀^{1−f} p_b(x + f) p_a(x) dx    and    ∫_{1−f}^1 p_b(x + f − 1) p_a(x) dx.
 * </pre>
 *
 * These are polynomials in f of degree below twice the size of a series. So their means over a random shift follow
 * exactly from twice as many coefficients of its law, whatever atoms or singularities that has. A convolution with a
 * law and an orthogonal projection both have a norm of at most 1 in L², so errors do not grow from step to step.
 */
final class GalerkinCells {
    final double width;

    /** The number of coefficients of a density on a cell. */
    final int size;

    /** Gauss's nodes and weights on [0, 1], which are exact for a product of two series of twice that size. */
    private final double[] nodes;

    private final double[] weights;

    /** The two integrals of the class comment, by node f, b and a. */
    private final double[][][] staying;

    private final double[][][] leaving;

    GalerkinCells(double width, int size) {
        this.width = width;
        this.size = size;
        double[][] rule = Legendre.rule(2 * size);
        nodes = Arrays.stream(rule[0]).map(node -> (1 + node) / 2).toArray();
        weights = Arrays.stream(rule[1]).map(weight -> weight / 2).toArray();
        staying = Arrays.stream(nodes).mapToObj(f -> overlap(0, 1 - f, f)).toArray(double[][][]::new);
        leaving = Arrays.stream(nodes).mapToObj(f -> overlap(1 - f, 1, f - 1)).toArray(double[][][]::new);
    }

    /** p_0(x), p_1(x), and so on. */
    private static double[] basis(double x, int count) {
        double[] p = Legendre.at(2 * x - 1, count);
        Arrays.setAll(p, k -> p[k] * Math.sqrt(2 * k + 1.0));
        return p;
    }

    /** ∫ p_b(x + shift) p_a(x) dx over an interval, by b and a. */
    private double[][] overlap(double from, double to, double shift) {
        double[][] sums = new double[size][size];
        for (int g = 0; g < nodes.length; g++) {
            double x = from + (to - from) * nodes[g];
            double[] before = basis(x, size);
            double[] after = basis(x + shift, size);
            for (int b = 0; b < size; b++) {
                FlatMatrices.add(sums[b], (to - from) * weights[g] * after[b], before);
            }
        }
        return sums;
    }

    /** The coefficients, in one cell, of the law of offset + factor × X: twice as many as a density has. */
    double[] moments(NumericLaw law, double offset, double factor, int cell) {
        double from = (cell * width - offset) / factor;
        double length = width / factor;
        double to = ((cell + 1) * width - offset) / factor;
        double[] sums = new double[nodes.length];
        law.atoms()
                .forEachBetween(
                        cell == 0 ? -1 : from,
                        to,
                        (x, mass) -> FlatMatrices.add(sums, mass, basis((x - from) / length, sums.length)));
        double last = Math.max(0, from);
        if (to > last && law.smoothTail().applyAsDouble(last) > 0) {
            SortedSet<Double> edges = new TreeSet<>(law.breaks().subSet(last, to));
            edges.add(to);
            DoubleFunction<double[]> polynomials = x -> basis((x - from) / length, sums.length);
            for (double edge : edges) {
                // On an interval shorter than 1e-12 of its place, the nodes of a rule keep fewer than four digits of
                // their distances.
                integrate(law, polynomials, last, edge, 1e-12 * Math.max(to, length), sums);
                last = edge;
            }
        }
        return sums;
    }

    /**
     * Adds the integrals of the polynomials against the density, halving the interval until Gauss's rule has settled.
     * An interval shorter than {@code least}, as beside a singularity, puts its exact mass at its middle.
     */
    private void integrate(
            NumericLaw law, DoubleFunction<double[]> polynomials, double from, double to, double least, double[] sums) {
        double middle = from + (to - from) / 2;
        double above = law.smoothTail().applyAsDouble(from);
        double mass = above - law.smoothTail().applyAsDouble(to);
        if (to - from < least) {
            FlatMatrices.add(sums, mass, polynomials.apply(middle));
            return;
        }
        double[] halves = gauss(law, polynomials, from, middle);
        FlatMatrices.add(halves, 1, gauss(law, polynomials, middle, to));
        double[] change = gauss(law, polynomials, from, to);
        FlatMatrices.add(change, -1, halves);
        // A mass below the rounding of the tail cannot matter, and near 1e-290 doubles begin to underflow.
        double floor = 1e-17 * above + 1e-290;
        // The halves are far more accurate than their distance from the whole. Both may miss a narrow peak, which the
        // mass shows; it is a difference of tails, and so is tested more loosely.
        if (Arrays.stream(change).allMatch(entry -> Math.abs(entry) <= 1e-11 * Math.abs(halves[0]) + floor)
                && Math.abs(halves[0] - mass) <= 1e-9 * above + floor) {
            FlatMatrices.add(sums, 1, halves);
        } else {
            integrate(law, polynomials, from, middle, least, sums);
            integrate(law, polynomials, middle, to, least, sums);
        }
    }

    private double[] gauss(NumericLaw law, DoubleFunction<double[]> polynomials, double from, double to) {
        double[] sums = new double[nodes.length];
        for (int g = 0; g < nodes.length; g++) {
            double x = from + (to - from) * nodes[g];
            FlatMatrices.add(sums, (to - from) * weights[g] * law.density().applyAsDouble(x), polynomials.apply(x));
        }
        return sums;
    }

    /**
     * The means of the two integrals over a shift that has these {@link #moments} in cell k: the blocks, by b and a,
     * that lead k and k + 1 cells further on.
     */
    double[][][] blocks(double[] moments) {
        double[][][] both = new double[2][size][size];
        for (int g = 0; g < nodes.length; g++) {
            double mass = weights[g] * FlatMatrices.dot(moments, basis(nodes[g], moments.length));
            for (int b = 0; b < size; b++) {
                FlatMatrices.add(both[0][b], mass, staying[g][b]);
                FlatMatrices.add(both[1][b], mass, leaving[g][b]);
            }
        }
        return both;
    }
}
