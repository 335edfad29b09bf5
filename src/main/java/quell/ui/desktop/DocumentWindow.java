package quell.ui.desktop;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JInternalFrame;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import quell.document.Change;
import quell.document.Document;
import quell.document.Looks;
import quell.document.Revision;
import quell.document.Still;
import quell.engine.Job;
import quell.image.Mask;
import quell.image.Range;
import quell.image.Region;
import quell.io.Picture;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Viewport;
import quell.ui.select.SelectionOverlay;
import quell.ui.text.Texts;
import quell.ui.widget.Widgets;
import quell.ui.work.WorkStrip;

/** A document on the desktop: its canvas, its banner, and the work that is being done on it. */
public final class DocumentWindow extends JInternalFrame {
    private record Computed(Picture result, ScreenImage picture, long nanos) {}

    /** Works out a new selection from the image's bounds and the old one. */
    public interface Selecting {
        Optional<Mask> from(Region image, @Nullable Mask selection, Job job);
    }

    private final Document document;
    private final BeforeAfter beforeAfter;
    private final ImageCanvas canvas;
    private final Banner banner = new Banner();
    private final PageBar pages;
    private final WorkStrip work;
    private final Runnable listener;
    private ScreenImage picture;
    private String lastEvent = "";
    private int wantedPage;
    private int viewRequests;
    private @Nullable Revision chosenReference;

    /** {@code listener} hears of every change to the document, to the view and to the work in hand. */
    DocumentWindow(Document document, ScreenImage picture, Runnable listener) {
        super(document.name(), true, true, true, false);
        this.document = document;
        this.picture = picture;
        this.wantedPage = document.page();
        this.listener = listener;
        this.canvas = new ImageCanvas("Image", new Viewport(picture.area()));
        this.pages = new PageBar(document, this::turnTo);
        this.work = new WorkStrip(this::workChanged);
        this.beforeAfter = new BeforeAfter(document, canvas);
        JPanel content = new JPanel(new BorderLayout());
        content.add(banner, BorderLayout.NORTH);
        content.add(canvas);
        JPanel below = new JPanel(new BorderLayout());
        below.add(work, BorderLayout.NORTH);
        below.add(pages);
        content.add(below, BorderLayout.SOUTH);
        setContentPane(content);
        setMinimumSize(UIScale.scale(new Dimension(220, 160)));
        setDefaultCloseOperation(DO_NOTHING_ON_CLOSE);
        Widgets.bind(content, WHEN_ANCESTOR_OF_FOCUSED_COMPONENT, "ESCAPE", work::cancel);
        document.onChange(this::documentChanged);
        viewport().onChange(listener);
        canvas.onPointerMoved(listener);
        showDocument();
    }

    @Override
    public void updateUI() {
        super.updateUI();
        setFrameIcon(null);
    }

    public Document document() {
        return document;
    }

    public ImageCanvas canvas() {
        return canvas;
    }

    public Viewport viewport() {
        return canvas.viewport();
    }

    public WorkStrip work() {
        return work;
    }

    public BeforeAfter beforeAfter() {
        return beforeAfter;
    }

    /** Takes another window's place, size and zoom, and closes it. */
    public void succeed(DocumentWindow old) {
        if (!isMaximum()) {
            setBounds(old.getBounds());
        }
        validate();
        viewport().continueFrom(old.viewport());
        old.dispose();
    }

    /** What the user last compared this document with. */
    @Nullable
    public Revision chosenReference() {
        return chosenReference;
    }

    public void chooseReference(Revision reference) {
        chosenReference = reference;
    }

    public void select(Selecting selecting) {
        whenIdle(() -> {
            Region image = document.image().bounds();
            Mask old = document.selection();
            work.run("Selecting", job -> selecting.from(image, old, job), mask -> document.select(mask.orElse(null)));
        });
    }

    /** The current revision, ready for the screen. */
    public ScreenImage picture() {
        return picture;
    }

    /** The last thing that was done, for the status bar. */
    public String lastEvent() {
        return lastEvent;
    }

    public void report(String event) {
        lastEvent = event;
        listener.run();
    }

    /** Runs {@code action} once the work in hand is done, if the window is still open then. */
    public void whenIdle(Runnable action) {
        work.whenIdle(() -> {
            if (!isClosed()) {
                action.run();
            }
        });
    }

    /** Computes the change's image in the background, and commits it only if that succeeds. */
    public void perform(Change change) {
        work.whenIdle(() -> show(change.label(), change.target().at(document.page()), computed -> {
            lastEvent = describe(change, computed.nanos);
            document.commit(change, computed.result);
        }));
        listener.run();
    }

    /** Requests that come faster than pages can be shown count as the last of them. */
    public void turnTo(int page) {
        wantedPage = Math.max(0, Math.min(document.axes().size() - 1, page));
        refreshView();
    }

    /** The page in view, or the one that soon will be. */
    public int wantedPage() {
        return wantedPage;
    }

    public void setDisplayRange(Range range) {
        document.looks().set(document.image(), document.page(), range);
        refreshView();
    }

    private void refreshView() {
        int request = ++viewRequests;
        whenIdle(() -> {
            int page = wantedPage;
            if (request == viewRequests) {
                show(
                        "Page " + (page + 1),
                        document.history().current().at(page),
                        computed -> document.turnTo(page, computed.result));
            }
        });
    }

    private void show(String activity, Still still, Consumer<Computed> commit) {
        Looks looks = document.looks();
        work.run(
                activity,
                job -> {
                    long start = System.nanoTime();
                    Picture result = still.picture(job);
                    long nanos = System.nanoTime() - start;
                    return new Computed(result, ScreenImage.of(result, still.page(), looks, job), nanos);
                },
                computed -> {
                    picture = computed.picture;
                    commit.accept(computed);
                });
    }

    private static String describe(Change change, long nanos) {
        return switch (change.kind()) {
            case EDIT -> change.label() + ": " + Texts.duration(nanos);
            case UNDO -> "Undid " + change.label();
            case REDO -> "Redid " + change.label();
            case VISIT -> "At " + change.target().title();
        };
    }

    private void workChanged() {
        if (work.isIdle()) {
            // A page that could not be shown must not stay on the slider.
            wantedPage = document.page();
            pages.refresh(wantedPage);
        }
        listener.run();
    }

    private void documentChanged() {
        showDocument();
        listener.run();
    }

    private void showDocument() {
        setTitle(Texts.plain(document.name()) + (document.isModified() ? " *" : ""));
        viewport().setImage(picture.area());
        canvas.setImage(picture);
        Mask selection = document.selection();
        canvas.setOverlay(selection == null ? null : new SelectionOverlay(selection, true));
        pages.refresh(wantedPage);
        beforeAfter.refresh();
        banner.show(document.losses());
    }

    @Override
    public void dispose() {
        // Cancelling would also drop an Exit that waits behind this Close.
        if (!work.isIdle()) {
            work.cancel();
        }
        beforeAfter.stop();
        super.dispose();
        document.close();
    }
}
