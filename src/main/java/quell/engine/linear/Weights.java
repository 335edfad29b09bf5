package quell.engine.linear;

import java.util.Arrays;

/** One-dimensional kernels of {@code 2·radius + 1} weights that sum to 1. */
public final class Weights {
    /** How many grey levels off an approximation of them may be, on the worst 8-bit image. */
    static final double MOST_ERROR = 0.95;

    private Weights() {}

    public static double[] box(int radius) {
        double[] weights = new double[2 * radius + 1];
        Arrays.fill(weights, 1);
        return normalised(weights);
    }

    public static double[] binomial(int radius) {
        double[] weights = new double[2 * radius + 1];
        weights[0] = 1;
        for (int i = 1; i < weights.length; i++) {
            weights[i] = weights[i - 1] * (weights.length - i) / i;
        }
        return normalised(weights);
    }

    public static double[] gaussian(double sigma, int radius) {
        double[] weights = new double[2 * radius + 1];
        // StrictMath gives the same bits on every CPU.
        Arrays.setAll(weights, i -> StrictMath.exp(-(i - radius) * (i - radius) / (2 * sigma * sigma)));
        return normalised(weights);
    }

    /** Three deviations hold all but 0.3 % of a Gaussian. */
    public static int gaussianRadius(double sigma) {
        return (int) Math.ceil(3 * sigma);
    }

    private static double[] normalised(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }
}
