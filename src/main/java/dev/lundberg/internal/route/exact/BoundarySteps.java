package dev.lundberg.internal.route.exact;

import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.route.Explanation;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * States, for a reader, the equation of a quantity and each of its boundary conditions. With f_i the quantity from the
 * waiting phase i, A the waits' generator and t_i the rate at which that phase ends its wait,
 *
 * <pre>c f_i'(u) = δ f_i(u) − Σ_j A_ij f_j(u) − t_i (∫₀ᵘ f(u − y) p(y) dy + ω(u)).</pre>
 *
 * For generalized Erlang waits the phases are eliminated, which gives the equation of Gerber and Shiu (2005) (5.11).
 */
public final class BoundarySteps {
    /** With more waiting phases the equations would fill a page, and say no more than the words do. */
    private static final int MOST_PHASES = 8;

    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    private final RiskProcess process;
    private final BoundaryConditions conditions;
    private final String name;
    private final Expr u;
    private final Expr level;
    private final Expr y;
    private final Explanation steps;
    private final PhaseForm form;
    private final List<Definition> clauses = new ArrayList<>();

    /**
     * Takes a process with rational waits.
     *
     * @param name of the function
     * @param level the upper one, if the conditions have one
     */
    public BoundarySteps(
            ProcessQuestion question, BoundaryConditions conditions, String name, Expr level, Explanation steps) {
        process = question.process();
        this.conditions = conditions;
        this.name = name;
        this.level = level;
        this.steps = steps;
        u = question.argument(0);
        y = Expr.name(question.symbols().fresh("y", "eta"));
        form = process.withPlainClaims().phaseForm();
    }

    /** Adds the equation, with the penalty w(x, y) that each claim pays, and then the conditions. */
    public void add(Function<Step, Expr> penalty) {
        if (form.waitingPhases() > MOST_PHASES) {
            steps.add("Conditioning on a short time gives one integro-differential equation for each of the "
                    + form.waitingPhases() + " waiting phases. " + words());
            return;
        }
        String paid = conditions.atRuin().isEmpty()
                ? " Ruin does not stop the surplus, so the integral is over claims of all sizes."
                : process.steps().stream().map(penalty).allMatch(Expr.ZERO::equals)
                        ? " Nothing is paid after ruin, so the integral ends at u."
                        : " The second integral is what a claim that ruins pays.";
        boolean scalar = isGeneralizedErlang();
        steps.add(
                scalar
                        ? "Conditioning on the first claim gives this equation." + paid
                        : "Let an index tell the phase of the wait. Conditioning on a short time gives these equations."
                                + paid,
                scalar ? List.of(inOneFunction(penalty)) : byPhase(penalty));
        if (conditions.top() instanceof BoundaryConditions.Limit
                && conditions.discount().isNone()
                && process.loadingSign() <= 0) {
            steps.add("Ruin is certain, and the solution is the one that is bounded far up.");
        } else {
            steps.add(words(), scalar ? scalarConditions() : phaseConditions());
        }
    }

    private String words() {
        if (conditions.top() instanceof BoundaryConditions.Limit) {
            return "The solution is the one that vanishes far up.";
        }
        return (conditions.top() instanceof BoundaryConditions.Barrier
                        ? "At the barrier all premium is paid out, which fixes the slope in every phase of the wait"
                        : "At the level the game ends, which fixes the value in every phase of the wait")
                + (conditions.atRuin().isEmpty() ? ", and the solution is bounded far below it." : ".");
    }

    /** A moment of the dividends rests on the one before it phase by phase, so it keeps its phases. */
    private boolean isGeneralizedErlang() {
        return process.steps().size() == 1
                && (form.waitingPhases() == 1
                        || (waitTransform().numerator().degree("s__") == 0
                                && !(conditions.top() instanceof BoundaryConditions.Barrier barrier
                                        && barrier.previous().isPresent())));
    }

    private RationalFunction waitTransform() {
        return RationalLaw.require(process.steps().get(0).waiting())
                .transform(conditions.discount().delta().minus(process.premium().times(RationalFunction.name("s__"))));
    }

    private Formula inOneFunction(Function<Step, Expr> penalty) {
        List<RationalFunction> operator = waitTransform().denominator().coefficients("s__");
        RationalFunction sign = RationalFunction.of(
                Simplification.coefficient(operator.get(operator.size() - 1).toExpr())
                        .signum());
        Expr left = Expr.sum(IntStream.iterate(operator.size() - 1, k -> k >= 0, k -> k - 1)
                .mapToObj(k -> operator.get(k).times(sign).toExpr().times(new Expr.Applied(name, k, List.of(u))))
                .toList());
        Expr right = waitTransform()
                .numerator()
                .times(sign)
                .toExpr()
                .times(afterClaim(process.steps().get(0), x -> Expr.function(name, x), penalty));
        return Formula.of(right).where(clauses).labelled(left);
    }

    private Expr inPhase(int phase, int order, Expr at) {
        return new Expr.Applied(name + "_" + (phase + 1), order, List.of(at));
    }

    private Expr mixture(ExactMatrix rows, int row, Expr at) {
        return Expr.sum(IntStream.range(0, rows.columns())
                .mapToObj(j -> rows.get(row, j).toExpr().times(inPhase(j, 0, at)))
                .toList());
    }

    private List<Formula> byPhase(Function<Step, Expr> penalty) {
        List<Formula> equations = new ArrayList<>();
        ExactMatrix holding = ExactMatrix.identity(form.waitingPhases())
                .scale(conditions.discount().delta())
                .minus(form.waits());
        for (Step step : process.steps()) {
            ExactMatrix exit =
                    RationalLaw.require(step.waiting()).representation().exit();
            UnaryOperator<Expr> next = x -> mixture(form.entry(), step.to(), x);
            for (int k = 0; k < exit.rows(); k++) {
                int phase = equations.size();
                Expr ending = step.claim().isPresent() ? afterClaim(step, next, penalty) : next.apply(u);
                equations.add(Formula.of(mixture(holding, phase, u)
                                .minus(exit.get(k, 0).toExpr().times(ending)))
                        .where(clauses)
                        .labelled(process.premium().toExpr().times(inPhase(phase, 1, u))));
            }
        }
        return equations;
    }

    private Expr afterClaim(Step step, UnaryOperator<Expr> next, Function<Step, Expr> penalty) {
        String p = process.steps().size() == 1 ? "p" : "p_" + (process.steps().indexOf(step) + 1);
        if (step.claim().orElseThrow() instanceof RationalLaw law
                && law.density(y.toString()).definitions().isEmpty()) {
            clauses.add(new Definition.Value(
                    Expr.function(p, y), law.density(y.toString()).body()));
        }
        Expr survives = Trees.integral(
                next.apply(u.minus(y)).times(Expr.function(p, y)),
                y.toString(),
                Expr.ZERO,
                conditions.atRuin().isEmpty() ? INFINITY : u);
        Expr ruins = Trees.integral(
                penalty.apply(step).substitute(Map.of("x", u, "y", y)).times(Expr.function(p, u.plus(y))),
                y.toString(),
                Expr.ZERO,
                INFINITY);
        return conditions.discount().factor().toExpr().times(survives.plus(ruins));
    }

    /**
     * The order of the derivative that is fixed at the upper end, and its value in a phase; "" for the one function.
     */
    private Formula condition(String phase, int extra, Expr scale) {
        if (conditions.top() instanceof BoundaryConditions.Barrier barrier) {
            Expr previous = barrier.previous()
                    .map(earlier -> Expr.function(Trees.symbol(earlier.label()).orElseThrow() + phase, level))
                    .orElse(Expr.ONE);
            return Explanation.equation(
                    new Expr.Applied(name + phase, extra + 1, List.of(level)),
                    Expr.of(barrier.factor()).times(previous).times(scale));
        }
        return conditions.top() instanceof BoundaryConditions.Payment payment
                ? Explanation.equation(
                        new Expr.Applied(name + phase, extra, List.of(level)),
                        Expr.of(payment.amount()).times(scale))
                : Explanation.equation(
                        Expr.function(name + phase, INFINITY),
                        Expr.of(((BoundaryConditions.Limit) conditions.top()).value()));
    }

    private List<Formula> scalarConditions() {
        Expr ratio = conditions.discount().delta().divide(process.premium()).toExpr();
        return IntStream.range(0, waitTransform().denominator().degree("s__"))
                .mapToObj(k -> condition("", k, ratio.pow(k)))
                .distinct()
                .toList();
    }

    private List<Formula> phaseConditions() {
        return IntStream.range(0, form.waitingPhases())
                .mapToObj(phase -> condition("_" + (phase + 1), 0, Expr.ONE))
                .toList();
    }
}
