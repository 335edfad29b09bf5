package quell.ui.canvas;

import java.util.Arrays;

/** Shrinks premultiplied pixels for display with a tent filter, which is quick and does not alias. */
final class Reducer {
    private static final int UNIT = 1 << 8;
    private static final long LANES = 0x00FF00FF00FF00FFL;
    private static final long HALVES = 0x0080008000800080L;

    /** For each output position along one axis, its source positions and their weights, which sum to {@link #UNIT}. */
    private static final class Axis {
        private final int taps;
        private final int[] positions;
        private final int[] weights;

        Axis(double start, double step, int count, int sourceLength) {
            taps = (int) Math.ceil(2 * step);
            positions = new int[count * taps];
            weights = new int[count * taps];
            for (int i = 0; i < count; i++) {
                double centre = start + (i + 0.5) * step - 0.5;
                int first = (int) Math.floor(centre - step) + 1;
                double total = 0;
                for (int tap = 0; tap < taps; tap++) {
                    total += Math.max(0, step - Math.abs(first + tap - centre));
                }
                double running = 0;
                for (int tap = 0; tap < taps; tap++) {
                    long before = Math.round(running * UNIT / total);
                    running += Math.max(0, step - Math.abs(first + tap - centre));
                    weights[i * taps + tap] = (int) (Math.round(running * UNIT / total) - before);
                    positions[i * taps + tap] = Math.max(0, Math.min(sourceLength - 1, first + tap));
                }
            }
        }
    }

    private Reducer() {}

    /** Output pixel (0, 0) starts at the given source position, and each covers {@code step} source pixels a side. */
    static int[] reduce(Rows source, double startX, double startY, double step, int width, int height) {
        Axis across = new Axis(startX, step, width, source.width());
        Axis down = new Axis(startY, step, height, source.height());
        int left = across.positions[0];
        long[] columns = new long[across.positions[across.positions.length - 1] - left + 1];
        int[] row = new int[columns.length];
        int[] result = new int[width * height];
        for (int y = 0; y < height; y++) {
            Arrays.fill(columns, HALVES);
            for (int tap = y * down.taps; tap < (y + 1) * down.taps; tap++) {
                source.read(left, down.positions[tap], row);
                for (int x = 0; x < columns.length; x++) {
                    columns[x] += spread(row[x]) * down.weights[tap];
                }
            }
            for (int x = 0; x < width; x++) {
                long sum = HALVES;
                for (int tap = x * across.taps; tap < (x + 1) * across.taps; tap++) {
                    sum += ((columns[across.positions[tap] - left] >>> 8) & LANES) * across.weights[tap];
                }
                result[y * width + x] = join(sum >>> 8);
            }
        }
        return result;
    }

    /** Gives each channel 16 bits of a long, so that one multiplication weights all four. */
    static long spread(int pixel) {
        long bits = Integer.toUnsignedLong(pixel);
        return (bits | (bits << 24)) & LANES;
    }

    /** The pixel in the low bytes of the four lanes. */
    static int join(long lanes) {
        long levels = lanes & LANES;
        return (int) (levels | (levels >>> 24));
    }
}
