package quell.filter.denoise.auto;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.filter.denoise.range.Stabiliser;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;
import quell.image.Scale;
import quell.measure.Exposure;
import quell.measure.noise.Signal;

/**
 * A page as a denoiser is to see it: without impulses, and in the grey levels of a photograph.
 *
 * @param stabiliser null where scaling is enough
 */
record Preparation(Bitmap image, Scale original, @Nullable Stabiliser stabiliser) {
    private record Kept(Bitmap specimen, boolean careful, Preparation preparation) {}

    private record Newest(AtomicReference<@Nullable Kept> kept) {}

    /** All that is measured comes from the specimen, so that the pages of a series are treated alike. */
    static Preparation of(Bitmap source, Bitmap specimen, boolean careful, Job job) {
        AtomicReference<@Nullable Kept> newest =
                source.remember(Newest.class, () -> new Newest(new AtomicReference<>())).kept;
        Kept kept = newest.get();
        if (kept == null || !kept.specimen.equals(specimen) || kept.careful != careful) {
            kept = new Kept(specimen, careful, prepare(source, specimen, careful, job));
            newest.set(kept);
        }
        return kept.preparation;
    }

    /** Whether its zeros and its highest values are counts, and no pepper or salt. */
    static boolean holdsFewCounts(Bitmap image) {
        return (image.isDeep() || Stabiliser.isDim(image)) && Exposure.holdsFewCounts(image);
    }

    private static Preparation prepare(Bitmap source, Bitmap specimen, boolean careful, Job job) {
        boolean counts = holdsFewCounts(specimen);
        Bitmap repaired = counts ? source : Diagnosis.withoutImpulses(source, careful, job);
        Job rest = job.between(1, 1);
        Bitmap measured = counts ? specimen : Diagnosis.withoutImpulses(specimen, careful, rest);
        if (repaired.channels() == measured.channels() && Stabiliser.isNeededFor(measured, rest)) {
            Stabiliser stabiliser = new Stabiliser(repaired, Signal.of(measured, rest), rest);
            return new Preparation(stabiliser.image(), source.scale(), stabiliser);
        }
        Range levels = Exposure.fitting(measured);
        return new Preparation(
                repaired.withScale(new Scale(levels, source.scale().view(), false)), source.scale(), null);
    }

    /** A region of the page, changed as {@code denoiser} changes a region of {@link #image}. */
    Bitmap render(Region region, Job job, BiFunction<Region, Job, Bitmap> denoiser) {
        Bitmap result = stabiliser == null ? denoiser.apply(region, job) : stabiliser.render(region, job, denoiser);
        return result.withScale(original);
    }
}
