package quell.recipe;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import quell.engine.Cache;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.filter.InvalidStepException;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Mask;
import quell.image.Region;
import quell.io.FileProblem;
import quell.io.NoData;
import quell.io.Picture;
import quell.io.Stack;
import quell.io.metadata.Resolution;

/**
 * Runs edits over the pages of a stack, for the editor, its previews, batches and the library. Any thread may call it.
 *
 * <p>Stage 0 is the source, and stage n the pages after n edits. A page is computed when it is asked for, from the
 * latest stage that the {@link Memo} has. A page that a filter asks for as a neighbour is also kept in the shared
 * {@link Cache}, since the next page will want it too.
 */
public final class Evaluator {
    /** Where stages are kept. This one keeps none. */
    public interface Memo {
        default @Nullable Picture get(int stage, int index) {
            return null;
        }

        /** {@code cost} is the time that the last edit took. */
        default void put(int stage, int index, Picture picture, Duration cost) {}

        /** Hears of each step that has run, with what it was given. */
        default void ran(Step step, Page page, Job job) {}
    }

    private record Place(int stage, int index) {}

    // Of the progress, beside 1 for each edit.
    private static final double READING = 0.5;

    private final Stack source;
    private final List<Edit> edits;
    private final Memo memo;

    public Evaluator(Stack source, List<Edit> edits, Memo memo) {
        this.source = source;
        this.edits = List.copyOf(edits);
        this.memo = memo;
    }

    /** The result, each page computed when it is asked for. */
    public Stack pages() {
        Stack result = source.with((index, job) -> picture(edits.size(), index, job));
        return source.isFromPdf()
                ? result.withScans(new Evaluator(source.scans(), edits, new Memo() {}).pages())
                : result;
    }

    /** What a further step would be given, if {@code picture} is that page of the result. */
    public Page page(int index, Picture picture) {
        return page(edits.size(), index, picture);
    }

    /** A region of what one edit makes of a page. It equals that region of the whole result. */
    public static Bitmap render(Edit edit, Page page, Region region, Job job) {
        Mask mask = edit.mask();
        Bitmap source = page.image();
        if (mask == null) {
            return edit.step().render(page.withSelection(null), region, job);
        }
        if (!mask.image().equals(source.bounds())) {
            throw new InvalidStepException(edit.step().filter().title()
                    + " was applied to a selection, which does not fit an image of another size");
        }
        Region changed = region.intersect(mask.bounds());
        if (changed.isEmpty()) {
            return source.crop(region);
        }
        Bitmap filtered = edit.step().render(page.withSelection(mask), changed, job);
        Draft blend = new Draft(source, region);
        Parallel.forEachRow(job.between(1, 1), changed.width(), changed.height(), row -> {
            int y = changed.y() + row;
            for (int x = changed.x(); x < changed.right(); x++) {
                int share = mask.level(x, y);
                for (int c = 0; c < source.channels() && share > 0; c++) {
                    double value = filtered.value(x - changed.x(), row, c);
                    blend.set(x, y, c, (value * share + source.value(x, y, c) * (255 - share)) / 255);
                }
            }
        });
        return blend.finish();
    }

    private Picture picture(int stage, int index, Job job) throws FileProblem {
        int known = stage;
        Picture picture = kept(known, index);
        while (picture == null && known > 0) {
            picture = kept(--known, index);
        }
        double reading = picture == null ? READING / (READING + stage) : 0;
        if (picture == null) {
            picture = source.page(index, job.between(0, reading));
            memo.put(0, index, picture, Duration.ZERO);
        }
        // Reusing the variable lets each image be collected as soon as the next one exists.
        for (int next = known; next < stage; next++) {
            if (edits.get(next).reach().includes(index, source.axes())) {
                picture = run(next, index, picture, job.between(reading, 1).part(next - known, stage - known));
            }
        }
        return picture;
    }

    private @Nullable Picture kept(int stage, int index) {
        Picture picture = memo.get(stage, index);
        return picture != null ? picture : (Picture) Cache.SHARED.get(this, new Place(stage, index));
    }

    private Picture run(int stage, int index, Picture before, Job job) {
        long start = System.nanoTime();
        Edit edit = edits.get(stage);
        Step step = edit.step();
        Page page = page(stage, index, before);
        Picture after = before.with(
                Patchwork.complete(edit, page, job),
                step.mapping(page, job.between(1, 1)),
                step.givesOneBit(before.prefersOneBit()));
        job.checkCancelled();
        memo.put(stage + 1, index, after, Duration.ofNanos(System.nanoTime() - start));
        memo.ran(step, page, job.between(1, 1));
        return after;
    }

    private Page page(int stage, int index, Picture picture) {
        double dpi = Optional.ofNullable(picture.metadata().resolution())
                .filter(stated -> !stated.isPlaceholder())
                .flatMap(Resolution::dpi)
                .map(Resolution::x)
                .orElse(0.0);
        NoData noData = picture.noData();
        return new Page(
                picture.bitmap(),
                index,
                source.axes(),
                (other, job) -> neighbour(stage, other, job),
                dpi,
                noData == null ? OptionalDouble.empty() : OptionalDouble.of(noData.marker()),
                picture.encoding(),
                null);
    }

    private Bitmap neighbour(int stage, int index, Job job) {
        Picture picture = source.with((page, own) -> picture(stage, page, own)).pageUnchecked(index, job);
        if (memo.get(stage, index) == null) {
            Cache.SHARED.put(
                    this, new Place(stage, index), picture, picture.bitmap().bytes());
        }
        return picture.bitmap();
    }
}
