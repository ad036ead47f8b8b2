package dev.lundberg.internal.route.exact;

import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.numeric.internal.renewal.RenewalEquation;
import java.util.Optional;

/** Lundberg's equation in hardware, which a renewal model with rational laws and no names can use. */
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
