package quell.filter.denoise.auto;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.filter.denoise.range.Stabiliser;
import quell.image.Bitmap;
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
    /** All that is measured comes from the specimen, so that the pages of a series are treated alike. */
    static Preparation of(Bitmap source, Bitmap specimen, boolean careful, Job job) {
        boolean counts = holdsFewCounts(specimen);
        Bitmap repaired = counts ? source : Diagnosis.withoutImpulses(source, careful, job);
        Job rest = job.between(1, 1);
        Bitmap measured = counts ? specimen : Diagnosis.withoutImpulses(specimen, careful, rest);
        if (repaired.channels() == measured.channels() && Stabiliser.isNeededFor(measured, rest)) {
            Stabiliser stabiliser = new Stabiliser(repaired, Signal.of(measured, rest), rest);
            return new Preparation(stabiliser.image(), source.scale(), stabiliser);
        }
        return new Preparation(Exposure.fitted(repaired, Exposure.fitting(measured)), source.scale(), null);
    }

    /** Whether its zeros and its highest values are counts, and no pepper or salt. */
    static boolean holdsFewCounts(Bitmap image) {
        return Exposure.mayHoldCounts(image) && Exposure.holdsFewCounts(image);
    }

    /** A region of the page, changed as {@code denoiser} changes a region of {@link #image}. */
    Bitmap render(Region region, Job job, BiFunction<Region, Job, Bitmap> denoiser) {
        Bitmap result = stabiliser == null ? denoiser.apply(region, job) : stabiliser.render(region, job, denoiser);
        return result.withScale(original);
    }
}
