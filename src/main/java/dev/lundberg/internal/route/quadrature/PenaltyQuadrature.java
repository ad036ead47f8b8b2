package dev.lundberg.internal.route.quadrature;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.Breaks;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.route.ScaledIntegral;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Any penalty w(x, y), integrated against the joint density of x and y. That density is Σ k_b(x) p_b(x + y) over the
 * steps b with a claim, where p_b is the claim's density and k_b(x) the discounted rate at which such claims meet the
 * surplus x.
 */
public final class PenaltyQuadrature {
    public static final int DIGITS = 8;
    /** In units of the slowest claim rate, how far out a density is still a double. */
    private static final double REACH = 640;

    private static final int KERNEL_BITS = 44;

    private final RiskProcess model;

    private final int digits;
    private final double tolerance;
    private final double shortest;
    private final double longest;
    private final BiFunction<Arithmetic, Function<PhaseSolution, Matrix>, Ball> moment;
    private final List<Claim> claims = new ArrayList<>();

    private record Claim(
            int firstPhase, int phases, Evaluator density, BiFunction<Double, Double, Sample> w, Breaks breaks) {}

    /** {@code moment} evaluates a 1 by 1 matrix of the solution, with the power of time applied. */
    public PenaltyQuadrature(
            RiskProcess model,
            Payoff payoff,
            int digits,
            BiFunction<Arithmetic, Function<PhaseSolution, Matrix>, Ball> moment) {
        this.model = model;

        payoff.requireNamed();
        this.digits = digits;
        this.moment = moment;
        tolerance = Math.max(1e-14, Digits.tolerance(digits) / 50);
        longest = model.claims()
                .mapToDouble(law -> 1 / law.numeric().decay())
                .max()
                .orElseThrow();
        ExactMatrix d = model.phaseForm().d();
        shortest = IntStream.range(0, d.rows())
                .mapToDouble(
                        i -> 1 / Math.abs(d.get(i, i).asNumber().orElseThrow().doubleValue()))
                .reduce(longest, Math::min);
        int phase = 0;
        for (Step step : model.steps()) {
            if (step.claim().isPresent()) {
                RationalLaw law = RationalLaw.require(step.claim().get());

                claims.add(new Claim(
                        phase,
                        law.phases(),
                        Formulas.compile(law.density("x"), "x"),
                        payoff.inDoubles(step),
                        payoff.breaks(step)));
                phase += law.phases();
            }
        }
    }

    /** A penalty in both x and y, on the half line. */
    Estimate at(Rational u) {
        int scale = ScaledIntegral.log2Scale(kernel(s -> s.atRuin(u, s.ones())));
        Sample total = claims.stream().map(claim -> overBoth(claim, u, scale)).reduce(Sample.ZERO, Sample::plus);
        return new ScaledIntegral(total, scale).estimate(digits, Method.QUADRATURE);
    }

    /** A penalty in y alone, for any mean that is given as a function of the values by claim phase at ruin. */
    public Estimate ofDeficit(BiFunction<PhaseSolution, Matrix, Matrix> mean) {
        Claim any = claims.get(0);
        int scale = ScaledIntegral.log2Scale(kernel(s -> mean.apply(s, s.ones())));
        Sample total = integral(
                y -> {
                    Sample w = any.w.apply(0.0, y);
                    return w.value() == 0 && w.error() == 0
                            ? w
                            : w.times(ScaledIntegral.sample(
                                    kernel(s -> mean.apply(s, s.throughClaim(exact(y), s.exit()))), scale));
                },
                any.breaks.inY(0, shortest / 1024, REACH * longest),
                REACH * longest,
                tolerance);
        return new ScaledIntegral(total, scale).estimate(digits, Method.QUADRATURE);
    }

    private Sample overBoth(Claim claim, Rational u, int scale) {
        double end = REACH * longest;
        SortedSet<Double> breaks = claim.breaks.inX(shortest / 1024, end);
        breaks.add(Math.min(u.doubleValue(), end));
        return integral(
                x -> {
                    Sample inner = integral(
                            y -> claim.w.apply(x, y).times(density(claim, x + y)),
                            claim.breaks.inY(x, shortest / 1024, end - x),
                            end - x,
                            tolerance / 8);
                    return inner.value() == 0 && inner.error() < 1e-300
                            ? inner
                            : inner.times(ScaledIntegral.sample(
                                    kernel(s -> s.crossings(u, exact(x))
                                            .times(s.b().block(0, claim.firstPhase, s.b().rows(), claim.phases))
                                            .times(s.b().arithmetic().ones(claim.phases))),
                                    scale));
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

    private Ball kernel(Function<PhaseSolution, Matrix> entry) {
        return PrecisionLadder.reach(KERNEL_BITS, model.phases(), numbers -> moment.apply(numbers, entry));
    }
}
