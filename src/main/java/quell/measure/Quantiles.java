package quell.measure;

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
}
