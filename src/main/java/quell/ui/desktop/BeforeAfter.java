package quell.ui.desktop;

import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.Optional;
import javax.swing.JComponent;
import quell.document.Composite;
import quell.document.Document;
import quell.document.Look;
import quell.document.Looks;
import quell.document.Revision;
import quell.document.Still;
import quell.image.Bitmap;
import quell.image.Range;
import quell.measure.Difference;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.ScreenImage;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** Sets a document's canvas against what the image was: as a split, as their difference, or while a key is held. */
public final class BeforeAfter {
    /** The ways to compare. */
    public enum Mode {
        OFF,
        SPLIT,
        DIFFERENCE
    }

    private static final String HELD_KEY = "B";

    private final DocumentWindow window;
    private final Runnable onToggled;
    private final Document document;
    private final ImageCanvas canvas;
    private final Latest work;
    private Mode mode = Mode.OFF;
    private boolean held;

    BeforeAfter(DocumentWindow window, Runnable onToggled) {
        this.window = window;
        this.onToggled = onToggled;
        this.document = window.document();
        this.canvas = window.canvas();
        this.work = new Latest(failure -> canvas.setCaption(Messages.explain(failure)));
        Widgets.bind(canvas, JComponent.WHEN_FOCUSED, "pressed " + HELD_KEY, () -> hold(true));
        Widgets.bind(canvas, JComponent.WHEN_FOCUSED, "released " + HELD_KEY, () -> hold(false));
        canvas.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                hold(false);
            }
        });
    }

    public boolean isPossible() {
        return document.history().current().before().isPresent();
    }

    public boolean shows(Mode wanted) {
        return mode == wanted && isPossible();
    }

    public void toggle(Mode wanted) {
        mode = mode == wanted ? Mode.OFF : wanted;
        refresh();
        onToggled.run();
    }

    private void hold(boolean down) {
        if (held != down) {
            held = down;
            refresh();
        }
    }

    public void refresh() {
        stop();
        Optional<Revision> before = document.history().current().before();
        if (before.isEmpty() || (mode == Mode.OFF && !held)) {
            return;
        }
        Bitmap after = document.image();
        Still earlier = before.get().at(document.page());
        Looks looks = document.looks();
        Range shown = looks.of(document.picture(), document.page()).range();
        boolean difference = mode == Mode.DIFFERENCE && !held;
        boolean composite = window.isComposite();
        work.submit(
                job -> difference
                        ? ScreenImage.of(Difference.amplified(earlier.image(job), after, shown, job), Look.PLAIN, job)
                        : composite
                                ? ScreenImage.of(Composite.of(earlier, looks, job), Look.PLAIN, job)
                                : ScreenImage.of(earlier.picture(job), earlier.page(), looks, job),
                picture -> {
                    if (difference || held) {
                        canvas.setPatch(picture);
                        canvas.setCaption(held ? "Before" : "Removed, amplified " + Difference.GAIN + " times");
                    } else {
                        canvas.setBefore(picture);
                    }
                });
    }

    void stop() {
        work.cancel();
        canvas.setBefore(null);
        canvas.setPatch(null);
        canvas.setCaption("");
    }
}
