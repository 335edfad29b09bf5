package quell.kernel;

/**
 * A quick {@code 2^t} for {@code t ≤ 0}, good to 4 parts in a million.
 *
 * <p>It uses only operations that vector units round exactly as scalar ones do, so the vector kernels, which repeat
 * these steps lane by lane, agree with it bit for bit.
 */
public final class Exp2 {
    /** Turns an exponent of e into one of 2. */
    public static final double LOG2_E = 1 / Math.log(2);

    /** The bits of the lowest exponent, −40, which keeps products clear of the slow subnormal floats. */
    public static final int FLOOR_BITS = Float.floatToRawIntBits(-40f);

    /** Adding this rounds a float to a whole number, and leaves that number in the low bits. */
    public static final float WHOLE = 0x1.8p23f;

    // Fitted to 2^f on [−½, ½], with the constant term held at 1.
    public static final float C1 = 0.6931242f;
    public static final float C2 = 0.24024099f;
    public static final float C3 = 0.05590643f;
    public static final float C4 = 0.00958285f;

    private Exp2() {}

    /** {@code exponent} has its sign bit set. Such floats order as their bits do, in reverse. */
    public static float of(float exponent) {
        float t = Float.intBitsToFloat(Math.min(Float.floatToRawIntBits(exponent), FLOOR_BITS));
        float shifted = t + WHOLE;
        float f = t - (shifted - WHOLE);
        float power = (((f * C4 + C3) * f + C2) * f + C1) * f + 1;
        return Float.intBitsToFloat(Float.floatToRawIntBits(power) + (Float.floatToRawIntBits(shifted) << 23));
    }
}
