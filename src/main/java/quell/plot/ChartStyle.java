package quell.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYAreaRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.ImageFormat;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.ForeignImages;
import quell.io.codec.SaveOptions;
import quell.picture.Picture;

/** Draws figures in one set of colours. */
public record ChartStyle(Color background, Color text, Color accent, Font font) {
    private static final int EXPORT_WIDTH = 720;
    private static final int EXPORT_HEIGHT = 540;
    private static final int EXPORT_SCALE = 2;

    /** Black on white, for where there is no theme to follow. */
    public static ChartStyle paper() {
        return new ChartStyle(Color.WHITE, Color.BLACK, new Color(0x2675BF), new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    }

    public JFreeChart chart(ChartData figure) {
        XYPlot plot = new XYPlot(
                null,
                axis(figure.xLabel(), figure.xs().stream()),
                axis(figure.yLabel(), figure.curves().stream().flatMap(curve -> curve.values().stream())),
                null);
        if (figure.kind() == ChartData.Kind.FIDELOGRAM) {
            addBars(plot, figure);
        } else {
            addCurves(plot, figure);
        }
        plot.setBackgroundPaint(background);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinePaint(faded(text, 30));
        plot.setRangeGridlinePaint(faded(text, 30));
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        JFreeChart chart = new JFreeChart(null, font, plot, figure.kind() == ChartData.Kind.LINES);
        chart.setBackgroundPaint(background);
        chart.setPadding(new RectangleInsets(6, 0, 0, 8));
        if (chart.getLegend() != null) {
            chart.getLegend().setBackgroundPaint(background);
            chart.getLegend().setItemPaint(text);
            chart.getLegend().setItemFont(font);
        }
        return chart;
    }

    public void writePng(ChartData figure, Path file) throws FileProblem {
        BufferedImage image = chart(figure)
                .createBufferedImage(
                        EXPORT_SCALE * EXPORT_WIDTH, EXPORT_SCALE * EXPORT_HEIGHT, EXPORT_WIDTH, EXPORT_HEIGHT, null);
        ImageSaver.write(
                Picture.of(ForeignImages.toBitmap(image)),
                Origin.NONE,
                file,
                ImageFormat.PNG,
                SaveOptions.DEFAULT,
                Job.create());
    }

    private Color colour(ChartData.Ink ink) {
        return switch (ink) {
            case FAINT -> faded(text, 110);
            case ACCENT -> accent;
            case RED -> new Color(0xE5484D);
            case GREEN -> new Color(0x30A46C);
            case BLUE -> new Color(0x3E8BF0);
        };
    }

    private void addCurves(XYPlot plot, ChartData figure) {
        DefaultXYDataset data = new DefaultXYDataset();
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
        lines.setDrawSeriesLineAsPath(true);
        XYAreaRenderer areas = new XYAreaRenderer();
        for (ChartData.Curve curve : figure.curves()) {
            lines.setSeriesPaint(data.getSeriesCount(), colour(curve.ink()));
            lines.setSeriesStroke(
                    data.getSeriesCount(), new BasicStroke(1.3f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            areas.setSeriesPaint(data.getSeriesCount(), faded(colour(curve.ink()), 50));
            data.addSeries(curve.name(), new double[][] {array(figure.xs()), array(curve.values())});
        }
        plot.setDataset(data);
        plot.setRenderer(lines);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        if (figure.kind() == ChartData.Kind.AREAS) {
            plot.setDataset(1, data);
            plot.setRenderer(1, areas);
            // Clipped pixels pile up at 0 and 255, and would flatten all the rest.
            double inner = figure.curves().stream()
                    .flatMap(curve -> curve.values().subList(1, curve.values().size() - 1).stream())
                    .mapToDouble(Double::doubleValue)
                    .max()
                    .orElse(0);
            if (inner > 0) {
                plot.getRangeAxis().setRange(0, 1.1 * inner);
            }
        }
    }

    private void addBars(XYPlot plot, ChartData figure) {
        YIntervalSeries points = new YIntervalSeries("Mean");
        for (int i = 0; i < figure.xs().size(); i++) {
            double mean = figure.curves().get(0).values().get(i);
            double bar = figure.curves().get(1).values().get(i);
            points.add(figure.xs().get(i), mean, mean - bar, mean + bar);
        }
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(points);
        XYErrorRenderer bars = new XYErrorRenderer();
        bars.setDrawXError(false);
        bars.setCapLength(0);
        bars.setErrorPaint(faded(accent, 90));
        bars.setSeriesPaint(0, accent);
        bars.setSeriesShape(0, new Ellipse2D.Double(-1.5, -1.5, 3, 3));
        plot.setDataset(data);
        plot.setRenderer(bars);
        plot.addAnnotation(new XYLineAnnotation(0, 0, 255, 255, new BasicStroke(1), faded(text, 150)));
        plot.getDomainAxis().setRange(-2, 257);
        plot.getRangeAxis().setRange(-2, 257);
    }

    /** Ticks are whole numbers, unless the values are fractions that lie close together. */
    private NumberAxis axis(String label, Stream<Double> values) {
        List<Double> finite = values.filter(Double::isFinite).sorted().toList();
        boolean fine =
                finite.stream().anyMatch(value -> value % 1 != 0) && finite.get(finite.size() - 1) - finite.get(0) < 10;
        NumberAxis axis = new NumberAxis(label);
        axis.setStandardTickUnits(
                fine
                        ? NumberAxis.createStandardTickUnits(Locale.ROOT)
                        : NumberAxis.createIntegerTickUnits(Locale.ROOT));
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeMinimumSize(fine ? 1e-6 : 4);
        axis.setLowerMargin(0.01);
        axis.setUpperMargin(0.01);
        axis.setLabelFont(font);
        axis.setLabelPaint(text);
        axis.setTickLabelFont(font);
        axis.setTickLabelPaint(faded(text, 190));
        axis.setAxisLinePaint(faded(text, 90));
        axis.setTickMarkPaint(faded(text, 90));
        return axis;
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static Color faded(Color colour, int alpha) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
    }
}
