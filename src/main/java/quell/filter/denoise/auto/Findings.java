package quell.filter.denoise.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Noise in words. The deviations are in grey levels, as {@link quell.measure.noise.NoiseProfile} defines them.
 *
 * @param specks a share of the pixels
 */
record Findings(double specks, double luma, double chroma, double blotches, boolean uneven) {
    // The deviations from which noise is called slight, moderate and strong.
    private static final double[] GRAIN_GRADES = {1.5, 6, 15};
    private static final double[] BLOTCH_GRADES = {0.6, 1.5, 3};

    /** Such as "moderate grain, strong colour blotches". */
    String describe() {
        List<String> found = new ArrayList<>();
        if (specks > 0) {
            found.add(specks < 0.01 ? "a few specks" : "specks on " + Math.round(100 * specks) + " % of the pixels");
        }
        grade(luma, GRAIN_GRADES).ifPresent(grade -> found.add(grade + (uneven ? " uneven grain" : " grain")));
        // White noise keeps an eighth of its deviation over eight pixels.
        if (blotches > chroma / 5) {
            grade(blotches, BLOTCH_GRADES).ifPresent(grade -> found.add(grade + " colour blotches"));
        } else {
            grade(chroma, GRAIN_GRADES).ifPresent(grade -> found.add(grade + " colour noise"));
        }
        return found.isEmpty() ? "next to no noise" : String.join(", ", found);
    }

    private static Optional<String> grade(double deviation, double[] grades) {
        return deviation < grades[0]
                ? Optional.empty()
                : Optional.of(deviation < grades[1] ? "slight" : deviation < grades[2] ? "moderate" : "strong");
    }
}
