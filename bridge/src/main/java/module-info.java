/** Binds formulas to numbers and compiles them; the way to Symja. */
module dev.lundberg.bridge {
    requires transitive dev.lundberg.numeric;
    requires transitive dev.lundberg.symbolic;
    requires transitive matheclipse.core;
    requires org.objectweb.asm.commons;

    // Symja's jars are automatic modules, which cannot ask for the named ones that they use.
    requires com.fasterxml.jackson.databind;
    requires java.desktop;
    requires java.logging;
    requires logicng;
    requires org.apache.logging.log4j;
    requires org.jgrapht.io;
    requires org.slf4j;

    exports dev.lundberg.bridge;
    exports dev.lundberg.bridge.internal to
            dev.lundberg;
    exports dev.lundberg.bridge.internal.asymptotic to
            dev.lundberg;
}
