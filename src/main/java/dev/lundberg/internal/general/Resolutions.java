package dev.lundberg.internal.general;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.Shape;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.Step;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Gives a computation on panels its error, by running it at two resolutions, and at a third if they are too far apart.
 */
public final class Resolutions {
    private static final int MANY_ATOMS = 12;

    private Resolutions() {}

    public static List<Resolution> of(Model model) {
        return laws(model).anyMatch(shape -> shape.atoms().count() > MANY_ATOMS) ? Resolution.ROUGH : Resolution.SMOOTH;
    }

    private static Stream<Shape> laws(Model model) {
        return model.steps().stream()
                .flatMap(Step::laws)
                .filter(GeneralLaw.class::isInstance)
                .map(Distribution::shape);
    }

    /** The digits that a model's quantities are held to. */
    public static int digits(Model model) {
        if (!model.names().isEmpty()) {
            return 8;
        }
        return model.hasRationalClaims() && of(model).equals(Resolution.SMOOTH)
                ? 10
                : laws(model).anyMatch(shape -> shape.atoms().above(0) > 0) ? 6 : 8;
    }

    /**
     * The finer value, with twice the distance between the two, and with what both may share: the noise of the laws'
     * own tails.
     */
    public static Quadrature.Sample sample(Model model, double tolerance, ToDoubleFunction<Resolution> computation) {
        List<Resolution> all = of(model);
        double coarse = computation.applyAsDouble(all.get(0));
        for (int level = 1; ; level++) {
            double fine = computation.applyAsDouble(all.get(level));
            double shared = fine == 0
                    ? 0
                    : Math.abs(fine) * all.get(level).tolerance * (2 + Math.abs(Math.log(Math.abs(fine))) / 20);
            double error = 2 * Math.abs(fine - coarse) + shared;
            if (error <= tolerance * Math.abs(fine) || level == all.size() - 1) {
                return new Quadrature.Sample(fine, error);
            }
            coarse = fine;
        }
    }

    public static Estimate estimate(Model model, int digits, ToDoubleFunction<Resolution> computation) {
        Quadrature.Sample value = sample(model, Digits.tolerance(digits), computation);
        if (!(value.error() <= Digits.tolerance(digits) * Math.abs(value.value()))
                || (value.value() != 0 && Math.abs(value.value()) < 1e-270)) {
            throw new AccuracyException(String.format(
                    Locale.ROOT,
                    "the value is %.6g with an error of %.1e, short of %d digits; ask for fewer --digits",
                    value.value(),
                    value.error(),
                    digits));
        }
        // What is past the end of every panel comes out as 0.
        return Estimate.of(value.value(), value.value() == 0 ? 1e-40 : value.error(), Method.INVERSION);
    }
}
