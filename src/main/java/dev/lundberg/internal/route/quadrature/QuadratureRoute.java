package dev.lundberg.internal.route.quadrature;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.LawProperty;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyUnderBarrier;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.ScaledIntegral;
import dev.lundberg.internal.route.layered.LayeredValues;
import dev.lundberg.internal.route.matrix.AfterRuinMatrices;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Integrates a function that the matrix route gives point by point: a density against any penalty, or the law of the
 * maximum severity. It also integrates a single law. The error comes from the last Chebyshev coefficients on each
 * panel.
 */
public final class QuadratureRoute extends Route {

    private static final int SEVERITY_DIGITS = 10;

    /** The integrand is held to about the accuracy of a double. */
    private static final int KERNEL_BITS = 48;

    public QuadratureRoute() {
        super("quadrature", Method.QUADRATURE, Feature.widerAnd());
    }

    @Override
    public Offer offer(Plan plan) {
        if (plan.question() instanceof ExpectedPenalty || plan.question() instanceof PenaltyUnderBarrier) {
            return ofPenalty((BoundaryValueQuestion) plan.question());
        } else if (plan.question() instanceof SeverityIntegral integral) {
            Lazy<BiFunction<Rational, Rational, Ball>> integrand = Lazy.of(() -> severityIntegrand(integral));
            return Offer.always(
                            SEVERITY_DIGITS,
                            Offer.Cost.TENTHS,
                            (at, digits) -> severity(integral, integrand.get(), at, digits))
                    .alsoAs(Method.MATRIX);
        } else if (plan.question() instanceof LawProperty property) {
            return Offer.always(
                    property.digits(),
                    property.law() instanceof RationalLaw ? Offer.Cost.ON_REQUEST : Offer.Cost.TENTHS,
                    (at, digits) -> ScaledIntegral.of(
                                    ofLaw(property, at.isEmpty() ? 0 : at.get(0).doubleValue()))
                            .estimate(digits, Method.QUADRATURE));
        }
        return Offer.none();
    }

    private static Offer ofPenalty(BoundaryValueQuestion question) {
        BoundaryConditions conditions = question.conditions();
        Payoff payoff = conditions.atRuin().orElseThrow();
        boolean onHalfLine = conditions.top() instanceof BoundaryConditions.Limit;
        if (conditions.remembersPath() || !(onHalfLine || payoff.isOfDeficitAlone())) {
            return new Offer.Declined("it takes a penalty in x and y, and under a barrier one in y");
        }
        RiskProcess process = question.process();
        if (!payoff.isOfDeficitAlone() && process.drift().stands()) {
            return new Offer.Declined("the surplus can stand at a level, so x has no density to integrate against");
        }
        Function<List<Rational>, Kernels> kernels =
                process.isWider() ? Kernels.layered(question) : Kernels.plain(question);
        Memo<Integer, PenaltyQuadrature> rules = Memo.of(4, digits -> new PenaltyQuadrature(process, payoff, digits));
        Offer.Taken offer = Offer.always(
                PenaltyQuadrature.DIGITS,
                conditions.terms().isPresent() ? Offer.Cost.ON_REQUEST : Offer.Cost.TENTHS,
                (at, digits) -> rules.apply(digits).at(at.get(0), kernels.apply(at)));
        return conditions.terms().isPresent() ? offer : offer.alsoAs(Method.MATRIX);
    }

    /** The curve of the severity, or the density of a deficit that is the maximum, in u and z. */
    private static BiFunction<Rational, Rational, Ball> severityIntegrand(SeverityIntegral question) {
        boolean atRuin = question.kind() == SeverityIntegral.Kind.AT_RUIN;
        if (question.process().isWider()) {
            LayeredValues values = new LayeredValues(question);
            return (u, z) -> atRuin
                    ? values.severityAtRuin(KERNEL_BITS, u, z)
                    : values.severity(KERNEL_BITS, question.curve(), u, z);
        }
        Function<Arithmetic, PhaseSolution> solutions = PhaseSolution.under(question.process(), Discount.NONE, 0);
        return (u, z) -> PrecisionLadder.reach(
                KERNEL_BITS,
                question.process().phases(),
                numbers -> atRuin
                        ? AfterRuinMatrices.severityAtRuin(solutions.apply(numbers), u, z)
                        : AfterRuinMatrices.severity(solutions.apply(numbers), question.curve(), u, z));
    }

    private static Estimate severity(
            SeverityIntegral question, BiFunction<Rational, Rational, Ball> integrand, List<Rational> at, int digits) {
        RiskProcess process = question.process();
        Ball atom = Ball.ZERO;
        if (question.kind() == SeverityIntegral.Kind.AT_RUIN && process.isWider()) {
            // After a ruin in a Brownian phase the deficit and the severity are both 0.
            atom = process.features().contains(Feature.DIFFUSION)
                    ? new LayeredValues(question).byDiffusion(KERNEL_BITS, at.get(0))
                    : atom;
            if (process.claims().findAny().isEmpty() || process.steps().stream().allMatch(process.drift()::creeps)) {
                return Rounding.estimate(atom, digits, Method.MATRIX);
            }
        }
        DoubleFunction<Ball> factor = z -> integrand.apply(at.get(0), Ball.of(z).toRational());
        int scale = ScaledIntegral.log2Scale(
                factor.apply(from(question, at) + question.process().claimScale()));
        Sample sum = overSeverity(
                question,
                at,
                Math.max(1e-14, Digits.tolerance(digits) / 300),
                z -> ScaledIntegral.sample(factor.apply(z), scale));
        return new ScaledIntegral(atom.isZero() ? sum : sum.plus(ScaledIntegral.sample(atom, scale)), scale)
                .estimate(digits, Method.QUADRATURE);
    }

    private static double from(SeverityIntegral question, List<Rational> at) {
        return question.kind() == SeverityIntegral.Kind.STOP_LOSS ? at.get(1).doubleValue() : 0;
    }

    /** The integral that defines a statistic of the maximum severity, from the curve in its integrand. */
    public static Sample overSeverity(
            SeverityIntegral question, List<Rational> at, double tolerance, DoubleFunction<Sample> curve) {
        double from = from(question, at);
        double k = question.number();
        DoubleUnaryOperator weight = z -> switch (question.kind()) {
            case MOMENT -> k * Math.pow(z, k - 1);
            case TRANSFORM -> k * Math.exp(-k * z);
            default -> 1;
        };
        double scale = Math.min(
                question.process().claimScale(),
                question.kind() == SeverityIntegral.Kind.TRANSFORM ? 1 / k : Double.POSITIVE_INFINITY);
        SortedSet<Double> points = new TreeSet<>(List.of(from, from + scale / 4, from + scale, from + 4 * scale));
        return Quadrature.onwards(
                z -> curve.apply(z).times(Sample.of(weight.applyAsDouble(z))),
                points,
                1e30 * scale,
                tolerance,
                question.kind() == SeverityIntegral.Kind.MOMENT && k > 2);
    }

    private static Sample ofLaw(LawProperty property, double x) {
        NumericLaw law = property.law().numeric();
        // A law in doubles gives its density and its tail to this relative error.
        DoubleFunction<Sample> sampled = value -> new Sample(value, 1e-11 * value);
        return switch (property.kind()) {
            case DENSITY -> sampled.apply(law.density().applyAsDouble(x));
            case TAIL -> sampled.apply(law.tail(x));
            case CDF ->
                law.tail(x) < 0.5
                        ? sampled.apply(1 - law.tail(x))
                        : law.mean(y -> 1, 0, x, List.of())
                                .plus(sampled.apply(law.atoms().atZero()));
            case TRANSFORM -> law.exponentialMean(-x);
            case MOMENT ->
                property.order() == 0
                        ? Sample.of(1)
                        : law.mean(y -> Math.pow(y, property.order()), 0, Double.POSITIVE_INFINITY, List.of());
        };
    }
}
