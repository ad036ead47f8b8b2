package dev.lundberg.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A law or a sample, summed over narrow cells on a logarithmic scale. The weights sum to 1. */
record Bins(List<Cell> cells) {
    static final int COUNT = 500;

    /** The share in a cell, and its means of x and of log x. */
    record Cell(double weight, double mean, double meanLog) {}

    static Bins of(double[] sorted) {
        return of(sorted, COUNT, sorted.length);
    }

    /** A part of a sample of some size, in about so many cells. Its weights sum to its share. */
    static Bins of(double[] sorted, int count, int size) {
        double ratio = sorted.length == 0 ? 1 : Math.pow(sorted[sorted.length - 1] / sorted[0], 1.0 / count);
        List<Cell> cells = new ArrayList<>();
        for (int first = 0, end = 0; first < sorted.length; first = end) {
            double sum = 0;
            double logs = 0;
            for (; end < sorted.length && sorted[end] <= sorted[first] * ratio; end++) {
                sum += sorted[end];
                logs += Math.log(sorted[end]);
            }
            cells.add(new Cell((end - first) / (double) size, sum / (end - first), logs / (end - first)));
        }
        return new Bins(cells);
    }

    /**
     * From a tail, between two points outside which little is left. A cell's mean is taken as its geometric middle, and
     * its mean of log x is less by Jensen's gap for a flat density, (log ratio)²/24.
     */
    static Bins of(DoubleUnaryOperator tail, double from, double to) {
        List<Cell> cells = new ArrayList<>();
        double ratio = Math.pow(to / from, 1.0 / COUNT);
        double above = 1;
        for (int i = 0; i <= COUNT; i++) {
            double edge = from * Math.pow(ratio, i);
            double next = i == COUNT ? 0 : tail.applyAsDouble(edge);
            double middle = edge / Math.sqrt(ratio);
            if (above > next) {
                cells.add(new Cell(above - next, middle, Math.log(middle) - Math.pow(Math.log(ratio), 2) / 24));
            }
            above = next;
        }
        return new Bins(cells);
    }
}
