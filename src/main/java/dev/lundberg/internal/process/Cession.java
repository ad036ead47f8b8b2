package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.law.Reinsurance;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The process that is left to an insurer who cedes a part of each claim. The premium rate falls by (1 + θ) times the
 * long-run mean of the ceded claims per unit of time, where θ is the reinsurer's loading. It falls by as much in every
 * state and layer.
 */
public final class Cession {
    private Cession() {}

    /** The insurer keeps min(X, retention). */
    public static RiskProcess excessOfLoss(RiskProcess gross, Expr retention, RationalFunction loading) {
        return net(gross, law -> Reinsurance.limited(law, retention), loading);
    }

    /** The insurer keeps share × X. */
    public static RiskProcess quotaShare(RiskProcess gross, Expr share, RationalFunction loading) {
        if (RealParameters.sign(RealParameters.of("quota", Expr.ONE.minus(share)))
                        .orElse(0)
                < 0) {
            throw new InvalidInputException(
                    "the quota is the share that the insurer keeps, and must be at most 1, not " + share);
        }
        return share.equals(Expr.ONE) ? gross : net(gross, law -> Reinsurance.scaled(law, share), loading);
    }

    private static RiskProcess net(RiskProcess gross, UnaryOperator<Distribution> kept, RationalFunction loading) {
        if (gross.claims().findAny().isEmpty()) {
            throw new InvalidInputException("the model has no claims to reinsure");
        } else if (RealParameters.sign(loading.plus(RationalFunction.ONE)).orElse(1) <= 0) {
            throw new InvalidInputException("the reinsurer's loading must be above -1");
        }
        List<Step> steps = gross.steps().stream()
                .map(step -> step.endingIn(step.claim().map(kept), step.gain()))
                .toList();
        RationalFunction price = StateChain.claimRate(gross.steps())
                .minus(StateChain.claimRate(steps))
                .times(RationalFunction.ONE.plus(loading));
        RationalFunction premium = gross.dynamics().premium().minus(price);
        if (!gross.isWider() && RealParameters.sign(premium).orElse(1) <= 0) {
            throw new UnsupportedQuestionException("the reinsurer's premium takes all of the insurer's; retain more");
        }
        return gross.with(
                steps.stream()
                        .map(step -> step.moving(new Step.Motion(
                                step.motion().premium().map(own -> own.minus(price)),
                                step.motion().variance())))
                        .toList(),
                gross.dynamics().withPremium(premium));
    }
}
