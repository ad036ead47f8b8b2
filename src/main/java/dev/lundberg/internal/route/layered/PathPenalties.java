package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Penalties in the least surplus z, or in the surplus v after the last claim but one, for a process with one layer.
 *
 * <p>By the phase at each new low, and with g for the copy of the claim phases that holds the last claim, the solution
 * without the factor in z has the generator [U, Y; 0, G]. Y g(l) is the rate at which ruin comes while l is the low, so
 * the factor multiplies g. For v, let h be the value where the next claim is the last. The factor multiplies h, which
 * is then paid at the start, and whenever a claim ends.
 */
final class PathPenalties {
    private final ExpectedPenalty question;
    private final Lazy<LayeredValues> values;
    private final Memo<LayeredMatrices, List<MatrixFunction>> functions = Memo.of(8, this::functions);

    PathPenalties(ExpectedPenalty question, Lazy<LayeredValues> values) {
        this.question = question;
        this.values = values;
    }

    Ball at(List<Rational> at, int bits) {
        return values.get()
                .reach(
                        bits,
                        2 * question.process().phases(),
                        matrices -> functions.apply(matrices).stream()
                                .map(function -> function.at(at.get(0)))
                                .reduce(matrices.numbers.zeros(1, 1), Matrix::plus));
    }

    private List<MatrixFunction> functions(LayeredMatrices matrices) {
        Statements statements = values.get().statements;
        Matrix start = matrices.alpha.times(matrices.data(statements.chain.start()));
        return question.payoff().terms().orElseThrow().stream()
                .flatMap(term -> ofTerm(term, statements, matrices).stream()
                        .map(function -> function.premultiplied(start.scale(matrices.constant(term.coefficient())))))
                .toList();
    }

    /** Functions whose sum is the value of a term in each phase of the process. */
    private List<MatrixFunction> ofTerm(PenaltyTerm term, Statements statements, LayeredMatrices matrices) {
        Cause cause = question.payoff().cause();
        int size = statements.chain.size();
        Levels levels = Levels.of(question.process());
        RuinStatements game =
                term.v().isNone() ? statements.ruin : new RuinStatements(question.process(), statements.chain, true);
        LevelProblem problem =
                game.term(term, cause, levels, Statements.NOTHING).problem();
        MatrixFunction whole = matrices.solution(problem).inTopLayer();
        Matrix left = whole.left().block(0, 0, size, whole.left().columns());
        if (!term.v().isNone()) {
            MatrixFunction last = new MatrixFunction(left, whole.generator(), whole.right())
                    .weighted(term.v().power(), term.v().rate());
            return List.of(last, afterClaims(last, statements, matrices));
        } else if (term.z().isNone()) {
            return List.of(new MatrixFunction(left, whole.generator(), whole.right()));
        }
        int own = (int) problem.layers().get(1).phases().stream()
                .limit(size)
                .filter(LevelProblem.Phase::falls)
                .count();
        int copies = whole.generator().rows() - own;
        Matrix lows = whole.generator().block(0, 0, own, own);
        MatrixFunction weighted = new MatrixFunction(
                        matrices.numbers.identity(copies),
                        whole.generator().block(own, own, copies, copies),
                        whole.right().block(own, 0, copies, 1))
                .weighted(term.z().power(), term.z().rate());
        return List.of(
                new MatrixFunction(
                        left.block(0, 0, size, own), lows, whole.right().block(0, 0, own, 1)),
                weighted.plusBehind(
                        left.block(0, own, size, copies),
                        left.block(0, 0, size, own),
                        lows,
                        whole.generator().block(0, own, own, copies)));
    }

    /** The value of an amount that is paid, by the next phase and the level, whenever a claim ends above 0. */
    private static MatrixFunction afterClaims(MatrixFunction amount, Statements statements, LayeredMatrices matrices) {
        LevelProblem.Layer layer =
                statements.ruin.ruin(Cause.ANY, 1).problem().layers().get(1);
        List<LevelProblem.Phase> phases = new ArrayList<>(layer.phases());
        phases.addAll(Collections.nCopies(amount.generator().rows(), LevelProblem.Phase.DOWN));
        FirstOrderLayer both = matrices.layOut(
                phases,
                MatrixFunction.triangular(
                        matrices.rates(layer),
                        matrices.data(statements.ruin.claimEndings()).times(amount.left()),
                        amount.generator()),
                layer);
        MatrixFunction solution = both.fromLows(matrices.numbers
                .zeros(both.falling - amount.generator().rows(), 1)
                .over(amount.right()));
        return new MatrixFunction(
                solution.left().block(0, 0, layer.size(), both.falling), solution.generator(), solution.right());
    }
}
