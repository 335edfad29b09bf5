package quell.document;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import quell.engine.Job;
import quell.filter.Page;
import quell.image.Bitmap;
import quell.io.Picture;

/** One page of one revision. It names its pixels without holding them. */
public record Still(Revision revision, int page) {
    /** This may take as long as the steps do. */
    public Picture picture(Job job) {
        return compute(job, true);
    }

    public Bitmap image(Job job) {
        return picture(job).bitmap();
    }

    /** How a step that is applied to this sees its page. */
    public Page forSteps() {
        int model = revision.source().axes().model(page);
        return new Page(page, model == page ? null : job -> new Still(revision, model).image(job));
    }

    /** Without {@code remembers}, as for saving, what is computed does not push what is in use out of the cache. */
    Picture compute(Job job, boolean remembers) {
        ResultCache cache = revision.cache();
        Deque<Revision> missing = new ArrayDeque<>();
        Revision known = revision;
        Picture picture = cache.get(this);
        while (picture == null && known.parent().isPresent()) {
            if (known.edit().orElseThrow().changes(page)) {
                missing.addFirst(known);
            }
            known = known.parent().get();
            picture = cache.get(new Still(known, page));
        }
        if (picture == null) {
            picture = known.source().pageUnchecked(page, job.between(0, 0));
            if (remembers) {
                cache.put(new Still(known, page), picture, Duration.ZERO);
            }
        }
        int done = 0;
        for (Revision next : missing) {
            long start = System.nanoTime();
            Page seen = new Still(next.parent().orElseThrow(), page).forSteps();
            picture = next.edit().orElseThrow().apply(picture, seen, job.part(done++, missing.size()));
            job.checkCancelled();
            if (remembers) {
                cache.put(new Still(next, page), picture, Duration.ofNanos(System.nanoTime() - start));
            }
        }
        return picture;
    }
}
