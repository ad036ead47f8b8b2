package dev.lundberg.internal.route.inversion;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * Finds the units, far below a typical claim, of which many of the claims' amounts are multiples. Such a unit h gives
 *
 * <pre>H(θ) = Σ_j λ_j cos θx_j</pre>
 *
 * a peak at θ = 2π/h, where λ_j is the rate of the amount x_j. One coarse FFT shows where the peaks are, and Newton's
 * method finds the height of each. The largest amounts would need a finer scan, so they are taken to fit every unit.
 */
final class FineLattices {
    private static final int POINTS = 1 << 16;

    /** The share of the claims that are taken to fit every unit, at most. */
    private static final double LARGEST = 0.1;

    /** A lower peak, as a share of the highest possible, is the noise that any finite list of amounts has. */
    private static final double CLEAR = 0.25;

    /** After so many cosines, the remaining peaks are given the greatest height that they could have. */
    private static final long MOST_WORK = 300_000;

    private final double[] amounts;
    private final double[] rates;
    private final double ofScanned;
    private final double ofLargest;

    /** Four times the greatest amount that is scanned. */
    private final double window;

    /** Takes the rates by amount, of which there is at least one. */
    FineLattices(NavigableMap<Double, Double> atoms) {
        double all = atoms.values().stream().mapToDouble(x -> x).sum();
        double skipped = 0;
        double cut = atoms.lastKey();
        for (double amount : atoms.descendingKeySet()) {
            cut = amount;
            double own = atoms.getOrDefault(amount, 0.0);
            if (skipped + own > LARGEST * all) {
                break;
            }
            skipped += own;
        }
        amounts = atoms.headMap(cut, true).keySet().stream().mapToDouble(x -> x).toArray();
        rates = atoms.headMap(cut, true).values().stream().mapToDouble(x -> x).toArray();
        ofLargest = skipped;
        ofScanned = all - skipped;
        window = 4 * cut;
    }

    /** The greatest frequency that is scanned. It has four points in each period. */
    double reach() {
        return 2 * Math.PI / window * POINTS / 4;
    }

    /** The peaks above a frequency, each with a height that H does not pass there. */
    List<Ripple.Peak> above(double lowest) {
        double[] heights = coarse();
        double step = 2 * Math.PI / window;
        List<Ripple.Peak> peaks = new ArrayList<>();
        for (int k = (int) Math.max(1, lowest / step); k < heights.length - 1; k++) {
            if (heights[k] > Math.max(heights[k - 1], CLEAR * ofScanned) && heights[k] >= heights[k + 1]) {
                boolean affordable = (long) peaks.size() * amounts.length < MOST_WORK / 4;
                peaks.add(new Ripple.Peak(k * step, ofLargest + (affordable ? refined(k * step, step) : ofScanned)));
            }
        }
        return peaks;
    }

    /** H at the multiples of 2π/window. Each amount is shared between two points, and the blur of that is undone. */
    private double[] coarse() {
        double[][] data = new double[2][POINTS];
        for (int j = 0; j < amounts.length; j++) {
            double place = amounts[j] / window * POINTS;
            int below = (int) place;
            data[0][below] += rates[j] * (below + 1 - place);
            data[0][below + 1] += rates[j] * (place - below);
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] heights = new double[POINTS / 4 + 1];
        for (int k = 0; k < heights.length; k++) {
            double half = Math.PI * k / POINTS;
            heights[k] = data[0][k] * (1 + half * half / 3);
        }
        return heights;
    }

    /** The height of the peak that is within a step of a frequency. */
    private double refined(double frequency, double step) {
        double theta = frequency;
        double height = ofScanned;
        for (int round = 0; round < 4; round++) {
            double value = 0;
            double slope = 0;
            double bend = 0;
            for (int j = 0; j < amounts.length; j++) {
                double cosine = rates[j] * Math.cos(theta * amounts[j]);
                value += cosine;
                slope -= rates[j] * amounts[j] * Math.sin(theta * amounts[j]);
                bend += cosine * amounts[j] * amounts[j];
            }
            double move =
                    bend > 0 ? Math.max(-step / 2, Math.min(step / 2, slope / bend)) : Math.signum(slope) * step / 4;
            // Near a peak, H is concave, so it stays below its tangent.
            height = value + Math.abs(slope * move);
            theta += move;
            if (height - value < 1e-6 * ofScanned) {
                break;
            }
        }
        return Math.min(ofScanned, height);
    }
}
