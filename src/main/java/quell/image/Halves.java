package quell.image;

/** IEEE 754's 16-bit floats, which Java 17 does not know. */
public final class Halves {
    private static final int EXPONENT = 0x7C00;

    private Halves() {}

    /** From the low 16 bits. */
    public static float toFloat(int half) {
        int bits = ((half & 0x8000) << 16) | ((half & 0x7FFF) << 13);
        // With its bits in a float's places, a finite half is too small by the difference of the exponents' biases.
        return (half & EXPONENT) == EXPONENT
                ? Float.intBitsToFloat(bits | 0x7F800000)
                : Float.intBitsToFloat(bits) * 0x1p112f;
    }

    /** The nearest finite one, in the low 16 bits. A NaN stays one. */
    public static int of(float value) {
        if (Float.isNaN(value)) {
            return EXPONENT | 0x200;
        }
        int bits = Float.floatToIntBits(Math.min(Math.abs(value), 65_504) * 0x1p-112f);
        return ((Float.floatToIntBits(value) >>> 16) & 0x8000) | ((bits + 0xFFF + ((bits >> 13) & 1)) >> 13);
    }
}
