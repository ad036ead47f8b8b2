package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** Typesets LaTeX, to see that it compiles and stays inside the margins. */
public final class Latex {
    private Latex() {}

    /** Sets a fragment in a plain article, whose text is the narrowest in common use. */
    public static void assertFits(String fragment, Path folder) {
        Programs.write(
                folder.resolve("page.tex"),
                "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}\n" + fragment
                        + "\n\\end{document}\n");
        assertCompiles(folder.resolve("page.tex"));
    }

    public static void assertCompiles(Path file) {
        String log = Programs.run(
                file.getParent(),
                "pdflatex",
                "-interaction=nonstopmode",
                "-halt-on-error",
                file.getFileName().toString());
        assertThat(log).contains("Output written").doesNotContain("Overfull");
    }
}
