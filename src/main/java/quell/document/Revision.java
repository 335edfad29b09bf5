package quell.document;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.io.Picture;

/**
 * One state of an image: the original, or an edit of an earlier state. It names its pixels without holding them. They
 * come from the {@link ResultCache}, or are computed again, which gives the same pixels since every step is exact.
 */
public final class Revision {
    private final ResultCache cache;
    private final @Nullable Revision parent;
    private final @Nullable Edit edit;

    private Revision(ResultCache cache, @Nullable Revision parent, @Nullable Edit edit) {
        this.cache = cache;
        this.parent = parent;
        this.edit = edit;
    }

    static Revision original(Picture image, ResultCache cache) {
        Revision original = new Revision(cache, null, null);
        cache.putOriginal(original, image);
        return original;
    }

    Revision then(Edit next) {
        return new Revision(cache, this, next);
    }

    /** Empty for the original. */
    public Optional<Revision> parent() {
        return Optional.ofNullable(parent);
    }

    /** Empty for the original. */
    public Optional<Edit> edit() {
        return Optional.ofNullable(edit);
    }

    public String title() {
        return edit == null ? "Original" : edit.step().filter().title();
    }

    /** The revisions from the original to this one. */
    public List<Revision> lineage() {
        Deque<Revision> lineage = new ArrayDeque<>();
        for (Revision revision = this; revision != null; revision = revision.parent) {
            lineage.addFirst(revision);
        }
        return List.copyOf(lineage);
    }

    public List<Edit> edits() {
        return lineage().stream().flatMap(revision -> revision.edit().stream()).toList();
    }

    /** The earlier revisions whose pixels are where this one's are, oldest first. */
    public List<Revision> comparable() {
        Deque<Revision> earlier = new ArrayDeque<>();
        for (Revision later = this;
                later.parent != null && !later.is(step -> step.filter().movesPixels());
                later = later.parent) {
            earlier.addFirst(later.parent);
        }
        return List.copyOf(earlier);
    }

    /** What this is the "after" of: the image as noise was last added to it, or else the oldest comparable one. */
    public Optional<Revision> before() {
        return comparable().stream().reduce((oldest, next) -> next.is(Step::isRandom) ? next : oldest);
    }

    /** The comparable revision that noise was first added to, if any was. */
    public Optional<Revision> beforeNoise() {
        return Stream.concat(comparable().stream(), Stream.of(this))
                .skip(1)
                .filter(revision -> revision.is(Step::isRandom))
                .findFirst()
                .flatMap(Revision::parent);
    }

    private boolean is(Predicate<Step> test) {
        return edit != null && test.test(edit.step());
    }

    /** The pixels. This may take as long as the steps do. */
    public Bitmap image(Job job) {
        return picture(job).bitmap();
    }

    /** The pixels with their metadata. */
    public Picture picture(Job job) {
        Deque<Revision> missing = new ArrayDeque<>();
        Revision known = this;
        Picture image = cache.get(known);
        while (image == null) {
            missing.addFirst(known);
            // An original leaves the cache only when its document closes.
            known = known.parent().orElseThrow(CancellationException::new);
            image = cache.get(known);
        }
        int done = 0;
        for (Revision revision : missing) {
            long start = System.nanoTime();
            image = revision.edit().orElseThrow().apply(image, job.part(done++, missing.size()));
            job.checkCancelled();
            cache.put(revision, image, Duration.ofNanos(System.nanoTime() - start));
        }
        return image;
    }
}
