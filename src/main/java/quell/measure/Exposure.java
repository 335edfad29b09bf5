package quell.measure;

import java.util.stream.DoubleStream;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Range;
import quell.image.Scale;

/** Where a deep image's values lie, for work that needs them to fill the range as a picture's do. */
public final class Exposure {
    private static final int MOST_SAMPLES = 250_000;
    private static final double OUTLYING = 0.0005;

    private static final int MOST_COUNTS = 100;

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
        return image.withScale(new Scale(fitting(image), image.scale().view(), false));
    }

    /** All values but the darkest and the brightest 0.05 %. */
    public static Range bulk(Bitmap image) {
        return measure(image).range;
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
        return image.remember(Bulk.class, () -> {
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
