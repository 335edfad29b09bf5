package quell.measure.noise;

import static quell.kernel.DctKernels.SIDE;

import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * Tells text, screenshots and drawings from photographs. Their edges rise from ground of exactly one colour, which
 * noise would not have left.
 */
final class Artwork {
    private static final int EDGE_CONTRAST = 32;
    private static final double TELLING_SHARE = 0.3;

    private Artwork() {}

    static boolean isDrawn(Bitmap image) {
        int varied = 0;
        int drawn = 0;
        for (Region window : BlockSampler.windows(image.bounds())) {
            for (int y = window.y() + SIDE; y + 2 * SIDE <= window.bottom(); y += 2 * SIDE) {
                for (int x = window.x() + SIDE; x + 2 * SIDE <= window.right(); x += 2 * SIDE) {
                    int contrast = contrast(image, x, y);
                    varied += contrast > 0 ? 1 : 0;
                    drawn += contrast > EDGE_CONTRAST && standsOnFlatGround(image, x, y) ? 1 : 0;
                }
            }
        }
        return drawn > TELLING_SHARE * varied;
    }

    private static boolean standsOnFlatGround(Bitmap image, int left, int top) {
        int repeats = 0;
        for (int y = top; y < top + SIDE; y++) {
            for (int x = left; x < left + SIDE; x++) {
                repeats += image.pixel(x, y) == image.pixel(x + 1, y) ? 1 : 0;
                repeats += image.pixel(x, y) == image.pixel(x, y + 1) ? 1 : 0;
            }
        }
        return repeats > SIDE * SIDE
                || contrast(image, left - SIDE, top) == 0
                || contrast(image, left + SIDE, top) == 0
                || contrast(image, left, top - SIDE) == 0
                || contrast(image, left, top + SIDE) == 0;
    }

    /** The range of the luma over a block's visible pixels. */
    private static int contrast(Bitmap image, int left, int top) {
        int least = 255;
        int most = 0;
        for (int y = top; y < top + SIDE; y++) {
            for (int x = left; x < left + SIDE; x++) {
                int pixel = image.pixel(x, y);
                if (Argb.alpha(pixel) != 0) {
                    least = Math.min(least, Argb.luma(pixel));
                    most = Math.max(most, Argb.luma(pixel));
                }
            }
        }
        return Math.max(0, most - least);
    }
}
