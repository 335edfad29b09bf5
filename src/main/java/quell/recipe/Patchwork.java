package quell.recipe;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.engine.Cache;
import quell.engine.Job;
import quell.engine.Memory;
import quell.engine.Parallel;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Mask;
import quell.image.Region;

/**
 * What one edit makes of a page, computed piece by piece for a preview, from the middle of the view outwards. If the
 * edit is then confirmed, the {@link Evaluator} computes only the rest. Any thread may use it.
 */
public final class Patchwork {
    // The first piece is small, to come soon. The others are large, since a filter reads a margin around each.
    private static final int FIRST_SIDE = 384;
    private static final int SIDE = 1280;

    /** A finished region. */
    public record Piece(Region region, Bitmap pixels) {}

    private record Key(Step step, @Nullable Mask mask, int page) {}

    private final Edit edit;
    private final Page page;
    private final List<Piece> pieces = new CopyOnWriteArrayList<>();

    public Patchwork(Step step, Page page) {
        this.edit = new Edit(step, page.selection());
        this.page = page;
    }

    /** Whether it holds as much as memory should spare for a preview. */
    public boolean isFull() {
        return bytes() > Memory.Share.PREVIEW.bytes();
    }

    private long bytes() {
        return pieces.stream().mapToLong(piece -> piece.pixels.bytes()).sum();
    }

    /**
     * Computes what a view lacks, until it is full. {@code listener} hears of every piece in view, old or new, from any
     * thread.
     */
    public void fill(Region view, Job job, Consumer<Piece> listener) {
        pieces.stream().filter(piece -> !piece.region.intersect(view).isEmpty()).forEach(listener);
        List<Region> wanted = plan(view, pieces.stream().map(Piece::region).toList());
        // What a filter works out about the whole image comes with its first piece, and should have every core.
        int shared = pieces.isEmpty() || wanted.size() < job.threads() ? Math.min(1, wanted.size()) : 0;
        wanted.subList(0, shared).forEach(region -> listener.accept(add(region, job)));
        Parallel.forEach(job, wanted.size() - shared, index -> {
            if (!isFull()) {
                int threads = Math.max(1, job.threads() / (wanted.size() - shared));
                listener.accept(add(wanted.get(shared + index), job.withThreads(threads)));
            }
        });
    }

    private Piece add(Region region, Job job) {
        Piece piece = new Piece(region, Evaluator.render(edit, page, region, job.between(0, 0)));
        pieces.add(piece);
        return piece;
    }

    /** What is not done of a view, in pieces, those nearest to its middle first. */
    static List<Region> plan(Region view, List<Region> done) {
        Region middle = new Region(view.x() + view.width() / 2, view.y() + view.height() / 2, 0, 0);
        Region first = view.area() < 2L * FIRST_SIDE * FIRST_SIDE
                ? view
                : middle.grow(FIRST_SIDE / 2, FIRST_SIDE / 2).intersect(view);
        boolean begun = done.stream().anyMatch(piece -> !piece.intersect(first).isEmpty());
        List<Region> start = begun ? List.of() : List.of(first);
        return Stream.concat(
                        start.stream(),
                        view.minus(Stream.concat(done.stream(), start.stream()).toList()).stream()
                                .flatMap(part -> part.splitEvenly(SIDE).stream())
                                .sorted(Comparator.comparingDouble(piece -> Math.hypot(
                                        piece.x() + piece.width() / 2.0 - middle.x(),
                                        piece.y() + piece.height() / 2.0 - middle.y()))))
                .toList();
    }

    /** Leaves the pieces where the evaluator will look for them. */
    public void offer() {
        Bitmap source = page.image();
        boolean fits = !edit.step().movesPixels()
                && pieces.stream()
                        .map(Piece::pixels)
                        .allMatch(pixels -> pixels.depth() == source.depth()
                                && pixels.scale().equals(source.scale()));
        if (fits && !pieces.isEmpty()) {
            Cache.SHARED.put(source, new Key(edit.step(), edit.mask(), page.index()), List.copyOf(pieces), bytes());
        }
    }

    /** The whole result of an edit, from what was offered for it and whatever that lacks. */
    static Bitmap complete(Edit edit, Page page, Job job) {
        Region whole = edit.step().resultBounds(page, job.between(0, 0));
        if (!(Cache.SHARED.take(page.image(), new Key(edit.step(), edit.mask(), page.index()))
                instanceof List<?> kept)) {
            return Evaluator.render(edit, page, whole, job);
        }
        List<Piece> done = kept.stream().map(Piece.class::cast).toList();
        Draft result = new Draft(edit.step().input(page, job).image(), whole);
        done.forEach(piece -> result.paste(piece.pixels, piece.region));
        List<Region> rest = whole.minus(done.stream().map(Piece::region).toList());
        double total = rest.stream().mapToLong(Region::area).sum();
        long area = 0;
        for (Region region : rest) {
            Job part = job.between(area / total, (area + region.area()) / total);
            result.paste(Evaluator.render(edit, page, region, part), region);
            area += region.area();
        }
        return result.finish();
    }
}
