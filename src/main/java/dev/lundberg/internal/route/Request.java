package dev.lundberg.internal.route;

import dev.lundberg.core.Method;
import java.util.Optional;

/**
 * How a number is wanted: by which route, and to how many digits.
 *
 * @param simulation the settings if it comes to simulation; none where a simulated number would be of no use
 * @param enough an absolute error that will do in place of the digits, as for a value far below the level of a search
 */
public record Request(Method method, int digits, Optional<Settings> simulation, Effort effort, double enough) {
    /** For a part of another computation, which cannot use a simulated value. */
    public static Request of(Method method, int digits) {
        return new Request(method, digits, Optional.empty(), Effort.any(name -> {}), 0);
    }

    /** The same for a part of this request's quantity. */
    public Request part(int ownDigits) {
        return new Request(method, ownDigits, Optional.empty(), effort, 0);
    }
}
