package quell.ui.desktop;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JInternalFrame;
import javax.swing.JPanel;
import javax.swing.UIManager;
import javax.swing.plaf.basic.BasicInternalFrameUI;
import org.jspecify.annotations.Nullable;
import quell.document.Change;
import quell.document.Composite;
import quell.document.Document;
import quell.document.Look;
import quell.document.Looks;
import quell.document.Revision;
import quell.document.Still;
import quell.engine.Job;
import quell.image.Mask;
import quell.image.Range;
import quell.image.Region;
import quell.metadata.Calibration;
import quell.picture.Picture;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Viewport;
import quell.ui.select.SelectionOverlay;
import quell.ui.text.Texts;
import quell.ui.widget.Widgets;
import quell.ui.work.WorkStrip;

/** A document on the desktop: its canvas, its banner, and the work that is being done on it. */
public final class DocumentWindow extends JInternalFrame {
    /** {@code shown} is the picture, or the composite of all channels. */
    private record Computed(
            Picture result, ScreenImage picture, ScreenImage shown, Calibration calibration, long nanos) {}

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
    private final ResultStrip results;
    private final Runnable listener;
    private ScreenImage picture;
    private ScreenImage shown;
    private Calibration calibration;
    private boolean composite;
    private boolean lent;
    private boolean stale;
    private String lastEvent = "";
    private int wantedPage;
    private int viewRequests;
    private @Nullable Revision chosenReference;

    /** {@code listener} hears of every change to the document, to the view and to the work in hand. */
    DocumentWindow(Document document, ScreenImage picture, Runnable listener) {
        super(document.name(), true, true, true, false);
        this.document = document;
        this.picture = picture;
        this.shown = picture;
        this.calibration = Calibration.of(document.metadata());
        this.wantedPage = document.page();
        this.listener = listener;
        this.canvas = new ImageCanvas("Image", new Viewport(picture.area()));
        this.pages = new PageBar(this);
        this.work = new WorkStrip(this::workChanged);
        this.beforeAfter = new BeforeAfter(this, this::compared);
        this.results = new ResultStrip(this);
        JPanel content = new JPanel(new BorderLayout());
        content.add(banner, BorderLayout.NORTH);
        content.add(canvas);
        JPanel below = new JPanel(new BorderLayout());
        below.add(work, BorderLayout.NORTH);
        below.add(results);
        below.add(pages, BorderLayout.SOUTH);
        content.add(below, BorderLayout.SOUTH);
        setContentPane(content);
        setMinimumSize(UIScale.scale(new Dimension(220, 160)));
        setDefaultCloseOperation(DO_NOTHING_ON_CLOSE);
        Widgets.bind(content, WHEN_ANCESTOR_OF_FOCUSED_COMPONENT, "ESCAPE", work::cancel);
        document.onChange(this::documentChanged);
        viewport().onChange(listener);
        canvas.onPointerMoved(listener);
        addPropertyChangeListener(IS_MAXIMUM_PROPERTY, event -> trimChrome());
        showDocument();
        if (pages.canComposite() && Composite.isUsualFor(document.picture())) {
            setComposite(true);
        }
    }

    /** A window that fills the desktop has its tab for a title. */
    private void trimChrome() {
        if (getUI() instanceof BasicInternalFrameUI look && look.getNorthPane() != null) {
            look.getNorthPane().setPreferredSize(isMaximum() ? new Dimension() : null);
            look.getNorthPane().setVisible(!isMaximum());
            setBorder(isMaximum() ? null : UIManager.getBorder("InternalFrame.border"));
        }
    }

    private void compared() {
        results.refresh();
        listener.run();
    }

    @Override
    public void updateUI() {
        super.updateUI();
        setFrameIcon(null);
        trimChrome();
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

    public ResultStrip results() {
        return results;
    }

    public PageBar pages() {
        return pages;
    }

    public Calibration calibration() {
        return calibration;
    }

    public boolean isComposite() {
        return composite;
    }

    public void setComposite(boolean on) {
        composite = on;
        refreshView();
    }

    /** Leaves the canvas to a preview. */
    public void lendCanvas() {
        pages.setPlaying(false);
        beforeAfter.stop();
        lent = true;
    }

    /** The preview stays on the canvas until the work in hand has ended, so the old image never flashes by. */
    public void reclaimCanvas() {
        lent = false;
        stale = true;
        workChanged();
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
        pages.setPlaying(false);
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

    /** To the next page or the one before, counting from the one that will soon be in view. */
    public void turnBy(int step) {
        turnTo(document.axes().turned(wantedPage, step));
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
        boolean overlaid = composite;
        work.run(
                activity,
                job -> {
                    long start = System.nanoTime();
                    Picture result = still.picture(job);
                    long nanos = System.nanoTime() - start;
                    ScreenImage own = ScreenImage.of(result, still.page(), looks, job);
                    ScreenImage all = overlaid
                            ? ScreenImage.of(Composite.of(still, looks, job.between(1, 1)), Look.PLAIN, job)
                            : own;
                    return new Computed(result, own, all, Calibration.of(result.metadata()), nanos);
                },
                computed -> {
                    picture = computed.picture;
                    shown = computed.shown;
                    calibration = computed.calibration;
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
            if (stale) {
                showDocument();
            }
        }
        listener.run();
    }

    private void documentChanged() {
        showDocument();
        listener.run();
    }

    private void showDocument() {
        setTitle(Texts.plain(document.name()) + (document.isModified() ? " *" : ""));
        pages.refresh(wantedPage);
        results.refresh();
        banner.show(document.losses());
        if (!lent) {
            stale = false;
            viewport().setImage(shown.area());
            canvas.setImage(shown);
            Mask selection = document.selection();
            canvas.setOverlay(selection == null ? null : new SelectionOverlay(selection, true));
            beforeAfter.refresh();
        }
    }

    @Override
    public void dispose() {
        // Cancelling would also drop an Exit that waits behind this Close.
        if (!work.isIdle()) {
            work.cancel();
        }
        beforeAfter.stop();
        pages.setPlaying(false);
        super.dispose();
        document.close();
    }
}
