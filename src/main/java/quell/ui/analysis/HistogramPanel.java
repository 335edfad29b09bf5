package quell.ui.analysis;

import java.awt.BorderLayout;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import quell.document.Document;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Range;
import quell.measure.Histogram;
import quell.plot.ChartData;
import quell.ui.chooser.Choosers;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** The histogram of an image or of its selection, with the mean, the deviation and a deep image's display range. */
public final class HistogramPanel extends JPanel {
    private record Counted(Bitmap image, @Nullable Mask mask, boolean colours) {}

    private final JComboBox<String> channels = Widgets.named("Channels", new JComboBox<>(new String[] {"Luma", "RGB"}));
    private final JLabel figures = Widgets.named("Statistics", new JLabel(" "));
    private final PlotPanel plot;
    private final RangeControls range;
    private final Latest work;
    private @Nullable Counted counted;

    public HistogramPanel(Choosers choosers, Consumer<Range> onRange) {
        super(new BorderLayout());
        range = new RangeControls(onRange);
        add(range, BorderLayout.SOUTH);
        plot = new PlotPanel("Histogram", channels, choosers);
        work = new Latest(failure -> plot.explain(Messages.explain(failure)));
        add(figures, BorderLayout.NORTH);
        add(plot);
        channels.addActionListener(
                event -> Optional.ofNullable(counted).ifPresent(last -> count(last.image, last.mask)));
    }

    public void show(Optional<Document> document, Range shown) {
        range.show(document.map(Document::image).filter(Bitmap::isDeep).orElse(null), shown);
        plot.mark(range.isVisible() ? shown : null);
        if (document.isPresent()) {
            count(document.get().image(), document.get().selection());
        } else {
            counted = null;
            work.cancel();
            figures.setText(" ");
            plot.explain("No image is open.");
        }
    }

    private void count(Bitmap image, @Nullable Mask mask) {
        Counted wanted = new Counted(image, mask, channels.getSelectedIndex() == 1);
        if (!wanted.equals(counted)) {
            counted = wanted;
            work.submit(job -> Histogram.of(image, mask, job), histogram -> display(histogram, wanted));
        }
    }

    private void display(Histogram histogram, Counted what) {
        List<Histogram.Counts> counts = what.colours
                ? List.of(histogram.red(), histogram.green(), histogram.blue())
                : List.of(histogram.luma());
        boolean fine = histogram.range().width() < 100;
        figures.setText(
                histogram.luma().total() == 0
                        ? "No pixel is visible."
                        : "Mean " + join(counts, fine, Histogram.Counts::mean) + "    σ "
                                + join(counts, fine, Histogram.Counts::deviation));
        List<ChartData.Curve> curves = what.colours
                ? List.of(
                        curve("Red", ChartData.Ink.RED, histogram.red()),
                        curve("Green", ChartData.Ink.GREEN, histogram.green()),
                        curve("Blue", ChartData.Ink.BLUE, histogram.blue()))
                : List.of(curve("Luma", ChartData.Ink.ACCENT, histogram.luma()));
        plot.show(new ChartData(
                what.image.isDeep() ? "Value" : "Level",
                what.mask == null ? "Pixels" : "Selected",
                ChartData.Kind.AREAS,
                IntStream.range(0, 256).mapToObj(histogram.range()::value).toList(),
                curves));
    }

    private static String join(List<Histogram.Counts> counts, boolean fine, ToDoubleFunction<Histogram.Counts> figure) {
        return counts.stream()
                .map(each -> Texts.format(fine ? "%.4g" : "%.1f", figure.applyAsDouble(each)))
                .collect(Collectors.joining(", "));
    }

    private static ChartData.Curve curve(String name, ChartData.Ink ink, Histogram.Counts counts) {
        return new ChartData.Curve(
                name,
                ink,
                IntStream.range(0, 256)
                        .mapToObj(level -> (double) counts.at(level))
                        .toList());
    }
}
