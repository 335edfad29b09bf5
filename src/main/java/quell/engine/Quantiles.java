package quell.engine;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The value below which a share of some values lie. There must be at least one. */
public final class Quantiles {
    private Quantiles() {}

    public static double of(DoubleStream values, double share) {
        double[] all = values.toArray();
        return select(all, (int) Math.round(share * (all.length - 1)));
    }

    public static double of(double[] values, double share) {
        return select(values.clone(), (int) Math.round(share * (values.length - 1)));
    }

    /** The value that sorting would put at an index, by Hoare's selection. It reorders them. */
    public static double select(double[] values, int rank) {
        int left = 0;
        int right = values.length - 1;
        while (left < right) {
            double pivot = values[rank];
            int up = left;
            int down = right;
            while (up <= down) {
                while (isBelow(values[up], pivot)) {
                    up++;
                }
                while (isBelow(pivot, values[down])) {
                    down--;
                }
                if (up <= down) {
                    double swapped = values[up];
                    values[up++] = values[down];
                    values[down--] = swapped;
                }
            }
            left = down < rank ? up : left;
            right = rank < up ? down : right;
        }
        return values[rank];
    }

    /** NaN comes last, as in sorting. */
    private static boolean isBelow(double first, double second) {
        return first < second || (Double.isNaN(second) && !Double.isNaN(first));
    }

    /** The middle value, or the upper of two. It sorts them. */
    public static float median(float[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    public static double median(double[] values) {
        return of(values, 0.5);
    }

    /** The median of the first {@code count}, halfway between two middle values. It sorts those. */
    public static double midpoint(double[] values, int count) {
        Arrays.sort(values, 0, count);
        return (values[(count - 1) / 2] + values[count / 2]) / 2;
    }
}
