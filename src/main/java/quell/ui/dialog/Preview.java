package quell.ui.dialog;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.Timer;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import quell.filter.AutoSetting;
import quell.filter.CornersSetting;
import quell.filter.Deleting;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.Moving;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Mask;
import quell.image.Region;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.Pins;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Viewport;
import quell.ui.select.SelectionOverlay;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/**
 * What OK would give, in a close-up and on the document's own canvas, which follows the close-up. Only what is in view
 * is computed.
 */
final class Preview extends JPanel {
    private static final int SLOW_MILLIS = 200;

    private final ImageCanvas closeUp;
    private final ImageCanvas wide;
    private final Viewport wideBefore;
    private final Navigator navigator;
    private final JComboBox<Showing> showing = Widgets.named("Show", new JComboBox<>(Showing.values()));
    private final JLabel status = Widgets.named("Preview status", Widgets.styled(" ", "hint"));
    private final Timer slow = new Timer(SLOW_MILLIS, event -> showStatus("Updating…"));
    private final LiveResult live = new LiveResult(new Results());
    private final Latest sizing = new Latest(new Results()::failed);
    private final Runnable wideChanged = this::wideChanged;
    private final ZoomBar zoom;
    private final BiConsumer<Step, Map<AutoSetting, Double>> listener;
    private final boolean moves;
    // The close-up then holds all of the original, to be worked on, and only the document's canvas shows the result.
    private final boolean apart;
    private final boolean deletes;
    private Subject subject;
    private List<ScreenImage> patches = List.of();
    private String score = "";
    private boolean following;
    private @Nullable Step step;

    /** {@code listener} hears of each step that the close-up has shown, with the values of its settings on Auto. */
    Preview(Subject subject, Filter filter, BiConsumer<Step, Map<AutoSetting, Double>> listener) {
        super(new MigLayout("insets 0, fill, gap 8 4, hidemode 3", "[][grow,fill]", "[grow]6[][]0[]"));
        this.subject = subject;
        this.listener = listener;
        this.moves = filter instanceof Moving;
        this.apart = filter instanceof CornersSetting.Finder;
        this.wide = subject.canvas();
        this.deletes = filter instanceof Deleting;
        this.closeUp = new ImageCanvas("Preview", subject.startingView());
        this.wideBefore = new Viewport(wide.viewport().image());
        wideBefore.continueFrom(wide.viewport());
        this.navigator = new Navigator(subject.picture(), closeUp.viewport(), wide.viewport());
        this.zoom = new ZoomBar(wide.viewport());
        slow.setRepeats(false);
        if (!deletes) {
            showing.removeItem(Showing.MARKED);
        }
        showing.setSelectedItem(moves ? Showing.RESULT : Showing.SPLIT);
        showing.setEnabled(!moves || deletes);
        add(closeUp, "span, grow, w 0:0:, h 110:" + (apart ? 480 : 300) + ":, wrap");
        if (apart) {
            wide.viewport().fit();
            add(status, "span, growx, w 0:0:");
        } else {
            add(navigator, "spany, w 104!, h 70!");
            add(showing, "wmin 0, wrap");
            add(zoom, "wrap");
            add(status, "w 0:0:");
        }
        if (filter.isJudgedAtFullSize()
                && subject.isAllInView()
                && wide.viewport().zoom() < 1) {
            wide.viewport().zoomTo(1);
        }
        turnTo(subject);
        closeUp.viewport().onChange(this::closeUpChanged);
        wide.viewport().onChange(wideChanged);
        showing.addActionListener(event -> update());
    }

    /** {@link #show} must follow. */
    void turnTo(Subject other) {
        subject = other;
        live.clear();
        navigator.setPicture(other.picture());
        Mask mask = moves ? null : other.page().selection();
        for (ImageCanvas canvas : List.of(closeUp, wide)) {
            canvas.setImage(moves ? null : other.picture());
            canvas.setOverlay(mask == null ? null : new SelectionOverlay(mask, false));
        }
        if (apart) {
            closeUp.viewport().setImage(other.image().bounds());
            closeUp.viewport().fit();
            closeUp.setImage(other.picture());
        }
    }

    void show(Step wanted) {
        try {
            Page page = subject.page();
            sizing.cancel();
            step = null;
            wanted.knownBounds(page).ifPresentOrElse(bounds -> show(wanted, bounds), () -> {
                slow.start();
                sizing.submit(job -> wanted.resultBounds(page, job), bounds -> show(wanted, bounds));
            });
        } catch (InvalidStepException unsuited) {
            // The dialog says why.
            live.clear();
            slow.stop();
            showStatus("");
        }
    }

    private void show(Step wanted, Region bounds) {
        if (!bounds.equals(wide.viewport().image())) {
            live.clear();
        }
        wide.viewport().setImage(bounds);
        if (!apart) {
            closeUp.viewport().setImage(bounds);
        }
        if (moves && deletes) {
            offerComparison(bounds.equals(subject.image().bounds()));
        }
        step = wanted;
        update();
    }

    /** A page that keeps its size has at most been straightened, and can still be laid over the original. */
    private void offerComparison(boolean alike) {
        Showing[] modes = alike ? Showing.values() : new Showing[] {Showing.RESULT, Showing.MARKED};
        if (modes.length != showing.getItemCount()) {
            Showing chosen = List.of(modes).contains(mode()) ? mode() : Showing.RESULT;
            showing.setModel(new DefaultComboBoxModel<>(modes));
            showing.setSelectedItem(chosen);
        }
        List.of(closeUp, wide).forEach(canvas -> canvas.setImage(alike ? subject.picture() : null));
    }

    void setPins(@Nullable Pins pins) {
        closeUp.setPins(pins);
        wide.setPins(pins);
    }

    ImageCanvas closeUp() {
        return closeUp;
    }

    void lookAt(Region place) {
        closeUp.viewport().centreOn(place);
    }

    /** Gives the document's canvas back. What it shows stays there until the document has something newer. */
    void close(@Nullable Step confirmed) {
        step = null;
        sizing.cancel();
        slow.stop();
        wide.viewport().removeListener(wideChanged);
        zoom.release();
        wide.setPins(null);

        wide.setCovered(0);
        if (confirmed == null) {
            wide.viewport().continueFrom(wideBefore);
        } else {
            live.offer(confirmed);
        }
        live.stop();
    }

    private void closeUpChanged() {
        following = true;
        if (!apart) {
            wide.viewport().centreOn(closeUp.viewport().visible());
        }
        following = false;
        navigator.repaint();
        update();
    }

    private void wideChanged() {
        if (!following) {
            closeUpChanged();
        }
    }

    private Showing mode() {
        return showing.getItemAt(showing.getSelectedIndex());
    }

    private void update() {
        Showing mode = mode();
        closeUp.setBefore(mode == Showing.SPLIT ? subject.picture() : null);
        wide.setCaption(mode.caption());
        showPatches();
        if (step == null || closeUp.getWidth() == 0) {
            return;
        }
        int reduction = mode == Showing.MARKED
                ? Math.getExponent(Math.max(1, 1 / wide.viewport().zoom()))
                : 0;
        live.show(
                new LiveResult.Request(subject, step, mode.pixels(), reduction),
                (apart ? Stream.of(wide) : Stream.of(closeUp, wide))
                        .map(canvas -> canvas.viewport().visible())
                        .filter(view -> !view.isEmpty())
                        .toList());
        if (!live.isIdle()) {
            slow.start();
        }
    }

    private void showPatches() {
        List<ScreenImage> shown = mode() == Showing.BEFORE ? List.of() : patches;
        closeUp.setPatches(apart ? List.of() : shown);
        wide.setPatches(shown);
    }

    private void showStatus(String text) {
        status.setText(text.isEmpty() ? " " : text);
        status.setToolTipText(text.isEmpty() ? null : Texts.plain(text));
    }

    private final class Results implements LiveResult.Listener {
        @Override
        public void show(List<ScreenImage> newest) {
            patches = newest;
            showPatches();
        }

        @Override
        public void previewed(Step shown, Map<AutoSetting, Double> chosen, String measured) {
            score = measured;
            listener.accept(shown, chosen);
        }

        @Override
        public void finished() {
            slow.stop();
            showStatus(score);
        }

        @Override
        public void failed(Throwable failure) {
            slow.stop();
            showStatus(Messages.explain(failure));
        }
    }
}
