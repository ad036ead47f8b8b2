package dev.lundberg.internal.route.layered;

import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.DividendsWithInjections;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.PenaltyUnderBarrier;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.ThresholdDividends;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The {@link Statement} of each question that has one, for a process with rational laws. Immutable. */
public final class Statements {
    static final Assembly.Equation NOTHING = Assembly.Equation.value(RationalFunction.ZERO);

    final RiskProcess process;
    final PhaseChain chain;
    final RuinStatements ruin;
    final PassageStatements passage;
    final DividendStatements dividends;

    Statements(RiskProcess process) {
        this.process = process;
        chain = PhaseChain.of(process);
        ruin = new RuinStatements(process, chain);
        passage = new PassageStatements(process, chain);
        dividends = new DividendStatements(process, chain);
    }

    /** Whether a question has a statement. */
    static boolean covers(Question question) {
        if (question instanceof ExpectedPenalty || question instanceof PenaltyUnderBarrier) {
            BoundaryConditions conditions = ((BoundaryValueQuestion) question).conditions();
            return conditions.terms().isPresent() && !conditions.remembersPath();
        } else if (question instanceof PenaltyView view) {
            return view.kind() == PenaltyView.Kind.TRANSFORM && covers(view.function());
        } else if (question instanceof LawAtRuin law) {
            return !law.variable().isTime() && law.variable() != AtRuin.COUNT;
        } else if (question instanceof JointDensity density) {
            return !density.has("t") && !density.has("n");
        }
        return question instanceof RuinProbability
                || question instanceof FirstPassage
                || question instanceof DividendMoment
                || question instanceof ThresholdDividends
                || question instanceof DividendsWithInjections
                || question instanceof RecoveryTransform
                || question instanceof Annuity
                || (question instanceof Injections injections
                        && injections.first().isEmpty());
    }

    /** The statement of a question that has one, at its arguments. It does not depend on the initial surplus. */
    Statement of(ProcessQuestion question, List<RationalFunction> at) {
        Discount discount = question.discount();
        if (question instanceof RuinProbability probability) {
            Statement.Part part = ruin.ruin(Cause.ANY, 1);
            return probability.survival()
                    ? new Statement(RationalFunction.ONE, List.of(part.negate()), discount, 0, false)
                    : Statement.of(part, discount);
        } else if (question instanceof FirstPassage first) {
            return Statement.of(
                    first.kind() == FirstPassage.Kind.RUIN_FIRST
                            ? ruin.term(
                                    PenaltyTerm.ONE,
                                    Cause.ANY,
                                    Levels.of(process).upTo(at.get(1)),
                                    NOTHING)
                            : passage.passage(at.get(1), first.kind() == FirstPassage.Kind.BEFORE_RUIN),
                    discount);
        } else if (question instanceof ExpectedPenalty || question instanceof PenaltyUnderBarrier) {
            BoundaryConditions conditions = ((BoundaryValueQuestion) question).conditions();
            return penalty(
                    conditions, (term, cause) -> ruin.term(term, cause, levels(question, at), top(question)), false);
        } else if (question instanceof PenaltyView view) {
            return penalty(view.function().conditions(), (term, cause) -> ruin.transform(term, cause, at.get(0)), true);
        } else if (question instanceof LawAtRuin law) {
            return Statement.of(law(law, at.get(1)), discount, 0);
        } else if (question instanceof JointDensity density) {
            return density(density, at);
        } else if (question instanceof RecoveryTransform recovery) {
            return Statement.of(time(recovery.time(), Cause.ANY), discount, recovery.order());
        } else if (question instanceof Annuity) {
            RationalFunction perpetuity = discount.delta().pow(-1);
            return Statement.of(
                    List.of(
                            ruin.ruin(Cause.ANY, 1).times(perpetuity),
                            passage.recovery(true).times(perpetuity).negate()),
                    discount,
                    0);
        }
        return Statement.of(payments(question, at), discount);
    }

    /** The levels of a penalty function, with its barrier if it has one. */
    Levels levels(ProcessQuestion question, List<RationalFunction> at) {
        return question instanceof PenaltyUnderBarrier ? Levels.of(process).upTo(at.get(1)) : Levels.of(process);
    }

    static Assembly.Equation top(ProcessQuestion question) {
        return question instanceof PenaltyUnderBarrier
                ? new Assembly.Equation(1, RationalFunction.ZERO, List.of())
                : NOTHING;
    }

    private static Statement penalty(
            BoundaryConditions conditions, BiFunction<PenaltyTerm, Cause, Statement.Part> part, boolean isTransform) {
        Cause cause = conditions.atRuin().orElseThrow().cause();
        return new Statement(
                RationalFunction.ZERO,
                conditions.terms().orElseThrow().stream()
                        .map(term -> part.apply(term, cause).times(term.coefficient()))
                        .toList(),
                conditions.discount(),
                conditions.timePower(),
                isTransform);
    }

    private List<Statement.Part> law(LawAtRuin law, RationalFunction point) {
        return switch (law.variable()) {
            case DEFICIT -> ruin.deficit(law.curve(), point, Levels.of(process), NOTHING);
            case SURPLUS -> List.of(ruin.surplus(law.curve(), point));
            default -> List.of(passage.severity(law.curve(), point));
        };
    }

    /** A joint density, whose number of claims is left to the caller. */
    Statement density(JointDensity density, List<RationalFunction> at) {
        Optional<RationalFunction> y = density.value("y", at);
        return Statement.of(
                density.has("x") || density.has("v")
                        ? List.of(ruin.density(density.value("x", at), y, density.value("v", at)))
                        : y.map(deficit -> ruin.deficit(Curve.DENSITY, deficit, Levels.of(process), NOTHING))
                                .orElseGet(() -> List.of(ruin.ruin(Cause.ANY, 1))),
                density.discount(),
                0);
    }

    /** The transform in δ of a time, over the ruined paths. */
    List<Statement.Part> time(AtRuin time, Cause cause) {
        return switch (time) {
            case TIME -> List.of(ruin.ruin(cause, 1));
            case TOTAL_TIME_BELOW ->
                List.of(ruin.ruin(cause, 0), passage.lostBelowZero().negate());
            default -> List.of(passage.recovery(time == AtRuin.RECOVERY));
        };
    }

    private Statement.Part payments(ProcessQuestion question, List<RationalFunction> at) {
        if (question instanceof DividendMoment moment) {
            return dividends.moment(moment.order(), Optional.of(at.get(1)), Optional.empty());
        } else if (question instanceof DividendsWithInjections injected) {
            return dividends.moment(injected.order(), Optional.of(at.get(1)), Optional.of(injected.cost()));
        }
        return question instanceof ThresholdDividends flowing
                ? dividends.moment(flowing.order(), Optional.empty(), Optional.empty())
                : dividends.injections();
    }
}
