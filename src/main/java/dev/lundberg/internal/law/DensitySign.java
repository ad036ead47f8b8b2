package dev.lundberg.internal.law;

import dev.lundberg.bridge.internal.ExponentialReading;
import dev.lundberg.bridge.internal.ExponentialSum;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * Looks for a point where a sum of exponentials is certainly negative. The signs next to 0 and at infinity are decided
 * exactly. In between, it scans on a grid finer than every decay and every period that still matters, and follows each
 * dip to its bottom, so that a density may touch 0 but not cross it.
 */
public final class DensitySign {
    private static final int BITS = 192;
    private static final int MAX_FINE_POINTS = 4000;

    private final ExponentialSum density;

    private DensitySign(ExponentialSum density) {
        this.density = density;
    }

    static void check(Parameters parameters, RationalLaw law) {
        ExponentialSum density = read(law.density("x"));
        if (density.terms().stream().anyMatch(term -> term.rate().sign() >= 0)) {
            throw parameters.fault("every pole must have a negative real part, or the density does not decay");
        }
        RationalFunction transform = law.storedTransform();
        RationalFunction first =
                Polynomial.from(transform.numerator(), RationalLaw.VARIABLE).leading();
        Optional<String> place =
                first.asNumber().orElseThrow().signum() < 0 ? Optional.of("just above 0") : negativeAt(density);
        if (place.isPresent()) {
            throw parameters.fault("the density is negative " + place.get());
        }
    }

    /** The terms of a closed form in x. */
    public static ExponentialSum read(Formula density) {
        return ExponentialReading.of(new PreciseFormula(density), "x", BITS)
                .orElseThrow(() -> new AccuracyException("the sign of the density could not be checked"))
                .folded();
    }

    /** Where a decaying, folded sum is negative, in words. */
    public static Optional<String> negativeAt(ExponentialSum density) {
        DensitySign search = new DensitySign(density);
        return search.scan().or(() -> search.negativeAtInfinity() ? Optional.of("far in the tail") : Optional.empty());
    }

    private boolean negativeAtInfinity() {
        Ball slowest = density.terms().get(0).rate().real();
        List<ExponentialSum.Term> last = density.terms().stream()
                .filter(term -> term.rate().real().overlaps(slowest))
                .toList();
        int power =
                last.stream().mapToInt(term -> term.coefficients().size()).max().orElseThrow() - 1;
        Ball level = Ball.ZERO;
        List<Ball> swings = new ArrayList<>();
        for (ExponentialSum.Term term : last) {
            if (term.coefficients().size() > power && term.rate().imaginary().containsZero()) {
                level = term.coefficients().get(power);
            } else if (term.coefficients().size() > power) {
                swings.add(Elementary.abs(term.coefficients().get(power)));
            }
        }
        // Several waves need not reach their troughs together; the scan judges those.
        return level.sign() <= 0
                || (swings.size() == 1 && level.real().minus(swings.get(0)).sign() < 0);
    }

    private Optional<String> scan() {
        double fastest = 0;
        double closest = Double.POSITIVE_INFINITY;
        double previous = 0;
        for (ExponentialSum.Term term : density.terms()) {
            double decay = -term.rate().doubleValue();
            fastest = Math.max(fastest, Math.pow(2, term.rate().log2Modulus()));
            closest = decay > previous ? Math.min(closest, decay - previous) : closest;
            previous = decay;
        }
        double end = Math.min(300 / closest, 1e13 / fastest);
        double[] x = {0, 0, 1e-12 / fastest};
        double[] height = {0, 0, 0};
        for (int count = 0; x[2] < end; count++) {
            height[2] = relative(x[2]).doubleValue();
            boolean dip = count > 1 && height[1] <= height[0] && height[1] < height[2] && height[1] < 0.05;
            double lowest = dip ? bottom(x[0], x[2]) : x[2];
            if ((dip || height[2] < 0) && relative(lowest).sign() < 0) {
                return Optional.of(String.format(Locale.ROOT, "at x = %.4g", lowest));
            }
            double step = x[2] * (x[2] * fastest < 1e-3 ? 0.3 : 0.03);
            x = new double[] {
                x[1], x[2], x[2] + (count < MAX_FINE_POINTS ? Math.min(step, 0.25 / frequency(x[2])) : step)
            };
            height = new double[] {height[1], height[2], 0};
        }
        return Optional.empty();
    }

    private double bottom(double from, double to) {
        return new BrentOptimizer(1e-14, Double.MIN_NORMAL)
                .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(x -> relative(x).doubleValue()),
                        GoalType.MINIMIZE,
                        new SearchInterval(from, to))
                .getPoint();
    }

    /** The density as a share of the size of its terms, which neither underflows nor hides a dip in the tail. */
    private Ball relative(double x) {
        Ball point = Ball.of(x).withPrecision(BITS);
        Ball sum = Ball.ZERO;
        Ball size = Ball.ZERO;
        for (ExponentialSum.Term term : density.terms()) {
            sum = sum.plus(term.at(point).real());
            size = size.plus(Ball.within(log2Size(term, x)));
        }
        double log2 = size.log2Upper();
        return sum.scaleByTwo(-(long) log2).times(Ball.of(Math.pow(2, (long) log2 - log2)));
    }

    private static double log2Size(ExponentialSum.Term term, double x) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < term.coefficients().size(); k++) {
            greatest = Math.max(greatest, term.coefficients().get(k).log2Upper() + k * Math.log(x) / Math.log(2));
        }
        return greatest + term.rate().doubleValue() * x / Math.log(2);
    }

    /** The highest frequency among the terms that matter at x. */
    private double frequency(double x) {
        double greatest = density.terms().stream()
                .mapToDouble(term -> log2Size(term, x))
                .max()
                .orElseThrow();
        return density.terms().stream()
                .filter(term -> log2Size(term, x) > greatest - 20)
                .mapToDouble(term -> Math.abs(term.rate().imaginaryValue()))
                .max()
                .orElse(0);
    }
}
