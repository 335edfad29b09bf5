package quell.filter.denoise.auto;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import quell.filter.denoise.learned.Residual;
import quell.image.Range;
import quell.measure.noise.Signal;

/**
 * An image's noise, as deviations in its grey levels. Noise that is independent in R, G and B has the same sigma, luma
 * and chroma.
 *
 * @param sigma that of a pixel's R, G or B
 * @param chroma 0 in a grey image
 * @param faults in words, such as "moderate grain"; none if there is next to no noise
 */
public record NoiseEstimate(double sigma, double luma, double chroma, List<String> faults) {
    static final NoiseEstimate NONE = new NoiseEstimate(0, 0, 0, List.of());

    // The deviations from which noise is called slight, moderate and strong.
    private static final double[] GRAIN_GRADES = {1.5, 6, 15};
    private static final double[] BLOTCH_GRADES = {0.6, 1.5, 3};

    /** Of a picture. It is graded as the network saw it, and {@code gain} brings that to the image's own levels. */
    static NoiseEstimate of(Residual removed, double gain) {
        List<String> faults = new ArrayList<>();
        grade(removed.luma(), GRAIN_GRADES)
                .ifPresent(grade -> faults.add(grade + (removed.uneven() ? " uneven grain" : " grain")));
        // White noise keeps an eighth of its deviation over eight pixels.
        if (removed.blotches() > removed.chroma() / 5) {
            grade(removed.blotches(), BLOTCH_GRADES).ifPresent(grade -> faults.add(grade + " colour blotches"));
        } else {
            grade(removed.chroma(), GRAIN_GRADES).ifPresent(grade -> faults.add(grade + " colour noise"));
        }
        return new NoiseEstimate(gain * removed.sigma(), gain * removed.luma(), gain * removed.chroma(), faults);
    }

    /** Of measurements. Their words give true values, since grey levels mean little there. */
    static NoiseEstimate of(List<Signal> signals, Range levels) {
        Signal signal = signals.get(signals.size() / 2);
        String dim = rounded(signal.noise().sigma());
        String bright = rounded(signal.noise().deviationAt(signal.bright()));
        String words = "noise of about " + dim
                + (dim.equals(bright) ? "" : " in the dim parts and " + bright + " in the bright ones");
        double sigma = signal.noise().sigma() * 255 / levels.width();
        return new NoiseEstimate(sigma, sigma, signals.size() > 1 ? sigma : 0, List.of(words));
    }

    /** To two digits. */
    static String rounded(double value) {
        return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
    }

    private static Optional<String> grade(double deviation, double[] grades) {
        return deviation < grades[0]
                ? Optional.empty()
                : Optional.of(deviation < grades[1] ? "slight" : deviation < grades[2] ? "moderate" : "strong");
    }
}
