package dev.lundberg.internal.question;

import dev.lundberg.internal.process.Discount;
import java.util.List;
import java.util.Optional;

/**
 * What makes one solution f of the phase form's equation a quantity.
 *
 * @param discount the δ and the r in the equation
 * @param timePower k, for the quantity (−∂/∂δ)^k f, which weights each path by the k-th power of the time
 * @param atRuin the penalty that f equals at 0, in each falling phase; none if the surplus goes on below 0
 * @param top the condition in each rising phase
 */
public record BoundaryConditions(Discount discount, int timePower, Optional<Payoff> atRuin, Top top) {
    /** The condition at the upper end. */
    public sealed interface Top {}

    /** There is no upper level, and f tends to this far up. A limit other than 0 needs no penalty and no discount. */
    public record Limit(int value) implements Top {}

    /** The game ends at the level b, with f(b) equal to a payment. */
    public record Payment(int amount) implements Top {}

    /**
     * A barrier holds the surplus at b, where f'(b) is a factor times the value of a previous quantity, or times 1. A
     * previous quantity has a barrier too, and no penalty.
     */
    public record Barrier(int factor, Optional<BoundaryValueQuestion> previous) implements Top {}

    public static BoundaryConditions of(Discount discount, Payoff atRuin, Top top) {
        return new BoundaryConditions(discount, 0, Optional.of(atRuin), top);
    }

    /** The penalty as a sum of powers times exponentials, if it is one. */
    public Optional<List<PenaltyTerm>> terms() {
        return atRuin.isPresent() ? atRuin.get().terms() : Optional.of(List.of());
    }

    /** Whether the penalty depends on the path before the last wait, through z or v. */
    public boolean remembersPath() {
        return atRuin.filter(payoff -> payoff.uses("z") || payoff.uses("v")).isPresent();
    }
}
