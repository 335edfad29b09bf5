package quell.ui.dialog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import quell.document.Still;
import quell.engine.Job;
import quell.filter.AutoSetting;
import quell.filter.Choosing;
import quell.filter.Setting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Fidelity;
import quell.recipe.Patchwork;
import quell.ui.canvas.ScreenImage;
import quell.ui.work.Latest;

/**
 * Keeps the parts of a step's result that are in view computed, and ready for the screen. After a change of settings
 * the old pieces stay until new ones cover them, so nothing flickers.
 */
final class LiveResult {
    /** Each call comes on the event thread. */
    interface Listener {
        /** The oldest first. */
        void show(List<ScreenImage> patches);

        /**
         * The first view is done.
         *
         * @param chosen the values of the settings that are on Auto
         */
        void previewed(Step step, Map<AutoSetting, Double> chosen, String score);

        void finished();

        void failed(Throwable failure);
    }

    /** What is asked for. Marks are widened by {@code 2^reduction} pixels. */
    record Request(Subject subject, Step step, Showing showing, int reduction) {}

    private record Patch(Request request, ScreenImage picture) {}

    private record Work(Request request, Patchwork patchwork, Set<Region> onScreen) {}

    private final Listener listener;
    private final Latest latest;
    private final List<Patch> patches = new ArrayList<>();
    private List<Region> views = List.of();
    private @Nullable Work work;

    LiveResult(Listener listener) {
        this.listener = listener;
        this.latest = new Latest(failure -> {
            clear();
            listener.failed(failure);
        });
    }

    boolean isIdle() {
        return latest.isIdle();
    }

    /** The views are filled in their order. */
    void show(Request request, List<Region> wanted) {
        Work old = work;
        if (old != null && old.request.equals(request) && wanted.equals(views)) {
            return;
        }
        boolean same = old != null
                && old.request.step.equals(request.step)
                && old.request.subject.equals(request.subject)
                && !old.patchwork.isFull();
        Patchwork patchwork = old != null && same ? old.patchwork : new Patchwork(request.step, request.subject.page());
        Work next = old != null && same && old.request.equals(request)
                ? old
                : new Work(request, patchwork, ConcurrentHashMap.newKeySet());
        if (!same) {
            patches.removeIf(patch -> wanted.stream()
                    .allMatch(view -> view.intersect(patch.picture.area()).isEmpty()));
        }
        work = next;
        views = wanted;
        latest.submit(job -> fill(next, wanted, job), done -> finish(next));
    }

    private boolean fill(Work own, List<Region> wanted, Job job) {
        Request request = own.request;
        for (int i = 0; i < wanted.size(); i++) {
            own.patchwork.fill(wanted.get(i), job, piece -> {
                if (!own.onScreen.contains(piece.region())) {
                    ScreenImage picture =
                            request.showing.of(piece, request.step, request.subject, request.reduction, job);
                    own.onScreen.add(piece.region());
                    SwingUtilities.invokeLater(() -> add(new Patch(request, picture)));
                }
            });
            if (i == 0) {
                Map<AutoSetting, Double> chosen = chosen(request, job);
                String score = score(request, wanted.get(0), job);
                SwingUtilities.invokeLater(() -> {
                    if (own.equals(work)) {
                        listener.previewed(request.step, chosen, score);
                    }
                });
            }
        }
        return true;
    }

    private static Map<AutoSetting, Double> chosen(Request request, Job job) {
        Map<AutoSetting, Double> chosen = new HashMap<>();
        for (Setting<?> setting : request.step.filter().settings()) {
            if (setting instanceof AutoSetting auto && request.step.filter() instanceof Choosing choosing) {
                chosen.put(
                        auto,
                        choosing.resolve(auto, request.step, request.step.input(request.subject.page(), job), job));
            }
        }
        return chosen;
    }

    private static String score(Request request, Region region, Job job) {
        Subject subject = request.subject;
        Still reference = subject.reference();
        if (reference == null || request.step.movesPixels()) {
            return "";
        }
        Bitmap truth = reference.image(job).crop(region);
        Function<Bitmap, String> psnr = image -> Fidelity.printPsnr(Fidelity.psnr(Fidelity.mse(truth, image)));
        return "PSNR in view: " + psnr.apply(subject.image().crop(region)) + " → "
                + psnr.apply(subject.render(request.step, region, job));
    }

    private void add(Patch fresh) {
        if (work == null || !work.request.subject.equals(fresh.request.subject)) {
            return;
        }
        patches.add(fresh);
        List<Region> newer = patches.stream()
                .filter(patch -> patch.request.equals(fresh.request))
                .map(patch -> patch.picture.area())
                .toList();
        patches.removeIf(patch -> !patch.request.equals(fresh.request)
                && patch.picture.area().minus(newer).isEmpty());
        announce();
    }

    private void finish(Work done) {
        if (done.equals(work) && latest.isIdle()) {
            patches.removeIf(patch -> !patch.request.equals(done.request));
            announce();
            listener.finished();
        }
    }

    private void announce() {
        listener.show(patches.stream().map(Patch::picture).toList());
    }

    /** Lets the document use what is done, if that is of this step. */
    void offer(Step step) {
        if (work != null && work.request.step.equals(step)) {
            work.patchwork.offer();
        }
    }

    /** What is on the screen stays there. */
    void stop() {
        work = null;
        latest.cancel();
    }

    void clear() {
        stop();
        patches.clear();
        announce();
    }
}
