/** Ruin theory, and the command line. */
module dev.lundberg {
    requires transitive commons.math3;
    requires transitive dev.lundberg.bridge;
    requires de.siegmar.fastcsv;
    requires hipparchus.fft;
    requires hipparchus.optim;
    requires org.apache.commons.compress;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;
    requires org.apache.commons.statistics.distribution;
    requires org.dhatim.fastexcel.reader;
    requires org.tomlj;

    // Only the command line needs these.
    requires static com.fasterxml.jackson.core;
    requires static info.picocli;
    requires static java.desktop;
    requires static org.knowm.xchart;
    requires static VectorGraphics2D;

    exports dev.lundberg;

    opens dev.lundberg.cli to
            info.picocli;
}
