package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.DividendsWithInjections;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.PenaltyUnderBarrier;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.ScaleFunction;
import dev.lundberg.internal.question.ThresholdDividends;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.matrix.AfterRuinMatrices;
import dev.lundberg.internal.route.matrix.ByClaims;
import dev.lundberg.internal.route.matrix.CountMatrices;
import dev.lundberg.internal.route.matrix.MatrixRoute;
import dev.lundberg.internal.route.matrix.SlowestMode;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Solves the phase form's equation layer by layer, for a process with diffusion, gains, thresholds or late ruin. Each
 * value is computed in two arithmetics, whose distance gives its error: see {@link PrecisionLadder}. A process with one
 * premium rate and claims alone has the {@link MatrixRoute}; this route takes only its scale functions and its
 * dividends with injections.
 */
public final class LayeredRoute extends Route {
    /** A quantity with so many bits. */
    @FunctionalInterface
    interface Value {
        Ball at(List<Rational> arguments, int bits);
    }

    public LayeredRoute() {
        super("layered matrices", Method.MATRIX, Feature.widerAnd(), LayeredRoute::isAsked);
    }

    /** Whether a question is for the layered routes. */
    public static boolean isAsked(Question question) {
        return question instanceof ScaleFunction
                || question instanceof DividendsWithInjections
                || (question instanceof ProcessQuestion own && own.process().isWider());
    }

    @Override
    public Offer offer(Plan plan) {
        ProcessQuestion question = (ProcessQuestion) plan.question();
        Optional<String> obstacle = obstacle(question);
        if (obstacle.isPresent()) {
            return new Offer.Declined(obstacle.get());
        }
        return value(question)
                .<Offer>map(value -> Offer.always(
                        Digits.DEFAULT,
                        Offer.Cost.MILLISECONDS,
                        (at, digits) -> Rounding.estimate(value.at(at, Digits.toBits(digits)), digits, Method.MATRIX)))
                .orElseGet(Offer::none);
    }

    private static Optional<String> obstacle(ProcessQuestion question) {
        RiskProcess process = question.process();
        boolean oneLayer = process.dynamics().top() == 0;
        if (question instanceof ExpectedPenalty || question instanceof PenaltyUnderBarrier) {
            BoundaryConditions conditions = ((BoundaryValueQuestion) question).conditions();
            if (conditions.terms().isEmpty()) {
                return Optional.of("it takes penalties that are sums of powers times exponentials");
            } else if (conditions.remembersPath() && !(oneLayer && question instanceof ExpectedPenalty)) {
                return Optional.of("with a threshold or a barrier it takes no penalty in z or v");
            } else if (conditions.terms().get().stream()
                    .anyMatch(term -> !term.z().isNone() && !term.v().isNone())) {
                return Optional.of("it takes no term that has both z and v");
            }
        } else if (question instanceof AdjustmentCoefficient coefficient
                && coefficient.kind() == AdjustmentCoefficient.Kind.BOUND
                && !(oneLayer && process.dynamics().late().isEmpty())) {
            return Optional.of("Lundberg's bound is derived without thresholds or late ruin");
        } else if (question instanceof ThresholdDividends dividends
                && dividends.order() > 1
                && question.discount().isNone()
                && process.loadingSign() == 0) {
            return Optional.of("without interest or a drift it gives only the mean");
        } else if (question instanceof PenaltyView view
                && view.kind() != PenaltyView.Kind.TRANSFORM
                && !isAsymptoticInDeficit(view)) {
            return Optional.of("it gives the transform, and the asymptotic form of a penalty in y alone");
        }
        return Optional.empty();
    }

    static boolean isAsymptoticInDeficit(PenaltyView view) {
        return view.kind() == PenaltyView.Kind.ASYMPTOTIC
                && view.function().timePower() == 0
                && view.function().payoff().isOfDeficitAlone()
                && Statements.covers(view.function());
    }

    /** The value of a question, in any process with rational laws. */
    static Optional<Value> value(ProcessQuestion question) {
        Lazy<LayeredValues> values = Lazy.of(() -> new LayeredValues(question));
        if (Statements.covers(question)) {
            boolean inSurplus = !(question instanceof PenaltyView);
            Memo<List<Rational>, Statement> statements =
                    Memo.of(32, at -> values.get().statements.of(question, LayeredValues.exactly(at)));
            return Optional.of(
                    (at, bits) -> values.get().reach(bits, statements.apply(inSurplus ? fromZero(at) : at), at.get(0)));
        } else if (question instanceof ExpectedPenalty penalty) {
            return Optional.of(new PathPenalties(penalty, values)::at);
        }
        int size = question.process().phases();
        return inOneArithmetic(question, values)
                .map(value -> (at, bits) -> PrecisionLadder.reach(bits, size, numbers -> value.at(numbers, at)));
    }

    /** A statement does not depend on the initial surplus, so all share that of 0. */
    private static List<Rational> fromZero(List<Rational> at) {
        return Stream.concat(Stream.of(Rational.ZERO), at.stream().skip(1)).toList();
    }

    private static Optional<MatrixRoute.Value> inOneArithmetic(ProcessQuestion question, Lazy<LayeredValues> values) {
        RiskProcess process = question.process();
        Lazy<Statement> ruin =
                Lazy.of(() -> Statement.of(values.get().statements.ruin.ruin(Cause.ANY, 1), Discount.NONE));
        if (question instanceof ScaleFunction scale) {
            return Optional.of(new ScaleMatrices(scale));
        } else if (question instanceof AdjustmentCoefficient coefficient) {
            return Optional.of(slowest(coefficient.kind(), values, ruin));
        } else if (question instanceof PenaltyView view && view.kind() == PenaltyView.Kind.ASYMPTOTIC) {
            return Optional.of(slowest(
                    AdjustmentCoefficient.Kind.ASYMPTOTIC,
                    values,
                    Lazy.of(() -> values.get().statements.of(view.function(), List.of()))));
        } else if (question instanceof Injections injections) {
            return Optional.of(
                    (numbers, at) -> firstInjections(injections, values.get(), ruin.get(), numbers, at.get(0)));
        } else if (question instanceof JointDensity density && !density.has("t")) {
            Memo<List<Rational>, Statement> statements =
                    Memo.of(8, at -> values.get().statements.density(density, LayeredValues.exactly(at)));
            return Optional.of(ByClaims.ofCount(question.discount(), weighting -> {
                LayeredMatrices matrices = new LayeredMatrices(process, weighting);
                return at -> matrices.at(statements.apply(at), at.get(0));
            }));
        }
        return CountMatrices.of(question, weighting -> {
            LayeredMatrices matrices = new LayeredMatrices(process, weighting);
            return at -> matrices.at(ruin.get(), at.get(0));
        });
    }

    /** The slowest term above the last threshold. All parts of the statement have the same phases there. */
    private static SlowestMode slowest(
            AdjustmentCoefficient.Kind kind, Lazy<LayeredValues> values, Lazy<Statement> statement) {
        return new SlowestMode(kind, numbers -> {
            LayeredMatrices matrices = values.get().in(numbers);
            List<Statement.Part> parts = statement.get().parts();
            if (parts.isEmpty()) {
                throw new UnsupportedQuestionException("the penalty is 0, so it has no slowest term");
            }
            LevelProblem problem = parts.get(0).problem();
            int top = problem.joints().size();
            MatrixFunction far = matrices.solution(problem).inTopLayer();
            Matrix byStart = matrices.data(problem.reading().in(top).get(0)).times(far.left());
            Matrix start = matrices.alpha.times(byStart);
            return new SlowestMode.Descent(
                    start,
                    far.generator(),
                    parts.stream()
                            .map(part -> matrices.solution(part.problem())
                                    .inTopLayer()
                                    .right()
                                    .scale(matrices.constant(part.coefficient())))
                            .reduce(Matrix::plus)
                            .orElseThrow(),
                    problem.joints().get(top - 1).level().asNumber().orElseThrow(),
                    kind == AdjustmentCoefficient.Kind.BOUND
                            ? matrices.data(restarts(values.get().statements.process))
                                    .times(byStart)
                            : start);
        });
    }

    /**
     * The laws of the waiting phase just after ruin: that of a state after a claim, or a phase that reaches 0 itself.
     */
    private static ExactMatrix restarts(RiskProcess process) {
        PhaseForm form = process.phaseForm();
        ExactMatrix rows = ExactMatrix.zeros(0, form.waitingPhases());
        int first = 0;
        for (Step step : process.steps()) {
            int phases = RationalLaw.require(step.waiting()).phases();
            if (step.claim().isPresent()) {
                rows = rows.over(form.entry().block(step.to(), 0, 1, form.waitingPhases()));
            }
            if (process.drift().creeps(step)) {
                rows = rows.over(ExactMatrix.unit(phases, form.waitingPhases(), first));
            }
            first += phases;
        }
        return rows;
    }

    /** Every ruin is by a claim here, so the claim phase at one ruin gives the law of that at the next. */
    private static Ball firstInjections(
            Injections question, LayeredValues values, Statement ruin, Arithmetic numbers, Rational u) {
        LayeredMatrices matrices = values.in(numbers);
        PhaseChain chain = values.statements.chain;
        Function<Rational, Matrix> byPhase =
                matrices.solution(ruin.parts().get(0).problem()).byPhaseAtRuin();
        // Waiting phases that were merged have equal rows there, and any mean of them serves.
        ExactMatrix waiting = chain.start().transpose();
        ExactMatrix counts = waiting.times(ExactMatrix.ones(waiting.columns()));
        ExactMatrix mean = ExactMatrix.of(
                waiting.rows(),
                waiting.columns(),
                (i, j) -> waiting.get(i, j).isZero()
                        ? RationalFunction.ZERO
                        : counts.get(i, 0).pow(-1));
        Matrix rest = matrices.data(chain.withinClaims()).negate().inverse();
        Matrix next = rest.times(
                        matrices.data(chain.claimRows().times(chain.rates()).times(mean)))
                .times(byPhase.apply(Rational.ZERO));
        return matrices.alpha
                .times(byPhase.apply(u))
                .times(AfterRuinMatrices.injected(question, next, rest.times(numbers.ones(rest.rows()))))
                .scalar();
    }
}
