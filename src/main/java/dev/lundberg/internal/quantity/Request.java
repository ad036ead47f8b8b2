package dev.lundberg.internal.quantity;

import dev.lundberg.core.Method;
import dev.lundberg.internal.simulation.Settings;

/** How a number is wanted: by which route, to how many digits, and with what settings if by simulation. */
public record Request(Method method, int digits, Settings simulation) {
    public static Request of(Method method, int digits) {
        return new Request(method, digits, Settings.DEFAULT);
    }

    public Request withDigits(int count) {
        return new Request(method, count, simulation);
    }
}
