package quell.filter.restore;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The square rings around a pixel, as offsets in a plane. It belongs to one thread. */
final class Rings {
    static final int WIDEST = 5;

    /** The middle of some values, and how far most of them lie from it. */
    record Level(float median, float scatter) {}

    private final int[][] rings = new int[WIDEST + 1][];
    private final float[] sorted = new float[8 * WIDEST];

    Rings(int stride) {
        Arrays.setAll(rings, radius -> {
            int side = 2 * radius + 1;
            return IntStream.range(0, side * side)
                    .filter(i -> Math.max(Math.abs(i / side - radius), Math.abs(i % side - radius)) == radius)
                    .map(i -> (i / side - radius) * stride + i % side - radius)
                    .toArray();
        });
    }

    int[] at(int radius) {
        return rings[radius];
    }

    float sum(int radius, IntToDoubleFunction value) {
        double sum = 0;
        for (int offset : rings[radius]) {
            sum += value.applyAsDouble(offset);
        }
        return (float) sum;
    }

    /** How many values, from the second ring outwards, exceed a limit. */
    int countAbove(double limit, IntToDoubleFunction value) {
        int count = 0;
        for (int radius = 2; radius <= WIDEST; radius++) {
            for (int offset : rings[radius]) {
                count += value.applyAsDouble(offset) > limit ? 1 : 0;
            }
        }
        return count;
    }

    Level level(int radius, IntToDoubleFunction value) {
        int count = rings[radius].length;
        for (int i = 0; i < count; i++) {
            sorted[i] = (float) value.applyAsDouble(rings[radius][i]);
        }
        Arrays.sort(sorted, 0, count);
        return new Level(
                (sorted[count / 2 - 1] + sorted[count / 2]) / 2,
                (sorted[count - 1 - count / 6] - sorted[count / 6]) / 2);
    }
}
