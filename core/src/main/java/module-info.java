/** Exact numbers, values with their error, and the three refusals. */
module dev.lundberg.core {
    requires transitive org.jspecify;

    exports dev.lundberg.core;
    exports dev.lundberg.core.internal to
            dev.lundberg.symbolic,
            dev.lundberg.numeric,
            dev.lundberg.bridge,
            dev.lundberg;
}
