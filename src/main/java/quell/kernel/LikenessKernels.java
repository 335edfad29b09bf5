package quell.kernel;

import java.util.List;

/**
 * Averages in which a pixel counts for as much as it is like the one being made: the bilateral filter and non-local
 * means.
 */
public class LikenessKernels {
    static final Accelerated<LikenessKernels> FAMILY = family();

    protected LikenessKernels() {}

    public static LikenessKernels get() {
        return FAMILY.get();
    }

    /** The squared differences between two rows, summed over three planes that lie {@code step} apart. */
    public void distances(float[] planes, int pixel, int other, int step, float[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            float b = planes[other + i] - planes[pixel + i];
            float g = planes[other + step + i] - planes[pixel + step + i];
            float r = planes[other + 2 * step + i] - planes[pixel + 2 * step + i];
            target[to + i] = b * b + g * g + r * r;
        }
    }

    /** Turns each distance into {@code 2^min(0, lift − steepness · distance)}. */
    public void weigh(float[] row, int at, float steepness, float lift, int count) {
        for (int i = 0; i < count; i++) {
            int bits = Float.floatToRawIntBits(row[at + i] * -steepness + lift);
            row[at + i] = Exp2.of(Float.intBitsToFloat((bits & (bits >> 31)) | Integer.MIN_VALUE));
        }
    }

    /**
     * Adds the pixels {@code shift} after and before each one to the first plane of the sums, and their weights to the
     * next. A pair's weight is where the earlier of the two is, in weights that are laid out like the plane.
     */
    public void gatherGrey(
            float[] weights, float[] plane, int at, int shift, float[] sums, int to, int sumStep, int count) {
        gather(weights, at, shift, plane, at, sums, to, count);
        total(weights, at, shift, sums, to + sumStep, count);
    }

    /** Like {@link #gatherGrey}, for three planes that lie {@code step} apart. */
    public void gatherColour(
            float[] weights,
            float[] planes,
            int at,
            int shift,
            int step,
            float[] sums,
            int to,
            int sumStep,
            int count) {
        for (int c = 0; c < 3; c++) {
            gather(weights, at, shift, planes, at + c * step, sums, to + c * sumStep, count);
        }
        total(weights, at, shift, sums, to + 3 * sumStep, count);
    }

    private static void gather(
            float[] weights, int at, int shift, float[] plane, int from, float[] sums, int to, int count) {
        for (int i = 0; i < count; i++) {
            sums[to + i] +=
                    weights[at + i] * plane[from + shift + i] + weights[at - shift + i] * plane[from - shift + i];
        }
    }

    private static void total(float[] weights, int at, int shift, float[] sums, int to, int count) {
        for (int i = 0; i < count; i++) {
            sums[to + i] += weights[at + i] + weights[at - shift + i];
        }
    }

    private static Accelerated<LikenessKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        float[] row = new float[count];
        return new Accelerated<>(
                LikenessKernels.class,
                new LikenessKernels(),
                "VectorLikenessKernels",
                List.of(
                        (k, n) -> k.distances(row, 0, 0, 0, row, 0, n),
                        (k, n) -> k.weigh(row, 0, 1, 0, n),
                        (k, n) -> k.gatherGrey(row, row, 0, 0, row, 0, 0, n),
                        (k, n) -> k.gatherColour(row, row, 0, 0, 0, row, 0, 0, n)));
    }
}
