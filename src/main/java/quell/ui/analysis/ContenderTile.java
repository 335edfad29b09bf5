package quell.ui.analysis;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.Objects;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import quell.document.Still;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Fidelity;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Viewport;
import quell.ui.dialog.Subject;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** One cell of Compare Filters: what a step makes of the region in view, and how close that is to the reference. */
final class ContenderTile extends JPanel {
    private record Result(ScreenImage picture, @Nullable Fidelity score) {}

    private final Subject subject;
    private final ImageCanvas canvas;
    private final JLabel settings = Widgets.styled(" ", "hint");
    private final JLabel score;
    private final Latest work;
    private final Runnable onScored;
    private @Nullable Step step;
    private double error = Double.NaN;

    /** With no step, the tile shows the image as it is. */
    ContenderTile(
            Subject subject, Viewport viewport, @Nullable Step initial, Consumer<Step> onApply, Runnable onScored) {
        super(new MigLayout("insets 0, fill, gapy 2", "[grow][]", "[grow][][]"));
        String title = initial == null ? "Unfiltered" : initial.filter().title();
        this.subject = subject;
        this.onScored = onScored;
        this.canvas = new ImageCanvas(title, viewport);
        this.score = Widgets.named(title + " score", new JLabel(" "));
        this.work = new Latest(failure -> score.setText(Messages.explain(failure)));
        canvas.setImage(subject.picture());
        canvas.setCaption(title);
        JButton apply = Widgets.named(
                "Apply " + title, Widgets.button("Apply", () -> onApply.accept(Objects.requireNonNull(step))));
        apply.setVisible(initial != null);
        add(canvas, "span, grow, w 120:290:, h 80:230:, wrap");
        add(score, "w 0:0:, growx");
        add(apply, "wrap");
        add(settings, "span, w 0:0:, growx");
        if (initial != null) {
            setStep(initial);
        }
    }

    void setStep(Step other) {
        step = other;
        settings.setText(Texts.settings(other) + " ");
        settings.setToolTipText(other.toString());
    }

    /** The mean squared error in view; NaN while it is not known. */
    double error() {
        return error;
    }

    void markBest(boolean best) {
        score.putClientProperty(FlatClientProperties.STYLE, best ? "font: bold; foreground: $Component.linkColor" : "");
        score.setText(score.getText().replace("★ ", "").replaceFirst("^", best ? "★ " : ""));
    }

    void update(@Nullable Still reference) {
        Region region = canvas.viewport().visible();
        double zoom = canvas.viewport().zoom();
        Step wanted = step;
        error = Double.NaN;
        score.setText("Updating…");
        work.submit(
                job -> {
                    Bitmap pixels = wanted == null ? subject.image().crop(region) : subject.render(wanted, region, job);
                    return new Result(
                            ScreenImage.ofPart(pixels, region, subject.picture().look(), zoom, job),
                            reference == null
                                    ? null
                                    : Fidelity.of(reference.image(job).crop(region), pixels, job));
                },
                this::display);
    }

    private void display(Result result) {
        canvas.setPatch(result.picture);
        if (work.isIdle()) {
            Fidelity measures = result.score;
            error = measures == null ? Double.NaN : measures.mse();
            score.setText(
                    measures == null
                            ? " "
                            : Fidelity.printPsnr(measures.psnr()) + "   SSIM " + Fidelity.printSsim(measures.ssim()));
            onScored.run();
        }
    }

    void stop() {
        work.cancel();
    }
}
