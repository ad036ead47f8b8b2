package dev.lundberg.internal.planner;

import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.OptimalBarrier;
import dev.lundberg.internal.question.OptimalLevel;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.question.RuinApproximation;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.internal.question.TailValueAtRisk;
import dev.lundberg.internal.route.ClosedForm;
import dev.lundberg.internal.route.Explanation;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.composite.ApproximationRoute;
import dev.lundberg.internal.route.exact.BoundarySteps;
import dev.lundberg.internal.route.exact.GerberShiuForm;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.LundbergSteps;
import dev.lundberg.internal.route.lagrange.MatrixTheorem;
import dev.lundberg.internal.route.lagrange.TheoremSteps;
import dev.lundberg.internal.route.layered.LayeredRoute;
import dev.lundberg.internal.route.layered.LayeredSteps;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.function.Function;

/** The steps that lead to a question's closed form, or to the equation that is solved in its place, for a reader. */
public final class DerivationSteps {
    /** The digits of a decimal form on the way. */
    private static final int DIGITS = 4;

    private static final String TIME_POWER =
            "The next equations are for the time power 0. Each power of the time is one"
                    + " more derivative in delta, with a minus sign.";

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
        return plan.of(question).closedForm().printed();
    }

    private void explain(Question question) {
        if (question instanceof RuinApproximation approximation) {
            steps.add(ApproximationRoute.words(approximation.kind()));
        } else if (question instanceof OptimalLevel best) {
            explain(best.value());
        } else if (LayeredRoute.isAsked(question)
                && !(question instanceof Quantile
                        || question instanceof TailValueAtRisk
                        || question instanceof OptimalBarrier)) {
            new LayeredSteps((ProcessQuestion) question, steps).add();
            if (question instanceof LawAtRuin law && law.variable().isTime() && question.isRational()) {
                steps.add("The law of a time is found by inverting its transform, which solves such"
                        + " equations with a discount.");
            }
        } else if (question.processes().anyMatch(MatrixTheorem::isNeededBy)) {
            MatrixTheorem.steps(steps);
        } else if (question instanceof ProcessQuestion general && TheoremSteps.applies(general.process())) {
            new TheoremSteps(general).add(plan, steps);
        } else if (question instanceof Combination combination) {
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
                return List.of(tail.withDecimalForm(tail.printed(), DIGITS));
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
            if (transform instanceof RecoveryTransform recovery) {
                recovery(recovery);
            }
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
        if (question instanceof BoundaryValueQuestion bounded) {
            bounded.chain().forEach(this::strip);
        } else if (question instanceof LawAtRuin law && law.variable() == AtRuin.SEVERITY) {
            severity(law);
        } else if (question instanceof AdjustmentCoefficient) {
            steps.add("The left root nearest 0 is real and simple. It is minus the adjustment coefficient,"
                    + " and its term outlasts the others.");
        } else if (question instanceof Injections) {
            steps.add("The value is a penalty function whose penalty is the deficit, plus the same value"
                    + " from a surplus of 0.");
        } else if (question instanceof RecoveryTransform recovery) {
            recovery(recovery);
        }
    }

    /** The equation and the conditions, where the waits have phases to state them in. */
    private void state(
            ProcessQuestion question,
            BoundaryConditions conditions,
            String name,
            Expr level,
            Function<Step, Expr> penalty) {
        if (question.process().hasRationalWaits() && !conditions.remembersPath()) {
            new BoundarySteps(question, conditions, name, level, steps).add(penalty);
        }
    }

    private void strip(BoundaryValueQuestion question) {
        BoundaryConditions conditions = question.conditions();
        if (question.chain().size() > 1) {
            steps.add("Next comes " + question.title() + ". Its discount is that many times the force of interest.");
        } else if (conditions.timePower() > 0) {
            steps.add(TIME_POWER);
        }
        state(
                question,
                conditions,
                Trees.symbol(question.label()).orElseThrow(),
                question.argument(1),
                conditions.atRuin().orElse(Payoff.ZERO)::at);
        if (question.isRational() && conditions.atRuin().isPresent()) {
            steps.add("Between 0 and b the solution is a sum of exponentials, one for each root. The"
                    + " equation itself fixes"
                    + " those at the left roots, and the conditions at b fix the rest.");
        }
    }

    private void recovery(RecoveryTransform question) {
        Expr delta = question.order() == 0
                ? question.discount().delta().toExpr()
                : Expr.name(question.symbols().fresh("delta", "eta"));
        Discount discount = Discount.of(RationalFunction.from(delta));
        steps.add("From a deficit, the way back to 0 is a first passage. Let P be its transform in the"
                + " time, as a function"
                + " of the surplus, which is negative.");
        state(
                question,
                new FirstPassage(question.process(), discount, FirstPassage.Kind.EVER).conditions(),
                "P",
                Expr.ZERO,
                step -> Expr.ZERO);
        boolean fromStart = question.time() == AtRuin.RECOVERY;
        steps.add("The transform of " + (fromStart ? "the time of recovery" : "the time from ruin to recovery")
                + " is then the Gerber-Shiu function whose penalty is P at minus the deficit, "
                + (fromStart ? "under the same discount." : "without a discount."));
        state(
                question,
                BoundaryConditions.of(
                        fromStart ? discount : Discount.NONE, Payoff.ONE, new BoundaryConditions.Limit(0)),
                "phi",
                Expr.ZERO,
                step -> Expr.function(
                        afterClaim("P", question, step), Expr.name("y").negate()));
        if (question.time() == AtRuin.TOTAL_TIME_BELOW) {
            steps.add("At each recovery the surplus starts from 0 again, so the total time is a geometric"
                    + " sum of such times.");
        }
        if (question.order() > 0) {
            steps.add("Each order of the moment is one derivative in " + delta + " at 0, with a minus sign.");
        }
    }

    /**
     * The name of a function at the start of the wait that follows a claim, which with several states tells the state.
     */
    private static String afterClaim(String name, ProcessQuestion question, Step step) {
        return question.process().states() == 1 ? name : name + "_state_" + (step.to() + 1);
    }

    private void severity(LawAtRuin question) {
        Expr z = question.argument(1);
        Expr y = Expr.name("y");
        steps.add("After ruin, the deficit stays at most " + z + " if the surplus is back at 0 before it falls below -"
                + z + ". Shifted up by " + z + ", that is the chance chi of reaching " + z + " before ruin.");
        state(
                question,
                new FirstPassage(question.process(), Discount.NONE, FirstPassage.Kind.BEFORE_RUIN).conditions(),
                "chi",
                z,
                step -> Expr.ZERO);
        steps.add("The distribution function over the ruined paths is then the Gerber-Shiu function F"
                + " whose penalty is chi at "
                + z + " less the deficit, and 0 for a greater deficit.");
        state(
                question,
                BoundaryConditions.of(Discount.NONE, Payoff.ONE, new BoundaryConditions.Limit(0)),
                "F",
                z,
                step -> Builtin.AT_LEAST.of(z, y).times(Expr.function(afterClaim("chi", question, step), z.minus(y))));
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
            steps.add(TIME_POWER);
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
        strip(question);
        steps.add("So only the distance to the level matters. The solution is a sum of exponentials that decay in that"
                + " distance, one for each root on the right, and the conditions at the level"
                + " give their coefficients.");
    }
}
