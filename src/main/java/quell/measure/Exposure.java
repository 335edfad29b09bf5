package quell.measure;

import java.util.stream.DoubleStream;
import quell.engine.Analysis;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Range;
import quell.image.Scale;

/** Where a deep image's values lie, for work that needs them to fill the range as a picture's do. */
public final class Exposure {
    private static final int MOST_SAMPLES = 250_000;
    private static final double OUTLYING = 0.0005;

    private static final int FEWEST_TWISTS = 200;
    private static final int MOST_COUNTS = 100;
    private static final double BRIGHTEST_DIM_BYTE = 40;
    // It shares its owner's samples, and so holds them a little longer.
    private static final Analysis<Bitmap> FITTED = Analysis.sized(Bitmap::bytes);
    private static final Analysis<Bulk> BULK = Analysis.small();

    private static final Analysis<Bitmap> MAGNIFIED = Analysis.sized(Bitmap::bytes);
    // In grey levels: grain that is finer than the first is raised to the second.
    private static final double FINEST_GRAIN = 0.7;
    private static final double USUAL_GRAIN = 3;
    private static final double MOST_MAGNIFIED = 1000;

    private record Bulk(Range range, boolean spread, boolean counts) {}

    private Exposure() {}

    /** The image's own range if its values use half of that, and otherwise theirs without a few outliers. */
    public static Range fitting(Bitmap image) {
        Range own = image.scale().levels();
        if (!image.isDeep()) {
            return own;
        }
        Range bulk = bulk(image);
        return bulk.width() >= own.width() / 2 && own.level(bulk.black()) > -64 && own.level(bulk.white()) < 320
                ? own
                : bulk;
    }

    /** The same values, with grey levels over that range. */
    public static Bitmap fitted(Bitmap image) {
        return fitted(image, fitting(image));
    }

    /** The same over any range. It is the same image each time, so that what is learned about it is kept. */
    public static Bitmap fitted(Bitmap image, Range levels) {
        Scale scale = new Scale(levels, image.scale().view(), false);
        return !image.isDeep() || scale.equals(image.scale())
                ? image
                : FITTED.of(image, scale, () -> image.withScale(scale));
    }

    /**
     * The same values, in grey levels fine enough to show a fault that is about as strong as the noise. A few stars can
     * be a thousand times brighter than that, and then lie far beyond white.
     */
    public static Bitmap magnified(Bitmap image) {
        return !image.isDeep()
                ? image
                : MAGNIFIED.of(image, () -> {
                    Range range = fitting(image);
                    double grain = 255 * grain(image) / range.width();
                    double share = grain == 0 || grain >= FINEST_GRAIN ? 1 : grain / USUAL_GRAIN;
                    Range levels = new Range(
                            range.black(), range.black() + range.width() * Math.max(share, 1 / MOST_MAGNIFIED));
                    return image.withScale(new Scale(levels, image.scale().view(), false));
                });
    }

    /** The usual deviation of the finest detail. Stripes cancel out of it, and so do pixels that are clipped. */
    private static double grain(Bitmap image) {
        double[] twists = image.bounds().samples(2, 128).stream()
                .filter(square -> square.area() == 4)
                .mapToDouble(square -> Math.abs(image.value(square.x(), square.y(), 1)
                        - image.value(square.x() + 1, square.y(), 1)
                        - image.value(square.x(), square.y() + 1, 1)
                        + image.value(square.x() + 1, square.y() + 1, 1)))
                .filter(twist -> twist > 0 && Double.isFinite(twist))
                .toArray();
        return twists.length < FEWEST_TWISTS ? 0 : 0.74 * Quantiles.of(twists, 0.5);
    }

    /** Whether it is deep, or has only small numbers in its eight bits, as it does when they count photons. */
    public static boolean mayHoldCounts(Bitmap image) {
        // One look settles it for nearly all photographs, and spares them the survey.
        return image.isDeep()
                || (image.bounds().samples(1, 8).stream()
                                .allMatch(pixel -> image.luma(pixel.x(), pixel.y()) < 2 * BRIGHTEST_DIM_BYTE)
                        && bulk(image).white() <= BRIGHTEST_DIM_BYTE);
    }

    /** All values but the darkest and the brightest 0.05 %. */
    public static Range bulk(Bitmap image) {
        return measure(image).range;
    }

    /** A range that shows what is faint: from just under the sky to well above its noise, which the stars then pass. */
    public static Range sky(Bitmap image) {
        double[] values = image.bounds().samples(1, 300).stream()
                .filter(pixel -> !image.isVoid(pixel.x(), pixel.y()))
                .mapToDouble(pixel -> image.luma(pixel.x(), pixel.y()))
                .toArray();
        Range bulk = bulk(image);
        if (values.length == 0) {
            return bulk;
        }
        double median = Quantiles.median(values);
        double white = Math.max(Quantiles.of(values, 0.99), median + 6 * (median - Quantiles.of(values, 0.02)));
        return white > median ? new Range(Quantiles.of(values, 0.002), Math.min(bulk.white(), white)) : bulk;
    }

    /** Whether all but those are the same. */
    public static boolean isFlat(Bitmap image) {
        return !measure(image).spread;
    }

    /** Whether the values are a few even steps, as small counts of photons are. Their zeros are no pepper. */
    public static boolean holdsFewCounts(Bitmap image) {
        return measure(image).counts;
    }

    private static boolean areFewCounts(double[] sorted, boolean whole) {
        double step = Double.POSITIVE_INFINITY;
        int distinct = 1;
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] > sorted[i - 1]) {
                step = Math.min(step, sorted[i] - sorted[i - 1]);
                distinct++;
            }
        }
        // Two or three values are more often black and white, or a flat ground with specks.
        boolean telling = distinct > 3 || (step == 1 && (whole || distinct > 2));
        return telling && sorted[sorted.length - 1] - sorted[0] <= MOST_COUNTS * step;
    }

    private static Bulk measure(Bitmap image) {
        return BULK.of(image, () -> {
            int step = (int) Math.sqrt((double) image.bounds().area() / MOST_SAMPLES) + 1;
            DoubleStream.Builder values = DoubleStream.builder();
            for (int y = 0; y < image.height(); y += step) {
                for (int x = 0; x < image.width(); x += step) {
                    if (!image.isVoid(x, y)) {
                        values.add(image.value(x, y, (x / step + y / step) % 3));
                    }
                }
            }
            double[] sorted = values.build().sorted().toArray();
            int cut = (int) (OUTLYING * sorted.length);
            boolean spread = sorted.length > 0 && sorted[cut] < sorted[sorted.length - 1 - cut];
            return new Bulk(
                    spread ? new Range(sorted[cut], sorted[sorted.length - 1 - cut]) : image.extent(),
                    spread,
                    areFewCounts(sorted, image.depth() != Depth.FLOAT));
        });
    }
}
