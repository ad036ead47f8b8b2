package dev.lundberg.internal.route.integral;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.CountTransform;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.PastLimit;
import dev.lundberg.internal.route.matrix.ByClaims;
import dev.lundberg.internal.route.matrix.DensityMatrices;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The quantities that are Gerber-Shiu functions on the half line, where one side of the process is not rational. Each
 * solves φ = g * φ + h with the same ladder height density g, and with a forcing term h of its own.
 */
final class PenaltyEquationValues {
    private static final String NEEDS_THE_SURPLUS =
            "it needs the law of the surplus before ruin, which these waits and branches do not give";

    private PenaltyEquationValues() {}

    /** The equations of a question's own penalty and discount; those of the discounted ψ if it has no penalty. */
    static IntegralEquations equations(ProcessQuestion question) {
        DiscountAlgebra discount = DiscountAlgebra.plain(question.discount());
        List<PenaltyTerm> terms = List.of(PenaltyTerm.ONE);
        if (question instanceof BoundaryValueQuestion bounded && !(question instanceof RuinProbability)) {
            discount = DiscountAlgebra.series(
                    bounded.conditions().discount(), bounded.conditions().timePower(), false);
            terms = bounded.conditions().terms().orElse(List.of());
        } else if (question instanceof CountMoment moment) {
            discount = DiscountAlgebra.series(Discount.NONE, moment.order(), true);
        } else if (question instanceof CountTransform transform) {
            discount = DiscountAlgebra.plain(new Discount(
                    RationalFunction.ZERO,
                    RationalFunction.of(Rational.from(
                            Math.exp(-transform.s().asNumber().orElseThrow().doubleValue())))));
        }
        return new IntegralEquations(question.process(), discount, terms);
    }

    static Offer offer(ProcessQuestion question) {
        RiskProcess process = question.process();
        boolean isCurve = question instanceof LawAtRuin law && !law.variable().isTime();
        if (!(isCurve
                || question instanceof BoundaryValueQuestion
                || question instanceof CountMoment
                || question instanceof CountTransform
                || question instanceof Injections
                || (question instanceof JointDensity density && !density.has("t")))) {
            return Offer.none();
        } else if (question instanceof LawAtRuin law && law.variable() == AtRuin.COUNT) {
            return ClaimSeriesRoute.byCells(law);
        } else if (!IntegralEquations.applies(process)) {
            return new Offer.Declined(IntegralEquationRoute.NEEDS_A_RATIONAL_SIDE);
        }
        Lazy<IntegralEquations> equations = Lazy.of(() -> equations(question));
        if (question instanceof BoundaryValueQuestion bounded
                && bounded.conditions().terms().isEmpty()) {
            return bounded.conditions().remembersPath()
                    ? new Offer.Declined("it takes z and v only in sums of powers times exponentials")
                    : withSurplus(process, (resolution, others) -> anyPenalty(bounded, equations.get(), resolution));
        } else if (question instanceof LawAtRuin law) {
            return law.variable() == AtRuin.DEFICIT
                    ? IntegralEquationRoute.taken(
                            process,
                            IntegralEquationRoute.Value.inSurplus((resolution, y) ->
                                    deficit(process, equations.get(), resolution, law.curve(), y.get(0))))
                    : withSurplus(
                            process,
                            (resolution, x) -> surplus(
                                    law, equations.get(), resolution, x.get(0).doubleValue()));
        } else if (question instanceof JointDensity density) {
            return JointDensityEquations.applies(process, density.variables())
                    ? IntegralEquationRoute.taken(process, joint(density, equations))
                    : new Offer.Declined(NEEDS_THE_SURPLUS);
        } else if (question instanceof Injections injections) {
            return IntegralEquationRoute.taken(
                    process,
                    IntegralEquationRoute.Value.inSurplus((resolution, none) -> injections(injections, resolution)));
        }
        boolean survival = question instanceof RuinProbability ruin && ruin.survival();
        return IntegralEquationRoute.taken(process, (resolution, at) -> {
            Sample value = equations.get().at(resolution, at.get(0));
            return survival ? Sample.of(1).minus(value) : value;
        });
    }

    private static Offer withSurplus(
            RiskProcess process, BiFunction<Resolution, List<Rational>, Function<Rational, Sample>> make) {
        return IntegralEquations.knowsSurplus(process)
                ? IntegralEquationRoute.taken(process, IntegralEquationRoute.Value.inSurplus(make))
                : new Offer.Declined(NEEDS_THE_SURPLUS);
    }

    private static Function<Rational, Sample> anyPenalty(
            BoundaryValueQuestion question, IntegralEquations equations, Resolution resolution) {
        Payoff payoff = question.conditions().atRuin().orElseThrow();
        payoff.requireNamed();
        return ClaimPenalty.byBound(
                question.process(),
                bound -> equations.ofClaims(resolution, step -> {
                    BiFunction<Double, Double, Sample> w = payoff.inDoubles(step);
                    return new ClaimPenalty(
                                    step.claim().orElseThrow().numeric(),
                                    (x, y) -> w.apply(x, y).value(),
                                    payoff.breaks(step),
                                    question.conditions().timePower())
                            .upTo(bound, resolution);
                }));
    }

    /** A curve of the deficit at y as a function of u, with the discount of the equations. */
    static Function<Rational, Sample> deficit(
            RiskProcess process, IntegralEquations equations, Resolution resolution, Curve curve, Rational y) {
        if (!process.hasRationalWaits()) {
            PhaseSolution claims = new PhaseSolution(
                    process.withPlainWaits(), Weighting.of(Discount.NONE, Arithmetic.doubleDoubles()));
            MatrixExponentialSum modes = equations
                    .withRationalClaims(resolution)
                    .ofDeficit(
                            FlatMatrices.of(DiscountAlgebra.numbers(DensityMatrices.deficitByPhase(claims, curve, y))));
            return u -> Sample.of(modes.at(u)[0]);
        }
        RationalWaitsSolver.Solution beyond =
                equations.withRationalWaits(resolution).ofDeficit(y.doubleValue(), curve.integrals());
        return curve == Curve.CDF ? u -> equations.at(resolution, u).minus(beyond.firstAt(u)) : beyond::firstAt;
    }

    private static Function<Rational, Sample> surplus(
            LawAtRuin law, IntegralEquations equations, Resolution resolution, double x) {
        Curve curve = law.curve();
        if (curve == Curve.DENSITY) {
            return law.process().hasRationalWaits()
                    ? equations.withRationalWaits(resolution).atSurplus(x, claim -> claim.tail(x))::firstAt
                    : u -> equations.occupation(resolution, u).atSurplus(x, claim -> claim.tail(x));
        }
        DoubleUnaryOperator weight = level -> curve.weight(level, x, DoubleUnaryOperator.identity());
        Function<Step, NumericLaw> claim = step -> step.claim().orElseThrow().numeric();
        // A fixed wait can lead to x itself, and no rounding may carry that atom past it.
        return equations.ofClaims(
                resolution,
                step -> claim.apply(step)
                        .tailPieces(resolution, curve.integrals() - 1)
                        .times(weight, x),
                Optional.of(
                        (step, level) -> claim.apply(step).tail(level) * weight.applyAsDouble(level * (1 - 1e-14))));
    }

    private static IntegralEquationRoute.Value joint(JointDensity question, Lazy<IntegralEquations> all) {
        Memo<Integer, IntegralEquations> atClaim = Memo.of(4, n -> {
            if (n > DiscountAlgebra.MAX_CLAIMS) {
                throw PastLimit.refusal("with a law that is not rational, a joint density is computed for up to "
                        + DiscountAlgebra.MAX_CLAIMS + " claims");
            }
            return new IntegralEquations(
                    question.process(), DiscountAlgebra.atClaim(question.discount(), n), List.of(PenaltyTerm.ONE));
        });
        return IntegralEquationRoute.Value.inSurplus((resolution, point) -> new JointDensityEquations(
                        question.process(),
                        question.has("n") ? atClaim.apply(ByClaims.whole(point.get(0))) : all.get(),
                        question.variables(),
                        point)
                .inSurplus(resolution));
    }

    /** The values from 0 in each state, with a 1 below them, go through one linear map for each further deficit. */
    private static Function<Rational, Sample> injections(Injections question, Resolution resolution) {
        int states = question.process().states();
        // The terms are the chance of a ruin that leads to each state, and then the mean deficit.
        List<PenaltyTerm> terms = Stream.concat(
                        IntStream.range(0, states)
                                .mapToObj(state -> PenaltyTerm.of(Expr.ONE, OptionalInt.of(state))
                                        .orElseThrow()
                                        .get(0)),
                        Stream.of(Injections.DEFICIT))
                .toList();
        Memo<Start, IntegralEquations> equations = Memo.of(
                states + 1,
                start -> new IntegralEquations(
                        question.typedByState().startingFrom(start),
                        DiscountAlgebra.plain(question.discount()),
                        terms));
        BiFunction<Start, Rational, double[]> row = (start, u) -> IntStream.rangeClosed(0, states)
                .mapToDouble(term -> equations.apply(start).ofTerm(resolution, term, u)[0])
                .toArray();
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(states + 1);
        RealMatrix map = identity.copy();
        IntStream.range(0, states)
                .forEach(i -> map.setRow(i, row.apply(new Start.InState(i, RationalFunction.ZERO), Rational.ZERO)));
        RealMatrix fixing = identity.subtract(map);
        fixing.setEntry(states, states, 1);
        double[] values = (question.first().isPresent() ? map.power(question.count() - 1) : MatrixUtils.inverse(fixing))
                .getColumn(states);
        return u -> Sample.of(FlatMatrices.dot(row.apply(question.process().start(), u), values));
    }
}
