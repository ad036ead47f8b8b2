package dev.lundberg.cli;

import dev.lundberg.symbolic.Formula;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** One page with its figures and MathJax inside it. Its policy forbids every request, so it works offline. */
final class HtmlDocument implements Document {
    private static final String MATHJAX = "/META-INF/resources/webjars/mathjax/3.2.2/es5/tex-svg.js";
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <style>
            body { font: 17px/1.5 Georgia, serif; max-width: 46em; margin: 2em auto; padding: 0 1em; }
            pre { white-space: pre-wrap; overflow-wrap: break-word; background: #f4f4f4; padding: 0.7em; }
            table { border-collapse: collapse; margin: 1em auto; border-block: 1px solid; }
            th, td { padding: 0.15em 0.7em; text-align: left; white-space: nowrap; } th { border-bottom: 1px solid; }
            figure { margin: 1em 0; text-align: center; } img { width: 100%; } .formula { overflow-x: auto; }
            </style>
            <script>MathJax = {startup: {elements: [".formula"]}, options: {enableMenu: false},
              tex: {inlineMath: [["$", "$"]], packages: ["base", "ams", "configmacros"], macros: {allowbreak: ""}}};
            </script>
            """;

    private final Path file;
    private final StringBuilder text = new StringBuilder(HEAD);

    HtmlDocument(Path file, String title) {
        this.file = file;
        text.append(element("title", title)).append("</head><body>\n").append(element("h1", title));
    }

    private static String escape(String words) {
        return words.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String element(String tag, String words) {
        return "<" + tag + ">" + escape(words) + "</" + tag + ">\n";
    }

    @Override
    public void heading(String words) {
        text.append(element("h2", words));
    }

    @Override
    public void paragraph(String words) {
        text.append(element("p", words));
    }

    @Override
    public void listing(String lines) {
        text.append(element("pre", lines));
    }

    @Override
    public void formula(Formula formula) {
        text.append("<div class=\"formula\">").append(escape(formula.toLatex())).append("</div>\n");
    }

    @Override
    public void table(List<List<String>> rows) {
        text.append("<table>\n");
        for (int i = 0; i < rows.size(); i++) {
            String tag = i == 0 ? "th" : "td";
            text.append(rows.get(i).stream()
                    .map(cell -> element(tag, cell))
                    .collect(Collectors.joining("", "<tr>", "</tr>")));
        }
        text.append("</table>\n");
    }

    @Override
    public void figure(Chart chart, String caption) throws IOException {
        text.append("<figure><img alt=\"")
                .append(escape(caption))
                .append("\" src=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(chart.draw("png")))
                .append("\">")
                .append(element("figcaption", caption))
                .append("</figure>\n");
    }

    @Override
    public void write() throws IOException {
        try (InputStream script = Objects.requireNonNull(HtmlDocument.class.getResourceAsStream(MATHJAX), MATHJAX)) {
            String page = text
                    + "<!-- MathJax 3.2.2, by the MathJax Consortium, under the Apache License 2.0 -->\n<script>"
                    + new String(script.readAllBytes(), StandardCharsets.UTF_8).replace("</script", "<\\/script")
                    + "</script>\n</body></html>\n";
            WholeFile.write(file, page.getBytes(StandardCharsets.UTF_8));
        }
    }
}
