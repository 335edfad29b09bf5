package quell.engine;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The value below which a share of some values lie. There must be at least one. */
public final class Quantiles {
    private Quantiles() {}

    public static double of(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    public static double of(double[] values, double share) {
        return of(Arrays.stream(values), share);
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
