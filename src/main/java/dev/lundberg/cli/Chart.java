package dev.lundberg.cli;

import de.erichseifert.vectorgraphics2d.Processor;
import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.pdf.PDFProcessor;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import dev.lundberg.core.UnsupportedQuestionException;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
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

    /** The room between the values and the frame, as a share of their range. */
    static final double MARGIN = 0.04;

    private static final Font TITLES = new Font(Font.SANS_SERIF, Font.PLAIN, 15);
    private static final Font NUMBERS = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, true);
    private static final Color GRID = new Color(0xe0e0e0);

    /** The room for an axis's title, and for a line of numbers. */
    private static final int LINE = 24;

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
            each.paint(canvas);
            canvas.translate(0, HEIGHT);
        }
    }

    private Axis xAxis() {
        return axis(Series::x, logarithmicX);
    }

    private Axis yAxis() {
        return axis(Series::y, logarithmic);
    }

    private Axis axis(Function<Series, List<Double>> coordinate, boolean isLogarithmic) {
        DoubleSummaryStatistics values = series.stream()
                .flatMap(one -> coordinate.apply(one).stream())
                .mapToDouble(value -> value)
                .filter(value -> Double.isFinite(value) && (value > 0 || !isLogarithmic))
                .summaryStatistics();
        return values.getCount() == 0
                ? Axis.covering(1, 1, isLogarithmic)
                : Axis.covering(values.getMin(), values.getMax(), isLogarithmic);
    }

    /** XChart draws the frame, the curves and the legend, in the positions that the axes give. */
    private void paint(Graphics2D canvas) {
        List<Axis.Tick> up = yAxis().ticks(ticks -> true);
        int left = LINE + 4 + (int) widest(up);
        int height = HEIGHT - 2 * LINE + 6;
        // A legend may take a third of the width.
        double length = (WIDTH - left) * (series.size() > 1 ? 0.6 : 0.85);
        List<Axis.Tick> along = xAxis().ticks(ticks -> IntStream.range(1, ticks.size())
                .allMatch(i -> (ticks.get(i).position() - ticks.get(i - 1).position()) * length > widest(ticks) + 12));
        XYChart chart = frame(WIDTH - left - (series.size() > 1 ? 0 : (int) widest(along) / 3), height);
        List<Double> across = List.of(-MARGIN, 1 + MARGIN);
        along.forEach(tick -> gridLine(chart, List.of(tick.position(), tick.position()), across));
        up.forEach(tick -> gridLine(chart, across, List.of(tick.position(), tick.position())));
        IntStream.range(0, series.size()).forEach(i -> curve(chart, i));

        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, WIDTH, HEIGHT);
        canvas.translate(left, 0);
        chart.paint(canvas, chart.getWidth(), height);
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setColor(Color.BLACK);
        for (Axis.Tick tick : up) {
            write(canvas, tick.label(), NUMBERS, 2 - width(tick) / 2, chart.getScreenYFromChart(tick.position()), 0);
        }
        for (Axis.Tick tick : along) {
            write(canvas, tick.label(), NUMBERS, chart.getScreenXFromChart(tick.position()), height + 4, 0);
        }
        write(canvas, xLabel, TITLES, chart.getScreenXFromChart(0.5), height + 2 + LINE, 0);
        write(canvas, yLabel, TITLES, 2 + LINE / 2.0 - left, chart.getScreenYFromChart(0.5), -1);
        canvas.translate(-left, 0);
    }

    private static double width(Axis.Tick tick) {
        return NUMBERS.getStringBounds(tick.label(), SMOOTH).getWidth();
    }

    private static double widest(List<Axis.Tick> ticks) {
        return ticks.stream().mapToDouble(Chart::width).max().orElse(0);
    }

    /** Writes a text with its centre at a point, as outlines, so that a reader of the file needs no font. */
    private static void write(Graphics2D canvas, String text, Font font, double x, double y, int quarterTurns) {
        AffineTransform place = AffineTransform.getTranslateInstance(x, y);
        place.quadrantRotate(quarterTurns);
        place.translate(-font.getStringBounds(text, SMOOTH).getWidth() / 2, font.getSize() * 0.36);
        canvas.fill(place.createTransformedShape(
                font.createGlyphVector(SMOOTH, text).getOutline()));
    }

    private XYChart frame(int width, int height) {
        XYChart chart = new XYChart(width, height);
        int legendSize = series.size() > 14 ? 9 : 13;
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE);
        style.setChartTitleVisible(false);
        style.setLegendVisible(series.size() > 1);
        style.setLegendBorderColor(Color.WHITE);
        style.setLegendPadding(legendSize - 4);
        style.setLegendFont(new Font(Font.SANS_SERIF, Font.PLAIN, legendSize));
        style.setMarkerSize(series.stream().anyMatch(Series::dots) ? 5 : style.getMarkerSize());
        style.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotGridLinesVisible(false);
        style.setPlotTicksMarksVisible(false).setPlotContentSize(1);
        style.setXAxisMin(-MARGIN).setXAxisMax(1 + MARGIN).setYAxisMin(-MARGIN).setYAxisMax(1 + MARGIN);
        return chart;
    }

    private static void gridLine(XYChart chart, List<Double> x, List<Double> y) {
        // No curve has a line break in its name.
        XYSeries line = chart.addSeries("\n" + chart.getSeriesMap().size(), x, y);
        line.setMarker(SeriesMarkers.NONE).setLineColor(GRID).setLineStyle(new BasicStroke(1));
        line.setShowInLegend(false);
    }

    private void curve(XYChart chart, int index) {
        Series one = series.get(index);
        XYSeries drawn = chart.addSeries(
                one.name.isEmpty() ? yLabel : one.name, positions(one.x, xAxis()), positions(one.y, yAxis()));
        Color colour = new Color(COLOURS[index % COLOURS.length]);
        drawn.setLineColor(colour);
        drawn.setMarkerColor(colour)
                .setMarker(scattered || one.dots || one.x.size() == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
        drawn.setLineStyle(
                scattered || one.dots
                        ? SeriesLines.NONE
                        : index < COLOURS.length
                                ? SeriesLines.SOLID
                                : index < 2 * COLOURS.length ? SeriesLines.DASH_DASH : SeriesLines.DOT_DOT);
    }

    /** A value that has no place on the axis, as 0 on a log scale, leaves a gap. */
    private static double[] positions(List<Double> values, Axis axis) {
        return values.stream()
                .mapToDouble(axis::position)
                .map(position -> Double.isFinite(position) ? position : Double.NaN)
                .toArray();
    }
}
