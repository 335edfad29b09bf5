package quell.ui.dialog;

import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import quell.filter.AutoSetting;
import quell.filter.Step;
import quell.filter.ToneCurve;
import quell.measure.Histogram;
import quell.ui.form.SettingsForm;
import quell.ui.theme.Theme;
import quell.ui.widget.Widgets;

/** The histogram in the Levels dialog, under the curve. Dragging moves the nearer of black and white. */
final class LevelsGraph extends JPanel {
    private static final int MARGIN = 7;

    private final SettingsForm form;
    private final ToneCurve tones;
    private final JPanel plot = Widgets.named("Histogram", new JPanel() {
        @Override
        protected void paintComponent(Graphics original) {
            super.paintComponent(original);
            Graphics2D graphics = (Graphics2D) original.create();
            FlatUIUtils.setRenderingHints(graphics);
            paintPlot(graphics);
            graphics.dispose();
        }
    });
    private double[] heights = new double[256];
    private double black;
    private double white = 255;
    private Step shown;

    LevelsGraph(SettingsForm form, ToneCurve tones, Step initial) {
        super(new MigLayout("insets 0, wrap, gapy 4"));
        this.form = form;
        this.tones = tones;
        this.shown = initial;
        MouseAdapter dragging = new MouseAdapter() {
            private boolean holdsBlack;

            @Override
            public void mousePressed(MouseEvent event) {
                holdsBlack = levelAt(event.getX()) < (black + white) / 2;
                mouseDragged(event);
            }

            @Override
            public void mouseDragged(MouseEvent event) {
                double level = levelAt(event.getX());
                if (holdsBlack ? level < white : level > black) {
                    change(step -> step.with(holdsBlack ? tones.black() : tones.white(), OptionalDouble.of(level)));
                }
            }
        };
        plot.addMouseListener(dragging);
        plot.addMouseMotionListener(dragging);
        plot.setCursor(Cursor.getPredefinedCursor(Cursor.E_RESIZE_CURSOR));
        add(plot, "w " + SettingsForm.FORM_WIDTH + "!, h 110!");
        add(
                Widgets.button(
                        "A&uto",
                        () -> change(step -> step.with(tones.black(), OptionalDouble.empty())
                                .with(tones.white(), OptionalDouble.empty()))),
                "right");
    }

    /** Square roots, so that a dark picture's few bright pixels show beside its peak. */
    void show(Histogram histogram) {
        IntToLongFunction count = level -> histogram.red().at(level)
                + histogram.green().at(level)
                + histogram.blue().at(level);
        double tallest = IntStream.range(0, 256).mapToLong(count).max().orElseThrow();
        heights = IntStream.range(0, 256)
                .mapToDouble(level -> Math.sqrt(count.applyAsLong(level) / Math.max(1, tallest)))
                .toArray();
        repaint();
    }

    void show(Step step, Map<AutoSetting, Double> chosen) {
        black = chosen.getOrDefault(tones.black(), 0.0);
        white = chosen.getOrDefault(tones.white(), 255.0);
        shown = step;
        repaint();
    }

    private void change(UnaryOperator<Step> change) {
        form.show(change.apply(form.lastValid()));
    }

    private double xOf(double level) {
        return UIScale.scale(MARGIN) + level / 255 * (plot.getWidth() - 2.0 * UIScale.scale(MARGIN));
    }

    private double levelAt(int x) {
        return Math.rint(Math.max(0, Math.min(255, 255 * (x - xOf(0)) / (xOf(255) - xOf(0)))));
    }

    private void paintPlot(Graphics2D graphics) {
        float unit = UIScale.scale(1f);
        double floor = plot.getHeight() - 13 * unit;
        double tall = floor - 2 * unit;
        Path2D bars = new Path2D.Double();
        Path2D curve = new Path2D.Double();
        bars.moveTo(xOf(0), floor);
        curve.moveTo(xOf(0), floor);
        for (int level = 0; level < 256; level++) {
            bars.lineTo(xOf(level), floor - tall * heights[level]);
            curve.lineTo(xOf(level), floor - tall * Math.max(0, Math.min(1, tones.curve(level, black, white, shown))));
        }
        bars.lineTo(xOf(255), floor);
        graphics.setColor(Theme.line());
        graphics.draw(new Rectangle2D.Double(xOf(0), floor - tall, xOf(255) - xOf(0), tall));
        graphics.fill(bars);
        graphics.setStroke(new BasicStroke(1.5f * unit));
        graphics.setColor(Theme.accent());
        graphics.draw(curve);
        for (double level : new double[] {black, white}) {
            double x = xOf(level);
            Path2D handle = FlatUIUtils.createPath(
                    x, floor + unit, x + 6 * unit, floor + 11 * unit, x - 6 * unit, floor + 11 * unit);
            graphics.setColor(level == black ? Color.BLACK : Color.WHITE);
            graphics.fill(handle);
            graphics.setColor(Theme.mutedText());
            graphics.draw(handle);
        }
    }
}
