/** Certified roots, matrix functions, quadrature and numerical inversion. */
module dev.lundberg.numeric {
    requires transitive dev.lundberg.core;
    requires transitive hipparchus.core;
    requires hipparchus.fft;
    requires transitive org.apfloat;
    requires org.apache.commons.numbers.core;

    exports dev.lundberg.numeric;
    exports dev.lundberg.numeric.internal to
            dev.lundberg.bridge,
            dev.lundberg;
    exports dev.lundberg.numeric.internal.matrix to
            dev.lundberg.bridge,
            dev.lundberg;
    exports dev.lundberg.numeric.internal.piecewise to
            dev.lundberg;
    exports dev.lundberg.numeric.internal.renewal to
            dev.lundberg.bridge,
            dev.lundberg;
    exports dev.lundberg.numeric.internal.special to
            dev.lundberg.bridge;
}
