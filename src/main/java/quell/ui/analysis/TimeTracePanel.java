package quell.ui.analysis;

import java.awt.BorderLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import quell.document.Document;
import quell.document.Revision;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Mask;
import quell.measure.RegionMean;
import quell.metadata.Calibration;
import quell.picture.CalibratedValues;
import quell.picture.Stack;
import quell.plot.ChartData;
import quell.ui.chooser.Choosers;
import quell.ui.desktop.DocumentWindow;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** A selection's mean over the frames of a stack, before and after, which shows whether denoising kept an event. */
public final class TimeTracePanel extends JPanel {
    private record Plotted(
            Revision revision,
            List<Integer> pages,
            @Nullable Mask selection,
            Optional<Calibration.Spacing> interval,
            String axis) {}

    private final JLabel area = Widgets.named("Area", Widgets.styled("", "muted"));
    private final PlotPanel plot;
    private final Latest work;
    private @Nullable Plotted plotted;

    public TimeTracePanel(Choosers choosers) {
        super(new BorderLayout());
        plot = new PlotPanel("Time Trace", area, choosers);
        work = new Latest(failure -> plot.explain(Messages.explain(failure)));
        add(plot);
    }

    public void show(Optional<DocumentWindow> window) {
        Optional<Plotted> wanted = window.flatMap(TimeTracePanel::wanted);
        if (wanted.isEmpty()) {
            plotted = null;
            work.cancel();
            area.setText("");
            plot.explain(window.isEmpty() ? "No image is open." : "This image has no frames.");
        } else if (!wanted.get().equals(plotted)) {
            plotted = wanted.get();
            area.setText(plotted.selection == null ? "The whole image" : "The selection");
            plot.explain("Measuring…");
            work.submit(job -> figure(wanted.get(), job), plot::show);
        }
    }

    /** Along time, or else along the last axis that is not the channels', through the page in view. */
    private static Optional<Plotted> wanted(DocumentWindow window) {
        Document document = window.document();
        Axes axes = document.axes();
        return IntStream.range(0, axes.list().size())
                .filter(axis -> !axes.list().get(axis).name().equals(Axes.CHANNEL))
                .boxed()
                .max(Comparator.comparing(
                                (Integer axis) -> axes.list().get(axis).name().equals(Axes.FRAME))
                        .thenComparing(axis -> axis))
                .map(axis -> new Plotted(
                        document.history().current(),
                        IntStream.range(0, axes.list().get(axis).length())
                                .mapToObj(step -> axes.moved(document.page(), axis, step))
                                .toList(),
                        document.selection(),
                        window.calibration().along(axes.list().get(axis).name()),
                        axes.list().get(axis).name()));
    }

    private static ChartData figure(Plotted wanted, Job job) {
        List<ChartData.Curve> curves = new ArrayList<>();
        wanted.revision
                .before()
                .ifPresent(before ->
                        curves.add(new ChartData.Curve("Before", ChartData.Ink.FAINT, means(before, wanted, job))));
        curves.add(new ChartData.Curve(
                curves.isEmpty() ? "Mean" : "After", ChartData.Ink.ACCENT, means(wanted.revision, wanted, job)));
        String unit = CalibratedValues.of(
                        wanted.revision.at(wanted.pages.get(0)).picture(job).metadata())
                .unit();
        return new ChartData(
                wanted.interval
                        .map(step -> (wanted.axis.equals(Axes.FRAME) ? "Time in " : "Depth in ") + step.unit())
                        .orElse(wanted.axis),
                unit.isEmpty() ? "Mean" : "Mean in " + unit,
                ChartData.Kind.LINES,
                IntStream.range(0, wanted.pages.size())
                        .mapToObj(i ->
                                wanted.interval.map(step -> i * step.size()).orElse(i + 1.0))
                        .toList(),
                curves);
    }

    private static List<Double> means(Revision revision, Plotted wanted, Job job) {
        Stack stack = revision.pages();
        return wanted.pages.stream()
                .map(page -> stack.pageUnchecked(page, job.between(0, 0)))
                .map(picture ->
                        RegionMean.of(picture.bitmap(), wanted.selection, CalibratedValues.of(picture.metadata())::of))
                .toList();
    }
}
