package dev.lundberg.internal.route.exact;

import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.numeric.internal.renewal.RenewalEquation;
import java.util.Optional;

/**
 * Hands a model to {@link RenewalEquation}, which solves Lundberg's equation E[e^{−(δ − cs)W}] E[e^{−sX}] = 1 of Gerber
 * and Shiu (2005) (4.2) in floating point, with no exact algebra. That takes an ordinary renewal model with rational
 * laws and no names.
 */
public final class RenewalShortcut {
    private RenewalShortcut() {}

    public static Optional<RenewalEquation> of(RiskProcess model) {
        Step step = model.steps().get(0);
        if (model.steps().size() > 1
                || !model.isOrdinary()
                || !model.isRational()
                || !model.names().isEmpty()) {
            return Optional.empty();
        }
        return model.premium()
                .asNumber()
                .map(premium -> new RenewalEquation(
                        RationalLaw.require(step.waiting()).factors(),
                        RationalLaw.require(step.claim().orElseThrow()).factors(),
                        premium));
    }
}
