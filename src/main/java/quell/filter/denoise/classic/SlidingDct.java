package quell.filter.denoise.classic;

import static quell.kernel.DctKernels.SIDE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quell.engine.Planes;
import quell.engine.Workspace;
import quell.image.Region;
import quell.kernel.DctKernels;
import quell.kernel.Lanes;
import quell.kernel.PlaneKernels;

/**
 * Shrinks the cosine transform of overlapping 8×8 blocks, and averages them where they overlap. A block counts for
 * more the less noise it has kept. Blocks start in every column.
 */
final class SlidingDct {
    static final int REACH = SIDE - 1;

    // In deviations. A coefficient this large is kept whole.
    private static final float THRESHOLD = 2.9f;

    // Blocks fade towards their edges, where their errors are largest.
    private static final float[] WINDOW = {0.67f, 0.82f, 0.93f, 1, 1, 0.93f, 0.82f, 0.67f};

    // A strip of this many blocks keeps its rows in the CPU's cache.
    private static final int BLOCKS = 256;
    private static final int STRIDE = BLOCKS + Lanes.MAX;
    private static final int COEFFICIENTS = 0;
    private static final int COLUMNS = COEFFICIENTS + SIDE * SIDE * STRIDE;
    private static final int PILOT_COLUMNS = COLUMNS + SIDE * STRIDE;
    private static final int SPARE = PILOT_COLUMNS + SIDE * STRIDE;
    private static final int TRUST = SPARE + SIDE * STRIDE;
    private static final int KEPT = TRUST + STRIDE;
    private static final int WEIGHTS = KEPT + STRIDE;
    private static final int ONES = WEIGHTS + STRIDE;

    private final Planes noisy;
    private final Planes trust;
    private final ScaleNoise noise;
    private final int rowStep;
    private final Workspace work;
    private final float[] rows;

    /** {@code trust} is from {@link ScaleNoise#trust}. Blocks start in every {@code rowStep}th row. */
    SlidingDct(Planes noisy, Planes trust, ScaleNoise noise, int rowStep, Workspace work) {
        this.noisy = noisy;
        this.trust = trust;
        this.noise = noise;
        this.rowStep = rowStep;
        this.work = work;
        rows = work.floats(ONES + STRIDE);
        Arrays.fill(rows, 0, ONES, 0);
        Arrays.fill(rows, ONES, ONES + STRIDE, 1);
    }

    /** A first estimate, which drops the coefficients that noise alone could explain. */
    Planes threshold(Region region) {
        return filter(null, region);
    }

    /** A better estimate, which scales each coefficient by the share of it that the pilot says is picture. */
    Planes wiener(Planes pilot, Region region) {
        return filter(pilot, region);
    }

    private Planes filter(@Nullable Planes pilot, Region region) {
        Planes result = new Planes(region, noisy.count(), work);
        for (int channel = 0; channel < noisy.count(); channel++) {
            if (noise.isSilent(channel)) {
                result.copyFrom(channel, noisy, channel, region);
                continue;
            }
            for (Region strip : region.split(BLOCKS - REACH, region.height())) {
                int plane = channel;
                work.checkCancelled();
                work.borrowing(() -> filterStrip(pilot, plane, strip, result));
            }
        }
        return result;
    }

    private void filterStrip(@Nullable Planes pilot, int channel, Region strip, Planes result) {
        Planes sums = new Planes(strip.grow(0, REACH), 2, work);
        sums.fill(0, 0);
        sums.fill(1, 0);
        for (int y = strip.y() - REACH; y < strip.bottom(); y++) {
            if (y % rowStep == 0) {
                shrink(pilot, channel, strip.x() - REACH, y, strip.width() + REACH);
                addBlocks(sums, y);
            }
        }
        PlaneKernels.get().divide(sums.values(), 0, sums.start(1), 0, sums.size());
        result.copyFrom(channel, sums, 0, strip);
    }

    /** Leaves the shrunk coefficients and the weights of a row of blocks. */
    private void shrink(@Nullable Planes pilot, int channel, int x, int y, int count) {
        DctKernels kernels = DctKernels.get();
        kernels.forward(
                noisy.values(), noisy.index(channel, x, y), noisy.stride(), rows, COLUMNS, STRIDE, count + REACH);
        if (pilot != null) {
            kernels.forward(
                    pilot.values(),
                    pilot.index(channel, x, y),
                    pilot.stride(),
                    rows,
                    PILOT_COLUMNS,
                    STRIDE,
                    count + REACH);
        }
        System.arraycopy(trust.values(), trust.index(0, x + SIDE / 2, y + SIDE / 2), rows, TRUST, count);
        // The block's mean is always kept.
        System.arraycopy(rows, ONES, rows, KEPT, STRIDE);
        for (int v = 0; v < SIDE; v++) {
            int first = COEFFICIENTS + v * SIDE * STRIDE;
            kernels.forward(rows, COLUMNS + v * STRIDE, 1, rows, first, STRIDE, count);
            if (pilot != null) {
                kernels.forward(rows, PILOT_COLUMNS + v * STRIDE, 1, rows, SPARE, STRIDE, count);
            }
            for (int u = v == 0 ? 1 : 0; u < SIDE; u++) {
                float precision = noise.precision(channel, u, v);
                if (pilot == null) {
                    kernels.threshold(
                            rows, first + u * STRIDE, precision / (THRESHOLD * THRESHOLD), TRUST, KEPT, count);
                } else {
                    kernels.wiener(rows, first + u * STRIDE, SPARE + u * STRIDE, precision, TRUST, KEPT, count);
                }
            }
        }
        PlaneKernels.get().divide(rows, ONES, KEPT, WEIGHTS, count);
    }

    /** Adds the row of blocks to the first plane of the sums, and their weights to the second. */
    private void addBlocks(Planes sums, int top) {
        DctKernels kernels = DctKernels.get();
        int x = sums.area().x();
        int width = sums.area().width();
        for (int v = 0; v < SIDE; v++) {
            kernels.inverse(rows, COEFFICIENTS + v * SIDE * STRIDE, SPARE, STRIDE, width + REACH);
            kernels.overlap(rows, SPARE, STRIDE, WEIGHTS, WINDOW, COLUMNS + v * STRIDE, width);
        }
        kernels.inverse(rows, COLUMNS, SPARE, STRIDE, width);
        kernels.overlap(rows, ONES, 0, WEIGHTS, WINDOW, KEPT, width);
        PlaneKernels adder = PlaneKernels.get();
        for (int j = 0; j < SIDE; j++) {
            adder.addScaled(rows, SPARE + j * STRIDE, WINDOW[j], sums.values(), sums.index(0, x, top + j), width);
            adder.addScaled(rows, KEPT, WINDOW[j], sums.values(), sums.index(1, x, top + j), width);
        }
    }
}
