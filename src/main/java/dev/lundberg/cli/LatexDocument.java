package dev.lundberg.cli;

import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.text.LatexText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An article that needs only the standard packages. Its figures are PDF files beside it. */
final class LatexDocument implements Document {
    private final Path file;
    private final StringBuilder text = new StringBuilder();
    private final Map<String, byte[]> figures = new LinkedHashMap<>();

    LatexDocument(Path file, String title) {
        this.file = file;
        text.append("\\documentclass{article}\n\\usepackage{amsmath,graphicx}\n")
                .append("\\allowdisplaybreaks\n\\sloppy\n\\title{")
                .append(breakable(title))
                .append("}\n\\author{}\n\\date{}\n\\begin{document}\n\\maketitle\n");
    }

    /** Escapes text, and lets a long word such as a path be broken, but never inside a number. */
    private static String breakable(String words) {
        return Pattern.compile("\\S{1,12}(?:(?<=[\\d.e-])[\\d.e-]{1,30})?\\s*|\\s+")
                .matcher(words)
                .results()
                .map(MatchResult::group)
                .map(LatexText::escape)
                .collect(Collectors.joining("\\hspace{0pt}"));
    }

    @Override
    public void heading(String words) {
        text.append("\n\\section{").append(LatexText.escape(words)).append("}\n");
    }

    @Override
    public void paragraph(String words) {
        text.append('\n').append(LatexText.escape(words)).append('\n');
    }

    @Override
    public void listing(String lines) {
        text.append(lines.lines()
                .map(LatexDocument::breakable)
                .collect(Collectors.joining(
                        "\\par\n", "\\begin{quote}\\ttfamily\\small\\raggedright\n", "\n\\end{quote}\n")));
    }

    @Override
    public void formula(Formula formula) {
        text.append(formula.toLatex()).append('\n');
    }

    @Override
    public void table(List<List<String>> rows) {
        text.append("\\begin{center}\\small\n\\begin{tabular}{")
                .append("l".repeat(rows.get(0).size()))
                .append("}\n\\hline\n");
        for (int i = 0; i < rows.size(); i++) {
            text.append(rows.get(i).stream().map(LatexText::escape).collect(Collectors.joining(" & ")))
                    .append(" \\\\\n")
                    .append(i == 0 ? "\\hline\n" : "");
        }
        text.append("\\hline\n\\end{tabular}\n\\end{center}\n");
    }

    @Override
    public void figure(Chart chart, String caption) throws IOException {
        String own = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        String safe = own.matches("[A-Za-z0-9_-]+") ? own : "report-" + Integer.toHexString(own.hashCode());
        String name = safe + "-figure-" + (figures.size() + 1) + ".pdf";
        figures.put(name, chart.draw("pdf"));
        text.append("\\begin{center}\n\\begin{minipage}{0.9\\linewidth}\\centering\n")
                .append("\\includegraphics[width=\\linewidth]{")
                .append(name)
                .append("}\\par\\small ")
                .append(LatexText.escape(caption))
                .append("\n\\end{minipage}\n\\end{center}\n");
    }

    @Override
    public void write() throws IOException {
        for (Map.Entry<String, byte[]> figure : figures.entrySet()) {
            WholeFile.write(file.resolveSibling(figure.getKey()), figure.getValue());
        }
        WholeFile.write(file, (text + "\\end{document}\n").getBytes(StandardCharsets.UTF_8));
    }
}
