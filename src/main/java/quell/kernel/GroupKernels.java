package quell.kernel;

import java.util.Arrays;
import java.util.List;

/** Finds groups of like patches and does their matrix algebra. Every matrix has {@link #GROUP} columns. */
public class GroupKernels {
    /** Patches in a group, and positions in a row of a search. */
    public static final int GROUP = 2 * Lanes.MAX;

    /** The side of a patch. */
    public static final int PATCH = 8;

    static final Accelerated<GroupKernels> FAMILY = family();

    protected GroupKernels() {}

    public static GroupKernels get() {
        return FAMILY.get();
    }

    /** The summed squared differences between one patch and those at {@link #GROUP} positions from {@code others}. */
    public void distances(float[] plane, int patch, int others, int stride, float[] target) {
        Arrays.fill(target, 0, GROUP, 0);
        for (int y = 0; y < PATCH; y++) {
            for (int at = y * stride; at < y * stride + PATCH; at++) {
                float own = plane[patch + at];
                for (int i = 0; i < GROUP; i++) {
                    float d = plane[others + at + i] - own;
                    target[i] += d * d;
                }
            }
        }
    }

    /**
     * {@code target = a · b}, where {@code a}'s element (row, k) is at {@code row · rowStep + k · depthStep}, so that
     * it can be read transposed. The rows are a multiple of four.
     */
    public void product(float[] a, int rowStep, int depthStep, float[] b, int depth, float[] target, int rows) {
        Arrays.fill(target, 0, rows * GROUP, 0);
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < depth; k++) {
                float factor = a[row * rowStep + k * depthStep];
                for (int i = 0; i < GROUP; i++) {
                    target[row * GROUP + i] += b[k * GROUP + i] * factor;
                }
            }
        }
    }

    /** Takes the outer product of a column and a row from a matrix. */
    public void subtractOuter(float[] matrix, float[] column, float[] row, int rows) {
        for (int r = 0; r < rows; r++) {
            for (int i = 0; i < GROUP; i++) {
                matrix[r * GROUP + i] -= row[i] * column[r];
            }
        }
    }

    private static Accelerated<GroupKernels> family() {
        float[] zeros = new float[GROUP * GROUP];
        return new Accelerated<>(
                GroupKernels.class,
                new GroupKernels(),
                "VectorGroupKernels",
                List.of(
                        (k, n) -> k.distances(zeros, 0, 0, 1, zeros),
                        (k, n) -> k.product(zeros, 1, 1, zeros, 8, zeros, 8),
                        (k, n) -> k.subtractOuter(zeros, zeros, zeros, 8)));
    }
}
