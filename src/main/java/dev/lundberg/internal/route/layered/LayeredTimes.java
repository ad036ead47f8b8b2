package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The transform of a time at complex δ, and what an inversion cannot see in it. Without a Brownian term, a surplus that
 * drifts down at one speed all the way is ruined at a fixed time, where the law has an atom. Without claims too,
 * nothing happens before the first such time. Thread-safe.
 */
public final class LayeredTimes {
    private final LawAtRuin question;
    private final RiskProcess process;
    private final LayeredValues values;
    private final Lazy<Statement> transform;

    public LayeredTimes(LawAtRuin question) {
        this.question = question;
        process = question.process();
        values = new LayeredValues(question);
        transform = Lazy.of(
                () -> Statement.of(values.statements.time(question.variable(), question.cause()), Discount.NONE, 0));
    }

    /** E[e^{−δτ}; ruin], with so many bits. */
    public Ball at(Rational u, Ball delta, int bits) {
        return PrecisionLadder.reach(
                bits,
                2 * transform.get().size(),
                numbers -> new LayeredMatrices(process, Weighting.complex(numbers, delta, Ball.ONE))
                        .at(transform.get(), u)
                        .scalar());
    }

    private boolean countsFromStart() {
        return question.variable() == AtRuin.TIME || question.variable() == AtRuin.RECOVERY;
    }

    /** The time in which a step's wait alone would take the surplus from u to 0, if it drifts down all the way. */
    private Optional<Rational> descent(Step step, Rational u) {
        Dynamics dynamics = process.dynamics();
        Rational time = Rational.ZERO;
        Rational level = u;
        for (int layer = dynamics.top(); layer >= 0; layer--) {
            Rational from = layer == 0
                    ? Rational.ZERO
                    : dynamics.thresholds().get(layer - 1).level().asNumber().orElseThrow();
            Rational speed = dynamics.drift(step, layer).negate().asNumber().orElseThrow();
            if (level.compareTo(from) > 0) {
                if (speed.signum() <= 0) {
                    return Optional.empty();
                }
                time = time.plus(level.minus(from).divide(speed));
                level = from;
            }
        }
        return dynamics.diffuses(step) || !process.drift().creeps(step) ? Optional.empty() : Optional.of(time);
    }

    /** The times above 0 at which the law is not smooth, because a surplus can drift down to 0 just then. */
    public SortedSet<Rational> descents(Rational u) {
        return process.steps().stream()
                .flatMap(step -> descent(step, u).stream())
                .filter(time -> countsFromStart() && time.signum() > 0)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The least value that the time can have. */
    public Rational earliest(Rational u) {
        boolean sudden =
                process.claims().findAny().isPresent() || process.features().contains(Feature.DIFFUSION);
        return sudden || descents(u).isEmpty() ? Rational.ZERO : descents(u).first();
    }

    /** The probability that the time is its least value. */
    public Ball firstAtom(Rational u, int bits) {
        Rational earliest = earliest(u);
        AtRuin time = question.variable();
        boolean brownian = time == AtRuin.TIME_BELOW || (time == AtRuin.RECOVERY && u.signum() == 0);
        if (process.dynamics().late().isPresent()
                || question.cause() == Cause.CLAIM
                || !(brownian || time == AtRuin.TIME)) {
            return Ball.ZERO;
        } else if (time == AtRuin.TIME_BELOW) {
            return process.features().contains(Feature.DIFFUSION) ? values.byDiffusion(bits, u) : Ball.ZERO;
        }
        Predicate<Step> inTime = step -> u.signum() == 0
                ? process.dynamics().diffuses(step)
                        || (!brownian && process.drift().creeps(step))
                : descent(step, u).filter(earliest::equals).isPresent();
        return process.steps().stream().noneMatch(inTime)
                ? Ball.ZERO
                : values.reach(bits, Statement.of(values.statements.ruin.within(inTime), Discount.NONE), u);
    }
}
