package quell.measure.noise;

import java.util.ArrayList;
import java.util.List;
import quell.engine.Job;
import quell.engine.Quantiles;
import quell.image.Bitmap;

/**
 * A small square of one channel, in true values. Its roughness is the deviation of the white noise that would give as
 * much under the mask of Immerkær ("Fast Noise Variance Estimation", 1996), which ignores slopes and straight edges.
 *
 * @param level the median, which a star or a hot pixel does not move
 * @param fine the roughness between neighbours
 * @param coarse the roughness between pixels that lie two apart
 */
record Patch(double level, double fine, double coarse) {
    private static final int SIDE = 12;
    private static final int MOST = 4096;

    /** Patches from all over an image, without those that are flat or touch a void. */
    static List<Patch> sample(Bitmap image, int channel, Job job) {
        int step = Math.max(SIDE, (int) Math.sqrt((double) image.bounds().area() / MOST));
        List<Patch> patches = new ArrayList<>();
        double[] values = new double[SIDE * SIDE];
        for (int top = 0; top + SIDE <= image.height(); top += step) {
            job.checkCancelled();
            for (int left = 0; left + SIDE <= image.width(); left += step) {
                double fine = read(image, channel, left, top, values) ? roughness(values, 1) : 0;
                if (fine > 0) {
                    double coarse = roughness(values, 2);
                    patches.add(new Patch(Quantiles.median(values), fine, coarse));
                }
            }
        }
        return patches;
    }

    /** About 1 for white noise, and more for anything smoother. */
    double smoothness() {
        return coarse / fine;
    }

    /** The noise's deviation, also where demosaicing or resampling has taken its finest part. */
    double deviation() {
        return Math.max(fine, coarse / 1.2);
    }

    private static boolean read(Bitmap image, int channel, int left, int top, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (image.isVoid(left + i % SIDE, top + i / SIDE)) {
                return false;
            }
            values[i] = image.value(left + i % SIDE, top + i / SIDE, channel);
        }
        return true;
    }

    private static double roughness(double[] values, int gap) {
        double sum = 0;
        for (int y = gap; y < SIDE - gap; y++) {
            for (int at = y * SIDE + gap; at < (y + 1) * SIDE - gap; at++) {
                double bend = across(values, at - gap * SIDE, gap)
                        - 2 * across(values, at, gap)
                        + across(values, at + gap * SIDE, gap);
                sum += bend * bend;
            }
        }
        return Math.sqrt(sum) / (SIDE - 2 * gap) / 6;
    }

    private static double across(double[] values, int at, int gap) {
        return values[at - gap] - 2 * values[at] + values[at + gap];
    }
}
