package quell.measure.noise;

import static quell.kernel.DctKernels.SIDE;

import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Opponent;
import quell.image.Bitmap;

/**
 * An image's grain: how strong it is in each {@link Opponent} channel, at each size and at each brightness.
 *
 * <p>Sizes are bands of frequency, half an octave wide, the finest first. A band's strength is the deviation of the
 * white noise that would put as much into it.
 */
public final class NoiseProfile {
    /** How many scales of a {@link Pyramid} the bands cover. */
    public static final int SCALES = 4;

    static final int BANDS = 2 * SCALES + 2;
    private static final Analysis<NoiseProfile> PROFILE = Analysis.small();

    private final double[][] deviations;
    private final BrightnessCurve curve;

    NoiseProfile(double[][] deviations, BrightnessCurve curve) {
        this.deviations = deviations;
        this.curve = curve;
    }

    /** Measures the grain. Impulses would count as grain, so they should be repaired first. */
    public static NoiseProfile of(Bitmap image, Job job) {
        return PROFILE.of(image, () -> GrainEstimator.estimate(image, job));
    }

    public int channels() {
        return deviations.length;
    }

    /** The noise's deviation in coefficient (u, v) of a block's cosine transform, at a scale of the pyramid. */
    public double inCoefficient(int channel, int scale, int u, int v) {
        double radius = Math.max(0.7, Math.sqrt(u * u + v * v));
        double band =
                Math.min(Math.max(0, 2 * scale + 2 * StrictMath.log(SIDE / radius) / StrictMath.log(2)), BANDS - 1);
        int finer = Math.min((int) band, BANDS - 2);
        double[] bands = deviations[channel];
        return (bands[finer] + (band - finer) * (bands[finer + 1] - bands[finer])) / (1 << scale);
    }

    /** The noise's deviation in a pixel, at a scale of the pyramid. */
    public double inPixel(int channel, int scale) {
        double sum = 0;
        for (int i = 0; i < SIDE * SIDE; i++) {
            double deviation = inCoefficient(channel, scale, i % SIDE, i / SIDE);
            sum += deviation * deviation;
        }
        return Math.sqrt(sum) / SIDE;
    }

    /** What the deviations are to be multiplied by at a brightness from 0 to 255. They hold for the typical one. */
    public double gain(double brightness) {
        return curve.at(brightness);
    }

    /** The deviation in grey levels of a pixel's R, G or B. */
    public double sigma() {
        return rootMeanSquare(0, 0);
    }

    /** The deviation of the luma, on the scale of {@link #sigma}: noise independent in R, G and B has the same. */
    public double luma() {
        return inPixel(Opponent.LUMA, 0);
    }

    /** The deviation of the colour differences, on the scale of {@link #sigma}; 0 in a grey image. */
    public double chroma() {
        return channels() == 1 ? 0 : rootMeanSquare(1, 0);
    }

    /** The deviation that the colour differences keep over squares of eight pixels, which the eye sees as blotches. */
    public double blotches() {
        return channels() == 1 ? 0 : rootMeanSquare(1, SCALES - 1);
    }

    private double rootMeanSquare(int firstChannel, int scale) {
        return Math.sqrt(IntStream.range(firstChannel, channels())
                        .mapToDouble(c -> inPixel(c, scale) * inPixel(c, scale))
                        .sum()
                / (channels() - firstChannel));
    }
}
