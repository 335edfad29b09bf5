package quell.filter.denoise.range;

import java.util.function.BiFunction;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;
import quell.measure.Exposure;

/** Shows a denoiser a source in the grey levels of a photograph, and carries its work back to the source's values. */
public interface Transform {
    /** A deep image may lie this many grey levels beyond black and white, and a denoiser still sees it. */
    double LEEWAY = 96;
    /** In a transformed image of 16 bits, which holds the leeway too. */
    double STEPS_A_LEVEL = 0xFFFF / (255 + 2 * LEEWAY);

    Range LEVELS = new Range(LEEWAY * STEPS_A_LEVEL, (255 + LEEWAY) * STEPS_A_LEVEL);

    /** What a denoiser is to see. */
    Bitmap image();

    /** A region of the source, changed as {@code denoiser} changes a region of {@link #image}. */
    Bitmap render(Region region, Job job, BiFunction<Region, Job, Bitmap> denoiser);

    /** For tones, which only need their black and white to be named. */
    record Scaling(Bitmap source, Range levels) implements Transform {
        @Override
        public Bitmap image() {
            return Exposure.fitted(source, levels);
        }

        @Override
        public Bitmap render(Region region, Job job, BiFunction<Region, Job, Bitmap> denoiser) {
            return denoiser.apply(region, job).withScale(source.scale());
        }
    }
}
