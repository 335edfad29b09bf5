package quell.burst;

import java.util.Arrays;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.measure.Quantiles;

/** A whole frame's one channel, row by row. Its edge repeats beyond it. */
final class Plane {
    private static final int MOST_SORTED = 9973;

    final int width;
    final int height;
    final float[] values;

    Plane(int width, int height) {
        this.width = width;
        this.height = height;
        this.values = new float[width * height];
    }

    /** Under the weights 1, 2, 1 each way. */
    Plane smoothed(Job job) {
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
    Plane halved(Job job) {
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
    float at(double x, double y) {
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
    void line(float x, float y, float stepX, float stepY, float[] target, int to, int count) {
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
                target[to + i] = between(at, across, down);
            }
        } else {
            for (int i = 0; i < count; i++) {
                target[to + i] = within(x + i * stepX, y + i * stepY);
            }
        }
    }

    private float between(int at, float across, float down) {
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
        return between(top * width + left, x - left, y - top);
    }

    /** The deviation that normal noise would have, going by the median size of a sample. */
    double spread() {
        int count = Math.min(values.length, MOST_SORTED);
        double[] sizes = IntStream.range(0, count)
                .mapToDouble(i -> Math.abs(values[(int) ((long) i * values.length / count)]))
                .toArray();
        // Most of a drawing, or of a frame with few photons, is exactly flat.
        return Math.max(Quantiles.of(sizes, 0.5) / 0.6745, Arrays.stream(sizes).sum() / count / 4);
    }
}
