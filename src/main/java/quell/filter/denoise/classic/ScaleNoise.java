package quell.filter.denoise.classic;

import static quell.kernel.DctKernels.SIDE;

import quell.engine.Opponent;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.engine.linear.PlaneBlur;
import quell.engine.linear.Weights;
import quell.filter.denoise.Tuning;
import quell.image.Argb;
import quell.image.Region;
import quell.measure.noise.NoiseProfile;

/** The noise to remove at one scale of the pyramid, in the form that the filters use. */
final class ScaleNoise {
    private static final PlaneBlur NEIGHBOURHOOD = new PlaneBlur(Weights.box(3));
    // In grey levels. Removing less would not change a rounded pixel.
    private static final double SILENCE = 0.02;

    private final float[][] precisions;
    private final float[] variances;
    private final float[] trustByBrightness = new float[256];

    /** The strengths multiply the measured deviations. */
    ScaleNoise(NoiseProfile profile, int scale, Tuning tuning) {
        precisions = new float[profile.channels()][SIDE * SIDE];
        variances = new float[profile.channels()];
        for (int c = 0; c < profile.channels(); c++) {
            double strength = c == Opponent.LUMA ? tuning.luma() : tuning.chroma();
            double inPixel = strength * profile.inPixel(c, scale);
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < SIDE * SIDE; i++) {
                double deviation = Math.max(SILENCE, strength * profile.inCoefficient(c, scale, i % SIDE, i / SIDE));
                double variance = deviation * deviation;
                precisions[c][i] = (float) (1 / variance);
                sum += variance;
                squares += variance * variance;
            }
            variances[c] = inPixel < SILENCE ? 0 : (float) (squares / sum);
        }
        for (int level = 0; level < trustByBrightness.length; level++) {
            double gain = profile.gain(level) * Math.max(SILENCE, tuning.atTone(level));
            trustByBrightness[level] = (float) (1 / (gain * gain));
        }
    }

    boolean isSilent(int channel) {
        return variances[channel] == 0;
    }

    /** The variance of the frequencies that hold most of the noise: for white noise, that of a pixel. */
    float variance(int channel) {
        return variances[channel];
    }

    /** One over the noise's variance in a coefficient. */
    float precision(int channel, int u, int v) {
        return precisions[channel][v * SIDE + u];
    }

    /** For each pixel, what its brightness makes of the precisions. It holds up to three pixels from the edge. */
    Planes trust(Planes noisy, Region area, Workspace work) {
        Region inner = area.grow(-NEIGHBOURHOOD.radius(), -NEIGHBOURHOOD.radius());
        Planes planes = new Planes(area, 2, work);
        planes.copyFrom(0, noisy, Opponent.LUMA, area);
        NEIGHBOURHOOD.apply(planes, 0, 1, 0, inner);
        float toBrightness = Opponent.brightnessPerLuma(noisy.count());
        float[] values = planes.values();
        for (int at = 0; at < planes.size(); at++) {
            values[at] = trustByBrightness[Argb.clamp((int) (values[at] * toBrightness))];
        }
        return planes;
    }
}
