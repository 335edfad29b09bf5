package quell.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import quell.engine.Pyramid;
import quell.image.Region;
import quell.kernel.NetworkKernels;

/**
 * One layer's output for one tile, made two rows at a time from the top down and dropped once every reader has passed.
 * Outside the image it is zero, as in training. Pixels that no reader asked for hold anything.
 */
abstract class Stage {
    static final int RUN = NetworkKernels.RUN;

    private static final int LEFT_ROOM = 2;
    private static final int RIGHT_ROOM = 2 * NetworkKernels.PIXELS + 2;

    private final Region bounds;
    private final int channels;
    private final List<Reader> readers = new ArrayList<>();
    private final List<float[]> rows = new ArrayList<>();
    private final Deque<float[]> spare = new ArrayDeque<>();
    private Region needed = Region.ofSize(0, 0);
    private Region blocks = needed;
    private float[] zeros = new float[0];
    private int firstRow;

    /** One later stage's way through the rows. */
    final class Reader {
        private int passed = Integer.MIN_VALUE;

        float[] row(int y) {
            if (y < needed.y() || y >= needed.bottom()) {
                return zeros;
            }
            while (y >= firstRow + rows.size()) {
                addRows();
            }
            return rows.get(y - firstRow);
        }

        /** Promises to ask for no row above {@code y} again. */
        void pass(int y) {
            passed = y;
        }

        Stage stage() {
            return Stage.this;
        }
    }

    Stage(Region bounds, int channels) {
        this.bounds = bounds;
        this.channels = channels;
    }

    /** Asks the earlier stages for what this region takes. */
    abstract void requireInputs(Region region);

    /** Fills rows {@code y} and {@code y + 1} over the columns of {@link #blocks}. */
    abstract void compute(int y, float[] upper, float[] lower);

    final Reader newReader() {
        Reader reader = new Reader();
        readers.add(reader);
        return reader;
    }

    /** Every reader must have asked before the first row is read. */
    final void require(Region region) {
        Region inside = region.intersect(bounds);
        if (needed.isEmpty() || !needed.contains(inside)) {
            needed = needed.isEmpty() ? inside : needed.union(inside);
            blocks = Pyramid.doubled(halved(needed));
            firstRow = blocks.y();
            zeros = new float[(LEFT_ROOM + blocks.width() + RIGHT_ROOM) * channels];
            requireInputs(needed);
        }
    }

    /** The pixels at half the size that cover a region. */
    static Region halved(Region region) {
        return Pyramid.within(region.grow(1, 1));
    }

    /** The whole image at this stage's size. */
    final Region bounds() {
        return bounds;
    }

    /** What is needed, grown to even edges. */
    final Region blocks() {
        return blocks;
    }

    final int channels() {
        return channels;
    }

    /** Where a pixel's channels begin in a row. */
    final int index(int x) {
        return (x - blocks.x() + LEFT_ROOM) * channels;
    }

    private void addRows() {
        int passed = Integer.MAX_VALUE;
        for (Reader reader : readers) {
            passed = Math.min(passed, reader.passed);
        }
        while (firstRow < passed && !rows.isEmpty()) {
            spare.push(rows.remove(0));
            firstRow++;
        }
        float[] upper = spare.isEmpty() ? new float[zeros.length] : spare.pop();
        float[] lower = spare.isEmpty() ? new float[zeros.length] : spare.pop();
        compute(firstRow + rows.size(), upper, lower);
        int end = index(Math.min(blocks.right(), bounds.right()));
        for (float[] row : List.of(upper, lower)) {
            Arrays.fill(row, end, row.length, 0);
            rows.add(row);
        }
    }
}
