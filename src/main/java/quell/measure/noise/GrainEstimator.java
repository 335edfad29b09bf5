package quell.measure.noise;

import static quell.measure.noise.NoiseProfile.BANDS;
import static quell.measure.noise.Spectrum.ROUNDING;

import java.util.Arrays;
import java.util.List;
import quell.engine.Job;
import quell.engine.Opponent;
import quell.image.Bitmap;

/** Works out a {@link NoiseProfile}: measures a {@link Spectrum}, and holds it to what is known of noise. */
final class GrainEstimator {
    private static final int FEWEST_BLOCKS = 16;
    private static final double FLATTEST = 0.07;
    // A camera's smoothing wipes faint noise out and lets strong noise through, so its very flattest blocks mislead.
    private static final double FLATTEST_FROM_CAMERA = 0.45;
    // From one fine band to the next: the most that a camera's noise grows, and what texture adds to white noise.
    private static final double CAMERA_GROWTH = 2.6;
    private static final double TEXTURE_GROWTH = 0.2;
    // Noise is blurred over a few pixels at most, so each band adds half the growth of the last.
    private static final double LEVELLING = 0.5;
    // A sensor's noise falls on each colour by itself, which makes coarse luma and colour noise about equal.
    private static final double LUMA_TO_COLOUR = 1.2;
    private static final double BETWEEN_COLOUR_AXES = 1.6;
    // Beyond this band a small image has too few blocks to tell whether they are even.
    private static final int SETTLED_BAND = 7;
    // The luma deviation of a typical high-ISO JPEG, and the share of its coarse noise that its fine bands have near
    // edges. There the camera smooths less, JPEG adds ringing, and nothing can be measured.
    private static final double TYPICAL_CAMERA = 13;
    private static final double NEAR_EDGES = 0.7;

    // Colour is stored at half size and smoothed everywhere, so its noise fades over this many of the finest bands.
    private static final int BLURRED_COLOUR_BANDS = 5;

    private GrainEstimator() {}

    static NoiseProfile estimate(Bitmap image, Job job) {
        int channels = image.isGrey() ? 1 : 3;
        List<List<Block>> scales = Artwork.isDrawn(image)
                ? List.of()
                : BlockSampler.sample(image, job).stream()
                        .takeWhile(blocks -> blocks.size() >= FEWEST_BLOCKS)
                        .toList();
        if (scales.isEmpty()) {
            return new NoiseProfile(new double[channels][BANDS], BrightnessCurve.flat());
        }
        double camera = channels == 1
                ? 0
                : CameraLikeness.of(
                        new Spectrum(scales, BrightnessCurve.flat(), FLATTEST),
                        new Spectrum(scales.subList(0, 1), BrightnessCurve.flat(), FLATTEST_FROM_CAMERA));
        double share = FLATTEST + camera * (FLATTEST_FROM_CAMERA - FLATTEST);
        BrightnessCurve curve = BrightnessCurve.measure(scales.get(0), channels, share);
        Spectrum spectrum = new Spectrum(scales, curve, share);
        double[] luma = levelled(spectrum.of(Opponent.LUMA), 1 + camera * (CAMERA_GROWTH - 1), new double[BANDS]);
        return new NoiseProfile(channels == 1 ? new double[][] {luma} : withColour(luma, spectrum, camera), curve);
    }

    private static double[][] withColour(double[] luma, Spectrum spectrum, double camera) {
        double[] plausible = plausibleColour(luma, spectrum);
        double[] blueRed = levelled(spectrum.of(1), 1, plausible);
        double[] greenMagenta = levelled(spectrum.of(2), 1, plausible);
        // Pictures vary far more from blue to red than from green to magenta. Noise does not.
        Arrays.setAll(blueRed, band -> Math.min(blueRed[band], BETWEEN_COLOUR_AXES * greenMagenta[band]));
        double most = Math.max(luma[0], LUMA_TO_COLOUR * CameraLikeness.blotches(blueRed, greenMagenta));
        double settled = Math.max(Math.min(luma[SETTLED_BAND], most), ROUNDING);
        // A camera's noise is measured so loosely that the best guess lies halfway to the typical one.
        double pull = StrictMath.pow(TYPICAL_CAMERA / settled, camera / 2);
        double[][] held = {Arrays.stream(luma).map(band -> Math.min(band, most)).toArray(), blueRed, greenMagenta};
        for (int channel = 0; channel < held.length; channel++) {
            double[] bands = held[channel];
            double least = camera * NEAR_EDGES * bands[SETTLED_BAND];
            int blurred = channel == Opponent.LUMA ? 0 : BLURRED_COLOUR_BANDS;
            Arrays.setAll(
                    bands, band -> pull * Math.max(bands[band], least / Math.sqrt(1 << Math.max(0, blurred - band))));
        }
        return held;
    }

    /** Lets the bands grow only as the finer ones did, and ever less, or else up to what is plausible anyway. */
    private static double[] levelled(double[] measured, double expectedGrowth, double[] plausible) {
        double[] bands = measured.clone();
        double growth = Math.max(expectedGrowth, bands[1] / Math.max(bands[0], ROUNDING) - TEXTURE_GROWTH);
        for (int band = 1; band < BANDS; band++) {
            double finer = Math.max(bands[band - 1], ROUNDING);
            bands[band] = Math.min(bands[band], Math.max(finer * growth, plausible[band]));
            growth = band == 1 ? growth : 1 + (Math.max(growth, bands[band] / finer) - 1) * LEVELLING;
        }
        return bands;
    }

    /**
     * Fine colour is often smoothed away, so that its finest bands say nothing of the coarse ones. Those are believed
     * as far as the luma's, or wherever they are even.
     */
    private static double[] plausibleColour(double[] luma, Spectrum spectrum) {
        double[] plausible = new double[BANDS];
        for (int band = 0; band < BANDS; band++) {
            plausible[band] = luma[band] * Math.min(LUMA_TO_COLOUR, luma[band] / Math.max(luma[0], ROUNDING));
            for (int channel = 1; channel < 3 && band <= SETTLED_BAND; channel++) {
                if (spectrum.isEven(channel, band)) {
                    plausible[band] = Math.max(plausible[band], spectrum.at(channel, band));
                }
            }
        }
        return plausible;
    }
}
