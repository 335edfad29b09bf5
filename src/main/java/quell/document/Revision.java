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
import quell.picture.Picture;
import quell.picture.Stack;
import quell.picture.Tones;
import quell.recipe.Edit;
import quell.recipe.Evaluator;

/**
 * One state of an image: the original, or an edit of an earlier state. It names its pixels without holding them. They
 * come from the {@link ResultCache}, or are computed again, which gives the same pixels since every step is exact.
 */
public final class Revision {
    private final ResultCache cache;
    private final Stack source;
    private final Revision original;
    private final @Nullable Revision parent;
    private final @Nullable Edit edit;

    private Revision(ResultCache cache, Stack source, @Nullable Revision parent, @Nullable Edit edit) {
        this.cache = cache;
        this.source = source;
        this.original = parent == null ? this : parent.original;
        this.parent = parent;
        this.edit = edit;
    }

    /** A single page lives on in the cache alone, which can move it to disk. Further pages are read again as needed. */
    static Revision original(Stack source, Picture first, ResultCache cache) {
        if (source.size() == 1) {
            source.close();
        }
        Stack.Pages gone = (page, job) -> {
            throw new CancellationException();
        };
        Revision original = new Revision(cache, source.size() == 1 ? source.with(gone) : source, null, null);
        cache.putOriginal(original, first);
        return original;
    }

    Revision then(Edit next) {
        return new Revision(cache, source, this, next);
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
        for (Revision later = this; later.parent != null && !later.is(Step::movesPixels); later = later.parent) {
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

    public Still at(int page) {
        return new Still(this, page);
    }

    /** Every page, each computed when it is asked for. */
    public Stack pages() {
        return evaluator(false).pages();
    }

    /** Without {@code remembers}, as for saving, what is computed does not push what is in use out of the cache. */
    Evaluator evaluator(boolean remembers) {
        List<Revision> stages = lineage();
        return new Evaluator(source, edits(), new Evaluator.Memo() {
            @Override
            public @Nullable Picture get(int stage, int index) {
                return cache.get(stages.get(stage).at(index));
            }

            @Override
            public boolean sparesTypesetPages() {
                return true;
            }

            @Override
            public void put(int stage, int index, Picture picture, Duration cost) {
                if (remembers) {
                    cache.put(stages.get(stage).at(index), picture, cost);
                }
            }
        });
    }

    Stack source() {
        return source;
    }

    ResultCache cache() {
        return cache;
    }

    Revision original() {
        return original;
    }

    /**
     * What an earlier revision's pixels have and these lack, such as "colour". The pages of a series are alike, so one
     * stands for all; sheets are looked at one by one if {@code thorough}.
     */
    public List<String> tonesLostSince(Revision earlier, int page, boolean thorough, Job job) {
        List<String> lost = tonesLostSince(earlier, page, job.between(0, 0));
        int sheets = thorough && !source().axes().series() ? source().size() : 0;
        for (int index = 0; index < sheets && lost.isEmpty(); index++) {
            lost = index == page ? lost : tonesLostSince(earlier, index, job.part(index, sheets));
        }
        return lost;
    }

    private List<String> tonesLostSince(Revision earlier, int page, Job job) {
        return Tones.of(earlier.pages().pageUnchecked(page, job.between(0, 0)))
                .lostIn(Tones.of(pages().pageUnchecked(page, job)));
    }
}
