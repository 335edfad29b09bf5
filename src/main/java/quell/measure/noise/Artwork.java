package quell.measure.noise;

import static quell.kernel.DctKernels.SIDE;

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
                    double contrast = contrast(image, x, y);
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
                repeats += (areSame(image, x, y, x + 1, y) ? 1 : 0) + (areSame(image, x, y, x, y + 1) ? 1 : 0);
            }
        }
        return repeats > SIDE * SIDE
                || contrast(image, left - SIDE, top) == 0
                || contrast(image, left + SIDE, top) == 0
                || contrast(image, left, top - SIDE) == 0
                || contrast(image, left, top + SIDE) == 0;
    }

    private static boolean areSame(Bitmap image, int x, int y, int otherX, int otherY) {
        return image.isDeep()
                ? image.luma(x, y) == image.luma(otherX, otherY)
                : image.pixel(x, y) == image.pixel(otherX, otherY);
    }

    /** The range of the luma over a block's visible pixels. */
    private static double contrast(Bitmap image, int left, int top) {
        double least = Double.MAX_VALUE;
        double most = -Double.MAX_VALUE;
        for (int y = top; y < top + SIDE; y++) {
            for (int x = left; x < left + SIDE; x++) {
                if (!image.isVoid(x, y)) {
                    least = Math.min(least, image.luma(x, y));
                    most = Math.max(most, image.luma(x, y));
                }
            }
        }
        return Math.max(0, most - least) * 255 / image.scale().levels().width();
    }
}
