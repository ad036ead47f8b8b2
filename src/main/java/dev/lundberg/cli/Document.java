package dev.lundberg.cli;

import dev.lundberg.symbolic.Formula;
import java.io.IOException;
import java.util.List;

/** A report under construction. All text that it is given stays text. */
interface Document {
    void heading(String text);

    void paragraph(String text);

    /** Lines in a typewriter face. */
    void listing(String text);

    void formula(Formula formula);

    /** The first row is the header. */
    void table(List<List<String>> rows);

    void figure(Chart chart, String caption) throws IOException;

    void write() throws IOException;
}
