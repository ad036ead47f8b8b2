package dev.lundberg.internal.planner;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.route.Effort;
import dev.lundberg.internal.route.Request;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gets a value where the user has named neither digits nor a method. The usual digits are tried first, and then fewer,
 * down to two: by the quick routes, and after those by any that may take minutes. A probability or a quantile that none
 * of them gives is simulated. So is any quantity for which they run out of patience. Thread-safe.
 */
public final class Fallback {
    private static final int FEWEST_DIGITS = 2;

    /** A route that was late is tried once more, for so many digits. */
    private static final int HURRIED_DIGITS = 4;

    private final RoundedPlan plan;
    private final Duration patience;

    /** The attempts that ran out of time once, and from then on get only the routes that take no time. */
    private final Set<Attempt> tooSlow = ConcurrentHashMap.newKeySet();

    private record Attempt(boolean mayTakeMinutes, int digits) {}

    /** Takes the time for which one attempt may run; 0 is for ever. */
    public Fallback(RoundedPlan plan, Duration patience) {
        this.plan = plan;
        this.patience = patience;
    }

    public Estimate at(List<Rational> at, Request request) {
        AccuracyException failure = null;
        boolean late = false;
        for (boolean slow : new boolean[] {false, true}) {
            boolean passedOver = false;
            for (int digits = request.digits(); digits > 0; digits = fewer(digits, late)) {
                Attempt attempt = new Attempt(slow, digits);
                Effort effort = new Effort(
                        slow,
                        tooSlow.contains(attempt) ? Duration.ofNanos(1) : patience,
                        request.effort().routes());
                try {
                    return plan.at(at, new Request(request.method(), digits, request.simulation(), effort, 0));
                } catch (AccuracyException e) {
                    Interruption.check();
                    if (plan.numeric().isSimulated()) {
                        throw e;
                    } else if (effort.isLate()) {
                        tooSlow.add(attempt);
                        late = true;
                    }
                    failure = digits == request.digits() ? e : failure;
                    passedOver |= effort.hasPassedOver();
                }
            }
            if (late || !passedOver) {
                break;
            }
        }
        return simulated(at, request, late ? null : failure);
    }

    /** The next digits to try; 0 after the fewest. */
    private static int fewer(int digits, boolean isLate) {
        if (isLate) {
            return digits > HURRIED_DIGITS ? HURRIED_DIGITS : 0;
        }
        return digits <= FEWEST_DIGITS ? 0 : digits > 8 ? 8 : digits > 5 ? digits - 2 : digits - 1;
    }

    /** Takes why the routes failed, or nothing if they were late. */
    private Estimate simulated(List<Rational> at, Request request, @Nullable AccuracyException failure) {
        if (failure == null || isBounded(plan.numeric().question())) {
            try {
                Estimate value = plan.at(
                        at,
                        new Request(Method.SIMULATION, request.digits(), request.simulation(), request.effort(), 0));
                // A value without one digit says less than the routes' own reason.
                if (value.error() <= Math.abs(value.value()) / 4) {
                    return value;
                }
            } catch (UnsupportedQuestionException | AccuracyException e) {
                Interruption.check();
            }
        }
        if (failure != null) {
            throw failure;
        }
        // Nothing else is left, so the routes get all the time that the caller allows.
        return plan.at(at, request);
    }

    /** Whether the quantity is sure to be finite, so that a route that failed cannot have failed for that reason. */
    private static boolean isBounded(Question question) {
        if (question instanceof Combination combination) {
            return combination.parts().stream().allMatch(Fallback::isBounded);
        }
        return question instanceof RuinProbability
                || question instanceof FirstPassage
                || question instanceof Quantile
                || (question instanceof LawAtRuin law && (law.curve() == Curve.CDF || law.curve() == Curve.TAIL));
    }
}
