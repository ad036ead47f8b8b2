package dev.lundberg.internal.route.integral;

import dev.lundberg.Derivation;
import dev.lundberg.bridge.internal.DecimalForm;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.ScaledIntegral;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The adjustment coefficient of a process with any laws, from integrals of e^{θ(X − cW)}; with it Lundberg's bound, and
 * the limit C of ψ(u) e^{Ru}. For heavy tails the asymptotic form is the integrated tail instead.
 */
public final class CramerLundbergRoute extends Route {
    private static final int DIGITS = 8;

    /** After so many mean claims, or so many times 1/R, the other terms of ψ have usually died out. */
    private static final double FAR = 60;

    /** The relative error of an eigenvector of a matrix of integrals. */
    private static final double BOUND_ERROR = 1e-11;

    /** The rate R, and the factor before e^{−Ru}. */
    private record Term(Ball rate, Ball factor) {}

    public CramerLundbergRoute() {
        super(
                "exponential moments",
                Method.QUADRATURE,
                Stream.concat(IntegralEquationRoute.FEATURES.stream(), Stream.of(Feature.DIFFUSION))
                        .collect(Collectors.toUnmodifiableSet()),
                AdjustmentCoefficient.class::isInstance);
    }

    @Override
    public Offer offer(Plan plan) {
        if (!(plan.question() instanceof AdjustmentCoefficient question) || question.isRational()) {
            return Offer.none();
        }
        if (!covers(question)) {
            return new Offer.Declined("with a Brownian term it needs Poisson arrivals, or for R alone one volatility");
        }
        CramerLundberg moments = new CramerLundberg(question.process(), question.discount());
        Lazy<Term> term = Lazy.of(() -> term(plan, question, moments));
        return Offer.always(
                        Math.min(DIGITS, Resolutions.digits(question.process())), Offer.Cost.TENTHS, (at, digits) -> {
                            if (isSubexponential(question, moments)) {
                                return ScaledIntegral.of(
                                                moments.subexponential(at.get(0).doubleValue()))
                                        .estimate(digits, Method.QUADRATURE);
                            }
                            Ball value = at.isEmpty()
                                    ? term.get().rate
                                    : term.get()
                                            .factor
                                            .times(Elementary.exp(term.get()
                                                    .rate
                                                    .times(Ball.of(at.get(0), 128))
                                                    .negate()));
                            if (value.accurateBits() < Digits.toBits(digits) - 6) {
                                throw new AccuracyException("the adjustment coefficient is not known well enough for "
                                        + digits + " digits here; ask for fewer");
                            }
                            return Rounding.estimate(value, digits, Method.QUADRATURE);
                        })
                .alsoAs(Method.INVERSION);
    }

    private static boolean covers(AdjustmentCoefficient question) {
        RiskProcess process = question.process();
        return !process.isWider()
                || (process.steps().stream().allMatch(step -> step.motion().equals(Step.Motion.USUAL))
                        && (question.kind() == AdjustmentCoefficient.Kind.COEFFICIENT
                                || LevyProcess.of(process).isPresent()));
    }

    private static boolean isSubexponential(AdjustmentCoefficient question, CramerLundberg moments) {
        return question.kind() == AdjustmentCoefficient.Kind.ASYMPTOTIC && moments.isHeavy();
    }

    private static Term term(Plan plan, AdjustmentCoefficient question, CramerLundberg moments) {
        RiskProcess process = question.process();
        Ball rate = moments.coefficient();
        if (question.kind() != AdjustmentCoefficient.Kind.ASYMPTOTIC) {
            boolean scaled = question.kind() == AdjustmentCoefficient.Kind.BOUND && !process.isOrdinary();
            return new Term(
                    rate,
                    scaled ? Ball.of(moments.boundFactor(rate.doubleValue())).widen(Ball.of(BOUND_ERROR)) : Ball.ONE);
        }
        // With R near the claims' rate of decay, the other terms of ψ fall only as a power does.
        boolean slowly = process.claims()
                .anyMatch(law -> rate.doubleValue() > 0.9 * law.numeric().decay());
        Optional<LevyProcess> poisson = LevyProcess.of(process);
        if (slowly && poisson.isPresent()) {
            return new Term(rate, moments.cramerConstant(poisson.get(), rate));
        }
        Plan ruin = plan.of(RuinProbability.of(process));
        DoubleFunction<Ball> scaled = surplus -> {
            Rational u = Rational.from(surplus);
            return Rounding.ball(ruin.at(List.of(u), Request.of(Method.INVERSION, plan.digits())), 128)
                    .times(Elementary.exp(rate.times(Ball.of(u, 128))));
        };
        DoubleFunction<Ball> limit = surplus -> {
            Ball far = scaled.apply(surplus);
            return far.widen(far.midpoint()
                    .minus(scaled.apply(2 * surplus / 3).midpoint())
                    .times(slowly ? 8 : 1));
        };
        // The other terms have died out long before a small R has, and further out the error of R counts for more.
        double farthest = FAR / rate.doubleValue();
        Ball near = limit.apply(Math.min(farthest, FAR * process.claimScale()));
        boolean settled =
                near.accurateBits() >= Digits.toBits(plan.digits()) - 4 || farthest < FAR * process.claimScale();
        return new Term(
                rate,
                settled
                        ? near
                        : Stream.of(near, limit.apply(farthest))
                                .min(Comparator.comparingDouble(Ball::radius))
                                .orElseThrow());
    }

    @Override
    public Optional<Derivation> derivation(Plan plan) {
        if (!(plan.question() instanceof AdjustmentCoefficient question)
                || !question.parameters().isEmpty()
                || !covers(question)) {
            return Optional.empty();
        }
        return Optional.of(() -> {
            CramerLundberg moments = new CramerLundberg(question.process(), question.discount());
            if (isSubexponential(question, moments)) {
                return moments.subexponential(question.argument(0));
            }
            Term term = term(plan, question, moments);
            if (term.factor.accurateBits() < 4) {
                throw new AccuracyException("not even one digit of the constant in the asymptotic form is certain");
            }
            Function<Ball, Expr> decimal =
                    ball -> DecimalForm.number(ball, (int) Math.max(1, Math.min(DIGITS, ball.accurateBits() * 0.3)));
            return Formula.of(
                    question.letters().isEmpty()
                            ? decimal.apply(term.rate)
                            : decimal.apply(term.factor)
                                    .times(decimal.apply(term.rate)
                                            .times(question.argument(0))
                                            .negate()
                                            .exp()));
        });
    }
}
