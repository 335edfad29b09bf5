package quell.kernel;

import java.util.List;

/** Sums over sliding boxes, in integers: exact, so the same wherever the sliding starts. */
public class BoxKernels {
    static final Accelerated<BoxKernels> FAMILY = family();

    protected BoxKernels() {}

    public static BoxKernels get() {
        return FAMILY.get();
    }

    /** Moves a box down a row: adds one channel of the entering pixels to the sums, and takes off the leaving ones. */
    public void slideChannel(int[] pixels, int entering, int leaving, int channel, int[] sums, int at, int count) {
        int shift = 8 * channel;
        for (int i = 0; i < count; i++) {
            sums[at + i] += ((pixels[entering + i] >> shift) & 0xFF) - ((pixels[leaving + i] >> shift) & 0xFF);
        }
    }

    /** Writes the {@code count + 1} totals of the first 0, 1, 2… values. They may wrap around; differences hold. */
    public static void runningTotals(int[] values, int from, int[] totals, int count) {
        int total = 0;
        totals[0] = 0;
        for (int i = 0; i < count; i++) {
            total += values[from + i];
            totals[i + 1] = total;
        }
    }

    /** Turns running totals into sums of {@code size} values, and scales them. */
    public void windowSums(int[] totals, int size, float scale, float[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i] = (totals[size + i] - totals[i]) * scale;
        }
    }

    private static Accelerated<BoxKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        int[] ints = new int[count];
        float[] floats = new float[count];
        return new Accelerated<>(
                BoxKernels.class,
                new BoxKernels(),
                "VectorBoxKernels",
                List.of(
                        k -> k.slideChannel(ints, 0, 0, 1, ints, 0, count),
                        k -> k.windowSums(ints, 0, 1, floats, 0, count)));
    }
}
