package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.law.Reinsurance;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What an insurer cedes of its claims, and the process that is left to it. The premium rate falls by (1 + θ) times the
 * long-run mean of the ceded claims per unit of time, where θ is the reinsurer's loading. It falls by as much in every
 * state and layer.
 *
 * @param claims that mean
 * @param price that fall
 * @param conditions on the names in the treaties
 */
public record Cession(RationalFunction claims, RationalFunction price, List<Expr> conditions) {
    static final Cession NONE = new Cession(RationalFunction.ZERO, RationalFunction.ZERO, List.of());

    Cession and(Cession more) {
        return new Cession(
                claims.plus(more.claims),
                price.plus(more.price),
                Stream.concat(conditions.stream(), more.conditions.stream()).toList());
    }

    Cession substitute(Map<String, Rational> values) {
        Map<String, Expr> numbers = new HashMap<>();
        values.forEach((name, value) -> numbers.put(name, Expr.of(value)));
        List<Expr> left = new ArrayList<>();
        for (Expr condition : conditions) {
            left.add(RealParameters.substitute(condition, numbers));
            if (left.contains(Expr.ZERO)) {
                throw new InvalidInputException(
                        "the reinsurance needs " + RealParameters.revealed(condition) + ", which these values break");
            }
        }
        return new Cession(RealParameters.substitute(claims, values), RealParameters.substitute(price, values), left);
    }

    /** The insurer keeps min(X, retention). */
    public static RiskProcess excessOfLoss(RiskProcess gross, Expr retention, RationalFunction loading) {
        return net(gross, law -> Reinsurance.limited(law, retention), loading, Expr.ONE);
    }

    /** The insurer keeps share × X. */
    public static RiskProcess quotaShare(RiskProcess gross, Expr share, RationalFunction loading) {
        RationalFunction ceded = RealParameters.of("quota", Expr.ONE.minus(share));
        if (RealParameters.sign(ceded).orElse(0) < 0) {
            throw new InvalidInputException(
                    "the quota is the share that the insurer keeps, and must be at most 1, not " + share);
        }
        Expr atMostAll = Builtin.AT_LEAST.of(ceded.toSum(), Expr.ZERO);
        return share.equals(Expr.ONE) ? gross : net(gross, law -> Reinsurance.scaled(law, share), loading, atMostAll);
    }

    private static RiskProcess net(
            RiskProcess gross, UnaryOperator<Distribution> kept, RationalFunction loading, Expr condition) {
        if (gross.claims().findAny().isEmpty()) {
            throw new InvalidInputException("the model has no claims to reinsure");
        } else if (RealParameters.sign(loading.plus(RationalFunction.ONE)).orElse(1) <= 0) {
            throw new InvalidInputException("the reinsurer's loading must be above -1");
        }
        List<Step> steps = gross.steps().stream()
                .map(step -> step.endingIn(step.claim().map(kept), step.gain()))
                .toList();
        RationalFunction ceded = StateChain.claimRate(gross.steps()).minus(StateChain.claimRate(steps));
        RationalFunction factor = RationalFunction.ONE.plus(loading);
        RationalFunction price = ceded.times(factor);
        Dynamics dynamics = gross.dynamics()
                .ceding(new Cession(ceded, price, List.of(condition, Builtin.GREATER.of(factor.toSum(), Expr.ZERO))));
        requirePremium(gross, dynamics.premium());
        return gross.with(
                steps.stream()
                        .map(step -> step.moving(new Step.Motion(
                                step.motion().premium().map(own -> own.minus(price)),
                                step.motion().variance())))
                        .toList(),
                dynamics);
    }

    /** The premium rate that is left of one with a loading on all claims, the ceded ones too. */
    RationalFunction netPremium(RiskProcess net, RationalFunction onNetClaims, RationalFunction loading) {
        RationalFunction premium = onNetClaims
                .plus(claims.times(RationalFunction.ONE.plus(loading)))
                .minus(price);
        requirePremium(net, premium);
        return premium;
    }

    private static void requirePremium(RiskProcess process, RationalFunction premium) {
        if (!process.isWider() && RealParameters.sign(premium).orElse(1) <= 0) {
            throw new UnsupportedQuestionException("the reinsurer's premium takes all of the insurer's; retain more");
        }
    }
}
