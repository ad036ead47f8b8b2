package dev.lundberg.internal.route.exact;

import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.Growth;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Expansion;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The closed form of a Gerber-Shiu function on the half line, and the equations that it satisfies (Gerber and Shiu
 * 2005). A power of the time is a derivative in δ, taken through the named roots.
 */
public record GerberShiuForm(ExpectedPenalty penalty) {
    /** The bounded solution with a question's penalty at ruin, and its limit far up. */
    static Formula onHalfLine(Plan plan, BoundaryValueQuestion question) {
        BoundaryConditions conditions = question.conditions();
        RiskProcess process = question.process();
        int limit = ((BoundaryConditions.Limit) conditions.top()).value();
        if (limit != 0) {
            return plan.of(RuinProbability.of(process))
                    .closedForm()
                    .at(List.of(question.argument(0)))
                    .map(ruin -> Expr.of(limit).times(Expr.ONE.minus(ruin)));
        } else if (question instanceof RuinProbability && process.isOrdinary()) {
            // The greatest loss is a geometric sum of ladder heights, whose tail has a shorter form.
            return ExactRoute.ladder(question)
                    .tail()
                    .inTime(question.argument(0))
                    .provided(process.netProfit());
        }
        GerberShiuForm form = new GerberShiuForm(new ExpectedPenalty(
                process, conditions.discount(), conditions.atRuin().orElseThrow(), conditions.timePower()));
        Formula formula =
                form.derived(question, ladder -> form.expansion(ladder).inTime(question.argument(0)), true);
        return form.isSure() ? formula : Confirmation.of(plan, question, formula);
    }

    private boolean isSure() {
        return penalty.process().isOrdinary() || penalty.payoff().terms().isEmpty();
    }

    private List<PenaltyTerm> terms() {
        return penalty.payoff().terms().orElse(List.of());
    }

    private Formula derived(Question question, Function<LadderHeight, Formula> form, boolean collected) {
        return Moments.of(
                        Moments.Of.TIME,
                        penalty.timePower(),
                        penalty.process(),
                        penalty.discount(),
                        question::symbols,
                        form,
                        collected ? Optional.of(question.arguments().get(0)) : Optional.empty())
                .provided(penalty.netProfit())
                .provided(Growth.conditions(terms(), penalty.process()));
    }

    Formula view(Plan plan, PenaltyView view) {
        Expr at = view.argument(0);
        return switch (view.kind()) {
            case TRANSFORM -> {
                Formula formula = derived(
                        view,
                        ladder -> hasExpansion()
                                ? expansion(ladder).inFrequency(at)
                                : equations(ladder, Expr.name(ladder.symbols.shared("u", "x")))
                                        .transform(at),
                        false);
                yield isSure() ? formula : Confirmation.of(plan, view, formula);
            }
            case ASYMPTOTIC -> {
                Formula formula = derived(view, ladder -> slowestTerm(ladder, at), true);
                if (!penalty.process().isOrdinary()) {
                    // The slowest term is right if the whole formula is, which deriving that confirms.
                    plan.of(penalty).closedForm().inNames();
                }
                yield formula;
            }
            case LADDER_HEIGHT ->
                inExponentials(ladder(), ladder -> new PenaltyForm(ladder).ladderDensity(), at)
                        .provided(penalty.netProfit());
            case FORCING_TERM -> inExponentials(ladder(), this::forcingTerm, at).provided(penalty.netProfit());
        };
    }

    private LadderHeight ladder() {
        return ExactRoute.ladder(penalty);
    }

    private static Formula inExponentials(LadderHeight ladder, Function<LadderHeight, Expansion> form, Expr at) {
        return ladder.finish(form.apply(ladder).inTime(at), Optional.of(at.toString()));
    }

    private Formula slowestTerm(LadderHeight ladder, Expr u) {
        Expansion expansion = expansion(ladder);
        boolean grows = terms().stream()
                .flatMap(t -> Stream.of(t.x(), t.z(), t.v()))
                .anyMatch(f -> f.decay().asNumber().filter(a -> a.signum() < 0).isPresent());
        if (grows || terms().stream().map(t -> List.of(t.z(), t.v())).distinct().count() > 1) {
            throw new UnsupportedQuestionException(
                    "the asymptotic form needs a penalty that does not grow exponentially in the surplus,"
                            + " with one factor in z and v");
        }
        return expansion.modes().isEmpty()
                ? Formula.of(Expr.ZERO)
                : expansion.firstMode().inTime(u).provided(penalty.process().strictly());
    }

    private boolean hasExpansion() {
        return penalty.payoff().terms().isPresent() || penalty.payoff().isOfDeficitAlone();
    }

    private Expansion expansion(LadderHeight ladder) {
        return expansion(ladder, PenaltyForm::of, PenaltyForm::ofDeficit);
    }

    private Expansion forcingTerm(LadderHeight ladder) {
        return expansion(
                ladder,
                (form, all) -> Forcing.of(all, ladder).stream()
                        .map(form::forcingTerm)
                        .reduce(Expansion.EMPTY, Expansion::plus),
                PenaltyForm::forcingTerm);
    }

    /** One of two constructions: that for a sum of terms, or that for any w(y) with the transform ŵ. */
    private Expansion expansion(
            LadderHeight ladder,
            BiFunction<PenaltyForm, List<PenaltyTerm>, Expansion> ofTerms,
            BiFunction<PenaltyForm, BiFunction<Integer, Expr, Expr>, Expansion> ofDeficit) {
        if (!hasExpansion()) {
            throw new UnsupportedQuestionException(
                    "Lundberg derives this formula for sums of powers times exponentials and for any"
                            + " w(y), and with one state and a start just after a claim"
                            + " that of the function itself for any w(x, y); for this penalty ask for"
                            + " values of the function");
        } else if (penalty.payoff().terms().isPresent()) {
            return ofTerms.apply(new PenaltyForm(ladder), terms());
        }
        Expr body = ladder.s()
                .times(Expr.name("y"))
                .negate()
                .exp()
                .times(penalty.payoff().byType().get(0));
        Definition transform = new Definition.Value(
                Expr.function("w_hat", ladder.s()), Trees.integral(body, "y", Expr.ZERO, Expr.name(Names.INFINITY)));
        return ofDeficit
                .apply(new PenaltyForm(ladder), (order, point) -> new Expr.Applied("w_hat", order, List.of(point)))
                .where(List.of(transform));
    }

    /** The equations of φ, which hold for the time power 0. */
    private PenaltyEquations equations(LadderHeight ladder, Expr u) {
        if (penalty.conditions().remembersPath()) {
            throw new UnsupportedQuestionException("this equation is stated for penalties in x and y");
        }
        return new PenaltyEquations(
                ladder, penalty.payoff()::at, penalty.payoff().terms(), u);
    }

    public List<Formula> integroDifferentialEquations() {
        PenaltyView.requireNoTimePower(penalty);
        return equations(ladder(), penalty.argument(0)).integroDifferential();
    }

    /** φ(0), as a divided difference at the right roots. */
    public Formula atZero() {
        PenaltyView.requireOrdinary(penalty);
        Formula value = Moments.of(
                        Moments.Of.TIME,
                        penalty.timePower(),
                        penalty.process(),
                        penalty.discount(),
                        penalty::symbols,
                        ladder -> equations(ladder, penalty.argument(0)).atZero(),
                        Optional.empty())
                .provided(penalty.netProfit())
                .labelled(Expr.function("phi", Expr.ZERO));
        return Shortening.of(List.of(value), penalty.process().samples(), penalty.validity());
    }

    /** φ(u) = ∫₀ᵘ φ(u − y) g(y) dy + h(u), with g and h: Gerber and Shiu (2005) (9.2). */
    public Formula renewalEquation() {
        PenaltyView.requireOrdinary(penalty);
        PenaltyView.requireNoTimePower(penalty);
        LadderHeight ladder = ladder();
        Expr u = penalty.argument(0);
        Expr y = Expr.name(ladder.symbols.shared("y", "eta"));
        Formula density = inExponentials(ladder, each -> new PenaltyForm(each).ladderDensity(), y);
        Formula forcing = hasExpansion()
                ? inExponentials(ladder, this::forcingTerm, u)
                : equations(ladder, u).forcingTerm();
        Expr integral = Trees.integral(
                Expr.function("phi", u.minus(y)).times(Expr.function("g", y)), y.toString(), Expr.ZERO, u);
        List<Definition> definitions = new ArrayList<>(List.of(
                new Definition.Value(Expr.function("g", y), density.body()),
                new Definition.Value(Expr.function("h", u), forcing.body())));
        definitions.addAll(forcing.definitions());
        definitions.addAll(density.definitions());
        return Formula.of(integral.plus(Expr.function("h", u)))
                .where(definitions)
                .labelled(Expr.function("phi", u));
    }
}
