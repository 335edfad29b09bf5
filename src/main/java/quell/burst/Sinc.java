package quell.burst;

import static quell.kernel.InterpolationKernels.COEFFICIENTS;
import static quell.kernel.InterpolationKernels.TAPS;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A sinc under Kaiser's window. A shorter kernel would leave errors at a bright star larger than the noise. */
final class Sinc {
    private static final double KAISER_BETA = 4;

    private Sinc() {}

    /** As the kernels take them: through the weights at Chebyshev's points, by Lagrange's formula. */
    static float[] polynomials() {
        double[] points = IntStream.range(0, COEFFICIENTS)
                .mapToDouble(i -> StrictMath.cos(Math.PI * i / (COEFFICIENTS - 1)) / 2)
                .toArray();
        double[] sums = new double[TAPS / 2 * COEFFICIENTS];
        for (double point : points) {
            double[] basis = basis(points, point);
            double[] weights = weights(point);
            Arrays.setAll(sums, i -> sums[i] + weights[i / COEFFICIENTS] * basis[i % COEFFICIENTS]);
        }
        float[] polynomials = new float[sums.length];
        IntStream.range(0, sums.length).forEach(i -> polynomials[i] = (float) sums[i]);
        return polynomials;
    }

    /** The coefficients of the polynomial that is 1 at one point and 0 at the others. */
    private static double[] basis(double[] points, double own) {
        double[] product = new double[COEFFICIENTS];
        product[0] = 1;
        for (double other : points) {
            for (int power = COEFFICIENTS - 1; power >= 0 && other != own; power--) {
                product[power] = ((power > 0 ? product[power - 1] : 0) - other * product[power]) / (own - other);
            }
        }
        return product;
    }

    private static double[] weights(double offset) {
        double[] weights = new double[TAPS];
        for (int tap = 0; tap < TAPS; tap++) {
            double distance = tap - (TAPS - 1) / 2.0 - offset;
            double sinc = distance == 0 ? 1 : StrictMath.sin(Math.PI * distance) / (Math.PI * distance);
            weights[tap] =
                    sinc * bessel(KAISER_BETA * Math.sqrt(Math.max(0, 1 - distance * distance * 4 / (TAPS * TAPS))));
        }
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** I₀, by its series. */
    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; k < 20; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
