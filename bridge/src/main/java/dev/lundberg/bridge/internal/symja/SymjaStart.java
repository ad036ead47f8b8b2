package dev.lundberg.bridge.internal.symja;

import dev.lundberg.core.internal.Lazy;
import org.matheclipse.core.expression.F;

/**
 * Starts Symja once. Its two logging libraries complain unless they have a provider, so each gets a quiet one if not.
 */
public final class SymjaStart {
    private static final Lazy<Boolean> STARTED = Lazy.of(SymjaStart::start);

    private SymjaStart() {}

    public static void ensure() {
        STARTED.get();
    }

    private static Boolean start() {
        if (lacks("org.apache.logging.log4j.spi.Provider")) {
            System.getProperties()
                    .putIfAbsent(
                            "log4j2.loggerContextFactory",
                            "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
        }
        if (lacks("org.slf4j.spi.SLF4JServiceProvider")) {
            System.getProperties().putIfAbsent("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            System.getProperties().putIfAbsent("slf4j.internal.verbosity", "WARN");
        }
        F.initSymbols();
        return true;
    }

    private static boolean lacks(String service) {
        return SymjaStart.class.getResource("/META-INF/services/" + service) == null;
    }
}
