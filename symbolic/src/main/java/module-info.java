/** Exact algebra, formulas and their printers. */
module dev.lundberg.symbolic {
    requires transitive dev.lundberg.core;
    requires java.compiler;
    requires rings;

    exports dev.lundberg.symbolic;
    exports dev.lundberg.symbolic.internal to
            dev.lundberg.bridge,
            dev.lundberg;
    exports dev.lundberg.symbolic.internal.code to
            dev.lundberg.bridge;
    exports dev.lundberg.symbolic.internal.simplify to
            dev.lundberg.bridge,
            dev.lundberg;
    exports dev.lundberg.symbolic.internal.text to
            dev.lundberg.bridge,
            dev.lundberg;
}
