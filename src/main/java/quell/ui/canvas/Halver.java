package quell.ui.canvas;

import static quell.ui.canvas.Reducer.spread;

import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Bitmap;

/** What {@link Reducer} makes at exactly half the size, where its tent is 1, 3, 3, 1, with less work. */
final class Halver {
    private static final int BAND = 32;
    private static final long HALVES = 0x0020002000200020L;

    private Halver() {}

    static Rows halve(Rows image, Job job) {
        int width = (image.width() + 1) / 2;
        int height = (image.height() + 1) / 2;
        int[] pixels = new int[width * height];
        Parallel.forEachWithState(job, (height + BAND - 1) / BAND, () -> {
            long[][] rows = new long[4][width];
            int[] row = new int[image.width()];
            return band -> {
                int first = band * BAND;
                narrow(image, 2 * first - 1, row, rows[0]);
                narrow(image, 2 * first, row, rows[1]);
                for (int y = first; y < Math.min(height, first + BAND); y++) {
                    // The lower two rows of one output are the upper two of the next.
                    int upper = y % 2 * 2;
                    int lower = 2 - upper;
                    narrow(image, 2 * y + 1, row, rows[lower]);
                    narrow(image, 2 * y + 2, row, rows[lower + 1]);
                    mix(rows[upper], rows[upper + 1], rows[lower], rows[lower + 1], pixels, y * width);
                }
            };
        });
        return Rows.of(Bitmap.wrap(width, height, pixels));
    }

    private static void narrow(Rows image, int y, int[] row, long[] sums) {
        image.read(0, Math.max(0, Math.min(image.height() - 1, y)), row);
        int last = sums.length - 1;
        long before = spread(row[0]);
        long left = before;
        for (int x = 0; x < last; x++) {
            long right = spread(row[2 * x + 1]);
            long after = spread(row[2 * x + 2]);
            sums[x] = before + 3 * (left + right) + after;
            before = right;
            left = after;
        }
        sums[last] = before + 3 * left + 4 * spread(row[row.length - 1]);
    }

    private static void mix(long[] above, long[] upper, long[] lower, long[] below, int[] target, int to) {
        for (int x = 0; x < above.length; x++) {
            target[to + x] = Reducer.join((above[x] + 3 * (upper[x] + lower[x]) + below[x] + HALVES) >>> 6);
        }
    }
}
