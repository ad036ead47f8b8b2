package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.exact.RenewalShortcut;
import dev.lundberg.numeric.internal.InversionRules;
import dev.lundberg.numeric.internal.renewal.OctaveInversion;
import dev.lundberg.numeric.internal.renewal.RenewalEquation;
import dev.lundberg.numeric.internal.renewal.RuinTimeTransform;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The law of the time of ruin in a rational renewal model, from φ(δ) = Σ C_j e^{−R_j u} with the roots in doubles. All
 * times from 2^k to 2^{k+1} are first read from the same two lines of values of φ. Where that misses the accuracy, as
 * for a tiny probability, one time gets a line of its own through the saddle point.
 */
public final class RenewalTimeRoute extends Route {
    public RenewalTimeRoute() {
        super("time by renewal roots", Method.INVERSION, Set.of(), TimeLaw::isAsked);
    }

    @Override
    public Offer offer(Plan plan) {
        return TimeLaw.offer(plan, law -> {
            if (!law.isOfRuin()) {
                return Offer.none();
            }
            RenewalEquation equation = RenewalShortcut.of(law.process).orElseThrow();
            QuickTimes shared =
                    new QuickTimes((u, octave) -> new OctaveInversion(equation, u, octave, law.curve != Curve.DENSITY));
            return Offer.of(
                    TimeLaw.DIGITS,
                    Offer.Cost.MILLISECONDS,
                    (at, request) -> request.digits() > TimeLaw.DIGITS
                            ? Optional.empty()
                            : law.accepted(
                                            law.curve == Curve.STOP_LOSS
                                                    ? Optional.empty()
                                                    : shared.at(
                                                            at.get(0), at.get(1).doubleValue()),
                                            at,
                                            request.digits())
                                    .or(() -> onItsOwnLine(law, equation, at, request.digits())));
        });
    }

    private static Optional<Estimate> onItsOwnLine(
            TimeLaw law, RenewalEquation equation, List<Rational> at, int digits) {
        RuinTimeTransform transform = new RuinTimeTransform(equation, at.get(0).doubleValue());
        try {
            return Optional.of(law.invert(
                    at,
                    digits,
                    InversionRules.DOUBLE_BITS,
                    MatrixTimeRoute.leastTerms(law.process),
                    (delta, bits) -> transform.at(delta)));
        } catch (AccuracyException beyondDoubles) {
            Interruption.check();
            return Optional.empty();
        }
    }
}
