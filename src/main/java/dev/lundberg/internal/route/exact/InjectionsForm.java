package dev.lundberg.internal.route.exact;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The closed form of the injections. With φ_w the Gerber-Shiu function of a penalty w, one state gives the geometric
 * sum A(u) = φ_y(u) + φ_1(u) φ_y(0) (1 − φ_1(0)^{N−1})/(1 − φ_1(0)), for the first N deficits.
 */
final class InjectionsForm {
    private InjectionsForm() {}

    static Formula of(Plan plan, Injections question) {
        RiskProcess process = question.process();
        if (process.states() > 1) {
            return Confirmation.of(plan, question, withStates(question));
        }
        Function<RiskProcess, BiFunction<String, Expr, Formula>> penalty =
                from -> (w, u) -> plan.of(ExpectedPenalty.of(from, question.discount(), Expr.parse(w)))
                        .closedForm()
                        .at(List.of(u));
        BiFunction<String, Expr, Formula> fromStart = penalty.apply(process);
        BiFunction<String, Expr, Formula> fresh = penalty.apply(process.startingFrom(Start.usual()));
        Formula later = fresh.apply("y", Expr.ZERO).combine(fresh.apply("1", Expr.ZERO), (mean, chance) -> {
            Expr others = question.first()
                    .map(count -> count.toExpr().minus(Expr.ONE))
                    .orElse(Expr.ONE);
            Expr sum = question.first().isEmpty() ? Expr.ONE : Expr.ONE.minus(chance.pow(others));
            return question.discount().isNone() && process.loadingSign() <= 0
                    ? mean.times(others)
                    : mean.times(sum).divide(Expr.ONE.minus(chance));
        });
        Expr u = question.argument(0);
        Formula whole =
                fromStart.apply("y", u).combine(fromStart.apply("1", u).combine(later, Expr::times), Expr::plus);
        return Trees.anyMatch(whole.body(), Expr.Over.class::isInstance)
                        || question.first().isPresent()
                ? whole
                : whole.map(body -> ExponentialTerms.collect(body, u.toString()));
    }

    /** The penalty is the deficit plus the value from 0 in the state that follows, which joins the unknowns. */
    private static Formula withStates(Injections question) {
        if (question.first().isPresent()) {
            throw new UnsupportedQuestionException(
                    "with several states Lundberg derives a formula for all deficits only; for the first N"
                            + " give every name and u a value");
        }
        LadderHeight ladder = new LadderHeight(question.typedByState(), question.discount(), question.symbols());
        List<String> values = IntStream.rangeClosed(1, question.process().states())
                .mapToObj(state -> ladder.symbols.exactly("a_" + state))
                .toList();
        List<PenaltyTerm> terms = new Payoff(
                        values.stream()
                                .map(name -> Expr.name("y").plus(Expr.name(name)))
                                .toList(),
                        Optional.empty())
                .terms()
                .orElseThrow();
        return ladder.finish(
                        new PenaltyForm(ladder, values).of(terms).inTime(question.argument(0)),
                        Optional.of(question.arguments().get(0)))
                .provided(question.netProfit());
    }
}
