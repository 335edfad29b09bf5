package quell.ui.analysis;

import java.awt.Component;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import quell.document.Look;
import quell.document.Still;
import quell.image.Bitmap;
import quell.measure.Difference;
import quell.measure.Exposure;
import quell.measure.Fidelity;
import quell.measure.Fidelogram;
import quell.plot.ChartData;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Viewport;
import quell.ui.chooser.Choosers;
import quell.ui.dialog.ZoomBar;
import quell.ui.help.GuideWindow;
import quell.ui.help.Manual;
import quell.ui.widget.Messages;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** Measures an image against a reference, with the fidelogram and a picture of their difference. */
public final class CompareDialog extends ModalDialog {
    private record Result(Fidelity measures, ChartData fidelogram, ScreenImage difference) {}

    private final Bitmap image;
    private final JComboBox<Reference> references;
    private final ImageCanvas canvas;
    private final PlotPanel plot;
    private final Map<String, JLabel> measures = new LinkedHashMap<>();
    private final Latest work;

    private CompareDialog(Component parent, Bitmap image, List<Reference> choices, Choosers choosers) {
        super(parent, "Compare With");
        this.image = image;
        references = new JComboBox<>(choices.toArray(Reference[]::new));
        references.addActionListener(event -> measure());
        canvas = new ImageCanvas("Difference", new Viewport(image.bounds()));
        canvas.setCaption("Difference, amplified " + Difference.GAIN + " times");
        plot = new PlotPanel("Fidelogram", Widgets.styled("A perfect result follows the diagonal.", "muted"), choosers);
        work = new Latest(failure -> plot.explain(Messages.explain(failure)));
        JPanel figures = Widgets.panel("insets 0, flowy, wrap 2, gap 28 0", "", "");
        for (String name : List.of("PSNR", "SSIM", "MSE", "NMSE")) {
            JLabel value = Widgets.named(name, Widgets.styled(" ", "h3"));
            measures.put(name, value);
            figures.add(Widgets.styled(name, "muted"));
            figures.add(value);
        }
        JPanel content = Widgets.panel("insets 12, fill", "[320:540:,grow,fill]16[440!,fill]", "[][grow,fill][]");
        content.add(Widgets.labelFor("&Reference", references), "split 2, growx 0");
        content.add(references, "wmin 0");
        content.add(figures, "wrap");
        content.add(canvas, "h 240:460:");
        content.add(plot, "wrap");
        content.add(new ZoomBar(canvas.viewport()));
        content.add(defaultButton("Close", this::dispose), "growx 0, right");
        setContentPane(content);
        GuideWindow.bind(this, Manual.GUIDE + "#finding-out-which-filter-wins");
        measure();
    }

    /** There must be a choice, and each must be of the image's size. Returns the one that was looked at last. */
    public static Reference show(Component parent, Bitmap image, List<Reference> choices, Choosers choosers) {
        CompareDialog dialog = new CompareDialog(parent, image, choices, choosers);
        dialog.open();
        dialog.work.cancel();
        return dialog.chosen();
    }

    private Reference chosen() {
        return references.getItemAt(references.getSelectedIndex());
    }

    private void measure() {
        Still still = chosen().still();
        plot.explain("Measuring…");
        measures.values().forEach(value -> value.setText(" "));
        work.submit(
                job -> {
                    Bitmap reference = still.image(job);
                    return new Result(
                            Fidelity.of(reference, image, job),
                            ChartData.of(Fidelogram.of(reference, image, job)),
                            ScreenImage.of(
                                    Difference.amplified(image, reference, Exposure.fitting(reference), job),
                                    Look.PLAIN,
                                    job));
                },
                result -> {
                    measures.forEach((name, value) ->
                            value.setText(result.measures.printed().get(name)));
                    plot.show(result.fidelogram);
                    canvas.setImage(result.difference);
                });
    }
}
