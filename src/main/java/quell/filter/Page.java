package quell.filter;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Bitmap;

/**
 * Where in a stack a step is at work.
 *
 * @param index from 0; it varies the seed of an added noise
 * @param model gives the page whose noise stands for its channel's, so that results do not flicker; null if each page
 *     stands for itself
 */
public record Page(int index, @Nullable Function<Job, Bitmap> model) {
    public static final Page ONLY = new Page(0, null);

    /** The image to measure when filtering {@code source}. */
    public Bitmap specimen(Bitmap source, Job job) {
        Bitmap other = model == null ? source : model.apply(job.between(0, 0));
        return other.isGrey() == source.isGrey() ? other : source;
    }
}
