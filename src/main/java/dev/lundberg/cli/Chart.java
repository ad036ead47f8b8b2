package dev.lundberg.cli;

import de.erichseifert.vectorgraphics2d.Processor;
import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.pdf.PDFProcessor;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import dev.lundberg.core.UnsupportedQuestionException;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Curves or points with labelled axes, drawn without a display. */
record Chart(
        String xLabel,
        String yLabel,
        List<Series> series,
        boolean logarithmic,
        boolean scattered,
        boolean logarithmicX) {
    Chart(String xLabel, String yLabel, List<Series> series, boolean logarithmic, boolean scattered) {
        this(xLabel, yLabel, series, logarithmic, scattered, false);
    }

    private static final int WIDTH = 720;
    private static final int HEIGHT = 440;

    /** A log axis labels every power of ten, and has room for this many. */
    private static final double MAX_RATIO = 1e14;

    /** The colours of Okabe and Ito (2008), which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000};

    /** {@code dots} draws this one as points, even among curves. */
    record Series(String name, List<Double> x, List<Double> y, boolean dots) {
        Series(String name, List<Double> x, List<Double> y) {
            this(name, x, y, false);
        }
    }

    /** As a file with the ending svg, png or pdf. */
    byte[] draw(String ending) throws IOException {
        return draw(List.of(this), ending);
    }

    /** Several charts in one such file, each below the last. */
    static byte[] draw(List<Chart> charts, String ending) throws IOException {
        System.setProperty("java.awt.headless", "true");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            if (ending.equals("png")) {
                BufferedImage image =
                        new BufferedImage(2 * WIDTH, 2 * HEIGHT * charts.size(), BufferedImage.TYPE_INT_RGB);
                Graphics2D canvas = image.createGraphics();
                canvas.scale(2, 2);
                paint(charts, canvas);
                ImageIO.write(image, "png", out);
            } else {
                VectorGraphics2D canvas = new VectorGraphics2D();
                paint(charts, canvas);
                Processor format = ending.equals("svg") ? new SVGProcessor() : new PDFProcessor(true);
                format.getDocument(canvas.getCommands(), new PageSize(0, 0, WIDTH, HEIGHT * charts.size()))
                        .writeTo(out);
            }
        } catch (LinkageError | InternalError e) {
            throw new UnsupportedQuestionException(
                    "this Java cannot draw text; install fontconfig and a font (" + e + ")");
        }
        return out.toByteArray();
    }

    private static void paint(List<Chart> charts, Graphics2D canvas) {
        for (Chart each : charts) {
            each.chart().paint(canvas, WIDTH, HEIGHT);
            canvas.translate(0, HEIGHT);
        }
    }

    private XYChart chart() {
        if (logarithmic
                && values(Series::y).getMax() > MAX_RATIO * values(Series::y).getMin()) {
            List<Series> logarithms = series.stream()
                    .map(one -> new Series(
                            one.name, one.x, one.y.stream().map(Math::log10).toList(), one.dots))
                    .toList();
            return new Chart(xLabel, "log10 of " + yLabel, logarithms, false, scattered, logarithmicX).chart();
        }
        XYChart chart = new XYChart(WIDTH, HEIGHT);
        int legendSize = series.size() > 14 ? 9 : 13;
        chart.setXAxisTitle(xLabel);
        chart.setYAxisTitle(yLabel);
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE);
        style.setLegendVisible(series.size() > 1);
        style.setLegendBorderColor(Color.WHITE);
        style.setPlotGridLinesColor(new Color(0xe0e0e0));
        style.setLocale(Locale.ROOT);
        style.setXAxisTickMarkSpacingHint(100);
        style.setXAxisDecimalPattern(pattern(Series::x));
        style.setYAxisDecimalPattern(logarithmic ? "0.##E0" : pattern(Series::y));
        style.setLegendPadding(legendSize - 4);
        style.setYAxisLogarithmic(logarithmic);
        style.setXAxisLogarithmic(logarithmicX);
        style.setMarkerSize(series.stream().anyMatch(Series::dots) ? 5 : style.getMarkerSize());

        style.setAxisTitleFont(new Font(Font.SANS_SERIF, Font.PLAIN, 15));
        style.setAxisTickLabelsFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        style.setLegendFont(new Font(Font.SANS_SERIF, Font.PLAIN, legendSize));
        for (int i = 0; i < series.size(); i++) {
            Series one = series.get(i);
            XYSeries drawn = chart.addSeries(one.name.isEmpty() ? yLabel : one.name, one.x, one.y);
            Color colour = new Color(COLOURS[i % COLOURS.length]);
            drawn.setLineColor(colour);
            drawn.setMarkerColor(colour)
                    .setMarker(scattered || one.dots || one.x.size() == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
            drawn.setLineStyle(
                    scattered || one.dots
                            ? SeriesLines.NONE
                            : i < COLOURS.length
                                    ? SeriesLines.SOLID
                                    : i < 2 * COLOURS.length ? SeriesLines.DASH_DASH : SeriesLines.DOT_DOT);
        }
        // Evenly spaced data would get a tick at each value, however crowded; one unseen point between them prevents
        // that.
        DoubleSummaryStatistics range = values(Series::x);
        XYSeries unseen = chart.addSeries(
                "\n",
                List.of(range.getMin() + (range.getMax() - range.getMin()) / Math.PI),
                series.get(0).y.subList(0, 1));
        unseen.setMarker(SeriesMarkers.NONE).setShowInLegend(false);
        return chart;
    }

    private DoubleSummaryStatistics values(Function<Series, List<Double>> axis) {
        return series.stream()
                .flatMap(one -> axis.apply(one).stream())
                .mapToDouble(value -> value)
                .summaryStatistics();
    }

    private String pattern(Function<Series, List<Double>> axis) {
        double greatest = Math.max(values(axis).getMax(), -values(axis).getMin());
        return greatest == 0 || (greatest >= 1e-3 && greatest < 1e6) ? "0.############" : "0.#########E0";
    }
}
