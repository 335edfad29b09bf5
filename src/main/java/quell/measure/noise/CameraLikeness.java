package quell.measure.noise;

import java.util.Arrays;
import java.util.stream.Stream;
import quell.engine.Opponent;

/**
 * How much a colour image's flat parts look like a camera's noise, from 0 to 1. Demosaicing, the camera's own smoothing
 * and JPEG leave little fine luma, no fine colour, and colour blotches that even the flattest parts have.
 */
final class CameraLikeness {
    /** The bands in which blotches are measured: 16 to 32 pixels across. */
    private static final int[] BLOTCH_BANDS = {7, 8};

    private CameraLikeness() {}

    /** {@code flattest} is from very few blocks, and {@code flat} from many. */
    static double of(Spectrum flattest, Spectrum flat) {
        // Rounding a JPEG's luma moves all three channels together.
        double finest = beyond(flat.at(Opponent.LUMA, 0), Math.sqrt(3) * Spectrum.ROUNDING) + Spectrum.ROUNDING;
        double middle = flat.at(Opponent.LUMA, 2) + Spectrum.ROUNDING;
        double fineColour = beyond((flat.at(1, 2) + flat.at(2, 2)) / 2, Spectrum.ROUNDING);
        double blotches = blotches(flattest.of(1), flattest.of(2));
        return Math.min(
                ramp(fineColour / middle, 0.4, 0.25),
                Math.min(ramp(middle / finest, 1.8, 2.5), ramp(blotches / finest, 1.5, 3)));
    }

    /** The weaker of the two colour axes, which has less of the picture in it. */
    static double blotches(double[] first, double[] second) {
        return Stream.of(first, second)
                        .mapToDouble(bands -> Arrays.stream(BLOTCH_BANDS)
                                .mapToDouble(band -> bands[band])
                                .sum())
                        .min()
                        .orElseThrow()
                / BLOTCH_BANDS.length;
    }

    private static double beyond(double deviation, double floor) {
        return Math.sqrt(Math.max(0, deviation * deviation - floor * floor));
    }

    private static double ramp(double value, double zeroAt, double oneAt) {
        return Math.min(Math.max((value - zeroAt) / (oneAt - zeroAt), 0), 1);
    }
}
