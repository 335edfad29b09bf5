package quell.filter.marks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills holes of any size with a thin plate under tension, which carries slopes and edges a little way in. The holes at
 * half the size give the first guess, so a few rounds of conjugate gradients at each size are enough.
 */
final class ThinPlateInpainting {
    private static final int ROUNDS = 24;
    private static final float TENSION = 0.6f;

    private final int width;
    private final int height;
    private final boolean[] holes;
    private final int[] unknown;
    private final int[] touched;
    private final @Nullable ThinPlateInpainting coarser;

    /** {@code holes} is row by row, and not all true. */
    ThinPlateInpainting(int width, int height, boolean[] holes) {
        this.width = width;
        this.height = height;
        this.holes = holes;
        this.unknown = IntStream.range(0, holes.length).filter(i -> holes[i]).toArray();
        this.touched = IntStream.range(0, holes.length)
                .filter(i -> holes[i] || holes[left(i)] || holes[right(i)] || holes[up(i)] || holes[down(i)])
                .toArray();
        boolean[] halved = new boolean[(width + 1) / 2 * ((height + 1) / 2)];
        Arrays.fill(halved, true);
        for (int i = 0; i < holes.length; i++) {
            halved[parent(i)] &= holes[i];
        }
        this.coarser = unknown.length == 0 || holes.length == 1
                ? null
                : new ThinPlateInpainting((width + 1) / 2, (height + 1) / 2, halved);
    }

    private int parent(int i) {
        return i / width / 2 * ((width + 1) / 2) + i % width / 2;
    }

    private int left(int i) {
        return i % width == 0 ? i : i - 1;
    }

    private int right(int i) {
        return i % width == width - 1 ? i : i + 1;
    }

    private int up(int i) {
        return i < width ? i : i - width;
    }

    private int down(int i) {
        return i >= (height - 1) * width ? i : i + width;
    }

    void fill(float[] values) {
        if (coarser == null) {
            return;
        }
        float[] means = new float[coarser.holes.length];
        byte[] counts = new byte[means.length];
        for (int i = 0; i < values.length; i++) {
            if (!holes[i]) {
                means[parent(i)] += (values[i] - means[parent(i)]) / ++counts[parent(i)];
            }
        }
        coarser.fill(means);
        for (int i : unknown) {
            values[i] = means[parent(i)];
        }
        relax(values);
    }

    private void relax(float[] values) {
        float[] bends = new float[values.length];
        float[] direction = new float[values.length];
        double[] residual = force(values, bends);
        double size = dot(residual, residual);
        double kept = 0;
        for (int round = 0; round < ROUNDS && size > 1e-4 * unknown.length; round++) {
            for (int k = 0; k < unknown.length; k++) {
                direction[unknown[k]] = (float) (kept * direction[unknown[k]] - residual[k]);
            }
            double[] response = force(direction, bends);
            double stiffness = 0;
            for (int k = 0; k < unknown.length; k++) {
                stiffness += direction[unknown[k]] * response[k];
            }
            double step = size / stiffness;
            for (int k = 0; k < unknown.length; k++) {
                values[unknown[k]] += (float) (step * direction[unknown[k]]);
                residual[k] += step * response[k];
            }
            kept = dot(residual, residual) / size;
            size *= kept;
        }
    }

    /** {@code ∇⁴ − TENSION·∇²} in the holes. */
    private double[] force(float[] values, float[] bends) {
        for (int i : touched) {
            bends[i] = bend(values, i);
        }
        double[] force = new double[unknown.length];
        for (int k = 0; k < force.length; k++) {
            force[k] = bend(bends, unknown[k]) - TENSION * bends[unknown[k]];
        }
        return force;
    }

    private float bend(float[] values, int i) {
        return values[left(i)] + values[right(i)] + values[up(i)] + values[down(i)] - 4 * values[i];
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }
}
