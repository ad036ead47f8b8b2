package dev.lundberg.internal.route.matrix;

import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Solves the phase form's equation f' = M f by matrices, without roots. Each value is computed in two arithmetics,
 * whose distance gives its error, and the precision rises until that is small enough: see {@link PrecisionLadder}.
 */
public final class MatrixRoute extends Route {

    /** A quantity in one arithmetic. */
    @FunctionalInterface
    public interface Value {
        Ball at(Arithmetic numbers, List<Rational> arguments);
    }

    public MatrixRoute() {
        super("matrices", Method.MATRIX, Feature.markovianAnd());
    }

    @Override
    public Offer offer(Plan plan) {
        if (!(plan.question() instanceof ProcessQuestion question)) {
            return Offer.none();
        } else if (question instanceof BoundaryValueQuestion bounded
                && bounded.conditions().terms().isEmpty()) {
            return new Offer.Declined("it takes penalties that are sums of powers times exponentials");
        } else if (question instanceof BoundaryValueQuestion bounded
                && bounded.conditions().remembersPath()
                && !(bounded.conditions().top() instanceof BoundaryConditions.Limit)) {
            return new Offer.Declined("below a level it takes no penalty in z or v");
        }
        return value(question)
                .<Offer>map(value -> Offer.always(
                        Digits.DEFAULT,
                        Offer.Cost.MILLISECONDS,
                        (at, digits) -> Rounding.estimate(
                                PrecisionLadder.reach(
                                        Digits.toBits(digits),
                                        question.process().phases(),
                                        numbers -> value.at(numbers, at)),
                                digits,
                                Method.MATRIX)))
                .orElseGet(Offer::none);
    }

    private static Optional<Value> value(ProcessQuestion question) {
        RiskProcess process = question.process();
        if (question instanceof BoundaryValueQuestion bounded) {
            return Optional.of(new BoundaryValues(bounded));
        } else if (question instanceof PenaltyView view
                && view.kind() == PenaltyView.Kind.TRANSFORM
                && view.function().payoff().terms().isPresent()) {
            return Optional.of(new BoundaryValues(view.function())::transform);
        } else if (question instanceof AdjustmentCoefficient coefficient) {
            return Optional.of(SlowestMode.of(coefficient));
        } else if (question instanceof Injections injections) {
            Function<Arithmetic, PhaseSolution> solutions = PhaseSolution.under(process, question.discount(), 0);
            return Optional.of(
                    (numbers, at) -> AfterRuinMatrices.injections(solutions.apply(numbers), injections, at.get(0)));
        }
        return CountMatrices.of(question, weighting -> {
                    PhaseSolution solution = new PhaseSolution(process, weighting);
                    return at -> solution.atRuin(at.get(0), solution.ones());
                })
                .or(() -> AfterRuinMatrices.of(question))
                .or(() -> DensityMatrices.of(question));
    }
}
