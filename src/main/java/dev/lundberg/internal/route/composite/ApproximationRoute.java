package dev.lundberg.internal.route.composite;

import dev.lundberg.Derivation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.question.RuinApproximation;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Formula;
import java.util.Optional;

/** Gives the classical approximations to ψ, from their {@link ApproximationForm}. */
public final class ApproximationRoute extends Route {
    /** What a number from a law that is not rational is held to. */
    static final int GENERAL_DIGITS = 7;

    public ApproximationRoute() {
        super(
                "approximation",
                Method.AUTO,
                Feature.widerAnd(
                        Feature.GENERAL_WAITS, Feature.GENERAL_CLAIMS, Feature.GENERAL_GAINS, Feature.GENERAL_CLOCK),
                RuinApproximation.class::isInstance);
    }

    /** What an approximation is, for a reader. */
    public static String words(RuinApproximation.Kind kind) {
        return switch (kind) {
            case DE_VYLDER ->
                "The surplus is replaced by the one with Poisson arrivals and exponential claims that"
                        + " has the same three"
                        + " cumulants in the long run. The result is the ruin probability of that.";
            case DIFFUSION ->
                "The surplus is replaced by the Brownian motion that has the same drift and variance in the long run."
                        + " The result is the ruin probability of that.";
            case RENYI -> "The greatest loss, where it is above 0, is given the exponential law that has its mean.";
            case BEEKMAN_BOWERS ->
                "The greatest loss, where it is above 0, is given the gamma law that has its two moments.";
            case TIJMS ->
                "One more exponential is added to the asymptotic form, so that the sum has the value of the ruin"
                        + " probability at 0, and its integral.";
        };
    }

    @Override
    public Offer offer(Plan plan) {
        Lazy<ApproximationForm> work = Lazy.of(() -> new ApproximationForm(plan, (RuinApproximation) plan.question()));
        boolean rational = plan.question().isRational();
        return Offer.always(rational ? Digits.DEFAULT : GENERAL_DIGITS, Offer.Cost.MILLISECONDS, (at, digits) -> {
            Ball value = work.get().at(at.get(0), digits + (rational ? 20 : 0));
            if (value.accurateBits() < Digits.toBits(digits) - 6) {
                throw new AccuracyException("the numbers in this approximation are not known well enough for " + digits
                        + " digits; ask for fewer");
            }
            return Rounding.estimate(value, digits, rational ? Method.EXACT : Method.QUADRATURE);
        });
    }

    @Override
    public Optional<Derivation> derivation(Plan plan) {
        if (!(plan.question() instanceof RuinApproximation question)) {
            return Optional.empty();
        }
        Lazy<Formula> formula = Lazy.of(() -> new ApproximationForm(plan, question).formula());
        return Optional.of(new Derivation() {
            @Override
            public Formula inNames() {
                return formula.get();
            }

            /** R of a law that is not rational takes a search at each point at which a shorter form would be tried. */
            @Override
            public boolean isFinal() {
                return question.kind() == RuinApproximation.Kind.TIJMS && !question.isRational();
            }
        });
    }
}
