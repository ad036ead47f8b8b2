package dev.lundberg.internal.route.exact;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The closed form of a question whose conditions are at 0 and at a level b. It is a sum of exponentials in the roots of
 * both sides, whose coefficients {@link StripForm} gets from those conditions.
 */
record StripDerivation(Plan plan, BoundaryValueQuestion question) implements Route.Derivation {
    /** Each link of a chain brings roots and a linear system of its own, and past this they fill pages. */
    private static final int MAX_CHAIN = 3;

    @Override
    public Formula inNames() {
        Expr u = question.argument(0);
        Expr b = question.argument(1);
        BoundaryConditions conditions = question.conditions();
        Formula formula;
        if (question instanceof FirstPassage passage && passage.isCertain()) {
            formula = Formula.of(Expr.ONE);
        } else if (conditions.timePower() > 0) {
            formula = Moments.of(
                    Moments.Of.TIME,
                    conditions.timePower(),
                    question.process(),
                    conditions.discount(),
                    question::symbols,
                    ladder -> {
                        StripForm form = new StripForm(ladder, b);
                        return form.at(solve(form, conditions, form.ones()), u);
                    },
                    Optional.empty());
        } else {
            formula = ofChain(u, b);
        }
        return Confirmation.of(plan, question, formula.provided(question.netProfit()))
                .provided(List.of(Builtin.AT_LEAST.of(b, u)));
    }

    private Formula ofChain(Expr u, Expr b) {
        List<BoundaryValueQuestion> chain = question.chain();
        if (chain.size() > MAX_CHAIN) {
            throw new UnsupportedQuestionException(
                    "Lundberg derives a formula for moments of the dividends up to the order 8 with one state, and "
                            + MAX_CHAIN + " with several; numbers go further");
        }
        Symbols symbols = question.symbols();
        Formula formula = Formula.of(Expr.ONE);
        List<Expr> previous = List.of();
        List<Definition> earlier = List.of();
        for (BoundaryValueQuestion link : chain) {
            LadderHeight ladder =
                    new LadderHeight(question.process(), link.conditions().discount(), symbols);
            StripForm form = new StripForm(ladder, b);
            StripForm.Solution solution = solve(form, link.conditions(), previous.isEmpty() ? form.ones() : previous);
            previous = form.atBarrier(solution);
            formula = form.at(
                    new StripForm.Solution(solution.sum(), StripForm.concat(solution.definitions(), earlier)), u);
            earlier = StripForm.concat(earlier, StripForm.concat(solution.definitions(), ladder.named()));
        }
        return formula;
    }

    /** The solution under some conditions, whose value or slope at b is a multiple of the values given. */
    private static StripForm.Solution solve(StripForm form, BoundaryConditions conditions, List<Expr> values) {
        boolean slopes = conditions.top() instanceof BoundaryConditions.Barrier;
        Expr factor = Expr.of(
                conditions.top() instanceof BoundaryConditions.Barrier barrier
                        ? barrier.factor()
                        : ((BoundaryConditions.Payment) conditions.top()).amount());
        if (conditions.atRuin().isEmpty()) {
            StripForm.Solution passage = form.passage();
            return new StripForm.Solution(
                    (weight, u) -> factor.times(passage.sum().apply(weight, u)), passage.definitions());
        }
        List<PenaltyTerm> terms = conditions
                .terms()
                .orElseThrow(() -> new UnsupportedQuestionException(
                        "below a level Lundberg derives a formula for sums of powers times"
                                + " exponentials in y; for this penalty give every name a value"));
        List<Expr> atTop = values.stream().map(factor::times).toList();
        return terms.isEmpty() ? form.solve(atTop, slopes) : form.withPenalty(terms, atTop, slopes);
    }

    @Override
    public Optional<Formula> at(List<Expr> at) {
        Expr b = at.get(1);
        if (!Builtin.GREATER.of(at.get(0), b).equals(Expr.ONE)) {
            return Optional.empty();
        } else if (question.conditions().top() instanceof BoundaryConditions.Payment payment) {
            return Optional.of(Formula.of(Expr.of(payment.amount())));
        }
        List<BoundaryValueQuestion> chain = question.chain();
        List<Rational> weights = question.weightsAboveBarrier();
        IntFunction<Expr> weight =
                k -> Expr.of(weights.get(k)).times(at.get(0).minus(b).pow(chain.size() - k));
        Formula sum = Formula.of(weight.apply(0));
        for (int k = 1; k <= chain.size(); k++) {
            Expr own = weight.apply(k);
            sum = sum.combine(
                    (k == chain.size() ? plan : plan.of(chain.get(k - 1)))
                            .closedForm()
                            .at(List.of(b, b)),
                    (rest, value) -> rest.plus(own.times(value)));
        }
        return Optional.of(sum);
    }
}
