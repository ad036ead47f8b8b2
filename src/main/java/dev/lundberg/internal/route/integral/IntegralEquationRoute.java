package dev.lundberg.internal.route.integral;

import dev.lundberg.Derivation;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.exact.ExactRoute;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Solves an integral equation in u, for a process in which the waits or the claims have a rational transform. Each
 * value is computed at two resolutions or more, whose distance gives its error: see {@link Resolutions}.
 */
public final class IntegralEquationRoute extends Route {
    public static final Set<Feature> FEATURES = Feature.markovianAnd(Feature.GENERAL_WAITS, Feature.GENERAL_CLAIMS);

    public static final String NEEDS_A_RATIONAL_SIDE =
            "it needs rational waits, or rational claims and a start whose first wait is known";

    /** A quantity at one resolution, with any error that another resolution would not show. */
    @FunctionalInterface
    interface Value {
        Sample at(Resolution resolution, List<Rational> arguments);

        /** From a function of u for each value of the other arguments, which a table over u then shares. */
        static Value inSurplus(BiFunction<Resolution, List<Rational>, Function<Rational, Sample>> make) {
            Memo<Map.Entry<Resolution, List<Rational>>, Function<Rational, Sample>> made =
                    Memo.of(96, key -> make.apply(key.getKey(), key.getValue()));
            return (resolution, at) -> made.apply(Map.entry(resolution, List.copyOf(at.subList(1, at.size()))))
                    .apply(at.get(0));
        }
    }

    public IntegralEquationRoute() {
        super("integral equation", Method.INVERSION, FEATURES);
    }

    @Override
    public Offer offer(Plan plan) {
        if (!(plan.question() instanceof ProcessQuestion question)) {
            return Offer.none();
        }
        return PassageEquations.covers(question)
                ? PassageEquations.offer(question)
                : PenaltyEquationValues.offer(question);
    }

    /** The offer of a value, held to the digits that the process's laws allow, or to fewer. */
    static Offer taken(RiskProcess process, int mostDigits, Value value) {
        return Offer.always(
                Math.min(mostDigits, Resolutions.digits(process)),
                process.isRational() ? Offer.Cost.ON_REQUEST : Offer.Cost.TENTHS,
                (at, digits) -> Resolutions.estimate(process, digits, resolution -> value.at(resolution, at)));
    }

    static Offer taken(RiskProcess process, Value value) {
        return taken(process, Digits.DEFAULT, value);
    }

    /** With rational claims a function of u is a sum of exponentials, in roots that are found numerically. */
    @Override
    public Optional<Derivation> derivation(Plan plan) {
        if (!(plan.question() instanceof ProcessQuestion question)
                || question.process().hasRationalWaits()
                || !question.parameters().isEmpty()
                || !IntegralEquations.applies(question.process())) {
            return Optional.empty();
        }
        RiskProcess process = question.process();
        if (question instanceof RuinProbability ruin && ruin.survival()) {
            return Optional.of(() ->
                    plan.of(RuinProbability.of(process)).closedForm().inNames().map(Expr.ONE::minus));
        } else if (question instanceof LawAtRuin law && law.variable() == AtRuin.DEFICIT) {
            return Optional.of(
                    () -> law.curve() == Curve.CDF ? ExactRoute.complement(plan, law, deficit(law)) : deficit(law));
        } else if (question instanceof CountMoment
                || (question instanceof BoundaryValueQuestion bounded
                        && bounded.conditions().top() instanceof BoundaryConditions.Limit
                        && bounded.conditions().terms().isPresent())) {
            return Optional.of(() -> PenaltyEquationValues.equations(question)
                    .formula(question.arguments().get(0)));
        }
        return Optional.empty();
    }

    /** Each claim phase in which 0 can be crossed has a chance in u, and a law in y of the rest of the claim. */
    private static Formula deficit(LawAtRuin law) {
        IntegralEquations equations = PenaltyEquationValues.equations(law);
        ExactMatrix d = law.process().withPlainWaits().phaseForm().d();
        ExactMatrix ones = ExactMatrix.ones(d.rows());
        ExactMatrix values = law.curve() == Curve.DENSITY
                ? d.negate().times(ones)
                : law.curve() == Curve.STOP_LOSS ? d.negate().solve(ones).orElseThrow() : ones;
        return IntStream.range(0, d.rows())
                .mapToObj(phase -> equations
                        .formula(
                                law.arguments().get(0),
                                FlatMatrices.block(1, d.rows(), phase).getRow(0))
                        .combine(
                                Laplace.invert(
                                        Formula.of(d.resolvent(ExactMatrix.unit(1, d.rows(), phase), values, Delayed.S)
                                                .toExpr()),
                                        Delayed.S,
                                        law.arguments().get(1)),
                                Expr::times))
                .reduce((first, second) -> first.combine(second, Expr::plus))
                .orElseThrow();
    }
}
