package quell.ui.batch;

import java.awt.Component;
import java.nio.file.Path;
import javax.swing.JPanel;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.document.Look;
import quell.document.Looks;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.measure.Showcase;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Viewport;
import quell.ui.dialog.ZoomBar;
import quell.ui.widget.Messages;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** A batch's result against its original, by their first pages. */
final class BeforeAfterDialog extends ModalDialog {
    private record Pair(ScreenImage before, ScreenImage after) {}

    private final Viewport viewport = new Viewport(Region.ofSize(1, 1));
    private final ImageCanvas canvas = new ImageCanvas("Before and after", viewport);
    private final Latest reading = new Latest(failure -> canvas.setCaption(Messages.explain(failure)));

    private BeforeAfterDialog(Component parent, Path original, Path result) {
        super(parent, FileNames.name(result));
        JPanel content = Widgets.panel("insets 12, fill", "[][grow]", "[grow][]");
        content.add(canvas, "span, grow, w 320:900:, h 200:560:, wrap");
        content.add(new ZoomBar(viewport));
        content.add(defaultButton("Close", this::dispose), "right");
        setContentPane(content);
        canvas.setCaption("Reading…");
        reading.submit(job -> pair(read(original, job), read(result, job), job), this::show);
    }

    static void show(Component parent, Path original, Path result) {
        BeforeAfterDialog dialog = new BeforeAfterDialog(parent, original, result);
        dialog.open();
        dialog.reading.cancel();
    }

    private static ScreenImage read(Path file, Job job) throws FileProblem {
        try (LoadedImage image = ImageLoader.open(file, job, pixels -> {})) {
            return ScreenImage.of(image.stack().page(0, job), 0, new Looks(Axes.SINGLE), job);
        }
    }

    /** Deep images would otherwise each be stretched to a range of their own. */
    private static Pair pair(ScreenImage before, ScreenImage after, Job job) {
        boolean shares = before.bitmap().isDeep()
                && before.bitmap().scale().equals(after.bitmap().scale());
        return new Pair(before, shares ? ScreenImage.of(after.bitmap(), before.look(), job) : after);
    }

    private void show(Pair pair) {
        boolean alike = pair.before.area().equals(pair.after.area());
        Bitmap before = pair.before.bitmap();
        Look look = pair.before.look();
        viewport.setImage(pair.after.area());
        canvas.setImage(pair.after);
        canvas.setBefore(alike ? pair.before : null);
        canvas.setCaption(alike ? "" : "The result alone, since its size differs");
        if (alike) {
            viewport.zoomTo(1);
            viewport.centreOn(Showcase.in(before, look.rangeOf(before)));
        }
    }
}
