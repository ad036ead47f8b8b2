package dev.lundberg.internal.route.matrix;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Solves f' = M f under a question's {@link BoundaryConditions}. A penalty in the deficit alone is a value f₋(0) by
 * claim phase. Any other gives a solution on the half line, to which one that is 0 at ruin is added so that the
 * condition at b holds (Gerber and Shiu 1998, section 7).
 */
public final class BoundaryValues implements MatrixRoute.Value {
    private final BoundaryValueQuestion question;
    private final BoundaryConditions conditions;
    private final Function<Arithmetic, PhaseSolution> solutions;
    private final Optional<BoundaryValues> previous;
    private final Memo<Arithmetic, List<Part>> parts = Memo.of(8, this::parts);

    /** One term of the penalty, with its coefficient: by its values at 0, or else by its solution on the half line. */
    private record Part(Ball coefficient, Optional<Matrix> atRuin, Lazy<MatrixFunction> onHalfLine) {}

    public BoundaryValues(BoundaryValueQuestion question) {
        this.question = question;
        conditions = question.conditions();
        solutions = PhaseSolution.under(question.process(), conditions.discount(), conditions.timePower());
        previous = conditions.top() instanceof BoundaryConditions.Barrier barrier
                ? barrier.previous().map(BoundaryValues::new)
                : Optional.empty();
    }

    public PhaseSolution solution(Arithmetic numbers) {
        return solutions.apply(numbers);
    }

    /** The quantity from a 1 by 1 series in δ. */
    public Ball moment(Matrix series) {
        return SeriesMatrix.derivative(series, conditions.timePower());
    }

    private List<Part> parts(Arithmetic numbers) {
        PhaseSolution solution = solution(numbers);
        return conditions.terms().orElseThrow().stream()
                .map(term -> new Part(
                        BallEvaluation.constant(term.coefficient().toExpr(), numbers.bits() + 40),
                        term.x().isNone() && term.z().isNone() && term.v().isNone()
                                ? Optional.of(PenaltyMatrices.ofDeficit(term, question.process(), solution))
                                : Optional.empty(),
                        Lazy.of(() -> PenaltyMatrices.of(term, question.process(), solution))))
                .toList();
    }

    private Ball sum(Arithmetic numbers, Function<Part, Matrix> value) {
        return parts.apply(numbers).stream()
                .map(part -> part.coefficient.times(moment(value.apply(part))))
                .reduce(Ball.ZERO, Ball::plus);
    }

    /** The Laplace transform in u of the solution on the half line. */
    Ball transform(Arithmetic numbers, List<Rational> at) {
        return sum(
                numbers,
                part -> solution(numbers).alpha().times(part.onHalfLine.get().transform(at.get(0))));
    }

    @Override
    public Ball at(Arithmetic numbers, List<Rational> at) {
        PhaseSolution solution = solution(numbers);
        if (conditions.top() instanceof BoundaryConditions.Limit limit && limit.value() != 0) {
            // Whatever this subtraction costs shows in the ladder of precisions, which then climbs.
            return Ball.ONE
                    .minus(solution.atRuin(at.get(0), solution.ones()).scalar())
                    .times(limit.value());
        }
        Ball penalty = sum(
                numbers,
                part -> part.atRuin
                        .map(values -> fromRuin(solution, at, values))
                        .orElseGet(() -> corrected(solution, at, part.onHalfLine.get())));
        return conditions.top() instanceof BoundaryConditions.Limit ? penalty : penalty.plus(fromTop(numbers, at));
    }

    /** The solution with some values by claim phase at ruin, and nothing paid at the top. */
    public Matrix fromRuin(PhaseSolution solution, List<Rational> at, Matrix values) {
        return conditions.top() instanceof BoundaryConditions.Limit
                ? solution.atRuin(at.get(0), values)
                : inStrip(solution, at, values, solution.waitingOnes().scale(Ball.ZERO));
    }

    private Matrix corrected(PhaseSolution solution, List<Rational> at, MatrixFunction free) {
        if (conditions.top() instanceof BoundaryConditions.Limit) {
            return solution.alpha().times(free.at(at.get(0)));
        }
        Matrix excess =
                (conditions.top() instanceof BoundaryConditions.Barrier ? free.derivative() : free).at(at.get(1));
        return solution.alpha()
                .times(free.at(capped(at)))
                .minus(inStrip(solution, at, solution.ones().scale(Ball.ZERO), excess));
    }

    /** The solution from the start, with these values at ruin, and these values or slopes at b. */
    private Matrix inStrip(PhaseSolution solution, List<Rational> at, Matrix atRuin, Matrix atTop) {
        Matrix values = conditions.top() instanceof BoundaryConditions.Barrier
                ? solution.atReflectingBarrier(at.get(1), atRuin, atTop)
                : atTop;
        return solution.alpha().times(solution.inStrip(capped(at), at.get(1), atRuin, values));
    }

    private static Rational capped(List<Rational> at) {
        return at.get(0).compareTo(at.get(1)) > 0 ? at.get(1) : at.get(0);
    }

    /** The part that is paid at the top, and is 0 at ruin. */
    private Ball fromTop(Arithmetic numbers, List<Rational> at) {
        PhaseSolution solution = solution(numbers);
        if (conditions.top() instanceof BoundaryConditions.Payment payment) {
            Matrix paid = solution.waitingOnes().scale(Ball.of(payment.amount()));
            return payment.amount() == 0
                    ? Ball.ZERO
                    : moment(
                            conditions.atRuin().isEmpty()
                                    ? solution.alpha()
                                            .times(solution.ascend(at.get(1).minus(at.get(0)), paid))
                                    : inStrip(solution, at, solution.ones().scale(Ball.ZERO), paid));
        }
        List<Rational> weights = question.weightsAboveBarrier();
        Rational excess = at.get(0).minus(capped(at));
        List<BoundaryValues> chain = Stream.iterate(
                        Optional.of(this), Optional::isPresent, link -> link.orElseThrow().previous)
                .map(Optional::orElseThrow)
                .toList();
        IntFunction<Ball> weight =
                k -> Ball.of(weights.get(k).times(excess.pow(chain.size() - k)), numbers.bits() + 16);
        Ball sum = weight.apply(0);
        Matrix atBarrier = solution.waitingOnes();
        for (int k = 1; k <= chain.size() && weights.get(0).signum() != 0; k++) {
            BoundaryValues link = chain.get(chain.size() - k);
            PhaseSolution own = link.solution(numbers);
            Matrix nothing = own.ones().scale(Ball.ZERO);
            atBarrier = own.atReflectingBarrier(
                    at.get(1),
                    nothing,
                    atBarrier.scale(Ball.of(((BoundaryConditions.Barrier) link.conditions.top()).factor())));
            if (k == chain.size() || excess.signum() > 0) {
                sum = sum.plus(weight.apply(k)
                        .times(moment(own.alpha().times(own.inStrip(capped(at), at.get(1), nothing, atBarrier)))));
            }
        }
        return sum;
    }
}
