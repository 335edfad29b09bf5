package quell.io.raw;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import quell.image.Argb;
import quell.image.Bitmap;

/**
 * A sensor's colour pattern, and its black and white in counts. LibRaw's programs print only part of this, and each
 * maker states it in its own way. So it is read off what LibRaw does: its scaled picture is a straight line of the
 * counts, with an offset for each site of the pattern.
 */
final class SensorLevels {
    /** Bayer's pattern and X-Trans both repeat at this. */
    static final int PERIOD = 6;

    private static final int SITES = PERIOD * PERIOD;
    // In scaled steps. Rounding alone leaves 0.3; a tone curve or a pattern of another period leaves far more.
    private static final double MOST_SCATTER = 2;

    private final int[] colours = new int[SITES];
    private final double[][] blacks = new double[3][SITES];
    private double range;

    private SensorLevels() {}

    /** {@code scaled} holds the counts from {@code left} and {@code top} on. Empty if they do not tell. */
    static Optional<SensorLevels> fit(Bitmap counts, int left, int top, Bitmap scaled, boolean isMosaic) {
        SensorLevels levels = new SensorLevels();
        // For each channel and site: the number, and the sums of x, y, x·x, x·y and y·y.
        double[][][] sums = new double[3][SITES][6];
        for (int y = 0; y < scaled.height(); y++) {
            for (int x = 0; x < scaled.width(); x++) {
                for (int c = 0; c < 3; c++) {
                    double value = scaled.value(x, y, c);
                    if (value > 0 && value < 0xFFFF) {
                        double count = counts.value(left + x, top + y, c);
                        double[] own = sums[c][isMosaic ? site(x, y) : 0];
                        own[0]++;
                        own[1] += count;
                        own[2] += value;
                        own[3] += count * count;
                        own[4] += count * value;
                        own[5] += value * value;
                    }
                }
            }
        }
        double[] pooled = new double[4];
        Arrays.stream(sums).flatMap(Arrays::stream).filter(own -> own[0] > 0).forEach(own -> {
            pooled[0] += own[0];
            pooled[1] += own[3] - own[1] * own[1] / own[0];
            pooled[2] += own[4] - own[1] * own[2] / own[0];
            pooled[3] += own[5] - own[2] * own[2] / own[0];
        });
        double slope = pooled[2] / pooled[1];
        if (!(pooled[1] > pooled[0]
                && slope > 0
                && (pooled[3] - slope * pooled[2]) / pooled[0] < MOST_SCATTER * MOST_SCATTER)) {
            return Optional.empty();
        }
        levels.range = 0xFFFF / slope;
        for (int site = 0; site < SITES; site++) {
            int seen = 0;
            for (int c = 0; c < 3; c++) {
                double[] own = sums[c][isMosaic ? site : 0];
                if (own[0] > 0) {
                    seen++;
                    levels.colours[site] = c;
                    // LibRaw rounds down.
                    levels.blacks[c][site] = Math.rint((own[1] - (own[2] + 0.5 * own[0]) / slope) / own[0]);
                }
            }
            if (seen != (isMosaic ? 1 : 3)) {
                return Optional.empty();
            }
        }
        return Optional.of(levels);
    }

    /** These levels with black higher by so much in red, green and blue, and white where it was. */
    SensorLevels raisedBy(double[] rgb) {
        double white = black() + range;
        for (int c = 0; c < 3; c++) {
            for (int site = 0; site < SITES; site++) {
                blacks[c][site] += Math.rint(rgb[2 - c]);
            }
        }
        range = Math.max(1, white - black());
        return this;
    }

    static int site(int x, int y) {
        return Math.floorMod(y, PERIOD) * PERIOD + Math.floorMod(x, PERIOD);
    }

    /** A mosaic's channel at a site, numbered as by {@link Argb#channel}. */
    int colour(int site) {
        return colours[site];
    }

    boolean isBayer() {
        return IntStream.range(0, SITES).allMatch(site -> colours[site] == colours[site(site % 2, site / PERIOD % 2)]);
    }

    double black(int channel, int site) {
        return blacks[channel][site];
    }

    /** The black that all sites are brought to. */
    double black() {
        return Arrays.stream(blacks).flatMapToDouble(Arrays::stream).max().orElseThrow();
    }

    /** From black to white. */
    double range() {
        return Math.rint(range);
    }
}
