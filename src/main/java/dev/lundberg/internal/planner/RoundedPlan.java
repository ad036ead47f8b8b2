package dev.lundberg.internal.planner;

import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.route.ClosedForm;
import dev.lundberg.internal.route.Request;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A question as its user sees it, where parameters may be irrational. Its formula is derived with
 * {@link RealParameters} as names. Its value is computed with them rounded to two different lengths, and the distance
 * between the two results is added to the error.
 */
public final class RoundedPlan {
    /** The spare digits of the shorter rounding; the longer has twice as many. */
    private static final int SPARE = 18;

    private final PlannedQuestion exact;
    private final boolean rounds;
    private final Memo<Integer, PlannedQuestion> rounded;

    public RoundedPlan(Question question) {
        exact = Planner.plan(question);
        rounds = RealParameters.areConstants(exact.parameters());
        rounded = Memo.of(
                4,
                digits -> exact.of(
                        question.with(RealParameters.rounded(exact.parameters(), digits + cancelled(question)))));
    }

    /** The digits that cancel in a small loading. Without them both roundings would give the same, wrong, 0 or 1. */
    private static int cancelled(Question question) {
        return question.processes()
                .filter(RiskProcess::isRational)
                .mapToInt(process -> RealParameters.leadingZeros(
                        process.isWider()
                                ? process.drift().longRun(process.dynamics().top())
                                : process.loading()))
                .max()
                .orElse(0);
    }

    public PlannedQuestion exact() {
        return exact;
    }

    /** The question with numbers for its constants, unless it has names left. */
    public PlannedQuestion numeric() {
        return rounds ? rounded.apply(Digits.DEFAULT + SPARE) : exact;
    }

    public Set<String> names() {
        return RealParameters.visible(exact.parameters());
    }

    public Estimate at(List<Rational> at, Request request) {
        if (!rounds) {
            return exact.at(at, request);
        }
        int digits = Math.max(Digits.DEFAULT, request.digits());
        Estimate first = rounded.apply(digits + SPARE).at(at, request);
        if (first.method() != Method.EXACT && first.method() != Method.MATRIX && digits <= Digits.DOUBLE) {
            // These routes work in doubles, whose own rounding is far greater and is in their error.
            return first;
        }
        Ball value = Rounding.ball(rounded.apply(digits + 2 * SPARE).at(at, request), Digits.toBits(digits) + 64);
        Ball other = Rounding.ball(first, value.precision());
        if (!value.overlaps(other)) {
            throw new AccuracyException(
                    "the value depends too sharply on the irrational numbers in the question; write them as decimals");
        }
        return Rounding.estimate(
                value.widen(value.midpoint().minus(other.midpoint())), request.digits(), first.method());
    }

    /** The closed form at some arguments as it is printed, with its constants put back and its decimal form. */
    public Formula formula(List<Expr> at, int digits) {
        ClosedForm form = explained().closedForm();
        Formula formula = RealParameters.revealed(form.withDecimalForm(form.printed(at), digits));
        if (rounds && explained().equals(exact)) {
            ClosedForm numbers =
                    rounded.apply(Math.max(Digits.DEFAULT, digits) + SPARE).closedForm();
            formula = numbers.withDecimalForm(numbers.at(at), digits)
                    .approximation()
                    .map(formula::approximately)
                    .orElse(formula);
        }
        // Beside a level, the short forms are quotients of exponentials that grow with it, and a determinant is costly
        // in code.
        boolean unfit = (at.size() > 1 && !formula.definitions().isEmpty())
                || Scope.anyMatch(formula, node -> Trees.isCall(node, Builtin.DETERMINANT));
        return Hypotheses.of(
                unfit ? formula.codedAs(RealParameters.revealed(form.at(at))) : formula, exact.question(), at);
    }

    /** The question whose steps are shown: the one in numbers if those steps are numerical. */
    public PlannedQuestion explained() {
        return rounds && !exact.question().isRational() ? numeric() : exact;
    }

    /** The closed form as bytecode in the arguments and names. */
    public Optional<TapeEvaluator> compiled(List<String> variables) {
        Map<String, Rational> constants = RealParameters.rounded(exact.parameters(), Digits.DEFAULT + SPARE);
        PlannedQuestion plan =
                constants.isEmpty() ? exact : exact.of(exact.question().with(constants));
        return RealParameters.standIn(plan.parameters()) ? Optional.empty() : plan.compiled(variables);
    }
}
