package quell.filter.denoise.auto;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import quell.filter.denoise.range.Stabiliser;
import quell.measure.Impulses;
import quell.measure.noise.Signal;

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
            found.add(Impulses.describe(specks));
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

    /** The noise of measurements, in their own values. */
    static String describe(Stabiliser stabiliser) {
        Signal signal = stabiliser.signals().get(stabiliser.signals().size() / 2);
        String dim = rounded(signal.noise().sigma());
        String bright = rounded(signal.noise().deviationAt(signal.bright()));
        return (dim.equals(bright)
                        ? "Found noise of about " + dim + "."
                        : "Found noise of about " + dim + " in the dim parts and " + bright + " in the bright ones.")
                + (stabiliser.dithers()
                        ? " Such small whole numbers are dithered to keep their mean; 32-bit floats would hold more."
                        : "");
    }

    private static String rounded(double value) {
        return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
    }

    private static Optional<String> grade(double deviation, double[] grades) {
        return deviation < grades[0]
                ? Optional.empty()
                : Optional.of(deviation < grades[1] ? "slight" : deviation < grades[2] ? "moderate" : "strong");
    }
}
