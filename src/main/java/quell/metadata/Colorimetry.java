package quell.metadata;

import java.util.Arrays;
import quell.image.Srgb;

/** The CIE's formulas, as far as files need them. Matrices are arrays of columns. */
public final class Colorimetry {
    private static final double[][] BRADFORD = {
        {0.8951, -0.7502, 0.0389}, {0.2664, 1.7135, -0.0685}, {-0.1614, 0.0367, 1.0296}
    };
    private static final double[][] XYZ_TO_SRGB = inverse(toXyzAtD50(srgbChromaticities()));

    private Colorimetry() {}

    static double[] d50() {
        return new double[] {0.9642, 1, 0.8249};
    }

    /** The x and y of white, red, green and blue. */
    public static double[] srgbChromaticities() {
        return new double[] {0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06};
    }

    /** The matrix from light in other primaries to light in sRGB's. */
    public static double[][] toSrgb(double[] chromaticities) {
        return Arrays.stream(toXyzAtD50(chromaticities))
                .map(primary -> times(XYZ_TO_SRGB, primary))
                .toArray(double[][]::new);
    }

    /** Red, green and blue from 0 to 1, for L* from 0 to 100. */
    public static double[] labToSrgb(double lightness, double a, double b) {
        double middle = (lightness + 16) / 116;
        double[] roots = {middle + a / 500, middle, middle - b / 200};
        double[] xyz = d50();
        Arrays.setAll(
                xyz,
                i -> xyz[i]
                        * (roots[i] > 6 / 29.0 ? roots[i] * roots[i] * roots[i] : (roots[i] - 4 / 29.0) * 108 / 841));
        double[] rgb = times(XYZ_TO_SRGB, xyz);
        Arrays.setAll(rgb, i -> Math.max(0, Math.min(1, Srgb.fromLight(rgb[i]))));
        return rgb;
    }

    /** The three primaries, adapted by Bradford's method to the white that ICC profiles use. */
    static double[][] toXyzAtD50(double[] xy) {
        double[] white = {xy[0] / xy[1], 1, (1 - xy[0] - xy[1]) / xy[1]};
        double[][] primaries = new double[3][];
        Arrays.setAll(primaries, i -> new double[] {xy[2 + 2 * i], xy[3 + 2 * i], 1 - xy[2 + 2 * i] - xy[3 + 2 * i]});
        double[] amounts = times(inverse(primaries), white);
        double[] from = times(BRADFORD, white);
        double[] to = times(BRADFORD, d50());
        double[][] adapted = new double[3][];
        Arrays.setAll(adapted, primary -> {
            double[] cones = times(BRADFORD, primaries[primary]);
            Arrays.setAll(cones, i -> cones[i] * amounts[primary] * to[i] / from[i]);
            return times(inverse(BRADFORD), cones);
        });
        return adapted;
    }

    private static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[3];
        Arrays.setAll(product, i -> matrix[0][i] * vector[0] + matrix[1][i] * vector[1] + matrix[2][i] * vector[2]);
        return product;
    }

    private static double[][] inverse(double[][] m) {
        double determinant = m[0][0] * cofactor(m, 0, 0) + m[0][1] * cofactor(m, 0, 1) + m[0][2] * cofactor(m, 0, 2);
        double[][] inverse = new double[3][3];
        for (int i = 0; i < 9; i++) {
            inverse[i / 3][i % 3] = cofactor(m, i % 3, i / 3) / determinant;
        }
        return inverse;
    }

    private static double cofactor(double[][] m, int i, int j) {
        return m[(i + 1) % 3][(j + 1) % 3] * m[(i + 2) % 3][(j + 2) % 3]
                - m[(i + 1) % 3][(j + 2) % 3] * m[(i + 2) % 3][(j + 1) % 3];
    }
}
