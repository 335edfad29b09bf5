package quell.engine.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import quell.engine.Planes;
import quell.image.Region;
import quell.kernel.TapKernels;

/** A kernel's weights in the form that {@link TapKernels} adds up: a centre, and pairs of taps that share a weight. */
public final class Taps {
    private record Tap(int dx, int dy) {}

    private final float centreWeight;
    private final List<Tap> taps = new ArrayList<>();
    private final float[] weights;

    /** {@code kernel} is rows of weights, with odd sides. */
    public Taps(double[][] kernel) {
        int radiusY = kernel.length / 2;
        int radiusX = kernel[0].length / 2;
        centreWeight = (float) kernel[radiusY][radiusX];
        List<Double> shared = new ArrayList<>();
        for (int dy = -radiusY; dy <= 0; dy++) {
            for (int dx = -radiusX; dx <= (dy < 0 ? radiusX : -1); dx++) {
                double weight = kernel[radiusY + dy][radiusX + dx];
                double opposite = kernel[radiusY - dy][radiusX - dx];
                if (weight == opposite) {
                    pair(new Tap(dx, dy), new Tap(-dx, -dy), weight, shared);
                } else {
                    pair(new Tap(dx, dy), new Tap(dx, dy), weight / 2, shared);
                    pair(new Tap(-dx, -dy), new Tap(-dx, -dy), opposite / 2, shared);
                }
            }
        }
        int sweeps = Math.max(1, (shared.size() + TapKernels.PAIRS_A_SWEEP - 1) / TapKernels.PAIRS_A_SWEEP);
        weights = new float[sweeps * TapKernels.PAIRS_A_SWEEP];
        for (int i = 0; i < shared.size(); i++) {
            weights[i] = shared.get(i).floatValue();
        }
        while (taps.size() < 2 * weights.length) {
            taps.add(new Tap(0, 0));
        }
    }

    static Taps row(double[] weights) {
        return new Taps(new double[][] {weights});
    }

    static Taps column(double[] weights) {
        double[][] kernel = new double[weights.length][];
        for (int i = 0; i < weights.length; i++) {
            kernel[i] = new double[] {weights[i]};
        }
        return new Taps(kernel);
    }

    private void pair(Tap first, Tap second, double weight, List<Double> shared) {
        // Weights this small change nothing, and would slow the sums down as subnormal floats.
        if (Math.abs(weight) > 1e-12) {
            taps.add(first);
            taps.add(second);
            shared.add(weight);
        }
    }

    /** Filters one row. {@code centreOfRow} gives the index of the first centre pixel, {@code dy} rows away. */
    void sum(float[] source, IntUnaryOperator centreOfRow, float[] target, int to, int count) {
        TapKernels.get()
                .sum(
                        source,
                        centreOfRow.applyAsInt(0),
                        centreWeight,
                        positions(centreOfRow),
                        weights,
                        target,
                        to,
                        count);
    }

    /** Filters a region of one plane into another. The source must hold the kernel's reach around the region. */
    public void filter(Planes source, int from, Planes target, int to, Region region) {
        TapKernels kernels = TapKernels.get();
        int[] positions = positions(dy -> source.index(from, region.x(), region.y() + dy));
        for (int y = region.y(); y < region.bottom(); y++) {
            kernels.sum(
                    source.values(),
                    source.index(from, region.x(), y),
                    centreWeight,
                    positions,
                    weights,
                    target.values(),
                    target.index(to, region.x(), y),
                    region.width());
            for (int i = 0; i < positions.length; i++) {
                positions[i] += source.stride();
            }
        }
    }

    private int[] positions(IntUnaryOperator centreOfRow) {
        int[] positions = new int[taps.size()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = centreOfRow.applyAsInt(taps.get(i).dy) + taps.get(i).dx;
        }
        return positions;
    }
}
