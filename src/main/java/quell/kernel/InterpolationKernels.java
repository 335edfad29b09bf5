package quell.kernel;

import java.util.List;

/** Interpolation with other weights at each pixel, which come from polynomials as in Farrow's filter (1988). */
public class InterpolationKernels {
    public static final int TAPS = 8;
    /** Of each tap's polynomial. */
    public static final int COEFFICIENTS = 6;

    static final Accelerated<InterpolationKernels> FAMILY = family();

    protected InterpolationKernels() {}

    public static InterpolationKernels get() {
        return FAMILY.get();
    }

    /**
     * Works out the weights of a row of pixels.
     *
     * @param polynomials for each of the first four taps its coefficients, the constant first; the others mirror them
     * @param offsets how far each pixel lies from the middle of its taps, from −½ to ½
     * @param weights gets a row of {@code pitch} values for each tap
     */
    public void weights(float[] polynomials, float[] offsets, float[] weights, int pitch, int count) {
        for (int tap = 0; tap < TAPS / 2; tap++) {
            int p = tap * COEFFICIENTS;
            for (int i = 0; i < count; i++) {
                float square = offsets[i] * offsets[i];
                float even = (square * polynomials[p + 4] + polynomials[p + 2]) * square + polynomials[p];
                float odd =
                        ((square * polynomials[p + 5] + polynomials[p + 3]) * square + polynomials[p + 1]) * offsets[i];
                weights[tap * pitch + i] = even + odd;
                weights[(TAPS - 1 - tap) * pitch + i] = even - odd;
            }
        }
    }

    /**
     * Sets {@code target[to + i]} to the sum over the taps of {@code source[from + tap · step + i]} times
     * {@code weights[first + tap · pitch + i]}.
     */
    public void weigh(
            float[] source,
            int from,
            int step,
            float[] weights,
            int first,
            int pitch,
            float[] target,
            int to,
            int count) {
        for (int i = 0; i < count; i++) {
            float sum = 0;
            for (int tap = 0; tap < TAPS; tap++) {
                sum += source[from + tap * step + i] * weights[first + tap * pitch + i];
            }
            target[to + i] = sum;
        }
    }

    private static Accelerated<InterpolationKernels> family() {
        float[] row = new float[Accelerated.DRILL_LENGTH + TAPS * COEFFICIENTS];
        return new Accelerated<>(
                InterpolationKernels.class,
                new InterpolationKernels(),
                "VectorInterpolationKernels",
                List.of((k, n) -> k.weights(row, row, row, 0, n), (k, n) -> k.weigh(row, 0, 0, row, 0, 0, row, 0, n)));
    }
}
