package dev.lundberg.internal.route.integral;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Gives a computation on panels its error, by running it at two resolutions, and at finer ones while they are too far
 * apart. For the last two values f₁ and f₂, and the tolerance ε of the finer resolution, the value is f₂ and its error
 * is
 *
 * <pre>
 * 2 |f₂ − f₁| + (the error that f₂ came with) + |f₂| (5e-11 + ε (2 + |log |f₂||/20)).
 * </pre>
 *
 * The last term stands for what both values may share. It grows with the logarithm because relative errors add up over
 * the panels on which a function falls. The error is an estimate, and no bound.
 */
public final class Resolutions {
    /**
     * Each sum of atoms is a kink of the solution. With more atoms than this there are too many to end panels at, and a
     * high degree gains nothing.
     */
    private static final int MANY_ATOMS = 12;

    /**
     * The relative error that the laws' own tails, and the roundings over hundreds of panels, may give any resolution.
     */
    private static final double SHARED = 5e-11;

    private Resolutions() {}

    /** The resolutions for a model, from the coarsest on. */
    public static List<Resolution> of(RiskProcess model) {
        return laws(model).anyMatch(law -> law.atoms().count() > MANY_ATOMS) ? Resolution.ROUGH : Resolution.SMOOTH;
    }

    /** The model's resolutions, with light tails followed down to 1e-250. */
    public static List<Resolution> deep(RiskProcess model) {
        return of(model).stream().map(Resolution::deep).toList();
    }

    private static Stream<NumericLaw> laws(RiskProcess model) {
        return model.steps().stream()
                .flatMap(Step::laws)
                .filter(GeneralLaw.class::isInstance)
                .map(Distribution::numeric);
    }

    /** Whether the density of every law is smooth, but for what it does at 0. */
    public static boolean areSmooth(RiskProcess model) {
        return laws(model).allMatch(law -> law.edges().allMatch(x -> x == 0));
    }

    /**
     * The digits that a model's quantities are held to: 8, or 6 with atoms. A few atoms in the waits cost nothing if
     * the claims are rational, because φ is then a matrix exponential.
     */
    public static int digits(RiskProcess model) {
        if (!model.names().isEmpty()) {
            return 8;
        }
        return hasAtoms(model) && !(model.hasRationalClaims() && of(model).equals(Resolution.SMOOTH)) ? 6 : 8;
    }

    /** Whether some law has an atom above 0. */
    public static boolean hasAtoms(RiskProcess model) {
        return laws(model).anyMatch(law -> law.atoms().above(0) > 0);
    }

    /** The value at the first resolution whose error is within a relative tolerance, or else at the finest. */
    private static Sample sample(List<Resolution> all, double tolerance, Function<Resolution, Sample> computation) {
        double coarse = computation.apply(all.get(0)).value();
        for (int level = 1; ; level++) {
            Sample fine = computation.apply(all.get(level));
            double size = Math.abs(fine.value());
            double shared =
                    size == 0 ? 0 : size * (SHARED + all.get(level).tolerance * (2 + Math.abs(Math.log(size)) / 20));
            double error = 2 * Math.abs(fine.value() - coarse) + fine.error() + shared;
            if (error <= tolerance * size || level == all.size() - 1) {
                return new Sample(fine.value(), error);
            }
            coarse = fine.value();
        }
    }

    /**
     * Whether a value may owe something to the far tail of a light claim, which only deep resolutions hold. The
     * coarsest resolution cuts such a tail at 1e-22, so a value below 1e-20 may.
     */
    public static boolean needsDepth(RiskProcess model, double value) {
        Resolution first = of(model).get(0);
        return Math.abs(value) < 1e-20
                && model.claims()
                        .map(Distribution::numeric)
                        .anyMatch(claim -> claim.reach(first.deep(), 0) > claim.reach(first, 0));
    }

    /**
     * The value of a computation to so many digits.
     *
     * @throws AccuracyException if the finest resolution does not reach them
     */
    public static Estimate estimate(RiskProcess model, int digits, Function<Resolution, Sample> computation) {
        double tolerance = Digits.tolerance(digits);
        Sample value = sample(of(model), tolerance, computation);
        if (needsDepth(model, value.error() <= tolerance * Math.abs(value.value()) ? value.value() : 0)) {
            value = sample(deep(model), tolerance, computation);
        }
        // The deep tails end at 1e-250, which leaves ten digits to a value of 1e-240.
        if (value.value() != 0 && Math.abs(value.value()) < 1e-240) {
            throw new AccuracyException(
                    "the value is below 1e-240, which is as far as a law that is not rational is followed");
        }
        if (!(value.error() <= tolerance * Math.abs(value.value()))) {
            if (!(value.error() < 0.03 * Math.abs(value.value()))) {
                throw new AccuracyException("not even two digits of the value are certain: it may be infinite, or"
                        + " nearly so, or tiny beside its parts");
            }
            throw new AccuracyException(String.format(
                    Locale.ROOT,
                    "the value is %.6g with an error of %.1e, short of %d digits; ask for fewer --digits",
                    value.value(),
                    value.error(),
                    digits));
        }
        // A value past the end of every panel comes out as 0. Its error is a little above 1e-42, where a heavy tail is
        // cut.
        return Estimate.of(value.value(), value.value() == 0 ? 1e-40 : value.error(), Method.INVERSION);
    }
}
