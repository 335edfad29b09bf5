package quell.ui.dialog;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.Timer;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import quell.document.Look;
import quell.document.Still;
import quell.engine.Job;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.Deleting;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.Moving;
import quell.filter.Setting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Region;
import quell.measure.Difference;
import quell.measure.Fidelity;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Viewport;
import quell.ui.select.SelectionOverlay;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;
import quell.ui.work.Latest;

/** What OK would give, on the part of the image that is in view. Nothing else is computed. */
final class Preview extends JPanel {
    private static final int SLOW_MILLIS = 200;

    /** The ways to show a result. */
    private enum Showing {
        SPLIT("Before and after"),
        RESULT("After"),
        REMOVED("Removed noise"),
        MARKED("Marked for removal");

        private final String title;

        Showing(String title) {
            this.title = title;
        }

        @Override
        public String toString() {
            return title;
        }
    }

    /**
     * A finished preview.
     *
     * @param chosen the values of the settings that are on Auto
     */
    record Result(
            Step step,
            Region region,
            Bitmap pixels,
            ScreenImage shown,
            Map<AutoSetting, Double> chosen,
            String score) {}

    private record Request(Subject subject, Step step, Region region, Showing showing, int reduction) {}

    private final Viewport viewport;
    private final ImageCanvas canvas;
    private final JComboBox<Showing> showing = Widgets.named("Show", new JComboBox<>(Showing.values()));
    private final JLabel status = Widgets.named("Preview status", Widgets.styled("", "muted"));
    private final Timer slow = new Timer(SLOW_MILLIS, event -> status.setText("Updating…"));
    private final Latest work;
    private final Consumer<Result> listener;
    private Subject subject;
    private @Nullable Step step;
    private @Nullable Request requested;

    Preview(Subject subject, Filter filter, Consumer<Result> listener) {
        super(new MigLayout("insets 0, fill", "[][grow][]", "[grow][]"));
        this.subject = subject;
        this.listener = listener;
        this.viewport = subject.startingView();
        this.canvas = new ImageCanvas("Preview", viewport);
        this.work = new Latest(this::failed);
        slow.setRepeats(false);
        if (!(filter instanceof Deleting)) {
            showing.removeItem(Showing.MARKED);
        }
        add(canvas, "span, grow, w 320:700:, h 240:540:, wrap");
        add(new ZoomBar(viewport));
        add(status, "wmin 0, growx");
        if (filter instanceof Moving) {
            showing.setSelectedItem(Showing.RESULT);
        } else {
            canvas.setImage(subject.picture());
            Mask mask = subject.page().selection();
            canvas.setOverlay(mask == null ? null : new SelectionOverlay(mask, false));
            add(showing);
        }
        viewport.onChange(this::update);
        showing.addActionListener(event -> update());
    }

    /** {@link #show} must follow. */
    void turnTo(Subject other) {
        subject = other;
        canvas.setPatch(null);
        if (showing.getParent() != null) {
            canvas.setImage(other.picture());
        }
    }

    void show(Step wanted) {
        try {
            Region bounds = wanted.resultBounds(subject.page());
            step = wanted;
            viewport.setImage(bounds);
            update();
        } catch (InvalidStepException unsuited) {
            // The dialog says why.
            stop();
            showNothing("");
        }
    }

    void stop() {
        step = null;
        slow.stop();
        work.cancel();
    }

    private void update() {
        Showing mode = showing.getItemAt(showing.getSelectedIndex());
        canvas.setBefore(mode == Showing.SPLIT ? subject.picture() : null);
        canvas.setCaption(
                mode == Showing.REMOVED
                        ? "Removed, amplified " + Difference.GAIN + " times"
                        : mode == Showing.MARKED ? "What is pink will be removed" : "");
        if (step == null || canvas.getWidth() == 0) {
            return;
        }
        Request request = new Request(
                subject, step, viewport.visible(), mode, Math.getExponent(Math.max(1, 1 / viewport.zoom())));
        if (requested != null
                && (subject.reference() == null
                        ? requested.region.contains(request.region)
                        : requested.region.equals(request.region))
                && requested.equals(new Request(subject, step, requested.region, mode, request.reduction))) {
            return;
        }
        requested = request;
        slow.start();
        work.submit(job -> compute(request, job), this::finished);
    }

    private static Result compute(Request request, Job job) {
        Subject subject = request.subject;
        Bitmap source = subject.image();
        Step wanted = request.step;
        Map<AutoSetting, Double> chosen = new HashMap<>();
        for (Setting<?> setting : wanted.filter().settings()) {
            if (setting instanceof AutoSetting auto && wanted.filter() instanceof Choosing choosing) {
                chosen.put(auto, choosing.resolve(auto, wanted, subject.page(), job));
            }
        }
        Bitmap pixels = subject.render(wanted, request.region, job);
        Look look = subject.picture().look();
        boolean removed = request.showing == Showing.REMOVED;
        Bitmap shown = switch (request.showing) {
            case REMOVED -> Difference.amplified(source.crop(request.region), pixels, look.rangeOf(pixels), job);
            case MARKED -> {
                Deleting.Comparison two = wanted.filter() instanceof Deleting deleting
                                && subject.page().selection() == null
                        ? deleting.compare(wanted, subject.page(), request.region, job)
                        : new Deleting.Comparison(source.crop(request.region), pixels);
                yield Difference.marked(two.with(), two.without(), look.rangeOf(source), request.reduction);
            }
            default -> pixels;
        };
        ScreenImage picture = ScreenImage.ofPart(
                shown, request.region, removed ? Look.PLAIN : look, Math.scalb(1.0, -request.reduction), job);
        return new Result(wanted, request.region, pixels, picture, chosen, score(request, pixels, job));
    }

    private static String score(Request request, Bitmap pixels, Job job) {
        Subject subject = request.subject;
        Still reference = subject.reference();
        if (reference == null || request.step.movesPixels()) {
            return "";
        }
        Bitmap truth = reference.image(job).crop(request.region);
        return "PSNR in view: "
                + Fidelity.printPsnr(
                        Fidelity.psnr(Fidelity.mse(truth, subject.image().crop(request.region)))) + " → "
                + Fidelity.printPsnr(Fidelity.psnr(Fidelity.mse(truth, pixels)));
    }

    private void finished(Result result) {
        if (work.isIdle()) {
            slow.stop();
            status.setText(result.score);
        }
        canvas.setPatch(result.shown);
        listener.accept(result);
    }

    private void failed(Throwable failure) {
        showNothing(Messages.explain(failure));
    }

    private void showNothing(String reason) {
        slow.stop();
        requested = null;
        canvas.setPatch(null);
        status.setText(reason);
        status.setToolTipText(reason.isEmpty() ? null : reason);
    }
}
