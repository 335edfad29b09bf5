package quell.kernel;

import java.util.List;

/** Simple arithmetic on rows of floats. */
public class PlaneKernels {
    static final Accelerated<PlaneKernels> FAMILY = family();

    protected PlaneKernels() {}

    public static PlaneKernels get() {
        return FAMILY.get();
    }

    /** A weighted sum of three rows that lie {@code step} apart. */
    public void mix(
            float[] source,
            int from,
            int step,
            float first,
            float second,
            float third,
            float[] target,
            int to,
            int count) {
        for (int i = 0; i < count; i++) {
            int at = from + i;
            target[to + i] = source[at] * first + source[at + step] * second + source[at + 2 * step] * third;
        }
    }

    /** {@code target += factor · source}. */
    public void addScaled(float[] source, int from, float factor, float[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i] += source[from + i] * factor;
        }
    }

    /** The product of two rows of one array into a third. */
    public void multiply(float[] rows, int first, int second, int to, int count) {
        for (int i = 0; i < count; i++) {
            rows[to + i] = rows[first + i] * rows[second + i];
        }
    }

    public void divide(float[] rows, int dividend, int divisor, int to, int count) {
        for (int i = 0; i < count; i++) {
            rows[to + i] = rows[dividend + i] / rows[divisor + i];
        }
    }

    /** {@code row = factor · row + offset}. */
    public void rescale(float[] row, int at, float factor, float offset, int count) {
        for (int i = 0; i < count; i++) {
            row[at + i] = row[at + i] * factor + offset;
        }
    }

    /**
     * Turns a blurred row into the original plus {@code amount} times their difference, where that reaches the
     * threshold.
     */
    public void unsharp(float[] original, int from, float amount, float threshold, float[] blurred, int count) {
        for (int i = 0; i < count; i++) {
            float d = original[from + i] - blurred[i];
            blurred[i] = original[from + i] + (Math.abs(d) < threshold ? 0 : d * amount);
        }
    }

    /** Turns local means of f and f² into the guided filter's {@code b} and {@code a}. */
    public void guide(float[] rows, int means, int squares, float epsilon, int count) {
        for (int i = 0; i < count; i++) {
            float mean = rows[means + i];
            float smoothing = epsilon / (Math.abs(rows[squares + i] - mean * mean) + epsilon);
            rows[means + i] = mean * smoothing;
            rows[squares + i] = 1 - smoothing;
        }
    }

    private static Accelerated<PlaneKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        float[] row = new float[count];
        return new Accelerated<>(
                PlaneKernels.class,
                new PlaneKernels(),
                "VectorPlaneKernels",
                List.of(
                        (k, n) -> k.mix(row, 0, 0, 1, 1, 1, row, 0, n),
                        (k, n) -> k.addScaled(row, 0, 1, row, 0, n),
                        (k, n) -> k.multiply(row, 0, 0, 0, n),
                        (k, n) -> k.divide(row, 0, 0, 0, n),
                        (k, n) -> k.rescale(row, 0, 1, 1, n),
                        (k, n) -> k.unsharp(row, 0, 1, 1, row, n),
                        (k, n) -> k.guide(row, 0, 0, 1, n)));
    }
}
