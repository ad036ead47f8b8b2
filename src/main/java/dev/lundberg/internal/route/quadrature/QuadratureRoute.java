package dev.lundberg.internal.route.quadrature;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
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
import dev.lundberg.internal.route.matrix.AfterRuinMatrices;
import dev.lundberg.internal.route.matrix.BoundaryValues;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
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
        super("quadrature", Method.QUADRATURE, Feature.markovianAnd());
    }

    @Override
    public Offer offer(Plan plan) {
        if (plan.question() instanceof ExpectedPenalty || plan.question() instanceof PenaltyUnderBarrier) {
            return ofPenalty((BoundaryValueQuestion) plan.question());
        } else if (plan.question() instanceof SeverityIntegral integral) {
            Function<Arithmetic, PhaseSolution> solutions = PhaseSolution.under(integral.process(), Discount.NONE, 0);
            return Offer.always(
                            SEVERITY_DIGITS,
                            Offer.Cost.TENTHS,
                            (at, digits) -> severity(integral, solutions, at, digits))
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
        BoundaryValues values = new BoundaryValues(question);
        Memo<Integer, PenaltyQuadrature> rules = Memo.of(
                4,
                digits -> new PenaltyQuadrature(
                        question.process(),
                        payoff,
                        digits,
                        (numbers, entry) -> values.moment(entry.apply(values.solution(numbers)))));
        Offer.Taken offer = Offer.always(
                PenaltyQuadrature.DIGITS,
                conditions.terms().isPresent() ? Offer.Cost.ON_REQUEST : Offer.Cost.TENTHS,
                (at, digits) -> payoff.isOfDeficitAlone()
                        ? rules.apply(digits).ofDeficit((solution, byPhase) -> values.fromRuin(solution, at, byPhase))
                        : rules.apply(digits).at(at.get(0)));
        return conditions.terms().isPresent() ? offer : offer.alsoAs(Method.MATRIX);
    }

    private static Estimate severity(
            SeverityIntegral question, Function<Arithmetic, PhaseSolution> solutions, List<Rational> at, int digits) {
        DoubleFunction<Ball> factor = z -> PrecisionLadder.reach(
                KERNEL_BITS,
                question.process().phases(),
                numbers -> question.kind() == SeverityIntegral.Kind.AT_RUIN
                        ? AfterRuinMatrices.severityAtRuin(
                                solutions.apply(numbers), at.get(0), Ball.of(z).toRational())
                        : AfterRuinMatrices.severity(
                                solutions.apply(numbers),
                                question.curve(),
                                at.get(0),
                                Ball.of(z).toRational()));
        int scale = ScaledIntegral.log2Scale(
                factor.apply(from(question, at) + question.process().claimScale()));
        Sample sum = overSeverity(
                question,
                at,
                Math.max(1e-14, Digits.tolerance(digits) / 300),
                z -> ScaledIntegral.sample(factor.apply(z), scale));
        return new ScaledIntegral(sum, scale).estimate(digits, Method.QUADRATURE);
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
