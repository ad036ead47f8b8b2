package dev.lundberg.internal.route.integral;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.PenaltyUnderBarrier;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.quadrature.QuadratureRoute;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/**
 * The quantities that need the passage of the surplus to a level, for rational waits and any claims: barriers, the
 * recovery and the maximum severity. All come from the matrices of {@link UpwardPassage}.
 */
public final class PassageEquations {
    /** An integral over the severity sums the errors of many strips. */
    private static final int SEVERITY_DIGITS = 7;

    /** The error of a curve of the severity, in units of the resolution's tolerance. */
    private static final double SEVERITY_NOISE = 30;

    private final ProcessQuestion question;
    private final Lazy<IntegralEquations> equations;
    private final Memo<Resolution, UpwardPassage> passages;

    private PassageEquations(ProcessQuestion question) {
        this.question = question;
        List<PenaltyTerm> terms = question instanceof PenaltyUnderBarrier penalty
                ? penalty.payoff().terms().orElseThrow()
                : List.of(PenaltyTerm.ONE);
        equations = Lazy.of(
                () -> new IntegralEquations(question.process(), DiscountAlgebra.plain(question.discount()), terms));
        passages = Memo.of(6, resolution -> new UpwardPassage(equations.get().withRationalWaits(resolution)));
    }

    static boolean covers(ProcessQuestion question) {
        return question instanceof RecoveryTransform || question instanceof Annuity || isOnAStrip(question);
    }

    private static boolean isOnAStrip(ProcessQuestion question) {
        return question instanceof SeverityIntegral
                || (question instanceof LawAtRuin law && law.variable() == AtRuin.SEVERITY)
                || (question instanceof BoundaryValueQuestion bounded
                        && !(bounded.conditions().top() instanceof BoundaryConditions.Limit));
    }

    static Offer offer(ProcessQuestion question) {
        RiskProcess process = question.process();
        if (!process.hasRationalWaits()) {
            return new Offer.Declined("it needs rational waits for a passage upwards");
        } else if (isOnAStrip(question) && question.discount().isNone() && process.loadingSign() == 0) {
            return new Offer.Declined(
                    "without a loading or a discount the root 0 is double, and its solutions on a strip fall together");
        } else if (question instanceof PenaltyUnderBarrier penalty
                && (penalty.payoff().terms().isEmpty()
                        || penalty.conditions().remembersPath()
                        || penalty.timePower() > 0)) {
            return new Offer.Declined("under a barrier it takes sums of powers times exponentials in x and y, without a"
                    + " power of the time");
        }
        return new PassageEquations(question)
                .value()
                .map(value -> IntegralEquationRoute.taken(
                        process, question instanceof SeverityIntegral ? SEVERITY_DIGITS : Digits.DEFAULT, value))
                .orElseGet(Offer::none);
    }

    private Optional<IntegralEquationRoute.Value> value() {
        if (question instanceof FirstPassage first) {
            return Optional.of((resolution, at) -> passage(
                    first.kind(),
                    passages.apply(resolution),
                    at.get(0).doubleValue(),
                    at.get(1).doubleValue()));
        } else if (question instanceof DividendMoment moment) {
            return Optional.of(dividends(moment));
        } else if (question instanceof PenaltyUnderBarrier) {
            return Optional.of((resolution, at) -> {
                UpwardPassage passage = passages.apply(resolution);
                return passage.onStrip(equations
                        .get()
                        .sum(
                                resolution,
                                function -> passage.underBarrier(
                                        function, capped(at), at.get(1).doubleValue())));
            });
        } else if (question instanceof RecoveryTransform transform) {
            return Optional.of(IntegralEquationRoute.Value.inSurplus((resolution, none) -> {
                DiscountAlgebra series = DiscountAlgebra.series(transform.discount(), transform.order(), false);
                DoubleFunction<double[]> components = recovery(
                        transform.time(),
                        new RationalWaitsSolver(transform.process(), series, resolution, 0),
                        () -> new RationalWaitsSolver(
                                transform.process(),
                                DiscountAlgebra.plain(Discount.NONE),
                                resolution,
                                transform.order()));
                return u -> Sample.of(series.moment(components.apply(u.doubleValue())));
            }));
        } else if (question instanceof Annuity) {
            return Optional.of(IntegralEquationRoute.Value.inSurplus((resolution, none) -> {
                DoubleFunction<double[]> back = passages.apply(resolution).recovery();
                return u -> equations
                        .get()
                        .at(resolution, u)
                        .minus(Sample.of(back.apply(u.doubleValue())[0]))
                        .times(Sample.of(1 / question.discount().rate()));
            }));
        } else if (question instanceof LawAtRuin law) {
            return Optional.of((resolution, at) -> passages.apply(resolution)
                    .onStrip(Sample.of(severity(
                            passages.apply(resolution),
                            law.curve(),
                            at.get(0).doubleValue(),
                            at.get(1).doubleValue()))));
        }
        return question instanceof SeverityIntegral integral ? Optional.of(overSeverity(integral)) : Optional.empty();
    }

    private static double capped(List<Rational> at) {
        return Math.min(at.get(0).doubleValue(), at.get(1).doubleValue());
    }

    private static Sample passage(FirstPassage.Kind kind, UpwardPassage passage, double u, double b) {
        return switch (kind) {
            case EVER -> Sample.of(passage.passage(b - u));
            case BEFORE_RUIN -> passage.onStrip(Sample.of(passage.beforeRuin(u, b)));
            case RUIN_FIRST -> passage.onStrip(Sample.of(passage.ruinFirst(u, b)));
        };
    }

    private static IntegralEquationRoute.Value dividends(DividendMoment moment) {
        Memo<Resolution, List<UpwardPassage>> chain = Memo.of(
                6,
                resolution -> moment.chain().stream()
                        .map(link -> new UpwardPassage(new RationalWaitsSolver(
                                moment.process(),
                                DiscountAlgebra.plain(link.conditions().discount()),
                                resolution,
                                0)))
                        .toList());
        int order = moment.order();
        return (resolution, at) -> {
            List<Rational> weights = moment.weightsAboveBarrier();
            double excess = Math.max(0, at.get(0).minus(at.get(1)).doubleValue());
            double sum = Math.pow(excess, order);
            for (int k = excess > 0 ? 1 : order; k <= order; k++) {
                sum += weights.get(k).doubleValue()
                        * Math.pow(excess, order - k)
                        * UpwardPassage.dividends(
                                chain.apply(resolution).subList(0, k),
                                capped(at),
                                at.get(1).doubleValue());
            }
            return chain.apply(resolution).get(0).onStrip(Sample.of(sum));
        };
    }

    /** The transform of a time of recovery as a function of u, from a solver with the discount and one without. */
    public static DoubleFunction<double[]> recovery(
            AtRuin time, RationalWaitsSolver discounted, Supplier<RationalWaitsSolver> plain) {
        UpwardPassage passage = new UpwardPassage(discounted);
        return time == AtRuin.RECOVERY
                ? passage.recovery()
                : passage.timeBelow(plain.get(), time == AtRuin.TOTAL_TIME_BELOW);
    }

    private static double severity(UpwardPassage passage, Curve curve, double u, double z) {
        return switch (curve) {
            case DENSITY -> passage.severityDensity(u, z);
            case CDF -> passage.severityCdf(u, z);
            default -> passage.severityTail(u, z);
        };
    }

    private IntegralEquationRoute.Value overSeverity(SeverityIntegral integral) {
        if (integral.kind() == SeverityIntegral.Kind.AT_RUIN) {
            return IntegralEquationRoute.Value.inSurplus((resolution, none) ->
                    passages.apply(resolution).maximumAtRuin().andThen(passages.apply(resolution)::onStrip));
        }
        return (resolution, at) -> {
            UpwardPassage passage = passages.apply(resolution);
            double noise = SEVERITY_NOISE * resolution.tolerance;
            return QuadratureRoute.overSeverity(integral, at, noise, z -> {
                double value = severity(passage, integral.curve(), at.get(0).doubleValue(), z);
                return passage.onStrip(new Sample(value, noise * Math.abs(value)));
            });
        };
    }
}
