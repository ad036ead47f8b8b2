package dev.lundberg.internal.route.quadrature;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.Breaks;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.route.ScaledIntegral;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Any penalty w(x, y), integrated against the joint density of x and y. That density is Σ k_b(x) p_b(x + y) over the
 * steps b with a claim, where p_b is the claim's density and k_b(x) the discounted rate at which such claims meet the
 * surplus x. A ruin without a claim adds its probability times w(0, 0).
 */
final class PenaltyQuadrature {
    public static final int DIGITS = 8;
    /** In units of the slowest claim rate, how far out a density is still a double. */
    private static final double REACH = 640;

    /**
     * The deficit of a late ruin holds all that is lost during a long stay below 0, and may lie this much further out.
     */
    private static final double LATE_REACH = 1000;

    private final RiskProcess model;

    private final int digits;
    private final double tolerance;
    private final double shortest;
    private final double longest;
    private final Payoff payoff;
    private final List<Claim> claims = new ArrayList<>();

    /** The claims with one law and one type. */
    private record Claim(
            Predicate<Step> steps, Evaluator density, BiFunction<Double, Double, Sample> w, Breaks breaks) {}

    PenaltyQuadrature(RiskProcess model, Payoff payoff, int digits) {
        this.model = model;

        payoff.requireNamed();
        this.digits = digits;
        this.payoff = payoff;
        tolerance = Math.max(1e-14, Digits.tolerance(digits) / 50);
        longest = model.claims()
                .mapToDouble(law -> 1 / law.numeric().decay())
                .max()
                .orElseGet(model::claimScale);
        ExactMatrix d = model.phaseForm().d();
        shortest = IntStream.range(0, d.rows())
                .mapToDouble(
                        i -> 1 / Math.abs(d.get(i, i).asNumber().orElseThrow().doubleValue()))
                .reduce(longest, Math::min);
        Function<Step, List<Object>> kind = step -> List.of(step.claim().map(Distribution::text), step.type());
        Set<List<Object>> kinds = new HashSet<>();
        for (Step step : model.steps()) {
            if (step.claim().isPresent() && kinds.add(kind.apply(step))) {
                claims.add(new Claim(
                        other -> kind.apply(other).equals(kind.apply(step)),
                        Formulas.compile(step.claim().get().density("x"), "x"),
                        payoff.inDoubles(step),
                        payoff.breaks(step)));
            }
        }
    }

    /** The mean of the penalty from an initial surplus. */
    Estimate at(Rational u, Kernels kernels) {
        int scale = ScaledIntegral.log2Scale(kernels.whole());
        boolean late = model.dynamics().late().isPresent();
        Sample total = Sample.ZERO;
        if (late
                || (payoff.cause().counts(true) && !claims.isEmpty() && !(u.signum() == 0 && model.isRuinedAtZero()))) {
            total = payoff.isOfDeficitAlone()
                    ? ofDeficit(kernels, scale, late ? LATE_REACH : 1)
                    : claims.stream()
                            .map(claim -> overBoth(claim, u, kernels, scale))
                            .reduce(Sample.ZERO, Sample::plus);
        }
        Set<Integer> types = new HashSet<>();
        for (Step step : model.steps()) {
            if (!late && payoff.cause().counts(false) && model.drift().creeps(step) && types.add(step.type())) {
                total = total.plus(
                        payoff.withoutClaim(step).times(ScaledIntegral.sample(kernels.creeping(step.type()), scale)));
            }
        }
        return new ScaledIntegral(total, scale).estimate(digits, Method.QUADRATURE);
    }

    private Sample ofDeficit(Kernels kernels, int scale, double further) {
        Step any = model.steps().get(0);
        BiFunction<Double, Double, Sample> penalty = payoff.inDoubles(any);
        double end = REACH * longest * further;
        return integral(
                y -> {
                    Sample w = penalty.apply(0.0, y);
                    return w.value() == 0 && w.error() == 0
                            ? w
                            : w.times(ScaledIntegral.sample(kernels.deficit(exact(y)), scale));
                },
                payoff.breaks(any).inY(0, shortest / 1024, end),
                end,
                tolerance);
    }

    private Sample overBoth(Claim claim, Rational u, Kernels kernels, int scale) {
        double end = REACH * longest;
        SortedSet<Double> breaks = claim.breaks.inX(shortest / 1024, end);
        breaks.add(Math.min(u.doubleValue(), end));
        model.dynamics()
                .thresholds()
                .forEach(each -> breaks.add(Math.min(BallEvaluation.doubleValue(each.level()), end)));
        return integral(
                x -> {
                    Sample inner = integral(
                            y -> claim.w.apply(x, y).times(density(claim, x + y)),
                            claim.breaks.inY(x, shortest / 1024, end - x),
                            end - x,
                            tolerance / 8);
                    return inner.value() == 0 && inner.error() < 1e-300
                            ? inner
                            : inner.times(ScaledIntegral.sample(kernels.claimRate(claim.steps, exact(x)), scale));
                },
                breaks,
                end,
                tolerance);
    }

    private static Sample density(Claim claim, double at) {
        double value = claim.density.applyAsDouble(at);
        return new Sample(value, 1e-12 * Math.abs(value));
    }

    private Sample integral(DoubleFunction<Sample> integrand, SortedSet<Double> breaks, double end, double accuracy) {
        SortedSet<Double> points = new TreeSet<>(breaks);
        points.add(0.0);
        double last = Math.max(points.last(), 8 * longest);
        for (double t = shortest; t < 4 * last; t *= 4) {
            points.add(t);
        }
        points.removeIf(t -> t > end);
        points.add(Math.min(end, shortest));
        return Quadrature.onwards(integrand, points, end, accuracy);
    }

    private static Rational exact(double x) {
        return Ball.of(x).toRational();
    }
}
