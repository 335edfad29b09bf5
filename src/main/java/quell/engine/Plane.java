package quell.engine;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import quell.image.Region;

/**
 * One channel of floats over a whole image, row by row, in which each value stands for a square cell of pixels. Its
 * edge repeats beyond it. {@link Planes} is a filter's working copy of one tile.
 */
public final class Plane {
    private static final int MOST_SORTED = 10_007;
    private static final int SPREAD_SAMPLES = 9973;

    private final int width;
    private final int height;
    private final int cell;
    private final float[] values;

    public Plane(Region image, int cell) {
        this((image.width() + cell - 1) / cell, (image.height() + cell - 1) / cell, cell);
    }

    public Plane(int width, int height) {
        this(width, height, 1);
    }

    private Plane(int width, int height, int cell) {
        this.width = width;
        this.height = height;
        this.cell = cell;
        this.values = new float[width * height];
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public long bytes() {
        return (long) Float.BYTES * values.length;
    }

    /** Row by row, for reading and for filling. */
    public float[] values() {
        return values;
    }

    /** A plane of the same shape, with a value for each index. */
    public Plane map(IntToDoubleFunction value) {
        Plane other = new Plane(width, height, cell);
        for (int i = 0; i < values.length; i++) {
            other.values[i] = (float) value.applyAsDouble(i);
        }
        return other;
    }

    /** The value below which a share of them lie, judged by a sample of a large plane. */
    public float quantile(double share) {
        float[] sorted = new float[Math.min(values.length, MOST_SORTED)];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = values[(int) ((long) i * values.length / sorted.length)];
        }
        Arrays.sort(sorted);
        return sorted[(int) (share * (sorted.length - 1))];
    }

    /** Fills every hollow that is narrower than twice the radius, and keeps the edges of wider ones. */
    public Plane closed(int radius) {
        return widest(radius, true, 1).widest(radius, false, 1).eroded(radius);
    }

    /** The least value within a square around each cell. */
    public Plane eroded(int radius) {
        return widest(radius, true, -1).widest(radius, false, -1);
    }

    /** The maximum along rows or columns, or with a sign of −1 the minimum. Each round triples the window. */
    private Plane widest(int radius, boolean across, int sign) {
        Plane known = this;
        for (int reached = 0; reached < radius; ) {
            int stride = Math.min(radius - reached, 2 * reached + 1);
            float[] from = known.values;
            known = new Plane(width, height, cell);
            for (int y = 0, i = 0; y < height; y++) {
                for (int x = 0; x < width; x++, i++) {
                    float before = from[across ? i - Math.min(stride, x) : i - Math.min(stride, y) * width];
                    float after = from[
                            across
                                    ? i + Math.min(stride, width - 1 - x)
                                    : i + Math.min(stride, height - 1 - y) * width];
                    known.values[i] = sign * Math.max(sign * from[i], Math.max(sign * before, sign * after));
                }
            }
            reached += stride;
        }
        return known;
    }

    /** A Gaussian mean, in cells, of those that are there. */
    public Plane blurred(double sigma) {
        double[] weights = IntStream.rangeClosed(0, (int) Math.ceil(3 * sigma))
                .mapToDouble(k -> StrictMath.exp(-k * k / (2 * sigma * sigma)))
                .toArray();
        return blurred(weights, true).blurred(weights, false);
    }

    private Plane blurred(double[] weights, boolean across) {
        Plane sums = new Plane(width, height, cell);
        float[] totals = new float[width];
        for (int y = 0; y < height; y++) {
            Arrays.fill(totals, 0);
            for (int k = 1 - weights.length; k < weights.length; k++) {
                float weight = (float) weights[Math.abs(k)];
                int shift = across ? k : k * width;
                int end = across ? width - Math.max(0, k) : y + k >= 0 && y + k < height ? width : 0;
                for (int x = across ? Math.max(0, -k) : 0; x < end; x++) {
                    sums.values[y * width + x] += weight * values[y * width + x + shift];
                    totals[x] += weight;
                }
            }
            for (int x = 0; x < width; x++) {
                sums.values[y * width + x] /= totals[x];
            }
        }
        return sums;
    }

    /** These values where the weight is 1, and a smooth surface between them where it is 0. */
    public Plane filledFrom(Plane weights) {
        boolean whole = true;
        for (float weight : weights.values) {
            whole &= weight >= 1;
        }
        if (whole || values.length == 1) {
            return this;
        }
        Plane sums = new Plane((width + 1) / 2, (height + 1) / 2, 2);
        Plane totals = new Plane(sums.width, sums.height, 2);
        for (int y = 0, i = 0; y < height; y++) {
            for (int x = 0; x < width; x++, i++) {
                // With no weight anywhere, the plain mean is left.
                float weight = weights.values[i] + 1e-12f;
                sums.values[y / 2 * sums.width + x / 2] += weight * values[i];
                totals.values[y / 2 * sums.width + x / 2] += weight;
            }
        }
        Plane coarse = sums.map(i -> sums.values[i] / totals.values[i])
                .filledFrom(totals.map(i -> Math.min(1, totals.values[i])));
        Plane filled = new Plane(width, height, cell);
        float[] row = new float[width];
        for (int y = 0, i = 0; y < height; y++) {
            coarse.interpolate(0, y, row, width);
            for (int x = 0; x < width; x++, i++) {
                filled.values[i] = row[x] + weights.values[i] * (values[i] - row[x]);
            }
        }
        return filled;
    }

    /** The cell that holds a pixel. */
    public float at(int x, int y) {
        return values[y / cell * width + x / cell];
    }

    /** Values for a run of pixels, interpolated between the cells' centres. The run may lie outside the image. */
    public void interpolate(int left, int y, float[] target, int count) {
        float down = Math.max(0, Math.min(height - 1, (y + 0.5f) / cell - 0.5f));
        int upper = ((int) down) * width;
        int lower = Math.min(height - 1, (int) down + 1) * width;
        float share = down % 1;
        int column = Math.floorDiv(left - cell / 2, cell);
        int along = Math.floorMod(left - cell / 2, cell);
        float perPixel = 1f / cell;
        float to = downColumn(upper, lower, share, column);
        for (int i = 0; i < count; along = 0) {
            float from = to;
            to = downColumn(upper, lower, share, ++column);
            float slope = (to - from) * perPixel;
            for (float place = along + 0.5f; place < cell && i < count; place++) {
                target[i++] = from + slope * place;
            }
        }
    }

    private float downColumn(int upper, int lower, float share, int column) {
        int inside = Math.max(0, Math.min(width - 1, column));
        return values[upper + inside] + share * (values[lower + inside] - values[upper + inside]);
    }

    /** Under the weights 1, 2, 1 each way. */
    public Plane smoothed(Job job) {
        Plane result = new Plane(width, height);
        Parallel.forEachRow(job, width, height, y -> {
            int up = Math.max(0, y - 1) * width;
            int row = y * width;
            int down = Math.min(height - 1, y + 1) * width;
            float middle = values[up] + 2 * values[row] + values[down];
            float left = middle;
            for (int x = 0; x < width; x++) {
                int next = Math.min(width - 1, x + 1);
                float right = values[up + next] + 2 * values[row + next] + values[down + next];
                result.values[row + x] = (left + 2 * middle + right) / 16;
                left = middle;
                middle = right;
            }
        });
        return result;
    }

    /** Each pixel is the mean of four. */
    public Plane halved(Job job) {
        Plane half = new Plane(Math.max(1, width / 2), Math.max(1, height / 2));
        int right = width > 1 ? 1 : 0;
        int below = height > 1 ? width : 0;
        Parallel.forEachRow(job, half.width, half.height, y -> {
            for (int x = 0, at = 2 * y * width; x < half.width; x++, at += 2) {
                half.values[y * half.width + x] =
                        (values[at] + values[at + right] + values[at + below] + values[at + below + right]) / 4;
            }
        });
        return half;
    }

    /** Interpolated linearly, with the edge repeated. */
    public float between(double x, double y) {
        double across = Math.max(0, Math.min(width - 1, x));
        double down = Math.max(0, Math.min(height - 1, y));
        int left = (int) across;
        int top = (int) down;
        int at = top * width + left;
        int right = left < width - 1 ? 1 : 0;
        int below = top < height - 1 ? width : 0;
        float shareX = (float) (across - left);
        float upper = values[at] + shareX * (values[at + right] - values[at]);
        float lower = values[at + below] + shareX * (values[at + below + right] - values[at + below]);
        return upper + (float) (down - top) * (lower - upper);
    }

    /** The same at even steps along a line, with NaN beyond the outermost pixels. */
    public void line(float x, float y, float stepX, float stepY, float[] target, int to, int count) {
        int left = (int) x;
        int top = (int) y;
        float lastX = x - left + (count - 1) * (stepX - 1);
        float lastY = y - top + (count - 1) * stepY;
        // Mostly the line runs along one row, and no position needs rounding.
        if (x >= 0
                && y >= 0
                && left + count < width
                && top < height - 1
                && Math.min(lastX, lastY) >= 0
                && Math.max(lastX, lastY) < 1) {
            float across = x - left;
            float down = y - top;
            for (int i = 0, at = top * width + left; i < count; i++, at++, across += stepX - 1, down += stepY) {
                target[to + i] = bilinear(at, across, down);
            }
        } else {
            for (int i = 0; i < count; i++) {
                target[to + i] = within(x + i * stepX, y + i * stepY);
            }
        }
    }

    private float bilinear(int at, float across, float down) {
        float upper = values[at] + across * (values[at + 1] - values[at]);
        float lower = values[at + width] + across * (values[at + width + 1] - values[at + width]);
        return upper + down * (lower - upper);
    }

    private float within(float x, float y) {
        if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) {
            return Float.NaN;
        }
        int left = (int) x;
        int top = (int) y;
        return bilinear(top * width + left, x - left, y - top);
    }

    /** The deviation that normal noise would have, going by the median size of a sample. */
    public double spread() {
        int count = Math.min(values.length, SPREAD_SAMPLES);
        double[] sizes = IntStream.range(0, count)
                .mapToDouble(i -> Math.abs(values[(int) ((long) i * values.length / count)]))
                .toArray();
        // Most of a drawing, or of a frame with few photons, is exactly flat.
        return Math.max(Quantiles.of(sizes, 0.5) / 0.6745, Arrays.stream(sizes).sum() / count / 4);
    }
}
