package quell.image;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A small plane of floats, each of which stands for a square cell of an image. */
public final class Grid {
    private static final int MOST_SORTED = 10_007;

    private final int columns;
    private final int rows;
    private final int cell;
    private final float[] values;

    public Grid(Region image, int cell) {
        this((image.width() + cell - 1) / cell, (image.height() + cell - 1) / cell, cell);
    }

    private Grid(int columns, int rows, int cell) {
        this.columns = columns;
        this.rows = rows;
        this.cell = cell;
        this.values = new float[columns * rows];
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    public long bytes() {
        return (long) Float.BYTES * values.length;
    }

    /** Row by row, for reading and for filling. */
    public float[] values() {
        return values;
    }

    /** A grid of the same shape, with a value for each index. */
    public Grid map(IntToDoubleFunction value) {
        Grid other = new Grid(columns, rows, cell);
        for (int i = 0; i < values.length; i++) {
            other.values[i] = (float) value.applyAsDouble(i);
        }
        return other;
    }

    /** The value below which a share of them lie, judged by a sample of a large grid. */
    public float quantile(double share) {
        float[] sorted = new float[Math.min(values.length, MOST_SORTED)];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = values[(int) ((long) i * values.length / sorted.length)];
        }
        Arrays.sort(sorted);
        return sorted[(int) (share * (sorted.length - 1))];
    }

    /** Fills every hollow that is narrower than twice the radius, and keeps the edges of wider ones. */
    public Grid closed(int radius) {
        return widest(radius, true, 1).widest(radius, false, 1).eroded(radius);
    }

    /** The least value within a square around each cell. */
    public Grid eroded(int radius) {
        return widest(radius, true, -1).widest(radius, false, -1);
    }

    /** The maximum along rows or columns, or with a sign of −1 the minimum. Each round triples the window. */
    private Grid widest(int radius, boolean across, int sign) {
        Grid known = this;
        for (int reached = 0; reached < radius; ) {
            int stride = Math.min(radius - reached, 2 * reached + 1);
            float[] from = known.values;
            known = new Grid(columns, rows, cell);
            for (int y = 0, i = 0; y < rows; y++) {
                for (int x = 0; x < columns; x++, i++) {
                    float before = from[across ? i - Math.min(stride, x) : i - Math.min(stride, y) * columns];
                    float after = from[
                            across
                                    ? i + Math.min(stride, columns - 1 - x)
                                    : i + Math.min(stride, rows - 1 - y) * columns];
                    known.values[i] = sign * Math.max(sign * from[i], Math.max(sign * before, sign * after));
                }
            }
            reached += stride;
        }
        return known;
    }

    /** A Gaussian mean, in cells, of those that are there. */
    public Grid blurred(double sigma) {
        double[] weights = IntStream.rangeClosed(0, (int) Math.ceil(3 * sigma))
                .mapToDouble(k -> StrictMath.exp(-k * k / (2 * sigma * sigma)))
                .toArray();
        return blurred(weights, true).blurred(weights, false);
    }

    private Grid blurred(double[] weights, boolean across) {
        Grid sums = new Grid(columns, rows, cell);
        float[] totals = new float[columns];
        for (int y = 0; y < rows; y++) {
            Arrays.fill(totals, 0);
            for (int k = 1 - weights.length; k < weights.length; k++) {
                float weight = (float) weights[Math.abs(k)];
                int shift = across ? k : k * columns;
                int end = across ? columns - Math.max(0, k) : y + k >= 0 && y + k < rows ? columns : 0;
                for (int x = across ? Math.max(0, -k) : 0; x < end; x++) {
                    sums.values[y * columns + x] += weight * values[y * columns + x + shift];
                    totals[x] += weight;
                }
            }
            for (int x = 0; x < columns; x++) {
                sums.values[y * columns + x] /= totals[x];
            }
        }
        return sums;
    }

    /** These values where the weight is 1, and a smooth surface between them where it is 0. */
    public Grid filledFrom(Grid weights) {
        boolean whole = true;
        for (float weight : weights.values) {
            whole &= weight >= 1;
        }
        if (whole || values.length == 1) {
            return this;
        }
        Grid sums = new Grid((columns + 1) / 2, (rows + 1) / 2, 2);
        Grid totals = new Grid(sums.columns, sums.rows, 2);
        for (int y = 0, i = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++, i++) {
                // With no weight anywhere, the plain mean is left.
                float weight = weights.values[i] + 1e-12f;
                sums.values[y / 2 * sums.columns + x / 2] += weight * values[i];
                totals.values[y / 2 * sums.columns + x / 2] += weight;
            }
        }
        Grid coarse = sums.map(i -> sums.values[i] / totals.values[i])
                .filledFrom(totals.map(i -> Math.min(1, totals.values[i])));
        Grid filled = new Grid(columns, rows, cell);
        float[] row = new float[columns];
        for (int y = 0, i = 0; y < rows; y++) {
            coarse.interpolate(0, y, row, columns);
            for (int x = 0; x < columns; x++, i++) {
                filled.values[i] = row[x] + weights.values[i] * (values[i] - row[x]);
            }
        }
        return filled;
    }

    /** The cell that holds a pixel. */
    public float at(int x, int y) {
        return values[y / cell * columns + x / cell];
    }

    /** Values for a run of pixels, interpolated between the cells' centres. The run may lie outside the image. */
    public void interpolate(int left, int y, float[] target, int count) {
        float down = Math.max(0, Math.min(rows - 1, (y + 0.5f) / cell - 0.5f));
        int upper = ((int) down) * columns;
        int lower = Math.min(rows - 1, (int) down + 1) * columns;
        float share = down % 1;
        int column = Math.floorDiv(left - cell / 2, cell);
        int along = Math.floorMod(left - cell / 2, cell);
        float perPixel = 1f / cell;
        float to = between(upper, lower, share, column);
        for (int i = 0; i < count; along = 0) {
            float from = to;
            to = between(upper, lower, share, ++column);
            float slope = (to - from) * perPixel;
            for (float place = along + 0.5f; place < cell && i < count; place++) {
                target[i++] = from + slope * place;
            }
        }
    }

    private float between(int upper, int lower, float share, int column) {
        int inside = Math.max(0, Math.min(columns - 1, column));
        return values[upper + inside] + share * (values[lower + inside] - values[upper + inside]);
    }
}
