package dev.lundberg.internal.route.integral;

import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.Legendre;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;

/**
 * Densities on [0, ∞) as Legendre series on cells of one width, and Galerkin's form of adding a random amount to them.
 * That form is the same from every cell, and it cannot magnify anything. A density is one array, cell after cell.
 */
final class GalerkinCells {
    final double width;
    final int size;

    /** Gauss's nodes and weights on [0, 1], enough to hold a product of two series. */
    private final double[] nodes;

    private final double[] weights;

    /** By node f: a shift by f cells, as far as it stays in the cell, and as far as it leaves for the next. */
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

    /** The polynomials that are orthonormal on [0, 1]. */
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

    /** The coefficients, in one cell, of the law of offset + factor × X. Twice as many as a density has are given. */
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
                integrate(law, polynomials, last, edge, 1e-12 * Math.max(to, length), sums);
                last = edge;
            }
        }
        return sums;
    }

    /** Halves an interval until Gauss's rule has settled. What is left beside a singularity keeps its exact mass. */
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
        double floor = 1e-17 * above + 1e-290;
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

    /** The blocks of adding an amount with these moments in a cell: to a cell as far on, and to the one after. */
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
