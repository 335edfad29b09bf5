package quell.filter.denoise.classic;

import quell.engine.Planes;
import quell.measure.noise.NoiseProfile;

/**
 * Undoes what clipping does to the mean. Noise cannot go below 0 or above 255, so that smoothing alone would leave
 * blacks grey and whites dull.
 */
final class ClippingBias {
    private static final int STEPS_A_LEVEL = 8;

    private final float[] corrections = new float[256 * STEPS_A_LEVEL];

    /** {@code strength} is the share of the measured noise that is being removed. */
    ClippingBias(NoiseProfile profile, double strength) {
        double sigma = profile.sigma() * strength;
        int level = 0;
        double mean = meanAfterClipping(0, sigma * profile.gain(0));
        for (int i = 0; i < corrections.length; i++) {
            double seen = (double) i / STEPS_A_LEVEL;
            while (mean < seen && level < 255 * STEPS_A_LEVEL) {
                level++;
                double truth = (double) level / STEPS_A_LEVEL;
                mean = meanAfterClipping(truth, sigma * profile.gain(truth));
            }
            corrections[i] = (float) (level - i) / STEPS_A_LEVEL;
        }
    }

    /** Corrects planes of blue, green and red, or of grey. */
    void undo(Planes channels) {
        float[] values = channels.values();
        for (int at = 0; at < channels.count() * channels.size(); at++) {
            values[at] +=
                    corrections[Math.min(Math.max((int) (values[at] * STEPS_A_LEVEL), 0), corrections.length - 1)];
        }
    }

    private static double meanAfterClipping(double level, double sigma) {
        return level + excess(level, sigma) - excess(255 - level, sigma);
    }

    /** The mean amount by which normal noise goes beyond {@code room}, within 0.002 σ. */
    private static double excess(double room, double sigma) {
        double z = room / Math.max(sigma, 1e-6);
        return sigma * 0.3989 * StrictMath.exp(-z * (1.24 + 0.33 * z));
    }
}
