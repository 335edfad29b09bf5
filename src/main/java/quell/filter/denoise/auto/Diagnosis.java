package quell.filter.denoise.auto;

import quell.engine.Analysis;
import quell.engine.Engine;
import quell.engine.Job;
import quell.filter.denoise.Despeckle;
import quell.image.Bitmap;
import quell.measure.Impulses;
import quell.measure.noise.NoiseProfile;

/**
 * What is wrong with an image: its impulses, and the grain that is left once they are repaired.
 *
 * @param impulses the share of the pixels that are salt or pepper
 */
public record Diagnosis(double impulses, NoiseProfile grain) {
    private static final Analysis<Bitmap> REPAIRED = Analysis.sized(Bitmap::bytes);

    public static Diagnosis of(Bitmap image, Job job) {
        Impulses impulses = Impulses.of(image, job);
        return new Diagnosis(
                impulses.widespread() ? impulses.density() : 0,
                NoiseProfile.of(withoutImpulses(image, false, job), job));
    }

    static Bitmap withoutImpulses(Bitmap image, boolean careful, Job job) {
        Impulses impulses = Impulses.of(image, job);
        if (!impulses.widespread()) {
            return image;
        }
        return REPAIRED.of(
                image, careful, () -> Engine.render(Despeckle.repair(image, careful, job), image, image.bounds(), job));
    }

    /** In words, such as "moderate grain, strong colour blotches". */
    public String describe() {
        return new Findings(impulses, grain.luma(), grain.chroma(), grain.blotches(), false).describe();
    }
}
