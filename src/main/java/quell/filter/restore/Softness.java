package quell.filter.restore;

import quell.image.Bitmap;
import quell.image.Region;

/**
 * Reduces a picture in which nothing is sharp, such as a descreened or an enlarged one, to a size at which it is only
 * as soft as a usual scan. The dust in it then looks as dust does.
 */
final class Softness {
    private static final int MOST_REDUCTION = 4;
    private static final int LEAST_SIDE = 64;
    private static final int ROWS = 400;
    // Over twice the distance, a smooth shape bends four times as much, and a sharp one no more.
    private static final double SOFT = 2.4;

    private Softness() {}

    static int reduction(Bitmap image) {
        int reduction = 1;
        while (reduction < MOST_REDUCTION
                && Math.min(image.width(), image.height()) > LEAST_SIDE * reduction
                && isSoft(image, reduction)
                && isSoft(image, 2 * reduction)) {
            reduction *= 2;
        }
        return reduction;
    }

    private static boolean isSoft(Bitmap image, int distance) {
        return bend(image, 2 * distance) > SOFT * bend(image, distance);
    }

    /** The fourth-power norm of second differences along rows, in which the sharpest things outweigh all others. */
    private static double bend(Bitmap image, int distance) {
        double sum = 0;
        for (int y = 0; y < image.height(); y += 1 + image.height() / ROWS) {
            for (int x = distance; x < image.width() - distance; x++) {
                double bend = image.luma(x - distance, y) - 2 * image.luma(x, y) + image.luma(x + distance, y);
                sum += bend * bend * bend * bend;
            }
        }
        return Math.sqrt(Math.sqrt(sum));
    }

    /** It only picks pixels, as there is no detail to alias. */
    static Bitmap reduced(Bitmap image, int reduction) {
        if (reduction == 1) {
            return image;
        }
        int width = image.width();
        int height = image.height();
        return image.gather(
                Region.ofSize((width - 1) / reduction + 1, (height - 1) / reduction + 1),
                (x, y) -> Math.min(height - 1, y * reduction + reduction / 2) * width
                        + Math.min(width - 1, x * reduction + reduction / 2));
    }
}
