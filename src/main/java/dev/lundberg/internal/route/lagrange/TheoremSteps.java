package dev.lundberg.internal.route.lagrange;

import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.FamilyLaw;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.internal.route.Explanation;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.exact.BoundarySteps;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** Lundberg's equation for a renewal model with open laws, and the steps from it to a general formula, for a reader. */
public final class TheoremSteps {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    private final ProcessQuestion question;
    private final GeneralSetting setting;
    private final Notation notation;
    private final RenewalModel model;
    private final Step step;

    public TheoremSteps(ProcessQuestion question) {
        this(question, false);
    }

    private TheoremSteps(ProcessQuestion question, boolean anyClaims) {
        this.question = question;
        setting = GeneralSetting.of(question, question.process(), false, anyClaims);
        notation = setting.notation(question);
        model = RenewalModel.of(notation, setting.process(), question.discount(), "", false);
        step = setting.process().steps().get(0);
    }

    /** Whether a process has only general formulas: it is a renewal model with names, and is not rational. */
    public static boolean applies(RiskProcess process) {
        return process.steps().size() == 1
                && !process.isWider()
                && !process.isRational()
                && !MatrixTheorem.isNeededBy(process)
                && !RealParameters.visible(process.names()).isEmpty();
    }

    private Formula complete(Expr left, Expr right) {
        // The left side may hold a law too, so both are restored as one.
        Formula both = setting.restored(setting.written(notation.complete(Expr.function("sides__", left, right))));
        return both.map(sides -> Trees.children(sides).get(1))
                .where(both.definitions())
                .labelled(Trees.children(both.body()).get(0));
    }

    /** L(s) = 0. */
    public Formula equation() {
        return complete(model.writtenEquation(), Expr.ZERO);
    }

    /** The monic polynomial whose roots are those of one side. */
    public Formula factor(Definition.Side side) {
        Expr s = notation.variable();
        boolean left = side == Definition.Side.LEFT;
        return complete(
                        Expr.function(left ? "chi_L" : "chi_R", s),
                        (left ? model.left() : model.right()).product(s::minus))
                .provided(RealParameters.revealed(Formula.of(Expr.ONE).provided(question.netProfit()))
                        .conditions());
    }

    /** The equation, for a reader. */
    public void state(Explanation steps) {
        steps.add("In the transforms of the waits and the claims, Lundberg's equation is", equation());
    }

    private void roots(Explanation steps) {
        state(steps);
        for (Definition.Side side : List.of(Definition.Side.LEFT, Definition.Side.RIGHT)) {
            if (model.has(side)) {
                steps.add(
                        "By Rouche's theorem it has one root"
                                + " on the "
                                + (side == Definition.Side.LEFT
                                        ? "left for each phase of a claim"
                                        : "right for each phase of a wait")
                                + ". These roots are taken to be distinct, and make up the factor",
                        factor(side));
            }
        }
    }

    /** All the steps before the result. */
    public void add(Plan plan, Explanation steps) {
        if (question instanceof JointDensity joint && joint.has("t")) {
            steps.add("With exponential claims, the n claims and the n waits up to ruin can be summed"
                    + " apart. Lagrange's inversion of"
                    + " Lundberg's equation in the claim factor gives the chance that the last of them"
                    + " is the first to ruin (Lee 2014, (5.18)).");
            return;
        }
        roots(steps);
        if (question instanceof AdjustmentCoefficient asked && asked.kind() != AdjustmentCoefficient.Kind.ASYMPTOTIC) {
            steps.add("The negative root nearest 0, if there is one, is minus the adjustment coefficient.");
            return;
        }
        Optional<BoundaryConditions> conditions = question instanceof BoundaryValueQuestion bounded
                ? Optional.of(bounded.conditions())
                : Optional.empty();
        conditions.filter(each -> !each.remembersPath()).ifPresent(each -> equationAndConditions(each, steps));
        boolean level = conditions
                .filter(each -> !(each.top() instanceof BoundaryConditions.Limit))
                .isPresent();
        if (conditions.filter(each -> each.atRuin().isEmpty()).isEmpty()) {
            steps.add(
                    model.has(Definition.Side.LEFT)
                            ? "A solution is a sum of exponentials in the roots. Its terms at the claims' poles"
                                    + " must cancel, which is"
                                    + " a Cauchy system, and so its coefficients are those of an interpolation"
                                    + " at the left roots."
                            : "The transform in u is a quotient with Lundberg's function below. It is finite at"
                                    + " each right root,"
                                    + " so the polynomial that the values at 0 bring into it is an"
                                    + " interpolation at those roots.");
        }
        if (level
                || question instanceof RecoveryTransform
                || question instanceof SeverityIntegral
                || (question instanceof LawAtRuin law && law.variable() == AtRuin.SEVERITY)) {
            steps.add("Each right root gives one solution, and the upper level one condition for each"
                    + " phase of a wait. For pure"
                    + " exponentials these are a Vandermonde system, which an interpolation solves;"
                    + " otherwise Cramer's rule does.");
        } else if (!model.has(Definition.Side.LEFT)) {
            renewalTheory(plan, steps);
        }
        steps.add("Before it is printed, the result is held against the numerical routes on three"
                + " instances, with other orders and laws in each.");
    }

    private void renewalTheory(Plan plan, Explanation steps) {
        ExpectedPenalty penalty = question instanceof PenaltyView view
                ? view.function()
                : question instanceof ExpectedPenalty own
                        ? own
                        : ExpectedPenalty.of(question.process(), question.discount(), Expr.ONE);
        if (penalty.timePower() > 0) {
            steps.add("The next equations are for the time power 0. Each power of the time is one more"
                    + " derivative in delta, with a minus sign.");
        }
        ExpectedPenalty plain = new ExpectedPenalty(penalty.process(), penalty.discount(), penalty.payoff(), 0);
        Function<PenaltyView.Kind, Formula> view =
                kind -> plan.of(new PenaltyView(plain, kind)).closedForm().printed();
        steps.addIfKnown("That transform is", () -> List.of(view.apply(PenaltyView.Kind.TRANSFORM)));
        steps.addIfKnown(
                "Dividing by the factor of the right roots gives the defective renewal"
                        + " equation, in the operator T of Dickson and Hipp,",
                () -> List.of(renewalEquation(plan, plain)));
        steps.addIfKnown(
                "Its solution is a geometric sum of convolutions, and its value at 0 is",
                () -> List.of(plan.of(plain).closedForm().printed(List.of(Expr.ZERO))));
        steps.addIfKnown(
                "If there is an adjustment coefficient, then for large u only its term is left,",
                () -> List.of(view.apply(PenaltyView.Kind.ASYMPTOTIC)));
    }

    /** φ(u) = ∫₀ᵘ φ(u − y) g(y) dy + h(u), once the formulas of g and of h have each been confirmed. */
    public static Formula renewalEquation(Plan plan, ExpectedPenalty penalty) {
        List<PenaltyView.Kind> kinds = List.of(PenaltyView.Kind.LADDER_HEIGHT, PenaltyView.Kind.FORCING_TERM);
        kinds.forEach(
                kind -> plan.of(new PenaltyView(penalty, kind)).closedForm().printed());
        TheoremSteps general = new TheoremSteps(penalty, true);
        OpenForms forms = new OpenForms(penalty, general.setting.process(), general.notation, false, false);
        Expr u = penalty.argument(0);
        Expr y = general.notation.shared("y", "z", "eta");
        List<String> names = kinds.stream()
                .map(kind -> general.notation.function(
                        kind,
                        List.of(u),
                        () -> forms.view(kind, penalty.payoff()),
                        kind == kinds.get(0) ? "g" : "h",
                        "q"))
                .toList();
        return general.complete(
                Expr.function("phi", u),
                Trees.integral(
                                Expr.function("phi", u.minus(y)).times(Expr.function(names.get(0), y)),
                                y.toString(),
                                Expr.ZERO,
                                u)
                        .plus(Expr.function(names.get(1), u)));
    }

    private void atLevel(BoundaryConditions.Top top, String name, Expr phase, Explanation steps) {
        if (top instanceof BoundaryConditions.Barrier barrier) {
            Expr b = question.argument(1);
            Expr previous = barrier.previous()
                    .map(earlier -> Expr.function(Trees.symbol(earlier.label()).orElseThrow(), b, phase))
                    .orElse(Expr.ONE);
            steps.add(
                    "At the barrier all premium is paid out, which fixes the slope in every phase.",
                    Explanation.equation(
                            new Expr.Applied(name, 1, List.of(b, phase)),
                            Expr.of(barrier.factor()).times(previous)));
        } else if (top instanceof BoundaryConditions.Payment payment) {
            steps.add(
                    "At the level the game ends, which fixes the value in every phase.",
                    Explanation.equation(Expr.function(name, question.argument(1), phase), Expr.of(payment.amount())));
        }
    }

    private void equationAndConditions(BoundaryConditions conditions, Explanation steps) {
        Expr u = question.argument(0);
        Expr y = Expr.name(notation.fresh("y", "eta"));
        String name = Trees.symbol(question.label()).orElseThrow();
        Distribution claims = step.claim().orElseThrow();
        String p = claims instanceof UnnamedLaw unnamed ? unnamed.name() : notation.fresh("p", "q");
        Expr w = conditions.atRuin().orElse(Payoff.ZERO).at(step);
        BinaryOperator<Expr> afterClaim = (next, x) -> conditions
                .discount()
                .factor()
                .toExpr()
                .times(Trees.integral(
                                next.substitute(u.toString(), x.minus(y)).times(Expr.function(p, y)),
                                y.toString(),
                                Expr.ZERO,
                                conditions.atRuin().isEmpty() ? INFINITY : x)
                        .plus(Trees.integral(
                                w.substitute(Map.of("x", x, "y", y)).times(Expr.function(p, x.plus(y))),
                                y.toString(),
                                Expr.ZERO,
                                INFINITY)));
        if (step.waiting() instanceof RationalLaw) {
            new BoundarySteps(
                            question, conditions, name, question.letters().size() > 1 ? question.argument(1) : u, steps)
                    .add(each -> w);
        } else if (step.waiting() instanceof FamilyLaw law) {
            Expr j = Expr.name(notation.fresh("j", "i"));
            BiFunction<Integer, Expr, Expr> f = (order, phase) -> new Expr.Applied(name, order, List.of(u, phase));
            steps.add(
                    "Let a second argument " + j + " tell the phase of the wait, and let " + p
                            + " be the claims' density. Conditioning on a short time gives",
                    Explanation.equation(
                            model.premium().times(f.apply(1, j)),
                            law.rate(j)
                                    .plus(model.delta())
                                    .times(f.apply(0, j))
                                    .minus(law.rate(j).times(f.apply(0, j.plus(Expr.ONE))))),
                    Explanation.equation(
                            f.apply(0, law.size().plus(Expr.ONE)), afterClaim.apply(f.apply(0, Expr.ONE), u)));
            atLevel(conditions.top(), name, j, steps);
        } else if (conditions.top() instanceof BoundaryConditions.Limit) {
            Expr t = Expr.name(notation.fresh("t", "tau"));
            String k = ((UnnamedLaw) step.waiting()).name();
            steps.add(
                    "With " + k + " the density of a wait and " + p + " that of a claim, conditioning"
                            + " on the first claim gives",
                    Explanation.equation(
                            Expr.function(name, u),
                            Trees.integral(
                                    model.delta()
                                            .times(t)
                                            .negate()
                                            .exp()
                                            .times(Expr.function(k, t))
                                            .times(afterClaim.apply(
                                                    Expr.function(name, u),
                                                    u.plus(model.premium().times(t)))),
                                    t.toString(),
                                    Expr.ZERO,
                                    INFINITY)));
        }
    }
}
