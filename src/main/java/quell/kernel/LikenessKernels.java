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

    /** Adds two weighted rows to the sums. */
    public void gather(
            float[] weights, int weightA, int weightB, float[] plane, int a, int b, float[] sums, int at, int count) {
        for (int i = 0; i < count; i++) {
            sums[at + i] += weights[weightA + i] * plane[a + i] + weights[weightB + i] * plane[b + i];
        }
    }

    /** Adds two rows of weights to their sums. */
    public void total(float[] weights, int weightA, int weightB, float[] sums, int at, int count) {
        for (int i = 0; i < count; i++) {
            sums[at + i] += weights[weightA + i] + weights[weightB + i];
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
                        k -> k.distances(row, 0, 0, 0, row, 0, count),
                        k -> k.weigh(row, 0, 1, 0, count),
                        k -> k.gather(row, 0, 0, row, 0, 0, row, 0, count),
                        k -> k.total(row, 0, 0, row, 0, count)));
    }
}
