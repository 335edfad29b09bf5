package quell.kernel;

import java.util.List;

/**
 * The orthonormal 8-point cosine transform and what is done with its coefficients, for a row of blocks at once. The
 * eight values of a block lie a step apart, so one kernel serves for rows and for columns.
 */
public class DctKernels {
    public static final int SIDE = 8;

    // Cn is cos(nπ/16) / 2.
    protected static final float C1 = 0.49039263f;
    protected static final float C2 = 0.46193975f;
    protected static final float C3 = 0.4157348f;
    protected static final float C4 = 0.35355338f;
    protected static final float C5 = 0.27778512f;
    protected static final float C6 = 0.19134171f;
    protected static final float C7 = 0.09754516f;

    /** Keeps products clear of subnormal floats, on which CPUs crawl. */
    protected static final float FLOOR = 1e-3f;

    protected static final int BITS_OF_ONE = Float.floatToRawIntBits(1f);

    static final Accelerated<DctKernels> FAMILY = family();

    protected DctKernels() {}

    public static DctKernels get() {
        return FAMILY.get();
    }

    public void forward(float[] in, int from, int inStep, float[] out, int to, int outStep, int count) {
        for (int i = 0; i < count; i++) {
            int at = from + i;
            float s0 = in[at] + in[at + 7 * inStep];
            float d0 = in[at] - in[at + 7 * inStep];
            float s1 = in[at + inStep] + in[at + 6 * inStep];
            float d1 = in[at + inStep] - in[at + 6 * inStep];
            float s2 = in[at + 2 * inStep] + in[at + 5 * inStep];
            float d2 = in[at + 2 * inStep] - in[at + 5 * inStep];
            float s3 = in[at + 3 * inStep] + in[at + 4 * inStep];
            float d3 = in[at + 3 * inStep] - in[at + 4 * inStep];
            int put = to + i;
            out[put] = ((s0 + s3) + (s1 + s2)) * C4;
            out[put + 4 * outStep] = ((s0 + s3) - (s1 + s2)) * C4;
            out[put + 2 * outStep] = (s0 - s3) * C2 + (s1 - s2) * C6;
            out[put + 6 * outStep] = (s0 - s3) * C6 - (s1 - s2) * C2;
            out[put + outStep] = d0 * C1 + d1 * C3 + d2 * C5 + d3 * C7;
            out[put + 3 * outStep] = d0 * C3 - d1 * C7 - d2 * C1 - d3 * C5;
            out[put + 5 * outStep] = d0 * C5 - d1 * C1 + d2 * C7 + d3 * C3;
            out[put + 7 * outStep] = d0 * C7 - d1 * C5 + d2 * C3 - d3 * C1;
        }
    }

    /** The inverse of {@link #forward}, between two sets of eight rows that lie {@code step} apart in one array. */
    public void inverse(float[] rows, int from, int to, int step, int count) {
        for (int i = 0; i < count; i++) {
            int at = from + i;
            float plus = (rows[at] + rows[at + 4 * step]) * C4;
            float minus = (rows[at] - rows[at + 4 * step]) * C4;
            float outer = rows[at + 2 * step] * C2 + rows[at + 6 * step] * C6;
            float inner = rows[at + 2 * step] * C6 - rows[at + 6 * step] * C2;
            float c1 = rows[at + step];
            float c3 = rows[at + 3 * step];
            float c5 = rows[at + 5 * step];
            float c7 = rows[at + 7 * step];
            float d0 = c1 * C1 + c3 * C3 + c5 * C5 + c7 * C7;
            float d1 = c1 * C3 - c3 * C7 - c5 * C1 - c7 * C5;
            float d2 = c1 * C5 - c3 * C1 + c5 * C7 + c7 * C3;
            float d3 = c1 * C7 - c3 * C5 + c5 * C3 - c7 * C1;
            int put = to + i;
            rows[put] = plus + outer + d0;
            rows[put + 7 * step] = plus + outer - d0;
            rows[put + step] = minus + inner + d1;
            rows[put + 6 * step] = minus + inner - d1;
            rows[put + 2 * step] = minus - inner + d2;
            rows[put + 5 * step] = minus - inner - d2;
            rows[put + 3 * step] = plus - outer + d3;
            rows[put + 4 * step] = plus - outer - d3;
        }
    }

    /**
     * A threshold with a soft shoulder: scales each coefficient {@code c} by {@code min(1, t⁴)}, where
     * {@code t = c² · scale · trust}, and adds the square of that factor to {@code kept}.
     */
    public void threshold(float[] rows, int at, float scale, int trust, int kept, int count) {
        for (int i = 0; i < count; i++) {
            float c = rows[at + i];
            float t = c * c * scale * rows[trust + i] + FLOOR;
            float capped = Float.intBitsToFloat(Math.min(Float.floatToRawIntBits(t * t), BITS_OF_ONE));
            float share = capped * capped;
            rows[at + i] = c * share;
            rows[kept + i] += share * share;
        }
    }

    /** Like {@link #threshold}, with the factor {@code t / (t + 1)} and {@code t} taken from a pilot estimate. */
    public void wiener(float[] rows, int at, int pilot, float scale, int trust, int kept, int count) {
        for (int i = 0; i < count; i++) {
            float t = rows[pilot + i] * rows[pilot + i] * scale * rows[trust + i] + FLOOR;
            float share = t / (t + 1);
            rows[at + i] *= share;
            rows[kept + i] += share * share;
        }
    }

    /**
     * For each pixel, sums what the eight blocks that hold it make of it, each times its block's weight and the
     * window. The first pixel is the last of the first block.
     */
    public void overlap(float[] rows, int from, int step, int weights, float[] window, int to, int count) {
        for (int i = 0; i < count; i++) {
            float sum = 0;
            for (int j = 0; j < SIDE; j++) {
                int block = i + SIDE - 1 - j;
                sum += rows[from + j * step + block] * rows[weights + block] * window[j];
            }
            rows[to + i] = sum;
        }
    }

    private static Accelerated<DctKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        float[] row = new float[3 * count];
        return new Accelerated<>(
                DctKernels.class,
                new DctKernels(),
                "VectorDctKernels",
                List.of(
                        (k, n) -> k.forward(row, 0, 1, row, 0, 1, n),
                        (k, n) -> k.inverse(row, 0, 0, 1, n),
                        (k, n) -> k.threshold(row, 0, 1, 0, 2 * count, n),
                        (k, n) -> k.wiener(row, 0, 0, 1, 0, 2 * count, n),
                        (k, n) -> k.overlap(row, 0, 1, 0, row, 0, n)));
    }
}
