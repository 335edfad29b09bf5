package quell.kernel;

import java.util.List;
import quell.image.Argb;

/**
 * The two sweeps of a symmetric blur of seven taps, straight from packed pixels and back into them. The weights run
 * from the centre outwards. The planes are blue, green and red, {@code pitch} apart.
 */
public class ShortBlurKernels {
    /** How many taps lie on each side of the centre. */
    public static final int REACH = 3;

    /** What the seven weights of {@link #down} may add up to, so that a channel's sum fits sixteen bits. */
    public static final int MOST_WEIGHT = 256;

    static final Accelerated<ShortBlurKernels> FAMILY = family();

    protected ShortBlurKernels() {}

    public static ShortBlurKernels get() {
        return FAMILY.get();
    }

    /**
     * Sums a row with those above and below it, exactly.
     *
     * @param pixels has the row at {@code centre}, and its neighbours {@code stride} apart
     * @param weights whole and not negative
     */
    public void down(int[] pixels, int centre, int stride, int[] weights, float[] planes, int pitch, int count) {
        for (int c = 0; c < 3; c++) {
            for (int i = 0; i < count; i++) {
                int at = centre + i;
                int sum = Argb.channel(pixels[at], c) * weights[0];
                for (int tap = 1; tap <= REACH; tap++) {
                    int pair = Argb.channel(pixels[at - tap * stride], c) + Argb.channel(pixels[at + tap * stride], c);
                    sum += pair * weights[tap];
                }
                planes[c * pitch + i] = sum;
            }
        }
    }

    /**
     * Blurs the planes along the row into opaque pixels.
     *
     * @param planes each with its first centre {@link #REACH} in
     * @param weights divided by the sum of those of {@link #down}
     * @param pixels gets the row from {@code to} on
     */
    public void across(float[] planes, int pitch, float[] weights, int[] pixels, int to, int count) {
        for (int i = 0; i < count; i++) {
            int at = REACH + i;
            pixels[to + i] = Argb.of(
                    255,
                    level(planes, at + 2 * pitch, weights),
                    level(planes, at + pitch, weights),
                    level(planes, at, weights));
        }
    }

    private static int level(float[] planes, int at, float[] weights) {
        float sum = planes[at] * weights[0];
        for (int tap = 1; tap <= REACH; tap++) {
            sum += (planes[at - tap] + planes[at + tap]) * weights[tap];
        }
        // An average needs no clamping.
        return (Float.floatToRawIntBits(sum + PixelKernels.ROUNDER) >> 15) & 0xFF;
    }

    private static Accelerated<ShortBlurKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        int[] pixels = new int[count];
        float[] planes = new float[count + 2 * REACH];
        int[] wholeWeights = new int[REACH + 1];
        float[] weights = new float[REACH + 1];
        return new Accelerated<>(
                ShortBlurKernels.class,
                new ShortBlurKernels(),
                "VectorShortBlurKernels",
                List.of(
                        (k, n) -> k.down(pixels, 0, 0, wholeWeights, planes, 0, n),
                        (k, n) -> k.across(planes, 0, weights, pixels, 0, n)));
    }
}
