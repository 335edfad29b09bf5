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

    private static Accelerated<PlaneKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        float[] row = new float[count];
        return new Accelerated<>(
                PlaneKernels.class,
                new PlaneKernels(),
                "VectorPlaneKernels",
                List.of(k -> k.mix(row, 0, 0, 1, 1, 1, row, 0, count), k -> k.addScaled(row, 0, 1, row, 0, count)));
    }
}
