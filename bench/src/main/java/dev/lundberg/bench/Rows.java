package dev.lundberg.bench;

import java.util.List;
import java.util.Locale;

/** Prints the rows of the table of targets. */
final class Rows {
    private Rows() {}

    static void agree(String what, double[] ours, double[] theirs, double relative) {
        for (int i = 0; i < Math.max(ours.length, theirs.length); i++) {
            if (!(Math.abs(ours[i] - theirs[i]) <= relative * Math.abs(ours[i]))) {
                throw new IllegalStateException(what + ": value " + i + " is " + ours[i] + " against " + theirs[i]);
            }
        }
    }

    static void faster(String work, double ours, double other, double target) {
        row(
                work,
                time(ours),
                time(other),
                figure(other / ours) + " times faster",
                figure(target),
                other >= target * ours);
    }

    static void atMost(String work, double ours, double other, double target) {
        row(
                work,
                time(ours),
                time(other),
                figure(ours / other) + " times the time",
                "at most " + figure(target),
                ours <= target * other);
    }

    static void row(String work, String ours, String other, String ratio, String target, boolean met) {
        System.out.println(
                "| " + String.join(" | ", work, ours, other, ratio, target, met ? "met" : "**missed**") + " |");
    }

    static String time(double seconds) {
        int unit = Math.max(0, Math.min(3, (int) Math.ceil(-Math.log10(seconds) / 3)));
        return figure(seconds * Math.pow(1000, unit))
                + List.of(" s", " ms", " µs", " ns").get(unit);
    }

    static String figure(double value) {
        return String.format(
                Locale.ROOT, value >= 20 || value == Math.rint(value) ? "%,.0f" : value >= 2 ? "%.1f" : "%.2f", value);
    }
}
