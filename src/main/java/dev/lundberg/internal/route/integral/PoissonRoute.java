package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.ScaleFunction;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.layered.LayeredRoute;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Answers for Poisson arrivals where a law is not rational, from the renewal equations of the {@link PoissonLadder}:
 * the scale functions, and in a wider process ruin by each cause, passage and the mean dividends. The probability of
 * ruin is also given with one threshold, with a grace period, and for gains alone.
 */
public final class PoissonRoute extends Route {
    /** A value at the arguments, from the ladder at one resolution. */
    @FunctionalInterface
    private interface Value {
        Sample at(Resolution resolution, double u, double b, int digits);
    }

    public PoissonRoute() {
        super(
                "Poisson renewal equations",
                Method.INVERSION,
                Feature.widerAnd(Feature.GENERAL_CLAIMS, Feature.GENERAL_GAINS, Feature.GENERAL_CLOCK).stream()
                        .filter(feature -> !feature.equals(Feature.SEVERAL_STATES))
                        .collect(Collectors.toUnmodifiableSet()),
                LayeredRoute::isAsked);
    }

    @Override
    public Offer offer(Plan plan) {
        ProcessQuestion question = (ProcessQuestion) plan.question();
        RiskProcess process = question.process();
        Optional<LevyProcess> levy = LevyProcess.of(process);
        if (levy.isEmpty()) {
            return new Offer.Declined("it needs Poisson arrivals, with one premium and one volatility");
        }
        return value(question, levy.get())
                .<Offer>map(value -> Offer.always(
                        Resolutions.digits(process),
                        process.isRational() ? Offer.Cost.ON_REQUEST : Offer.Cost.TENTHS,
                        (at, digits) -> Resolutions.estimate(
                                process,
                                digits,
                                resolution -> value.at(
                                        resolution,
                                        at.get(0).doubleValue(),
                                        at.get(at.size() - 1).doubleValue(),
                                        digits))))
                .orElseGet(() -> new Offer.Declined("it has no equation for this quantity with these features"));
    }

    private static Function<Resolution, PoissonLadder> ladders(
            LevyProcess levy, Discount discount, boolean isProfitable) {
        return Memo.of(8, resolution -> new PoissonLadder(levy, discount.rate(), isProfitable, resolution));
    }

    private static Optional<Value> value(ProcessQuestion question, LevyProcess levy) {
        RiskProcess process = question.process();
        Dynamics dynamics = process.dynamics();
        Function<Resolution, PoissonLadder> ladders =
                ladders(levy, question.discount(), process.drift().sign(0) >= 0);
        boolean plain = dynamics.top() == 0 && dynamics.late().isEmpty();
        if (!question.discount().factor().equals(RationalFunction.ONE)
                || (!levy.gains().isEmpty() && !(plain && levy.claims().isEmpty()))) {
            return Optional.empty();
        } else if (question instanceof RuinProbability probability) {
            return (plain ? Optional.of(ruin(question, levy, Cause.ANY, ladders)) : wider(process, levy, ladders))
                    .map(psi -> probability.survival()
                            ? (fine, u, b, digits) -> survival(psi.at(fine, u, b, digits))
                            : psi);
        } else if (!plain) {
            return Optional.empty();
        } else if (question instanceof ExpectedPenalty penalty) {
            Payoff payoff = penalty.payoff();
            Value transform = ruin(question, levy, payoff.cause(), ladders);
            return payoff.terms()
                    .filter(terms -> penalty.timePower() == 0
                            && terms.size() == 1
                            && payoff.isOfDeficitAlone()
                            && !payoff.uses("y"))
                    .map(terms ->
                            Sample.of(BallEvaluation.doubleValue(terms.get(0).coefficient())))
                    .map(w -> (fine, u, b, digits) ->
                            transform.at(fine, u, b, digits).times(w));
        }
        return levy.gains().isEmpty() ? byScale(question, levy, ladders) : Optional.empty();
    }

    private static Sample survival(Sample psi) {
        return new Sample(1 - psi.value(), psi.error() + 1e-12 * psi.value());
    }

    /** With gains alone, ruin is a first passage of the mirrored process, and has the transform e^{−ρu}. */
    private static Value ruin(
            ProcessQuestion question, LevyProcess levy, Cause cause, Function<Resolution, PoissonLadder> ladders) {
        if (levy.gains().isEmpty()) {
            return (fine, u, b, digits) -> Sample.of(ladders.apply(fine).ruin(cause, u));
        }
        Function<Resolution, PoissonLadder> mirrored = ladders(
                new LevyProcess(levy.premium().negate(), levy.variance(), levy.gains(), List.of()),
                question.discount(),
                question.process().loadingSign() <= 0);
        return (fine, u, b, digits) -> Sample.of(Math.exp(-mirrored.apply(fine).rho * u));
    }

    private static Optional<Value> byScale(
            ProcessQuestion question, LevyProcess levy, Function<Resolution, PoissonLadder> ladders) {
        if (question instanceof ScaleFunction scale) {
            int order = scale.derivative() - (scale.second() ? 1 : 0);
            double factor = scale.second() ? question.discount().rate() : 1;
            return order > PoissonLadder.highestDerivative(levy)
                    ? Optional.empty()
                    : Optional.of((fine, u, b, digits) -> {
                        PoissonLadder ladder = ladders.apply(fine);
                        if (ladder.rho * u > 700) {
                            throw new AccuracyException("the scale function is past the limit of e^700 here");
                        }
                        return order < 0
                                ? ladder.secondScale(u)
                                : ladder.tiltedScale(order, u).times(Sample.of(factor * Math.exp(ladder.rho * u)));
                    });
        } else if (question instanceof FirstPassage passage && passage.kind() != FirstPassage.Kind.RUIN_FIRST) {
            return Optional.of((fine, u, b, digits) -> passage.kind() == FirstPassage.Kind.EVER
                    ? Sample.of(Math.exp(ladders.apply(fine).rho * (u - b)))
                    : quotient(ladders.apply(fine), u, 0, b));
        }
        return question instanceof DividendMoment moment && moment.order() == 1
                ? Optional.of((fine, u, b, digits) ->
                        quotient(ladders.apply(fine), Math.min(u, b), 1, b).plus(Sample.of(Math.max(0, u - b))))
                : Optional.empty();
    }

    /** W(u) over a derivative of W at b. */
    private static Sample quotient(PoissonLadder ladder, double u, int derivative, double b) {
        return Sample.of(Math.exp(ladder.rho * (u - b))
                * ladder.tiltedScale(0, u).value()
                / ladder.tiltedScale(derivative, b).value());
    }

    private static Optional<Value> wider(
            RiskProcess process, LevyProcess levy, Function<Resolution, PoissonLadder> ladders) {
        Dynamics dynamics = process.dynamics();
        if (dynamics.late().isEmpty()) {
            return dynamics.top() == 1 ? Optional.of(threshold(process, levy, ladders)) : Optional.empty();
        }
        Distribution clock = dynamics.late().get().clock();
        boolean known = LevyProcess.rate(clock).isPresent()
                || (dynamics.late().get().isParisian()
                        && (clock instanceof RationalLaw
                                || (clock.numeric().smoothTail().applyAsDouble(0) == 0
                                        && clock.numeric().atoms().count() <= ParisianRuin.MAX_ATOMS)));
        Memo<Resolution, ParisianRuin> solutions = Memo.of(8, fine -> new ParisianRuin(ladders.apply(fine), clock));
        return known && dynamics.top() == 0
                ? Optional.of((fine, u, b, digits) -> solutions.apply(fine).at(u, digits))
                : Optional.empty();
    }

    /**
     * With a rate a above b, and the drifts μ₀ below and μ₁ above, ψ(u) (μ₁ + aψ₀(b)) is μ₁ψ₀(u) + aψ₀(b) up to b, and
     * from there on μ₀ψ₀(u) + aμ₀ ∫ ψ₁(u − y) W₀'(y) dy, from b to u (Kyprianou and Loeffen 2010).
     */
    private static Value threshold(RiskProcess process, LevyProcess levy, Function<Resolution, PoissonLadder> ladders) {
        RationalFunction rate = process.dynamics().rate(1);
        Function<Resolution, PoissonLadder> uppers = ladders(
                new LevyProcess(levy.premium().minus(rate), levy.variance(), levy.claims(), List.of()),
                Discount.NONE,
                true);
        return (fine, u, unused, digits) -> {
            double a = BallEvaluation.doubleValue(rate);
            double b = BallEvaluation.doubleValue(
                    process.dynamics().thresholds().get(0).level());
            double above = BallEvaluation.doubleValue(process.drift().longRun(1));
            PoissonLadder lower = ladders.apply(fine);
            PoissonLadder upper = uppers.apply(fine);
            double atLevel = a * lower.ruin(Cause.ANY, b);
            if (u <= b) {
                return Sample.of((above * lower.ruin(Cause.ANY, u) + atLevel) / (above + atLevel));
            }
            // Both factors may change fast near their ends of the range.
            SortedSet<Double> points = new TreeSet<>(List.of(b, u));
            for (double gap = (u - b) / 2; gap > 1e-11 * u; gap /= 8) {
                points.addAll(List.of(b + gap, u - gap));
            }
            Sample later = Quadrature.between(
                    y -> Sample.of(upper.ruin(Cause.ANY, Math.max(0, u - y)) * lower.lowDensity(y)),
                    points,
                    10 * fine.tolerance);
            return later.times(Sample.of(a))
                    .plus(Sample.of(lower.ruin(Cause.ANY, u)))
                    .times(Sample.of((above + a) / (above + atLevel)));
        };
    }
}
