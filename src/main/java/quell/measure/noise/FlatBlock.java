package quell.measure.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;

/**
 * How far a block of 16×16 pixels strays from the plane that fits it best, as variances in grey levels. Luma here is
 * the mean of R, G and B, and the colour differences are (R − B) / 2 and (R − 2G + B) / 4.
 *
 * @param tone the mean luma
 * @param fine the variance of luma within squares of 2×2
 * @param coarse the variance of luma between those squares
 * @param chroma the variances of both colour differences, added
 */
record FlatBlock(Region place, double tone, double fine, double coarse, double chroma) {
    private static final int SIDE = 16;
    private static final int AREA = SIDE * SIDE;
    private static final int MOST_A_SIDE = 40;
    private static final double[] RAMP =
            IntStream.range(0, SIDE).mapToDouble(i -> i - (SIDE - 1) / 2.0).toArray();
    private static final double RAMP_ENERGY = AREA * (AREA - 1) / 12.0;

    /** Blocks from all over a region, without those that touch a void. */
    static List<FlatBlock> sample(Bitmap image, Region region) {
        return region.samples(SIDE, MOST_A_SIDE).stream()
                .filter(place -> place.area() == AREA)
                .map(place -> at(image, place, image.scale().levels()))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Null where a pixel is void. */
    static @Nullable FlatBlock at(Bitmap image, Region place, Range levels) {
        double[][] axes = new double[3][AREA];
        double gain = 255 / levels.width();
        for (int i = 0; i < AREA; i++) {
            int x = place.x() + i % SIDE;
            int y = place.y() + i / SIDE;
            if (image.isVoid(x, y)) {
                return null;
            }
            double blue = image.value(x, y, 0);
            double green = image.value(x, y, 1);
            double red = image.value(x, y, 2);
            axes[0][i] = ((red + green + blue) / 3 - levels.black()) * gain;
            axes[1][i] = (red - blue) / 2 * gain;
            axes[2][i] = (red - 2 * green + blue) / 4 * gain;
        }
        double[] luma = axes[0];
        double tone = Arrays.stream(luma).sum() / AREA;
        double total = removePlane(luma);
        double coarse = 0;
        for (int square = 0; square < AREA / 4; square++) {
            int at = square / (SIDE / 2) * 2 * SIDE + square % (SIDE / 2) * 2;
            double mean = (luma[at] + luma[at + 1] + luma[at + SIDE] + luma[at + SIDE + 1]) / 4;
            coarse += mean * mean * 4 / AREA;
        }
        return new FlatBlock(
                place, tone, Math.max(0, total - coarse), coarse, removePlane(axes[1]) + removePlane(axes[2]));
    }

    /** Gives the variance that is left. */
    private static double removePlane(double[] values) {
        double mean = 0;
        double across = 0;
        double down = 0;
        for (int i = 0; i < AREA; i++) {
            mean += values[i] / AREA;
            across += values[i] * RAMP[i % SIDE] / RAMP_ENERGY;
            down += values[i] * RAMP[i / SIDE] / RAMP_ENERGY;
        }
        double variance = 0;
        for (int i = 0; i < AREA; i++) {
            values[i] -= mean + across * RAMP[i % SIDE] + down * RAMP[i / SIDE];
            variance += values[i] * values[i] / AREA;
        }
        return variance;
    }

    double variance() {
        return fine + coarse + chroma;
    }

    /** Whether it is a frame, a caption's ground or clipped, and so says nothing of the noise. */
    boolean isBlank() {
        return variance() < 1e-4;
    }
}
