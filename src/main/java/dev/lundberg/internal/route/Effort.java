package dev.lundberg.internal.route;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Method;
import dev.lundberg.core.internal.TimeLimit;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** How much work one attempt at a value may take, and what it had to leave undone. Thread-safe. */
public final class Effort {
    private final boolean mayTakeMinutes;
    private final OptionalLong deadline;
    private final Consumer<String> routes;
    private volatile boolean passedOver;
    private volatile boolean late;

    /**
     * Sets the limits.
     *
     * @param patience for how long routes that take tenths of a second or more may run; 0 for ever
     * @param routes told the name of each route that begins to work, but for those that take microseconds
     */
    public Effort(boolean mayTakeMinutes, Duration patience, Consumer<String> routes) {
        this(
                mayTakeMinutes,
                patience.isZero()
                        ? OptionalLong.empty()
                        : OptionalLong.of(System.nanoTime() + TimeUnit.NANOSECONDS.convert(patience)),
                routes);
    }

    private Effort(boolean mayTakeMinutes, OptionalLong deadline, Consumer<String> routes) {
        this.mayTakeMinutes = mayTakeMinutes;
        this.deadline = deadline;
        this.routes = routes;
    }

    public static Effort any(Consumer<String> routes) {
        return new Effort(true, OptionalLong.empty(), routes);
    }

    /** The same, for digits that are only a help, and so not worth minutes. */
    public Effort quick() {
        return new Effort(false, deadline, routes);
    }

    /**
     * Whether a route should stop early, as it may where a quick one has nearly all the digits. It is then asked again
     * later.
     */
    public boolean cutsShort() {
        passedOver |= !mayTakeMinutes;
        return !mayTakeMinutes;
    }

    public Consumer<String> routes() {
        return routes;
    }

    /** Whether a route was left out because it may take minutes. */
    public boolean hasPassedOver() {
        return passedOver;
    }

    /** Whether a route was stopped at the deadline. */
    public boolean isLate() {
        return late;
    }

    /**
     * Lets a route work, if its cost allows.
     *
     * @throws AccuracyException if it does not, or the route is late
     */
    public <T> T spend(Route route, Offer.Cost cost, Supplier<T> work) {
        if (cost == Offer.Cost.MINUTES && !mayTakeMinutes) {
            passedOver = true;
            throw new AccuracyException("no quick route reaches the digits here; ask for fewer");
        } else if (cost != Offer.Cost.MICROSECONDS && route.method() != Method.AUTO) {
            routes.accept(route.name());
        }
        if (deadline.isEmpty() || cost.compareTo(Offer.Cost.TENTHS) < 0 || cost == Offer.Cost.SAMPLING) {
            return work.get();
        }
        Optional<T> result = deadline.getAsLong() - System.nanoTime() > 0
                ? TimeLimit.until(deadline.getAsLong(), work)
                : Optional.empty();
        late |= result.isEmpty();
        return result.orElseThrow(() -> new AccuracyException("the route \"" + route.name() + "\" takes too long"));
    }
}
