package dev.lundberg.internal.route;

import dev.lundberg.core.Method;
import java.util.Optional;

/**
 * How a number is wanted: by which route, and to how many digits.
 *
 * @param simulation the settings if it comes to simulation; none where a simulated number would be of no use
 */
public record Request(Method method, int digits, Optional<Settings> simulation) {
    /** For a part of another computation, which cannot use a simulated value. */
    public static Request of(Method method, int digits) {
        return new Request(method, digits, Optional.empty());
    }
}
