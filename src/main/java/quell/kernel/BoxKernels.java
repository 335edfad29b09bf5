package quell.kernel;

import java.util.List;
import quell.image.Argb;

/** Sums over sliding boxes, in integers: exact, so the same wherever the sliding starts. */
public class BoxKernels {
    static final Accelerated<BoxKernels> FAMILY = family();

    protected BoxKernels() {}

    public static BoxKernels get() {
        return FAMILY.get();
    }

    /**
     * Writes the {@code count + 1} totals of the first 0, 1, 2… pixels: red and blue as the halves of an int, and green
     * {@code pitch} later. They may wrap around; differences over up to 257 pixels hold.
     */
    public static void runningTotals(int[] pixels, int from, int[] totals, int pitch, int count) {
        int outer = 0;
        int green = 0;
        totals[0] = 0;
        totals[pitch] = 0;
        for (int i = 0; i < count; i++) {
            int pixel = pixels[from + i];
            outer += pixel & 0xFF00FF;
            green += pixel & 0x00FF00;
            totals[i + 1] = outer;
            totals[pitch + i + 1] = green;
        }
    }

    /**
     * Moves a row of boxes down. The runs of {@code size} pixels in the totals enter the sums of blue, green and red,
     * and take the place of those that leave, at {@code runs[at]}. The rows of each array lie {@code pitch} apart.
     */
    public void slide(int[] totals, int size, int[] runs, int at, int[] sums, int pitch, int count) {
        for (int i = 0; i < count; i++) {
            int outer = totals[size + i] - totals[i];
            int green = (totals[pitch + size + i] - totals[pitch + i]) >>> 8;
            sums[i] += (outer & 0xFFFF) - (runs[at + i] & 0xFFFF);
            sums[pitch + i] += green - runs[at + pitch + i];
            sums[2 * pitch + i] += (outer >>> 16) - (runs[at + i] >>> 16);
            runs[at + i] = outer;
            runs[at + pitch + i] = green;
        }
    }

    /** Rounds the sums, each times its pixel's scale, into opaque pixels. */
    public void means(int[] sums, int pitch, float[] scales, int[] pixels, int to, int count) {
        for (int i = 0; i < count; i++) {
            pixels[to + i] = Argb.of(
                    255,
                    level(sums[2 * pitch + i] * scales[i]),
                    level(sums[pitch + i] * scales[i]),
                    level(sums[i] * scales[i]));
        }
    }

    private static int level(float mean) {
        return (Float.floatToRawIntBits(mean + PixelKernels.ROUNDER) >> 15) & 0xFF;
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
                        (k, n) -> k.slide(ints, 0, ints, 0, ints, 0, n),
                        (k, n) -> k.means(ints, 0, floats, ints, 0, n)));
    }
}
