package dev.lundberg.internal.penalty;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.FormulaProblem;
import dev.lundberg.internal.quantity.LundbergSteps;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.Moments;
import dev.lundberg.internal.route.exact.PenaltyForm;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Expansion;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What is printed about a Gerber-Shiu function beside the function itself. */
public record PenaltyObjects(RiskProcess model, Discount discount, Payoff payoff, int timePower) {
    public GerberShiuFunction view(GerberShiuFunction.View view) {
        return new GerberShiuFunction(model, discount, payoff, timePower, view);
    }

    private GerberShiuFunction function() {
        return view(GerberShiuFunction.View.FUNCTION);
    }

    private PenaltyObjects with(Map<String, Rational> values) {
        return new PenaltyObjects(
                model.substitute(values), discount.substitute(values), payoff.substitute(values), timePower);
    }

    private LadderHeight ladder() {
        return new LadderHeight(model, discount, function().symbols());
    }

    private void requireNoTimePower() {
        if (timePower > 0) {
            throw new UnsupportedQuestionException(
                    "this equation is stated for the time power 0; differentiate it in delta for others");
        }
    }

    private void requireOrdinary() {
        if (!model.isOrdinary()) {
            throw new UnsupportedQuestionException(
                    "this holds for a model with one state that starts just after a claim");
        }
    }

    public List<Formula> integroDifferentialEquations() {
        requireNoTimePower();
        return function().equations(ladder()).integroDifferential();
    }

    /** φ(0), as a divided difference at the right roots. */
    public Formula atZero() {
        requireOrdinary();
        GerberShiuFunction function = function();
        return Moments.of(
                        Moments.Of.TIME,
                        timePower,
                        model,
                        discount,
                        function::symbols,
                        ladder -> function.equations(ladder).atZero(),
                        Optional.empty())
                .provided(discount.isNone() ? model.netProfit() : List.of())
                .labelled(Expr.function("phi", Expr.ZERO));
    }

    public Problem ladderHeightDensity() {
        return exponentials(
                "g", "y", PenaltyObjects::ladderHeightDensity, ladder -> new PenaltyForm(ladder).ladderDensity());
    }

    public Problem forcingTerm() {
        return exponentials("h", "u", PenaltyObjects::forcingTerm, function()::forcingTerm);
    }

    private Problem exponentials(
            String name,
            String argument,
            Function<PenaltyObjects, Problem> again,
            Function<LadderHeight, Expansion> form) {
        requireOrdinary();
        requireNoTimePower();
        GerberShiuFunction function = function();
        return new FormulaProblem(
                function.parameters(),
                function.validity(),
                values -> again.apply(with(values)),
                at -> Expr.function(name, at.get(0)),
                at -> {
                    LadderHeight ladder = ladder();
                    return ladder.finish(
                                    form.apply(ladder).inTime(at.get(0)),
                                    Optional.of(at.get(0).toString()))
                            .provided(discount.isNone() ? model.netProfit() : List.of());
                },
                argument);
    }

    /** φ(u) = ∫₀ᵘ φ(u − y) g(y) dy + h(u), with g and h: Gerber and Shiu (2005) (9.2). */
    public Formula renewalEquation() {
        requireOrdinary();
        requireNoTimePower();
        LadderHeight ladder = ladder();
        Expr u = Expr.name(function().arguments().get(0));
        Expr y = Expr.name(ladder.symbols.shared("y", "eta"));
        Formula density = ladder.finish(new PenaltyForm(ladder).ladderDensity().inTime(y), Optional.of(y.toString()));
        Formula forcing = payoff.terms().isPresent() || payoff.isOfDeficitAlone()
                ? ladder.finish(function().forcingTerm(ladder).inTime(u), Optional.of(u.toString()))
                : function().equations(ladder).forcingTerm();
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

    void explain(Explanation steps) {
        LundbergSteps.begin(model, discount, function().symbols(), steps);
        if (!model.isRational()) {
            return;
        }
        PenaltyObjects plain = new PenaltyObjects(model, discount, payoff, 0);
        if (timePower > 0) {
            steps.add("The next equations are for the time power 0. Each power of the time is one"
                    + " more derivative in delta, with a minus sign.");
        }
        steps.addIfKnown(
                "Conditioning on the first step gives the integro-differential equation",
                plain::integroDifferentialEquations);
        steps.addIfKnown(
                "Conditioning on the first drop below the start gives the defective renewal equation",
                () -> List.of(plain.renewalEquation()));
        steps.addIfKnown(
                "The transform in u is",
                () -> List.of(view(GerberShiuFunction.View.TRANSFORM).closedForm()));
        steps.addIfKnown("The value at 0 is a divided difference at the roots on the right,", () -> List.of(atZero()));
        steps.addIfKnown(
                "For large u only the slowest term is left,",
                () -> List.of(view(GerberShiuFunction.View.ASYMPTOTIC).closedForm()));
    }
}
