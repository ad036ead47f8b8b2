package dev.lundberg.internal.route.simulation;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.internal.process.RiskProcess;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Turns the share of paths near a point into a density there. The weights make it exact for a density that is linear
 * across the window, also at the edge of its support.
 */
public record Window(double point, double from, double to) {
    /** A window of about the given width, moved to lie between two places where the density may jump. */
    public static Window of(double point, double width, double low, double high) {
        double from = Math.max(low, Math.min(point - width / 2, high - width));
        return new Window(point, from, Math.min(high, from + width));
    }

    /** The same for a level of the surplus, whose density may jump at u and at each threshold. */
    static Window ofSurplus(RiskProcess process, double u, double point, double width) {
        NavigableSet<Double> jumps = new TreeSet<>(List.of(0.0, u, Double.POSITIVE_INFINITY));
        process.dynamics().thresholds().forEach(each -> jumps.add(BallEvaluation.doubleValue(each.level())));
        return of(
                point,
                width,
                jumps.headSet(point, true).last(),
                jumps.tailSet(point, false).first());
    }

    public double weight(double value) {
        double length = to - from;
        double middle = (from + to) / 2;
        return value < from || value >= to
                ? 0
                : (1 + 12 * (point - middle) * (value - middle) / (length * length)) / length;
    }
}
