package dev.lundberg.internal.route.exact;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StartRow;
import dev.lundberg.internal.process.StateChain;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.CountTransform;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The closed forms of the number of claims until ruin. Its generating function is the Gerber-Shiu function with the
 * claim factor r, and its moments are the derivatives (r ∂/∂r)^k of that at r = 1 (Lee 2014, chapter 5).
 */
final class CountForms {
    /** The formula for n claims has about n terms for each claim phase. */
    private static final int MAX_CLAIMS = 30;

    private CountForms() {}

    static Optional<Route.Derivation> of(Plan plan, ProcessQuestion question) {
        if (question instanceof CountMoment moment) {
            return Optional.of(() -> moment(plan, moment));
        } else if (question instanceof CountTransform transform) {
            return Optional.of(() -> transform(plan, transform));
        } else if (!(question instanceof LawAtRuin law)
                || law.variable() != AtRuin.COUNT
                || law.curve() == Curve.STOP_LOSS) {
            return Optional.empty();
        }
        return Optional.of(new Route.Derivation() {
            @Override
            public Formula inNames() {
                throw new UnsupportedQuestionException(
                        "the number of terms in this formula grows with n, so n needs a whole value up to "
                                + MAX_CLAIMS);
            }

            @Override
            public Optional<Formula> at(List<Expr> at) {
                int n = at.get(1)
                        .asNumber()
                        .map(value -> value.asInt().orElse(0))
                        .orElse(0);
                return n < 1 || n > MAX_CLAIMS
                        ? Optional.empty()
                        : Optional.of(curve(plan, (LawAtRuin) question, n)
                                .substitute(question.arguments().get(0), at.get(0)));
            }
        });
    }

    private static Formula moment(Plan plan, CountMoment question) {
        Formula formula = Moments.of(
                        Moments.Of.COUNT,
                        question.order(),
                        question.process(),
                        Discount.NONE,
                        question::symbols,
                        ladder -> new PenaltyForm(ladder)
                                .of(List.of(PenaltyTerm.ONE))
                                .inTime(question.argument(0)),
                        Optional.of(question.arguments().get(0)))
                .provided(question.netProfit());
        return question.process().isOrdinary() ? formula : Confirmation.of(plan, question, formula);
    }

    private static Formula transform(Plan plan, CountTransform question) {
        String r = question.symbols().fresh("r", "q");
        return plan.of(ExpectedPenalty.of(
                        question.process(), new Discount(RationalFunction.ZERO, RationalFunction.name(r)), Expr.ONE))
                .closedForm()
                .at(List.of(question.argument(0)))
                .substitute(r, question.s().toExpr().negate().exp());
    }

    /** Each further claim applies G(s) once more, and keeps the part at the claims' poles. No root is needed. */
    private static Formula curve(Plan plan, LawAtRuin question, int n) {
        RiskProcess process = question.process();
        Symbols symbols = question.symbols();
        String s = symbols.fresh("s", "z");
        LundbergPolynomial equation = new LundbergPolynomial(process, Discount.NONE, s);
        List<RationalFunction> waits = equation.firstWaits();
        ExactMatrix byState = ExactMatrix.zeros(process.states(), 1);
        RationalFunction total = RationalFunction.ZERO;
        for (int k = 1; k <= n; k++) {
            ExactMatrix earlier = byState;
            boolean first = k == 1;
            Function<Step, RationalFunction> afterClaim = step -> step.claim().isEmpty()
                    ? RationalFunction.ZERO
                    : first
                            ? RationalFunction.ONE
                                    .minus(equation.claimTransform(step))
                                    .divide(RationalFunction.name(s))
                            : equation.claimTransform(step).times(earlier.get(step.to(), 0));
            byState = equation.withoutClaims()
                    .solve(StateChain.byStates(
                                    process.steps(),
                                    step -> equation.waitTransform(step).times(afterClaim.apply(step)))
                            .times(ExactMatrix.ones(process.states())))
                    .orElseThrow()
                    .map(f -> Residues.principalPart(f, equation.claimPoles(), s));
            total = question.curve() == Curve.DENSITY ? RationalFunction.ZERO : total;
            for (int b = 0; b < waits.size(); b++) {
                Step step = process.steps().get(b);
                total = total.plus(waits.get(b)
                        .times(step.claim().isEmpty() ? byState.get(step.to(), 0) : afterClaim.apply(step)));
            }
        }
        Formula formula = Residues.of(Residues.principalPart(total, equation.claimPoles(), s), s, symbols)
                .inTime(question.argument(0))
                .where(StartRow.definitions(process));
        return question.curve() == Curve.TAIL ? ExactRoute.complement(plan, question, formula) : formula;
    }
}
