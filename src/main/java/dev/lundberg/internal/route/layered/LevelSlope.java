package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.DividendsWithInjections;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.OptimalBarrier;
import dev.lundberg.internal.question.OptimalLevel;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.ThresholdDividends;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the search for the best barrier or threshold needs: the derivative of the value in that level, and how much a
 * higher level could still change the value. Thread-safe.
 */
public final class LevelSlope {
    /** The rest of a jump from one of its phases may be this many times its mean. */
    private static final double LONGEST_REST = 10;

    private static final int BOUND_BITS = 8;

    private final ProcessQuestion question;
    private final RiskProcess process;
    private final LayeredValues values;

    /** Takes an {@link OptimalBarrier} or an {@link OptimalLevel}. */
    public LevelSlope(ProcessQuestion question) {
        this.question = question;
        process = question.process();
        values = new LayeredValues(question);
    }

    private Optional<RationalFunction> cost() {
        return question instanceof OptimalLevel best && best.value() instanceof DividendsWithInjections injected
                ? Optional.of(injected.cost())
                : Optional.empty();
    }

    private Optional<ThresholdDividends> threshold() {
        return question instanceof OptimalLevel best && best.value() instanceof ThresholdDividends dividends
                ? Optional.of(dividends)
                : Optional.empty();
    }

    /** The derivative at the level b, with so many bits. */
    public Ball at(Rational u, Rational b, int bits) {
        if (threshold().isPresent()) {
            Statement.Part part = new DividendStatements(
                            OptimalLevel.atThreshold(threshold().get(), b).process(), values.statements.chain)
                    .moment(1, Optional.empty(), Optional.empty());
            return values.reach(bits, Statement.of(part.differentiatedAt(1), question.discount()), u);
        }
        RationalFunction barrier = RationalFunction.of(b);
        List<Statement.Part> parts =
                new ArrayList<>(List.of(values.statements.dividends.moment(1, Optional.of(barrier), cost())));
        if (question instanceof OptimalBarrier best && best.net()) {
            parts.add(values.statements
                    .ruin
                    .term(
                            Injections.DEFICIT,
                            Cause.ANY,
                            Levels.of(process).upTo(barrier),
                            new Assembly.Equation(1, RationalFunction.ZERO, List.of()))
                    .negate());
        }
        boolean above = u.compareTo(b) > 0;
        return values.reach(bits, process.phases(), matrices -> {
            // From above the barrier, the surplus starts at the barrier, and the excess that is paid at once shrinks.
            Matrix sum = matrices.numbers.ones(1).scale(Ball.of(above ? -1 : 0));
            for (Statement.Part part : parts) {
                LevelSolution solution = matrices.solution(part.problem());
                Matrix slope = solution.at(
                        above ? b : u, List.of(part.problem().joints().size() - 1));
                sum = sum.plus(matrices.alpha
                        .times(above ? slope.plus(solution.slopeAtTop()) : slope)
                        .scale(matrices.constant(part.coefficient())));
            }
            return sum;
        });
    }

    /**
     * A bound on the change of the value, if a level b above u is raised. Nothing differs before b is reached, and
     * after that no more is paid either way than the surplus moves.
     */
    public double greatestChange(Rational u, Rational b) {
        Dynamics dynamics = process.dynamics();
        RiskProcess below = threshold().isPresent() ? process.inLayer(0) : process;
        PassageStatements passage = new PassageStatements(below, values.statements.chain);
        RationalFunction level = RationalFunction.of(b);
        double reached = values.reach(
                        BOUND_BITS,
                        Statement.of(
                                cost().isPresent() ? passage.reflectedPassage(level) : passage.passage(level, false),
                                question.discount()),
                        u)
                .doubleValue();
        double delta = question.discount().rate();
        ExactMatrix waits = process.phaseForm().waits();
        double jumps = IntStream.range(0, waits.rows())
                .mapToDouble(i -> Math.abs(number(waits.get(i, i))))
                .max()
                .orElseThrow();
        double drift = process.steps().stream()
                .flatMapToDouble(step -> IntStream.rangeClosed(0, dynamics.top())
                        .mapToDouble(layer ->
                                (Math.abs(number(dynamics.drift(step, 0))) + number(dynamics.rate(layer))) / delta
                                        + Math.sqrt(number(dynamics.variance(step)) / delta)))
                .max()
                .orElseThrow();
        double moves = drift + process.claimScale() * (LONGEST_REST + jumps / delta);
        return 2 * (1 + cost().map(LevelSlope::number).orElse(0.0)) * moves * reached;
    }

    private static double number(RationalFunction value) {
        return value.asNumber().orElseThrow().doubleValue();
    }
}
