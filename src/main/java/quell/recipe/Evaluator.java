package quell.recipe;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import quell.disk.FileProblem;
import quell.engine.Cache;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.filter.InvalidStepException;
import quell.filter.Page;
import quell.filter.Removing;
import quell.filter.Step;
import quell.filter.adjust.ChangeDepth;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Encoding;
import quell.image.Mapping;
import quell.image.Mask;
import quell.image.Region;
import quell.metadata.Resolution;
import quell.picture.NoData;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.picture.Tones;
import quell.picture.Trace;

/**
 * Runs edits over the pages of a stack, for the editor, its previews, batches and the library. Any thread may call it.
 *
 * <p>Stage 0 is the source, and stage n the pages after n edits. A page is computed when it is asked for, from the
 * latest stage that the {@link Memo} has. A page that a filter asks for as a neighbour is also kept in the shared
 * {@link Cache}, since the next page will want it too.
 */
public final class Evaluator {
    /** Whoever wants the result, and keeps its stages. This one keeps none. */
    public interface Memo {
        default @Nullable Picture get(int stage, int index) {
            return null;
        }

        /** {@code cost} is the time that the last edit took. */
        default void put(int stage, int index, Picture picture, Duration cost) {}

        /** Hears of each step that has run, with what it was given. */
        default void ran(Step step, Page page, Job job) {}

        /** Whether the result is meant as a document, whose pages of text and drawings stay as they are. */
        default boolean sparesTypesetPages() {
            return false;
        }
    }

    private record Place(int stage, int index) {}

    private record Redo(Step step, @Nullable Mask mask) implements Trace.Redo {
        @Override
        public Picture on(Picture other, Job job) {
            return new Evaluator(Stack.of(other), List.of(new Edit(step, mask)), new Memo() {})
                    .pages()
                    .pageUnchecked(0, job);
        }
    }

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
        return source.with((index, job) -> picture(edits.size(), index, job));
    }

    /** What a further step would be given, if {@code picture} is that page of the result. */
    public Page page(int index, Picture picture) {
        return page(edits.size(), index, picture);
    }

    /** A region of what one edit makes of a page. It equals that region of the whole result. */
    public static Bitmap render(Edit edit, Page given, Region region, Job job) {
        Page page = edit.step().input(given, job);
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
            picture = picture.withTrace(picture.trace().noting(edits.get(next).asRecorded()));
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

    private Picture run(int stage, int index, Picture given, Job job) {
        long start = System.nanoTime();
        Edit edit = edits.get(stage);
        Step step = edit.step();
        // Eight bits are too few for linear light.
        Picture before = given.encoding() == Encoding.LINEAR
                        && step.filter() instanceof ChangeDepth
                        && step.get(ChangeDepth.BITS) == 8
                ? given.inSrgb()
                : given;
        Page page = page(stage, index, before);
        Picture after = step.passesOver(page) ? before : result(edit, before, page, job);
        job.checkCancelled();
        memo.put(stage + 1, index, after, Duration.ofNanos(System.nanoTime() - start));
        memo.ran(step, page, job.between(1, 1));
        return after;
    }

    private static Picture result(Edit edit, Picture before, Page page, Job job) {
        Step step = edit.step();
        Bitmap pixels = Patchwork.complete(edit, page, job);
        Mapping mapping = step.mapping(page, job.between(1, 1));
        Picture after = before.with(pixels, mapping, step.givesOneBit(before.prefersOneBit()));
        Mask erased = step.filter() instanceof Removing removing
                ? removing.erased(step, page.withSelection(edit.mask())).orElse(null)
                : null;
        boolean removes = erased != null || (step.filter() instanceof Removing && !mapping.movesNothing());
        boolean reduces = mapping.to().area() < mapping.from().area()
                || !Tones.of(before).lostIn(Tones.of(after)).isEmpty();
        return (removes ? after.withoutOtherViews() : after)
                .withTrace(after.trace()
                        .then(new Trace.Stage(mapping, removes, erased, reduces, new Redo(step, edit.mask()))));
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
                Optional.ofNullable(picture.metadata().resolution())
                        .map(stated -> stated.x() / stated.y())
                        .orElse(1.0),
                noData == null ? OptionalDouble.empty() : OptionalDouble.of(noData.marker()),
                picture.encoding(),
                memo.sparesTypesetPages() && picture.trace().isTypeset(),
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
