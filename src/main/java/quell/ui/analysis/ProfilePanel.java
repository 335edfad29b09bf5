package quell.ui.analysis;

import java.awt.BorderLayout;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import quell.document.Still;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.measure.LineProfile;
import quell.metadata.Calibration;
import quell.plot.ChartData;
import quell.ui.chooser.Choosers;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** The luma along a line, before and after, on one plot. */
public final class ProfilePanel extends JPanel {
    private record Plotted(Still still, Line2D line, Calibration calibration) {}

    private final JLabel ends = Widgets.named("Ends", Widgets.styled("", "muted"));
    private final PlotPanel plot;
    private final Latest work;
    private @Nullable Plotted plotted;

    public ProfilePanel(Choosers choosers) {
        super(new BorderLayout());
        plot = new PlotPanel("Line Profile", ends, choosers);
        work = new Latest(failure -> plot.explain(Messages.explain(failure)));
        add(plot);
    }

    public void show(Optional<DocumentWindow> window, @Nullable Line2D line) {
        if (window.isEmpty() || line == null) {
            plotted = null;
            work.cancel();
            ends.setText("");
            plot.explain(window.isEmpty() ? "No image is open." : "Drag a line across the image.");
            return;
        }
        Plotted wanted =
                new Plotted(window.get().document().still(), line, window.get().calibration());
        if (!wanted.equals(plotted)) {
            plotted = wanted;
            ends.setText(Texts.format(
                    "%.0f, %.0f to %.0f, %.0f",
                    Math.floor(line.getX1()),
                    Math.floor(line.getY1()),
                    Math.floor(line.getX2()),
                    Math.floor(line.getY2())));
            work.submit(job -> figure(wanted, job), plot::show);
        }
    }

    private static ChartData figure(Plotted wanted, Job job) {
        List<Double> after = sample(wanted.still.image(job), wanted.line);
        List<ChartData.Curve> curves = new ArrayList<>();
        wanted.still
                .revision()
                .before()
                .ifPresent(before -> curves.add(new ChartData.Curve(
                        "Before",
                        ChartData.Ink.FAINT,
                        sample(before.at(wanted.still.page()).image(job), wanted.line))));
        curves.add(new ChartData.Curve(curves.isEmpty() ? "Luma" : "After", ChartData.Ink.ACCENT, after));
        Optional<Calibration.Spacing> spacing = spacing(wanted, after.size());
        double size = spacing.map(Calibration.Spacing::size).orElse(1.0);
        return new ChartData(
                spacing.map(own -> "Along the line in " + own.unit()).orElse("Pixels along the line"),
                "Luma",
                ChartData.Kind.LINES,
                IntStream.range(0, after.size()).mapToObj(i -> i * size).toList(),
                curves);
    }

    /** The distance from one sample to the next, if the file gives both sides of a pixel in one unit. */
    private static Optional<Calibration.Spacing> spacing(Plotted wanted, int samples) {
        double dx = Math.floor(wanted.line.getX2()) - Math.floor(wanted.line.getX1());
        double dy = Math.floor(wanted.line.getY2()) - Math.floor(wanted.line.getY1());
        return wanted.calibration
                .across()
                .flatMap(across -> wanted.calibration
                        .down()
                        .filter(down -> down.unit().equals(across.unit()))
                        .map(down -> new Calibration.Spacing(
                                Math.hypot(dx * across.size(), dy * down.size()) / Math.max(1, samples - 1),
                                across.unit())));
    }

    private static List<Double> sample(Bitmap image, Line2D line) {
        return LineProfile.of(image, line.getX1(), line.getY1(), line.getX2(), line.getY2());
    }
}
