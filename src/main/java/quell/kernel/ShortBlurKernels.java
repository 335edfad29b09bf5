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

    static final Accelerated<ShortBlurKernels> FAMILY = family();

    protected ShortBlurKernels() {}

    public static ShortBlurKernels get() {
        return FAMILY.get();
    }

    /** Blurs the row that starts at {@code centre} with those above and below it. */
    public void down(int[] pixels, int centre, int stride, float[] weights, float[] planes, int pitch, int count) {
        for (int c = 0; c < 3; c++) {
            for (int i = 0; i < count; i++) {
                int at = centre + i;
                float sum = Argb.channel(pixels[at], c) * weights[0];
                for (int tap = 1; tap <= REACH; tap++) {
                    int pair = Argb.channel(pixels[at - tap * stride], c) + Argb.channel(pixels[at + tap * stride], c);
                    sum += pair * weights[tap];
                }
                planes[c * pitch + i] = sum;
            }
        }
    }

    /** Blurs the planes along the row into opaque pixels. The first centre lies {@link #REACH} into each plane. */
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
        float[] weights = new float[REACH + 1];
        return new Accelerated<>(
                ShortBlurKernels.class,
                new ShortBlurKernels(),
                "VectorShortBlurKernels",
                List.of(
                        (k, n) -> k.down(pixels, 0, 0, weights, planes, 0, n),
                        (k, n) -> k.across(planes, 0, weights, pixels, 0, n)));
    }
}
