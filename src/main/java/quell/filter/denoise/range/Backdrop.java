package quell.filter.denoise.range;

import java.util.function.DoubleUnaryOperator;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Plane;
import quell.engine.Quantiles;
import quell.image.Bitmap;

/**
 * The broad shapes of a channel that lie outside a picture's grey levels. They are taken away before denoising, so that
 * what lies on them comes into range. Stars are too small to count.
 */
final class Backdrop {
    private static final int CELL = 8;
    private static final double DARKEST = 16;
    private static final double BRIGHTEST = 200;
    // A steeper step is put off into the brighter side, where what is left of the noise shows least.
    private static final double STEEPEST = 500;

    private Backdrop() {}

    /** In grey levels, which {@code toLevel} gives for a true value. The image has no voids. */
    static Plane of(Bitmap image, int channel, DoubleUnaryOperator toLevel, Job job) {
        Plane excess = new Plane(image.bounds(), CELL);
        Parallel.forEach(job, excess.height(), row -> {
            double[] values = new double[CELL * CELL / 4];
            for (int column = 0; column < excess.width(); column++) {
                for (int i = 0; i < values.length; i++) {
                    int x = Math.min(image.width() - 1, column * CELL + i % 4 * 2 + i / 4 % 2);
                    int y = Math.min(image.height() - 1, row * CELL + i / 4 * 2 + i % 2);
                    values[i] = image.value(x, y, channel);
                }
                double level = toLevel.applyAsDouble(Quantiles.midpoint(values, values.length));
                excess.values()[row * excess.width() + column] =
                        (float) (level - Math.max(DARKEST, Math.min(BRIGHTEST, level)));
            }
        });
        Plane lowest = excess.eroded(1);
        return excess.map(i -> {
            float foot = Math.max(0, lowest.values()[i]);
            return excess.values()[i] > foot + STEEPEST ? foot : excess.values()[i];
        });
    }
}
