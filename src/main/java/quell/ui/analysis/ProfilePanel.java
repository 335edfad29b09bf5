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
import quell.document.Document;
import quell.document.Still;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.measure.LineProfile;
import quell.plot.Figure;
import quell.ui.chooser.Choosers;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** The luma along a line, before and after, on one plot. */
public final class ProfilePanel extends JPanel {
    private record Plotted(Still still, Line2D line) {}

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

    public void show(Optional<Document> document, @Nullable Line2D line) {
        if (document.isEmpty() || line == null) {
            plotted = null;
            work.cancel();
            ends.setText("");
            plot.explain(document.isEmpty() ? "No image is open." : "Drag a line across the image.");
            return;
        }
        Plotted wanted = new Plotted(document.get().still(), line);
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

    private static Figure figure(Plotted wanted, Job job) {
        List<Double> after = sample(wanted.still.image(job), wanted.line);
        List<Figure.Curve> curves = new ArrayList<>();
        wanted.still
                .revision()
                .before()
                .ifPresent(before -> curves.add(new Figure.Curve(
                        "Before",
                        Figure.Ink.FAINT,
                        sample(before.at(wanted.still.page()).image(job), wanted.line))));
        curves.add(new Figure.Curve(curves.isEmpty() ? "Luma" : "After", Figure.Ink.ACCENT, after));
        return new Figure(
                "Pixels along the line",
                "Luma",
                Figure.Kind.LINES,
                IntStream.range(0, after.size()).asDoubleStream().boxed().toList(),
                curves);
    }

    private static List<Double> sample(Bitmap image, Line2D line) {
        return LineProfile.of(image, line.getX1(), line.getY1(), line.getX2(), line.getY2());
    }
}
