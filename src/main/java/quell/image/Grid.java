package quell.image;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A small plane of floats, each of which stands for a square cell of an image. */
public final class Grid {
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

    /** The value below which a share of them lie. */
    public float quantile(double share) {
        float[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) (share * (sorted.length - 1))];
    }

    /** Fills every hollow that is narrower than twice the radius, and keeps the edges of wider ones. */
    public Grid closed(int radius) {
        return widest(radius, true, 1)
                .widest(radius, false, 1)
                .widest(radius, true, -1)
                .widest(radius, false, -1);
    }

    /** The maximum along rows or columns, or with a sign of −1 the minimum. */
    private Grid widest(int radius, boolean across, int sign) {
        int step = across ? 1 : columns;
        return map(i -> {
            int position = across ? i % columns : i / columns;
            int length = across ? columns : rows;
            float most = -Float.MAX_VALUE;
            for (int k = Math.max(-radius, -position); k <= Math.min(radius, length - 1 - position); k++) {
                float value = sign * values[i + k * step];
                most = value > most ? value : most;
            }
            return sign * most;
        });
    }

    /** A Gaussian mean, in cells, of those that are there. */
    public Grid blurred(double sigma) {
        double[] weights = IntStream.rangeClosed(0, (int) Math.ceil(3 * sigma))
                .mapToDouble(k -> StrictMath.exp(-k * k / (2 * sigma * sigma)))
                .toArray();
        return blurred(weights, true).blurred(weights, false);
    }

    private Grid blurred(double[] weights, boolean across) {
        return map(i -> {
            int position = across ? i % columns : i / columns;
            double sum = 0;
            double total = 0;
            for (int k = Math.max(1 - weights.length, -position);
                    k < Math.min(weights.length, (across ? columns : rows) - position);
                    k++) {
                sum += weights[Math.abs(k)] * values[i + k * (across ? 1 : columns)];
                total += weights[Math.abs(k)];
            }
            return sum / total;
        });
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
        for (int i = 0; i < count; ) {
            int column = Math.floorDiv(left + i - cell / 2, cell);
            int first = Math.max(0, Math.min(columns - 1, column));
            int second = Math.max(0, Math.min(columns - 1, column + 1));
            float from = values[upper + first] + share * (values[lower + first] - values[upper + first]);
            float slope =
                    (values[upper + second] + share * (values[lower + second] - values[upper + second]) - from) / cell;
            for (int along = left + i - cell / 2 - column * cell; along < cell && i < count; along++) {
                target[i++] = from + slope * (along + 0.5f);
            }
        }
    }
}
