package dev.lundberg.bridge.internal.symja;

import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Workers;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apfloat.ApfloatContext;
import org.matheclipse.core.expression.F;

/**
 * Starts Symja once, and leaves the host program as it was. Left alone, Symja shrinks the Apfloat context and starts a
 * thread that is no daemon, and its two logging libraries complain unless they have a provider.
 */
public final class SymjaStart {
    private static final Lazy<Boolean> STARTED = Lazy.of(SymjaStart::start);

    private SymjaStart() {}

    public static void ensure() {
        STARTED.get();
    }

    private static Boolean start() {
        // An interrupt inside Symja's initializers would leave it unusable, so they run on a thread of their own.
        return Workers.detached(() -> {
            startLoggingQuietly();
            initialize();
            return true;
        });
    }

    private static void initialize() {
        Properties settings = ApfloatContext.getGlobalContext().getProperties();
        settings.setProperty(ApfloatContext.CLEANUP_AT_EXIT, "false");
        // Symja changes the current context, which on this thread is a copy. Its own thread is a daemon, as this one
        // is.
        ApfloatContext.setThreadContext(new ApfloatContext(settings));
        try {
            F.initSymbols();
        } finally {
            ApfloatContext.removeThreadContext();
        }
    }

    /** Both libraries read their settings from system properties, once. The properties are taken back after that. */
    private static void startLoggingQuietly() {
        Map<String, String> quiet = new HashMap<>();
        if (lacks("org.apache.logging.log4j.spi.Provider")) {
            quiet.put("log4j2.loggerContextFactory", "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
        }
        if (lacks("org.slf4j.spi.SLF4JServiceProvider")) {
            quiet.put("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            quiet.put("slf4j.internal.verbosity", "WARN");
        }
        quiet.keySet().removeIf(System.getProperties()::containsKey);
        System.getProperties().putAll(quiet);
        try {
            org.apache.logging.log4j.LogManager.getFactory();
            org.slf4j.LoggerFactory.getILoggerFactory();
        } finally {
            quiet.keySet().forEach(System::clearProperty);
        }
    }

    private static boolean lacks(String service) {
        return SymjaStart.class.getResource("/META-INF/services/" + service) == null;
    }
}
