package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.PenaltyUnderBarrier;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;

/** The values of statements about one process with rational laws and no names, under one discount. Thread-safe. */
public final class LayeredValues {
    final Statements statements;

    private final ProcessQuestion question;
    private final int timePower;
    private final Memo<Arithmetic, LayeredMatrices> matrices;

    /** Takes the process, the discount and any power of the time from a question. */
    public LayeredValues(ProcessQuestion question) {
        this.question = question;
        ProcessQuestion main = question instanceof PenaltyView view ? view.function() : question;
        timePower = main instanceof ExpectedPenalty || main instanceof PenaltyUnderBarrier
                ? ((BoundaryValueQuestion) main).conditions().timePower()
                : main instanceof RecoveryTransform recovery ? recovery.order() : 0;
        statements = new Statements(question.process());
        matrices = Memo.of(
                8,
                numbers -> new LayeredMatrices(
                        question.process(), Weighting.timeSeries(question.discount(), numbers, timePower)));
    }

    static List<RationalFunction> exactly(List<Rational> at) {
        return at.stream().map(RationalFunction::of).toList();
    }

    /** The moment in time of a 1 by 1 matrix, with so many bits. */
    Ball reach(int bits, int size, Function<LayeredMatrices, Matrix> value) {
        return PrecisionLadder.reach(
                bits, size, numbers -> SeriesMatrix.derivative(value.apply(matrices.apply(numbers)), timePower));
    }

    Ball reach(int bits, Statement statement, Rational u) {
        return reach(bits, statement.size(), each -> each.at(statement, u));
    }

    LayeredMatrices in(Arithmetic numbers) {
        return matrices.apply(numbers);
    }

    private Ball reach(int bits, List<Statement.Part> parts, Rational u) {
        return reach(bits, Statement.of(parts, question.discount(), timePower), u);
    }

    /** For a penalty function, the value that the penalty 1 has at a ruin of one cause, and perhaps of one type. */
    public Ball ruin(int bits, List<Rational> at, Cause cause, OptionalInt type) {
        PenaltyTerm.Factor none = PenaltyTerm.Factor.NONE;
        return reach(
                bits,
                List.of(statements.ruin.term(
                        new PenaltyTerm(RationalFunction.ONE, none, none, none, none, type),
                        cause,
                        statements.levels(question, exactly(at)),
                        Statements.top(question))),
                at.get(0));
    }

    /** For a penalty function, the density of the deficit at y. */
    public Ball deficit(int bits, List<Rational> at, Rational y) {
        return reach(
                bits,
                statements.ruin.deficit(
                        Curve.DENSITY,
                        RationalFunction.of(y),
                        statements.levels(question, exactly(at)),
                        Statements.top(question)),
                at.get(0));
    }

    /** The density at x of the surpluses that some of the claims meet before ruin. */
    public Ball claimRate(int bits, Rational u, Predicate<Step> which, Rational x) {
        return reach(bits, List.of(statements.ruin.claimRate(which, RationalFunction.of(x))), u);
    }

    /** A curve of the maximum severity. */
    public Ball severity(int bits, Curve curve, Rational u, Rational z) {
        return reach(bits, List.of(statements.passage.severity(curve, RationalFunction.of(z))), u);
    }

    /** The density of a deficit z that is the maximum severity. */
    public Ball severityAtRuin(int bits, Rational u, Rational z) {
        return reach(bits, List.of(statements.passage.severityAtRuin(RationalFunction.of(z))), u);
    }

    /** The probability of a ruin in a Brownian phase. */
    public Ball byDiffusion(int bits, Rational u) {
        return reach(bits, List.of(statements.passage.byDiffusion(true)), u);
    }
}
