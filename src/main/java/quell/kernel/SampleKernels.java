package quell.kernel;

import java.util.List;

/**
 * Moves rows between deep samples and float planes, as {@code value · gain + offset}. See {@link Lanes} for their room.
 */
public class SampleKernels {
    /** Floats from here on count in ones, so adding it rounds a value into the low bits. */
    protected static final float WHOLE = 0x1p23f;

    protected static final int BITS_OF_0 = Float.floatToRawIntBits(WHOLE);

    static final Accelerated<SampleKernels> FAMILY = family();

    protected SampleKernels() {}

    public static SampleKernels get() {
        return FAMILY.get();
    }

    /** The shorts are unsigned. */
    public void widen(short[] source, int from, float gain, float offset, float[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i] = (source[from + i] & 0xFFFF) * gain + offset;
        }
    }

    /** Rounds and clamps. */
    public void narrow(float[] source, int from, float gain, float offset, short[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            int bits = Float.floatToRawIntBits(source[from + i] * gain + offset + WHOLE);
            target[to + i] = (short) Math.min(Math.max(bits, BITS_OF_0), BITS_OF_0 + 0xFFFF);
        }
    }

    public void scale(float[] source, int from, float gain, float offset, float[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i] = source[from + i] * gain + offset;
        }
    }

    private static Accelerated<SampleKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        short[] shorts = new short[count];
        float[] floats = new float[count];
        return new Accelerated<>(
                SampleKernels.class,
                new SampleKernels(),
                "VectorSampleKernels",
                List.of(
                        (k, n) -> k.widen(shorts, 0, 1, 0, floats, 0, n),
                        (k, n) -> k.narrow(floats, 0, 1, 0, shorts, 0, n),
                        (k, n) -> k.scale(floats, 0, 1, 0, floats, 0, n)));
    }
}
