package quell.kernel;

import java.util.List;

/**
 * The diffusion of Perona and Malik (1990) along rows: the flux across each link between two pixels, and what it does
 * to them. A flux kernel reads the links' near ends from {@code plane[pixel]} on and their far ends from {@code
 * plane[neighbour]} on, and writes from {@code flux[to]} on; {@code d} is the far end minus the near one.
 */
public class DiffusionKernels {
    // With y = SCALE · x, the 32nd power of 1 + C1·y + C2·y² − y³ is e^−x to within 2 in a million. That takes fewer
    // operations than Exp2.
    protected static final float SCALE = 0.016828358f;
    protected static final float C1 = -1.856963f;
    protected static final float C2 = 1.7217355f;
    private static final int SQUARINGS = 5;
    /** The bits of the largest y that it holds for. Positive floats order as their bits do. */
    protected static final int LIMIT = Float.floatToRawIntBits(28 * SCALE);

    static final Accelerated<DiffusionKernels> FAMILY = family();

    protected DiffusionKernels() {}

    public static DiffusionKernels get() {
        return FAMILY.get();
    }

    /** {@code flux = d · e^(−steepness · d²)}. */
    public void exponentialFlux(
            float[] plane, int pixel, int neighbour, float steepness, float[] flux, int to, int count) {
        for (int i = 0; i < count; i++) {
            float d = plane[neighbour + i] - plane[pixel + i];
            float y = Float.intBitsToFloat(Math.min(Float.floatToRawIntBits(d * d * (steepness * SCALE)), LIMIT));
            float power = ((C2 - y) * y + C1) * y + 1;
            for (int squaring = 0; squaring < SQUARINGS; squaring++) {
                power *= power;
            }
            flux[to + i] = power * d;
        }
    }

    /** {@code flux = d / (1 + steepness · d²)}. */
    public void reciprocalFlux(
            float[] plane, int pixel, int neighbour, float steepness, float[] flux, int to, int count) {
        for (int i = 0; i < count; i++) {
            float d = plane[neighbour + i] - plane[pixel + i];
            flux[to + i] = d / (d * d * steepness + 1);
        }
    }

    /**
     * Adds to each pixel what it gains, less what it loses, along two directions.
     *
     * @param flux has four rows, which begin at the two gains and the two losses
     * @param rate what they count for
     * @param plane has the pixels from {@code at} on
     */
    public void exchange(
            float[] flux, int gainA, int lossA, int gainB, int lossB, float rate, float[] plane, int at, int count) {
        for (int i = 0; i < count; i++) {
            plane[at + i] += ((flux[gainA + i] - flux[lossA + i]) + (flux[gainB + i] - flux[lossB + i])) * rate;
        }
    }

    private static Accelerated<DiffusionKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        float[] row = new float[count];
        return new Accelerated<>(
                DiffusionKernels.class,
                new DiffusionKernels(),
                "VectorDiffusionKernels",
                List.of(
                        (k, n) -> k.exponentialFlux(row, 0, 0, 1, row, 0, n),
                        (k, n) -> k.reciprocalFlux(row, 0, 0, 1, row, 0, n),
                        (k, n) -> k.exchange(row, 0, 0, 0, 0, 1, row, 0, n)));
    }
}
