package dev.lundberg.internal.route.composite;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.route.Effort;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Crossing;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;

/**
 * Finds where a tail falls to a level, by a search on log(level/tail), which is nearly a straight line. The result is
 * an interval at whose ends the sign is certain, so the tail's own error is in it.
 */
public final class QuantileSearch {
    private static final int MAX_WHOLE = 1 << 30;

    /** Far from the level a few digits tell the side, and a route in doubles gives those much sooner. */
    private static final int FIRST_DIGITS = 3;

    /** Enough to compare the chance of a finite value with a probability. */
    private static final int FINITE_DIGITS = 6;

    final Plan tail;
    private final Quantile question;
    private final Lazy<Optional<Plan>> finite;

    public QuantileSearch(Plan plan, Quantile question) {
        this.question = question;
        tail = plan.of(question.tail());
        finite = Lazy.of(() -> question.variable()
                .flatMap(variable -> variable.finite(question.process()))
                .map(plan::of)
                .filter(chance -> !chance.isSimulated()));
    }

    /** A tail in doubles has no digit to spare, so its quantile has one less. */
    int digits() {
        return tail.digits() < Digits.DEFAULT ? tail.digits() - 1 : Digits.DEFAULT;
    }

    /** Refuses a quantile above the probability that the variable is finite. */
    public void requireFinite(List<Rational> at) {
        finite.get()
                .map(chance -> chance.at(at.subList(0, 1), Request.of(Method.AUTO, FINITE_DIGITS)))
                .ifPresent(chance -> {
                    if (at.get(1).signum() > 0 && at.get(1).doubleValue() >= chance.value() - chance.error()) {
                        throw new UnsupportedQuestionException(
                                "this quantile is infinite: without a positive loading the value is"
                                        + " finite only with probability "
                                        + (float) chance.value());
                    }
                });
    }

    Estimate at(List<Rational> at, Request request) {
        requireFinite(at);
        int digits = request.digits();
        boolean sharp = tail.digits() >= Digits.DEFAULT && request.method() != Method.INVERSION;
        int target = sharp ? Math.max(digits + 1, Digits.DOUBLE - 1) : digits + 1;
        AtomicReference<Method> used = new AtomicReference<>(Method.EXACT);
        BiFunction<Rational, Integer, Ball> excess = (x, wanted) -> {
            int bits = Digits.toBits(wanted) + 64;
            Estimate estimate = tailAt(
                    question.tailArguments(at, x),
                    question.level(at).doubleValue(),
                    request,
                    wanted,
                    sharp ? wanted : digits - 1);
            used.set(x.signum() > 0 ? estimate.method() : used.get());
            Ball value = Rounding.ball(estimate, bits);
            Ball level = Ball.of(question.level(at), bits);
            return value.sign() > 0 && value.accurateBits() > 2 && !value.overlaps(level)
                    ? Elementary.log(level.divide(value))
                    : level.minus(value);
        };
        if (question.isWhole()) {
            return Estimate.of(
                    leastWhole(
                            question.least(),
                            n -> excess.apply(Rational.of(n), digits).sign() >= 0),
                    0,
                    Objects.requireNonNull(used.get()));
        }
        Ball point = Crossing.of(
                excess,
                question.scale(),
                target,
                sharp ? target + 2 : FIRST_DIGITS,
                sharp ? target + 60 : Math.max(target, tail.digits()));
        if (!point.containsZero() && point.accurateBits() < Digits.toBits(digits) - 6) {
            throw new AccuracyException("the level is crossed too gently to give " + digits + " digits; ask for fewer");
        }
        return Rounding.estimate(point, digits, Objects.requireNonNull(used.get()));
    }

    /** A tail with fewer digits than wanted may still place the level well enough. */
    private Estimate tailAt(List<Rational> at, double level, Request request, int wanted, int fewest) {
        try {
            Effort effort = wanted > Math.max(1, fewest + 1) ? request.effort().quick() : request.effort();
            return tail.at(
                    at,
                    new Request(
                            request.method(), wanted, Optional.empty(), effort, level * Digits.tolerance(wanted) / 2));
        } catch (AccuracyException e) {
            Interruption.check();
            if (wanted > Math.max(1, fewest)) {
                return tailAt(at, level, request, wanted - 1, fewest);
            }
            throw e.in("in the search for the level, the tail at "
                    + (float) at.get(question.place()).doubleValue());
        }
    }

    /** The least whole number, from 0 or 1 on, at which a condition, that then goes on holding, first holds. */
    public static int leastWhole(int from, IntPredicate reached) {
        if (from == 0 && reached.test(0)) {
            return 0;
        }
        int high = 1;
        while (high < MAX_WHOLE && !reached.test(high)) {
            high *= 2;
        }
        int low = high / 2;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (reached.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** Where the tail is one exponential C e^{−Rx}, the quantile is log(C/level)/R. */
    static Formula formula(Plan plan, Quantile question) {
        question.requireProfit();
        Formula form = plan.of(question.tail()).closedForm().printed();
        String x = question.tail().arguments().get(question.place());
        ExponentialTerms.Monomial only = ExponentialTerms.of(form.body(), List.of(x))
                .filter(sum -> sum.terms().size() == 1 && !question.isWhole())
                .map(sum -> sum.terms().keySet().iterator().next())
                .filter(term ->
                        term.powers().get(0) == 0 && !term.rates().get(0).isZero())
                .orElseThrow(() -> new UnsupportedQuestionException(
                        "Lundberg derives a quantile's formula only where the tail is one exponential; for"
                                + " numbers, give every name and argument a value"));
        Expr p = question.argument(question.place());
        Expr first = RationalFunction.from(form.body().substitute(x, Expr.ZERO)).toExpr();
        Expr crossing = only.rates()
                .get(0)
                .negate()
                .pow(-1)
                .toExpr()
                .times(Builtin.LOG.of(first.divide(question.isCapital() ? p : Expr.ONE.minus(p))));
        return form.map(body -> first.equals(Expr.ONE) ? crossing : Builtin.MAX.of(Expr.ZERO, crossing));
    }
}
