package quell.filter;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.measure.noise.Signal;

/**
 * What a step may know of its image beyond the pixels.
 *
 * @param index its place in a stack, from 0; it varies the seed of an added noise
 * @param model gives the page whose noise stands for its channel's, so that results do not flicker; null if each page
 *     stands for itself
 * @param dpi 0 if it is not known
 * @param selection null for the whole image
 */
public record Page(
        int index,
        @Nullable Function<Job, Bitmap> model,
        double dpi,
        @Nullable Mask selection) {
    public static final Page ONLY = new Page(0, null);

    public Page(int index, @Nullable Function<Job, Bitmap> model) {
        this(index, model, 0, null);
    }

    public Page withDpi(double other) {
        return new Page(index, model, other, selection);
    }

    public Page withSelection(@Nullable Mask other) {
        return new Page(index, model, dpi, other);
    }

    /** The image to measure when filtering {@code source}. */
    public Bitmap specimen(Bitmap source, Job job) {
        Bitmap other = model == null ? source : model.apply(job.between(0, 0));
        return other.isGrey() == source.isGrey() ? other : source;
    }

    /** The same for noise. A page that is much dimmer, brighter or noisier than its model stands for itself. */
    public Bitmap noiseSpecimen(Bitmap source, Job job) {
        Bitmap other = specimen(source, job);
        return other.equals(source) || Signal.areAlike(other, source, job) ? other : source;
    }
}
