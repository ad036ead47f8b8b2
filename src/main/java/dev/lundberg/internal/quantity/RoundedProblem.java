package dev.lundberg.internal.quantity;

import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A question as its user sees it, where parameters may be irrational. Its formula is derived with
 * {@link RealParameters} as names. Its value is computed with them rounded to two different lengths, and the distance
 * between the two results is added to the error.
 */
public final class RoundedProblem {
    /** The spare digits of the shorter rounding; the longer has twice as many. */
    private static final int SPARE = 18;

    private final Problem exact;
    private final boolean rounds;
    private final Memo<Integer, Problem> rounded;

    public RoundedProblem(Problem exact) {
        this.exact = exact;
        rounds = RealParameters.areConstants(exact.parameters());
        rounded = Memo.of(4, digits -> exact.with(RealParameters.rounded(exact.parameters(), digits)));
    }

    public Problem exact() {
        return exact;
    }

    /** The question with numbers for its constants, unless it has names left. */
    public Problem numeric() {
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

    /** A closed form of the question with its constants put back, and its decimal form. */
    public Formula formula(Function<Problem, Formula> closedForm, int digits) {
        if (!explained().equals(exact)) {
            return numeric().withDecimalForm(closedForm.apply(numeric()), digits);
        }
        Formula formula = RealParameters.revealed(exact.withDecimalForm(closedForm.apply(exact), digits));
        if (!rounds) {
            return formula;
        }
        Problem near = rounded.apply(Math.max(Digits.DEFAULT, digits) + SPARE);
        return near.withDecimalForm(closedForm.apply(near), digits)
                .approximation()
                .map(formula::approximately)
                .orElse(formula);
    }

    /** The question whose steps are shown: the one in numbers if those steps are numerical. */
    public Problem explained() {
        return rounds && !exact.isRational() ? numeric() : exact;
    }

    /** The closed form as bytecode in the arguments and names. */
    public Optional<TapeEvaluator> compiled(List<String> variables) {
        Map<String, Rational> constants = RealParameters.rounded(exact.parameters(), Digits.DEFAULT + SPARE);
        Problem problem = constants.isEmpty() ? exact : exact.with(constants);
        return RealParameters.standIn(problem.parameters()) ? Optional.empty() : problem.compiled(variables);
    }
}
