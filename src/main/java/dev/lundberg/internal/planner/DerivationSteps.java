package dev.lundberg.internal.planner;

import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.OptimalBarrier;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.internal.question.TailValueAtRisk;
import dev.lundberg.internal.route.ClosedForm;
import dev.lundberg.internal.route.Explanation;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.exact.GerberShiuForm;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.LundbergSteps;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;

/** The steps that lead to a question's closed form, or to the equation that is solved in its place, for a reader. */
public final class DerivationSteps {
    /** The digits of a decimal form on the way. */
    private static final int DIGITS = 4;

    private final Plan plan;
    private final Explanation steps;

    private DerivationSteps(Plan plan, Explanation steps) {
        this.plan = plan;
        this.steps = steps;
    }

    public static void of(Plan plan, Explanation steps) {
        new DerivationSteps(plan, steps).explain(plan.question());
    }

    private Formula formula(Question question) {
        return plan.of(question).closedForm().inNames();
    }

    private void explain(Question question) {
        if (question instanceof Combination combination) {
            explain(combination.parts().get(0));
            if (combination.parts().size() > 1) {
                steps.addIfKnown(
                        "The result is made of these parts, each taken over the paths that are ruined.",
                        () -> combination.parts().stream().map(this::formula).toList());
            }
        } else if (question instanceof Quantile quantile) {
            explain(quantile.tail());
            steps.addIfKnown("The result is where this falls to the level given.", () -> {
                ClosedForm tail = plan.of(quantile.tail()).closedForm();
                return List.of(tail.withDecimalForm(tail.inNames(), DIGITS));
            });
        } else if (question instanceof TailValueAtRisk risk) {
            explain(risk.quantile());
        } else if (question instanceof OptimalBarrier best) {
            explain(best.value());
        } else if (question instanceof Annuity annuity) {
            explain(annuity.recovery());
            steps.add(
                    "The annuity is the transform of the time of ruin, less that of the time of recovery, over delta.");
        } else if (question instanceof SeverityIntegral integral) {
            Question cdf = AtRuin.SEVERITY.curve(integral.process(), Curve.CDF);
            explain(cdf);
            steps.addIfKnown(
                    "The distribution function of the maximum severity, over the ruined paths, is",
                    () -> List.of(formula(cdf)));
        } else if (question instanceof LawAtRuin law && law.variable().isTime()) {
            Question transform = law.variable()
                    .transform(law.process(), Expr.name(law.symbols().fresh("delta", "eta")));
            steps.addIfKnown(
                    "The law is found by inverting, in delta, the transform", () -> List.of(formula(transform)));
        } else if (question instanceof ProcessQuestion other) {
            fromTheRoots(other);
        } else {
            steps.add("The definition gives the result directly.");
        }
    }

    private void fromTheRoots(ProcessQuestion question) {
        if (question instanceof RuinProbability ruin) {
            ruin(ruin);
            return;
        } else if (question instanceof ExpectedPenalty || question instanceof PenaltyView) {
            penalty(question instanceof PenaltyView view ? view.function() : (ExpectedPenalty) question);
            return;
        } else if (question instanceof FirstPassage passage && passage.kind() == FirstPassage.Kind.EVER) {
            passage(passage);
            return;
        }
        LundbergSteps.begin(question.process(), question.discount(), question.symbols(), steps);
        if (question instanceof BoundaryValueQuestion) {
            steps.add("Between 0 and the barrier the function is a sum of exponentials, one for each root."
                    + " The conditions at 0 and at the barrier give their coefficients.");
        } else if (question instanceof AdjustmentCoefficient) {
            steps.add("The left root nearest 0 is real and simple. It is minus the adjustment coefficient,"
                    + " and its term outlasts the others.");
        } else if (question instanceof Injections) {
            steps.add("The value is a penalty function whose penalty is the deficit, plus the same value"
                    + " from a surplus of 0.");
        } else if (question instanceof RecoveryTransform) {
            steps.add("From a deficit, the way back to 0 is a first passage, whose transform is a sum over"
                    + " the right roots. That sum is the penalty at ruin.");
        }
    }

    private void ruin(RuinProbability question) {
        RiskProcess process = question.process();
        if (process.loadingSign() <= 0) {
            steps.add(
                    "The loading is not positive, so the surplus falls below every level.",
                    Explanation.equation(Expr.name("theta"), process.loading().toSum()));
            return;
        } else if (!process.isOrdinary() || !process.isRational()) {
            penalty(ExpectedPenalty.of(process, Discount.NONE, Expr.ONE));
            return;
        }
        LadderHeight ladder = new LadderHeight(process, Discount.NONE, question.symbols());
        Expr s = Expr.name(ladder.variable);
        Expr transform = Expr.function("psi_hat", s);
        LundbergSteps.leftRoots(ladder, steps);
        steps.add(
                "The ladder height, the first drop below the start, has a defective density with the transform",
                Explanation.equation(Expr.function("g_hat", s), ladder.transform()));
        steps.add(
                "The greatest loss is a geometric sum of ladder heights, so the ruin probability has the transform",
                Explanation.equation(transform, ladder.tailTransform()));
        steps.add(
                "In partial fractions,",
                Explanation.equation(transform, ladder.tail().inFrequency(s).body()));
    }

    private void penalty(ExpectedPenalty question) {
        LundbergSteps.begin(question.process(), question.discount(), question.symbols(), steps);
        if (!question.isRational()) {
            return;
        } else if (question.timePower() > 0) {
            steps.add("The next equations are for the time power 0. Each power of the time is one more"
                    + " derivative in delta, with a minus sign.");
        }
        GerberShiuForm plain =
                new GerberShiuForm(new ExpectedPenalty(question.process(), question.discount(), question.payoff(), 0));
        steps.addIfKnown(
                "Conditioning on the first step gives the integro-differential equation",
                plain::integroDifferentialEquations);
        steps.addIfKnown(
                "Conditioning on the first drop below the start gives the defective renewal equation",
                () -> List.of(plain.renewalEquation()));
        steps.addIfKnown(
                "The transform in u is", () -> List.of(formula(new PenaltyView(question, PenaltyView.Kind.TRANSFORM))));
        steps.addIfKnown(
                "The value at 0 is a divided difference at the roots on the right,",
                () -> List.of(new GerberShiuForm(question).atZero()));
        steps.addIfKnown(
                "For large u only the slowest term is left,",
                () -> List.of(formula(new PenaltyView(question, PenaltyView.Kind.ASYMPTOTIC))));
    }

    private void passage(FirstPassage question) {
        RiskProcess process = question.process();
        if (question.isCertain()) {
            steps.add("The loading is not negative, so the surplus reaches every level; and nothing is discounted.");
            return;
        } else if (!process.hasRationalWaits()) {
            steps.add("The waits have no rational transform, so the passage is simulated.");
            return;
        } else if (process.isRational()) {
            LundbergSteps.rightRoots(new LadderHeight(process, question.discount(), question.symbols()), steps);
        } else {
            steps.add("The waits are rational, so Lundberg's equation has one root on the right for each"
                    + " waiting phase. They are found numerically.");
        }
        steps.add("Ruin does not stop the surplus on its way up, so only the distance to the level matters."
                + " The function is a sum of exponentials that decay in that distance, one for each"
                + " root on the right. It is 1 at the level in every waiting phase, which gives their"
                + " coefficients.");
    }
}
