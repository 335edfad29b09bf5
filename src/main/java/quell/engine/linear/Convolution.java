package quell.engine.linear;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import quell.engine.Border;
import quell.engine.Pass;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.kernel.PlaneKernels;

/** Lays a kernel over the image as it is written, and adds an offset. */
public final class Convolution implements TileFilter {
    // Beyond this total of weights, a float's rounding could add up to a grey level.
    private static final double MOST_GAIN_IN_FLOATS = 1000;
    private static final double MOST_DEEP_GAIN_IN_FLOATS = 32;

    private final double[][] kernel;
    private final float offset;
    private final Taps taps;
    private final double gain;

    /** {@code kernel} is rows of weights, with odd sides. */
    public Convolution(double[][] kernel, double offset) {
        this.kernel = kernel.clone();
        this.offset = (float) offset;
        this.taps = new Taps(kernel);
        this.gain = Arrays.stream(kernel)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .sum();
    }

    public Pass pass(Border border) {
        return Pass.overRows(kernel[0].length / 2, kernel.length / 2, border, this);
    }

    @Override
    public void apply(Tile in, Tile out, Workspace work) {
        RowRing ring = new RowRing(in, kernel.length, work);
        float[] sums = work.floats(ring.rowLength());
        int span = ring.span(out.area().width());
        for (int y = out.area().y(); y < out.area().bottom(); y++) {
            work.checkCancelled();
            int row = y;
            ring.advanceTo(y + kernel.length / 2);
            IntUnaryOperator centreOfRow = dy -> ring.rowStart(row + dy) + kernel[0].length / 2;
            if (gain > (in.isDeep() ? MOST_DEEP_GAIN_IN_FLOATS : MOST_GAIN_IN_FLOATS)) {
                sumInDoubles(ring.values(), centreOfRow, sums, span);
            } else {
                taps.sum(ring.values(), centreOfRow, sums, 0, span);
            }
            if (offset != 0) {
                PlaneKernels.get().rescale(sums, 0, 1, offset, span);
            }
            ring.store(sums, 0, out, y);
        }
    }

    private void sumInDoubles(float[] source, IntUnaryOperator centreOfRow, float[] target, int count) {
        double[] sums = new double[count];
        for (int row = 0; row < kernel.length; row++) {
            int first = centreOfRow.applyAsInt(row - kernel.length / 2) - kernel[row].length / 2;
            for (int column = 0; column < kernel[row].length; column++) {
                for (int i = 0; i < count; i++) {
                    sums[i] += kernel[row][column] * source[first + column + i];
                }
            }
        }
        for (int i = 0; i < count; i++) {
            target[i] = (float) sums[i];
        }
    }
}
