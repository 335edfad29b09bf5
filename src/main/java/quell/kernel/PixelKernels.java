package quell.kernel;

import java.util.List;
import quell.image.Argb;

/** Moves rows between packed pixels and float planes. See {@link Lanes} for the room that rows need. */
public class PixelKernels {
    /** Added to a level, this leaves the level, rounded half up, in bits 15–22 of the float. */
    public static final float ROUNDER = 256.5f;

    protected static final int BITS_OF_LEVEL_0 = Float.floatToRawIntBits(256f);
    protected static final int BITS_OF_LEVEL_255 = Float.floatToRawIntBits(511f);

    static final Accelerated<PixelKernels> FAMILY = family();

    protected PixelKernels() {}

    public static PixelKernels get() {
        return FAMILY.get();
    }

    /** Copies one channel, numbered as by {@link Argb#channel}, into floats. */
    public void unpack(int[] pixels, int from, int channel, float[] plane, int to, int count) {
        int shift = 8 * channel;
        for (int i = 0; i < count; i++) {
            plane[to + i] = (pixels[from + i] >> shift) & 0xFF;
        }
    }

    /**
     * Rounds and clamps three rows into opaque pixels. Blue starts at {@code from}, and green and red each follow
     * {@code channelStep} later; a step of 0 makes grey.
     */
    public void pack(float[] planes, int from, int channelStep, int[] pixels, int to, int count) {
        for (int i = 0; i < count; i++) {
            int at = from + i;
            pixels[to + i] = Argb.of(
                    255, level(planes[at + 2 * channelStep]), level(planes[at + channelStep]), level(planes[at]));
        }
    }

    private static int level(float value) {
        int bits = Float.floatToRawIntBits(value + ROUNDER);
        return (Math.min(Math.max(bits, BITS_OF_LEVEL_0), BITS_OF_LEVEL_255) >> 15) & 0xFF;
    }

    private static Accelerated<PixelKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        int[] pixels = new int[count];
        float[] plane = new float[count];
        return new Accelerated<>(
                PixelKernels.class,
                new PixelKernels(),
                "VectorPixelKernels",
                List.of((k, n) -> k.unpack(pixels, 0, 1, plane, 0, n), (k, n) -> k.pack(plane, 0, 0, pixels, 0, n)));
    }
}
