package quell.measure;

import java.util.stream.DoubleStream;
import quell.engine.Analysis;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * Tells a picture whose tones are made of dots from one with specks. A dither spreads its dots more evenly than chance
 * would, or, if it is random, follows a picture where specks are equally dense all over.
 */
public final class Dithering {
    public static final String FINDING = "This picture is dithered: its dots are its tones, so it is left as it is.";

    private static final int SIDE = 16;
    private static final int PART = 8;
    private static final int MOST_A_SIDE = 48;
    private static final int FEWEST_BLOCKS = 8;
    private static final double LEAST_SHARE_OF_PAGE = 0.02;
    private static final double SPARSEST = 0.06;
    // Chance gives 0.8.
    private static final double EVEN = 0.45;
    private static final double TONE_RANGE = 0.22;

    private static final Analysis<Boolean> FOUND = Analysis.small();

    private Dithering() {}

    public static boolean isIn(Bitmap image) {
        return FOUND.of(image, () -> measure(image));
    }

    private static boolean measure(Bitmap image) {
        if (image.width() < SIDE || image.height() < SIDE) {
            return false;
        }
        double first = green(image, 0, 0);
        double second = first;
        DoubleStream.Builder shares = DoubleStream.builder();
        DoubleStream.Builder scatters = DoubleStream.builder();
        int blocks = 0;
        for (Region block : image.bounds().samples(SIDE, MOST_A_SIDE)) {
            int[] parts = new int[4];
            int changes = 0;
            for (int i = 0; i < SIDE * SIDE; i++) {
                int x = block.x() + i % SIDE;
                int y = block.y() + i / SIDE;
                double value = green(image, x, y);
                second = second == first ? value : second;
                if (value != first && value != second) {
                    return false;
                }
                parts[i / SIDE / PART * 2 + i % SIDE / PART] += value == first ? 0 : 1;
                changes += i % SIDE > 0 && value != green(image, x - 1, y) ? 1 : 0;
                changes += i >= SIDE && value != green(image, x, y - 1) ? 1 : 0;
            }
            blocks++;
            double mean = (parts[0] + parts[1] + parts[2] + parts[3]) / 4.0;
            double share = mean / (PART * PART);
            double variance = share * (1 - share);
            // Strokes change colour far less often than independent dots do.
            if (Math.min(share, 1 - share) > SPARSEST && changes > 0.8 * 2 * variance * 2 * SIDE * (SIDE - 1)) {
                shares.add(Math.min(share, 1 - share));
                // A slope of tone gives nothing along the diagonals.
                int twist = parts[0] + parts[3] - parts[1] - parts[2];
                scatters.add(Math.abs(twist) / Math.sqrt(variance * SIDE * SIDE));
            }
        }
        double[] dotted = shares.build().toArray();
        return dotted.length >= Math.max(Math.min(FEWEST_BLOCKS, blocks), LEAST_SHARE_OF_PAGE * blocks)
                && (scatters.build().average().orElseThrow() < EVEN
                        || Quantiles.of(dotted, 0.9) - Quantiles.of(dotted, 0.1) > TONE_RANGE);
    }

    private static double green(Bitmap image, int x, int y) {
        return image.value(x, y, 1);
    }
}
