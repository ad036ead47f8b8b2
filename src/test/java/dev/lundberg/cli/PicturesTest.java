package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.Latex;
import dev.lundberg.Laws;
import dev.lundberg.RiskModel;
import dev.lundberg.SamplePath;
import dev.lundberg.core.Rational;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PicturesTest {
    private static final String CURVES = "ruin --wait 'exp(1)' --claims 'exp(1)' --premium c --set c=1.5,2 --u 0:30";
    private static final String HOSTILE = "<script>x</script> \\input{a} 50% & $x_1$";

    @TempDir
    Path folder;

    @Test
    void plotHasItsLabelsAndLegendInEachFormat() throws IOException {
        for (String ending : List.of("svg", "png", "pdf")) {
            assertThat(Run.output(CURVES + " --plot " + folder.resolve("p." + ending)))
                    .isEqualTo(Run.output(CURVES));
        }
        assertThat(javax.imageio.ImageIO.read(folder.resolve("p.png").toFile()).getWidth())
                .isEqualTo(1440);
        assertThat(Files.readString(folder.resolve("p.svg"))).contains("<svg");
        assertThat(Files.readString(folder.resolve("p.pdf"), StandardCharsets.ISO_8859_1))
                .startsWith("%PDF");
        Plot plot = new Plot();
        for (int i = 0; i < 6; i++) {
            plot.add(
                    Point.of(Map.of("c", Rational.of(i % 2), "u", Rational.of(i / 2))),
                    Map.of("value", new Cell.Statistic(Math.pow(10, -i), 3)));
        }
        Chart chart = plot.chart("ruin", "psi", Plot.Scale.AUTO, Map.of());
        assertThat(chart.xLabel()).isEqualTo("u");
        assertThat(chart.logarithmic()).isTrue();
        assertThat(chart.series()).extracting(Chart.Series::name).containsExactly("c = 0", "c = 1");
    }

    @Test
    void aRefusalLeavesTheOldFile() throws IOException {
        Path old = Files.writeString(folder.resolve("p.svg"), "old");
        Run.of("ruin {models}/erlang.toml --plot " + old).assertRefused(2, "table");
        Run.of("ruin {models}/erlang.toml --u 0:3 --plot " + folder.resolve("p.gif"))
                .assertRefused(2, ".svg");
        assertThat(folder.toFile().list()).containsExactly("p.svg");
        assertThat(old).hasContent("old");
    }

    @Test
    void reportsCompileAndKeepTextAsText() throws IOException {
        for (String name : List.of("r.tex", "r.html")) {
            Run.output("report {models}/erlang.toml --paths 2000 --u 0,5 --title '" + HOSTILE + "' --output "
                    + folder.resolve(name));
        }
        Latex.assertCompiles(folder.resolve("r.tex"));
        assertThat(Files.readString(folder.resolve("r.html")))
                .contains("&lt;script&gt;x", "0.873216346449", "Sample paths")
                .doesNotContain("<script>x", "is left out");
    }

    @Test
    void aReportSaysHowTheModelWasGiven() throws IOException {
        Path file = folder.resolve("given.tex");
        Run.output("report --wait 'exp(0.806)' --claims 'exp(mean=1234.567)' --loading 0.2"
                + " --elapsed 2 --paths 1000 --u 0 --title 'Łódź € --' --output "
                + file);
        Latex.assertCompiles(file);
        assertThat(Files.readString(file).replace("\\hspace{0pt}", ""))
                .contains(
                        "exp(0.806)",
                        "at the loading 1/5",
                        "no claim in the last 2",
                        "\\L{}ód\\'{z} \\texteuro{} -{}-");
    }

    @Test
    void pathsRiseAtThePremiumRateAndAreRuinedAsOftenAsTheyShouldBe() {
        RiskModel model = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 1.1);
        SamplePath.Corner first = model.samplePath(10, 100, 1).corners().get(1);
        assertThat(first.surplus()).isCloseTo(10 + 1.1 * first.time(), within(1e-12));
        assertThat(IntStream.range(0, 2000)
                                .filter(seed -> model.samplePath(10, 100, seed).isRuined())
                                .count()
                        / 2000.0)
                .isCloseTo(0.2605, within(0.04));
    }
}
