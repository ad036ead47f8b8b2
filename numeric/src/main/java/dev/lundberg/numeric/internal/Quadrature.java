package dev.lundberg.numeric.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.internal.Interruption;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SortedSet;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Adaptive Clenshaw-Curtis quadrature. A panel's error is the size of its last Chebyshev coefficients, which, unlike
 * the difference of two rules, cannot vanish by accident at a jump. The end nodes lie just inside the panel, so no jump
 * hides beyond the last node, and an integrable singularity at an end is never touched.
 */
public final class Quadrature {
    private static final int ORDER = 32;
    private static final int TAIL = 6;
    private static final int MAX_PANELS = 1500;

    /** An exponential tail that is negligible at some point has underflowed at this multiple of it. */
    private static final double LOOK_AHEAD = 32;

    private static final double[] COSINES = IntStream.range(0, 2 * ORDER)
            .mapToDouble(k -> Math.cos(Math.PI * k / ORDER))
            .toArray();
    private static final double[] WEIGHTS =
            IntStream.rangeClosed(0, ORDER).mapToDouble(Quadrature::weight).toArray();

    /** From the values to the last Chebyshev coefficients. */
    private static final double[][] TO_TAIL = IntStream.rangeClosed(ORDER - TAIL + 1, ORDER)
            .mapToObj(k -> IntStream.rangeClosed(0, ORDER)
                    .mapToDouble(j -> (j == 0 || j == ORDER ? 1.0 : 2.0) / ORDER * COSINES[j * k % (2 * ORDER)])
                    .toArray())
            .toArray(double[][]::new);

    private final DoubleFunction<Sample> integrand;
    private final double tolerance;
    private final PriorityQueue<Panel> panels =
            new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.truncation));

    private record Panel(double from, double to, double value, double size, double truncation, double noise) {}

    private Quadrature(DoubleFunction<Sample> integrand, double tolerance) {
        this.integrand = integrand;
        this.tolerance = tolerance;
    }

    /** The integral from the first point to the last; the others are where the integrand may break. */
    public static Sample between(DoubleFunction<Sample> integrand, SortedSet<Double> points, double tolerance) {
        Quadrature rule = new Quadrature(integrand, tolerance);
        rule.cover(points);
        return rule.refine();
    }

    /**
     * The integral from the first point to infinity, over panels that double in length until they stop mattering.
     *
     * @param limit where the integrand's known factor has died out; what is left there counts as error
     */
    public static Sample onwards(
            DoubleFunction<Sample> integrand, SortedSet<Double> points, double limit, double tolerance) {
        return onwards(integrand, points, limit, tolerance, true);
    }

    /**
     * The same, for an integrand that may be costly far out.
     *
     * @param mayPeakLate false for a falling function times at most x, which cannot matter again once it is negligible
     */
    public static Sample onwards(
            DoubleFunction<Sample> integrand,
            SortedSet<Double> points,
            double limit,
            double tolerance,
            boolean mayPeakLate) {
        Quadrature rule = new Quadrature(integrand, tolerance);
        rule.cover(points);
        double last = Double.POSITIVE_INFINITY;
        for (double from = points.last();
                from < limit && !rule.isOver(last, from, mayPeakLate ? limit : from);
                from *= 2) {
            Panel panel = rule.panel(from, Math.min(2 * from, limit));
            rule.panels.add(panel);
            last = panel.size;
        }
        double edge = rule.panels.stream().mapToDouble(Panel::to).max().orElse(0);
        Sample beyond = integrand.apply(edge);
        // Where the limit ends it, the integrand may fall as slowly as a power just past 1/x.
        return rule.refine().plus(new Sample(0, Math.abs(beyond.value()) * edge * (edge < limit ? 1 : 100)));
    }

    /** One small panel does not show that the rest is small: a high power times an exponential peaks late. */
    private boolean isOver(double lastPanel, double from, double limit) {
        double negligible = 1e-4 * tolerance * total(Panel::size);
        return lastPanel < negligible
                && DoubleStream.iterate(from, x -> x < Math.min(limit, LOOK_AHEAD * from), x -> 1.25 * x)
                        .noneMatch(x -> Math.abs(integrand.apply(x).value()) * x > 100 * negligible);
    }

    private void cover(SortedSet<Double> points) {
        double from = points.first();
        for (double to : points) {
            if (to - from > 64 * Math.ulp(to)) {
                panels.add(panel(from, to));
                from = to;
            }
        }
    }

    private double total(ToDoubleFunction<Panel> part) {
        double sum = 0;
        for (Panel panel : panels) {
            sum += part.applyAsDouble(panel);
        }
        return sum;
    }

    private Sample refine() {
        while (panels.size() < MAX_PANELS
                && total(Panel::truncation) > tolerance * total(Panel::size) + total(Panel::noise)) {
            Panel worst = panels.remove();
            double middle = worst.from + (worst.to - worst.from) / 2;
            if (middle - worst.from < 64 * Math.ulp(middle) || middle - worst.from < 1e-280) {
                panels.add(new Panel(worst.from, worst.to, worst.value, worst.size, 0, worst.noise + worst.truncation));
            } else {
                panels.add(panel(worst.from, middle));
                panels.add(panel(middle, worst.to));
            }
        }
        return new Sample(
                panels.stream().mapToDouble(Panel::value).sum(), total(Panel::truncation) + total(Panel::noise));
    }

    private Panel panel(double from, double to) {
        Interruption.check();
        double half = (to - from) / 2;
        double[] values = new double[ORDER + 1];
        double sum = 0;
        double size = 0;
        double noise = 0;
        for (int j = 0; j <= ORDER; j++) {
            double x = j == 0
                    ? to - inset(to, half)
                    : j == ORDER ? from + inset(from, half) : from + half * (1 + COSINES[j]);
            Sample sample = integrand.apply(x);
            if (!Double.isFinite(sample.value() + sample.error())) {
                throw new AccuracyException("the integrand has no finite value at " + x);
            }
            values[j] = sample.value();
            sum += WEIGHTS[j] * sample.value();
            size += WEIGHTS[j] * Math.abs(sample.value());
            noise += WEIGHTS[j] * sample.error();
        }
        double tail = 0;
        for (double[] row : TO_TAIL) {
            double coefficient = 0;
            for (int j = 0; j <= ORDER; j++) {
                coefficient += row[j] * values[j];
            }
            tail += Math.abs(coefficient);
        }
        // An end may be a jump, whose place is only known to a double.
        double ends = 2 * (Math.abs(values[0]) * Math.ulp(to) + Math.abs(values[ORDER]) * Math.ulp(from));
        return new Panel(from, to, half * sum, half * size, 2 * half * tail, half * (noise + 4e-15 * size) + ends);
    }

    private static double inset(double end, double half) {
        return Math.max(1e-14 * half, 4 * Math.ulp(end));
    }

    private static double weight(int j) {
        double sum = 1;
        for (int k = 2; k <= ORDER; k += 2) {
            sum -= (k == ORDER ? 1 : 2) * COSINES[j * k % (2 * ORDER)] / (k * k - 1.0);
        }
        return (j == 0 || j == ORDER ? 1 : 2) * sum / ORDER;
    }
}
