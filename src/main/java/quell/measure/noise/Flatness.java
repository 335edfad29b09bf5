package quell.measure.noise;

import java.util.Arrays;
import java.util.List;

/**
 * Finds the noise in one part of the spectrum from the blocks that are flattest in all the other parts. Choosing them
 * by that part itself would choose those whose noise happens to be weak.
 */
final class Flatness {

    private static final int FEWEST = 24;
    private static final double EVEN_SPREAD = 1.6;

    private final float[][] energies;
    private final float[] medians;
    private final float[] busyness;
    private final double share;

    /** Takes the flattest {@code share} of the blocks, with energies as they would be where the curve is 1. */
    Flatness(List<Block> blocks, BrightnessCurve curve, double share) {
        this.share = Math.max(share, (double) FEWEST / blocks.size());
        int parts = blocks.get(0).parts();
        energies = new float[parts][blocks.size()];
        for (int i = 0; i < blocks.size(); i++) {
            double gain = curve.at(blocks.get(i).brightness());
            for (int part = 0; part < parts; part++) {
                energies[part][i] = (float) (blocks.get(i).energy(part) / (gain * gain));
            }
        }
        medians = new float[parts];
        busyness = new float[blocks.size()];
        for (int part = 0; part < parts; part++) {
            // Less than rounding leaves says nothing about flatness.
            medians[part] = Math.max(quantile(energies[part], 0.5), (float) (Spectrum.ROUNDING * Spectrum.ROUNDING));
            for (int i = 0; i < busyness.length; i++) {
                busyness[i] += energies[part][i] / medians[part];
            }
        }
    }

    double variance(int channel, int ring) {
        int part = Block.part(channel, ring);
        float[] elsewhere = new float[busyness.length];
        for (int i = 0; i < elsewhere.length; i++) {
            elsewhere[i] = busyness[i] - energies[part][i] / medians[part];
        }
        float most = quantile(elsewhere, share);
        double sum = 0;
        int count = 0;
        for (int i = 0; i < elsewhere.length; i++) {
            if (elsewhere[i] <= most) {
                sum += energies[part][i];
                count++;
            }
        }
        return sum / count;
    }

    /** Whether the middling block has hardly more than the flattest ones. */
    boolean isEven(int channel, int ring) {
        return medians[Block.part(channel, ring)] / medianOverMean(ring) < EVEN_SPREAD * variance(channel, ring);
    }

    /** For the chi-squared distribution of a ring's energy, after Wilson and Hilferty. */
    private static double medianOverMean(int ring) {
        double root = 1 - 2.0 / (9 * Block.coefficientsIn(ring));
        return root * root * root;
    }

    /** From at most a few thousand of the values, evenly spaced. */
    private static float quantile(float[] values, double share) {
        int step = values.length / 2000 + 1;
        float[] sorted = new float[(values.length + step - 1) / step];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = values[i * step];
        }
        Arrays.sort(sorted);
        return sorted[Math.min((int) (share * sorted.length), sorted.length - 1)];
    }
}
