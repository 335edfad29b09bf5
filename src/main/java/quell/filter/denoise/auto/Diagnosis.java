package quell.filter.denoise.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
    // In grey levels: the deviations from which noise is called slight, moderate and strong.
    private static final double[] GRAIN_GRADES = {1.5, 6, 15};
    private static final double[] BLOTCH_GRADES = {0.6, 1.5, 3};

    private record Repaired(Bitmap image) {}

    public static Diagnosis of(Bitmap image, Job job) {
        Impulses impulses = Impulses.of(image, job);
        return new Diagnosis(
                impulses.widespread() ? impulses.density() : 0, NoiseProfile.of(withoutImpulses(image, job), job));
    }

    static Bitmap withoutImpulses(Bitmap image, Job job) {
        Impulses impulses = Impulses.of(image, job);
        if (!impulses.widespread()) {
            return image;
        }
        return image.remember(
                        Repaired.class,
                        () -> new Repaired(Engine.render(Despeckle.repair(image, job), image, image.bounds(), job)))
                .image();
    }

    /** In words, such as "moderate grain, strong colour blotches". */
    public String describe() {
        List<String> found = new ArrayList<>();
        if (impulses > 0) {
            found.add(
                    impulses < 0.01 ? "a few specks" : "specks on " + Math.round(100 * impulses) + " % of the pixels");
        }
        grade(grain.luma(), GRAIN_GRADES).ifPresent(grade -> found.add(grade + " grain"));
        // White noise keeps an eighth of its deviation over eight pixels.
        if (grain.blotches() > grain.chroma() / 5) {
            grade(grain.blotches(), BLOTCH_GRADES).ifPresent(grade -> found.add(grade + " colour blotches"));
        } else {
            grade(grain.chroma(), GRAIN_GRADES).ifPresent(grade -> found.add(grade + " colour noise"));
        }
        return found.isEmpty() ? "next to no noise" : String.join(", ", found);
    }

    private static Optional<String> grade(double deviation, double[] grades) {
        return deviation < grades[0]
                ? Optional.empty()
                : Optional.of(deviation < grades[1] ? "slight" : deviation < grades[2] ? "moderate" : "strong");
    }
}
