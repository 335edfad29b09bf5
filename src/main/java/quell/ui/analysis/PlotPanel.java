package quell.ui.analysis;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.ui.FlatUIUtils;
import java.awt.BasicStroke;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.ValueMarker;
import org.jspecify.annotations.Nullable;
import quell.disk.FileProblem;
import quell.disk.SafeFile;
import quell.image.Range;
import quell.plot.ChartData;
import quell.plot.ChartStyle;
import quell.ui.chooser.Choosers;
import quell.ui.theme.Theme;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;

/** A figure in the theme's colours, with buttons that export it. */
final class PlotPanel extends JPanel {
    private final Choosers choosers;
    private final String fileName;
    private final JButton png = exportButton("PNG", (figure, file) -> style().writePng(figure, file));
    private final JButton csv = exportButton(
            "CSV",
            (figure, file) ->
                    SafeFile.write(file, out -> out.write(figure.toCsv().getBytes(StandardCharsets.UTF_8))));
    private @Nullable ChartData shown;
    private @Nullable Range marked;
    private String hint = "";

    private interface Export {
        void write(ChartData figure, Path file) throws FileProblem;
    }

    /** {@code beside} goes to the left of the buttons. */
    PlotPanel(String title, JComponent beside, Choosers choosers) {
        super(new MigLayout("insets 0, fill, gap 4 2", "[grow][][]", "[grow][]"));
        this.choosers = choosers;
        this.fileName = title.toLowerCase(Locale.ROOT).replace(' ', '-');
        add(
                Widgets.named(title + " plot", new JPanel() {
                    @Override
                    protected void paintComponent(Graphics graphics) {
                        super.paintComponent(graphics);
                        paintPlot((Graphics2D) graphics.create(), getWidth(), getHeight());
                    }
                }),
                "span, grow, w 0:0:, h 0:0:, wrap");
        add(beside, "wmin 0");
        add(png);
        add(csv);
        explain("");
    }

    void show(ChartData figure) {
        shown = figure;
        refresh();
    }

    /** Draws a line at each end of a range. */
    void mark(@Nullable Range range) {
        if (!Objects.equals(range, marked)) {
            marked = range;
            repaint();
        }
    }

    /** Shows words in place of a figure. */
    void explain(String text) {
        shown = null;
        hint = text;
        refresh();
    }

    private void refresh() {
        png.setEnabled(shown != null);
        csv.setEnabled(shown != null);
        repaint();
    }

    private ChartStyle style() {
        return new ChartStyle(
                getBackground(),
                Theme.text(),
                Theme.accent(),
                getFont().deriveFont(getFont().getSize2D() * 0.85f));
    }

    private void paintPlot(Graphics2D graphics, int width, int height) {
        if (shown == null) {
            graphics.setColor(Theme.mutedText());
            FlatUIUtils.drawString(
                    this, graphics, hint, (width - graphics.getFontMetrics().stringWidth(hint)) / 2, height / 2);
        } else {
            JFreeChart chart = style().chart(shown);
            if (marked != null) {
                DoubleStream.of(marked.black(), marked.white())
                        .forEach(end -> chart.getXYPlot()
                                .addDomainMarker(new ValueMarker(end, Theme.text(), new BasicStroke(1))));
            }
            chart.draw(graphics, new Rectangle(width, height));
        }
        graphics.dispose();
    }

    private JButton exportButton(String kind, Export export) {
        JButton button = Widgets.button(kind + "…", () -> export(kind, export));
        button.setToolTipText("Export as " + kind);
        button.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
        return button;
    }

    private void export(String kind, Export export) {
        ChartData figure = Objects.requireNonNull(shown);
        String extension = kind.toLowerCase(Locale.ROOT);
        Optional<Path> file = choosers.save(
                this,
                "Export",
                List.of(new Choosers.Kind(kind, List.of(extension))),
                Path.of(fileName + "." + extension));
        try {
            if (file.isPresent()) {
                export.write(figure, file.get());
            }
        } catch (FileProblem problem) {
            Messages.error(this, "Export", Messages.explain(problem));
        }
    }
}
