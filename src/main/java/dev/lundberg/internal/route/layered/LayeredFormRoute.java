package dev.lundberg.internal.route.layered;

import dev.lundberg.Derivation;
import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StartRow;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.CountTransform;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.ScaleFunction;
import dev.lundberg.internal.question.TailValueAtRisk;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.exact.Confirmation;
import dev.lundberg.internal.route.exact.Moments;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.List;
import java.util.Optional;

/**
 * Derives the closed form of any question that has a {@link Statement}, as a {@link ModeForm}, and evaluates it with
 * certified roots. Each formula is held against the matrices before it is used.
 */
public final class LayeredFormRoute extends Route {
    public LayeredFormRoute() {
        super("layered closed form", Method.EXACT, Feature.widerAnd(), LayeredRoute::isAsked);
    }

    @Override
    public Offer offer(Plan plan) {
        if (derivation(plan).isEmpty()) {
            return plan.question() instanceof Quantile || plan.question() instanceof TailValueAtRisk
                    ? Offer.none()
                    : new Offer.Declined("it derives no formula for this quantity");
        }
        return Offer.of(
                Digits.DEFAULT,
                Offer.Cost.TENTHS,
                (at, request) -> Optional.of(plan.closedForm().value(at, request.digits())));
    }

    @Override
    public Optional<Derivation> derivation(Plan plan) {
        if (!LayeredRoute.isAsked(plan.question()) || !plan.question().isRational()) {
            return Optional.empty();
        }
        ProcessQuestion question = (ProcessQuestion) plan.question();
        if (question instanceof ScaleFunction scale) {
            return Optional.of(() -> scaleFunction(scale));
        } else if (question instanceof AdjustmentCoefficient coefficient
                && coefficient.kind() != AdjustmentCoefficient.Kind.BOUND) {
            return Optional.of(() -> Confirmation.of(plan, question, slowest(question, PenaltyTerm.ONE, Cause.ANY)));
        } else if (question instanceof PenaltyView view && LayeredRoute.isAsymptoticInDeficit(view)) {
            Payoff payoff = view.function().payoff();
            return Optional.of(() -> Confirmation.of(
                    plan,
                    question,
                    payoff.terms().orElseThrow().stream()
                            .map(term -> slowest(question, term, payoff.cause())
                                    .map(term.coefficient().toExpr()::times))
                            .reduce((a, b) -> a.combine(b, Expr::plus))
                            .orElseGet(() -> Formula.of(Expr.ZERO))));
        }
        return Statements.covers(question) || question instanceof CountMoment || question instanceof CountTransform
                ? Optional.of(new Form(plan, question))
                : Optional.empty();
    }

    /** The inverse of the transform that defines the function, by residues. */
    private static Formula scaleFunction(ScaleFunction question) {
        Symbols symbols = question.symbols();
        String name = symbols.fresh("s", "z", "w");
        RationalFunction s = RationalFunction.name(name);
        RationalFunction exponent = question.levy().exponent(s);
        RationalFunction transform = (question.second() ? exponent.divide(s) : RationalFunction.ONE)
                .divide(exponent.minus(question.discount().delta()))
                .times(s.pow(question.derivative()));
        // As in every formula with roots, it is taken for granted that they differ; where they meet, its value is the
        // limit.
        Formula inverse = Residues.of(transform, name, symbols).inTime(question.argument(0));
        return Formula.of(inverse.body()).where(inverse.definitions());
    }

    private static Formula slowest(ProcessQuestion question, PenaltyTerm term, Cause cause) {
        RiskProcess process = question.process();
        ModeForm form = new ModeForm(
                new Statements(process)
                        .ruin
                        .term(term, cause, Levels.of(process), Statements.NOTHING)
                        .problem(),
                question.discount(),
                new RootNames(question, question.discount()),
                true);
        return withConditions(
                question,
                question.letters().isEmpty()
                        ? form.slowestRate()
                        : form.slowestTerm(StartRow.of(process), question.argument(0)),
                true);
    }

    /** The formula with the clauses of the start, and with a positive loading if it has no upper level. */
    private static Formula withConditions(ProcessQuestion question, Formula formula, boolean endless) {
        RiskProcess process = question.process();
        return formula.where(StartRow.definitions(process)).provided(endless ? process.netProfit() : List.of());
    }

    private record Form(Plan plan, ProcessQuestion question) implements Derivation {
        @Override
        public Formula inNames() {
            return Confirmation.of(
                    plan,
                    question,
                    derive(question.arguments().stream().map(Expr::name).toList(), true));
        }

        @Override
        public List<Formula> shortForms(boolean fromZero) {
            return question.letters().size() > 1
                            || question.process().dynamics().top() > 0
                    ? List.of(
                            derive(question.arguments().stream().map(Expr::name).toList(), false))
                    : List.of();
        }

        /** Where the barrier is a number, the thresholds above it, and a surplus above it, change the formula. */
        @Override
        public Optional<Formula> at(List<Expr> at) {
            boolean barrier = question.letters().equals(List.of("u", "b"));
            if (barrier
                    && question instanceof FirstPassage passage
                    && Builtin.AT_LEAST.of(at.get(0), at.get(1)).equals(Expr.ONE)) {
                return Optional.of(Formula.of(passage.kind() == FirstPassage.Kind.RUIN_FIRST ? Expr.ZERO : Expr.ONE));
            }
            return barrier
                            && at.get(1) instanceof Expr.Num
                            && (question.process().dynamics().top() > 0
                                    || Builtin.GREATER.of(at.get(0), at.get(1)).equals(Expr.ONE))
                    ? Optional.of(derive(
                                    List.of(
                                            at.get(0) instanceof Expr.Num ? at.get(0) : question.argument(0),
                                            at.get(1)),
                                    true)
                            .substitute(question.arguments().get(0), at.get(0)))
                    : Optional.empty();
        }

        private Formula derive(List<Expr> at, boolean decaying) {
            RiskProcess process = question.process();
            Statements statements = new Statements(process);
            String factor = question.symbols().fresh("q", "eta", "nu");
            boolean ofCount = question instanceof CountMoment || question instanceof CountTransform;
            Statement statement = ofCount
                    ? Statement.of(
                            statements.ruin.ruin(Cause.ANY, 1),
                            question instanceof CountTransform
                                    ? new Discount(RationalFunction.ZERO, RationalFunction.name(factor))
                                    : Discount.NONE)
                    : statements.of(
                            question, at.stream().map(RationalFunction::from).toList());
            RootNames roots = new RootNames(question, statement.discount());
            Formula sum = Formula.of(statement.constant().toExpr());
            boolean endless = false;
            for (Statement.Part part : statement.parts()) {
                LevelProblem problem = question instanceof CountMoment moment
                        ? MomentStack.of(part.problem(), Moments.Of.COUNT, moment.order())
                        : MomentStack.of(part.problem(), Moments.Of.TIME, statement.timePower());
                Formula own = new ModeForm(problem, statement.discount(), roots, decaying)
                        .from(StartRow.of(process), statement.isTransform() ? Expr.ZERO : at.get(0));
                for (int joint : part.moved()) {
                    // A joint that moves lies at an argument, or at minus one.
                    Expr level = problem.joints().get(joint).level().toExpr();
                    String name = level.names().iterator().next();
                    own = own.derivative(name).map(level.derivative(name)::times);
                }
                sum = sum.combine(
                        own,
                        (rest, value) -> rest.plus(part.coefficient().toExpr().times(value)));
                LevelProblem.Layer top = problem.layers().get(problem.joints().size());
                endless |= statement.discount().isNone()
                        ? top.size() + problem.layers().get(0).size() > 0
                        : top.size() > 0 && top.byTime().isEmpty();
            }
            return withConditions(
                    question,
                    question instanceof CountTransform transform
                            ? sum.substitute(
                                    factor, transform.s().toExpr().negate().exp())
                            : sum,
                    endless);
        }
    }
}
