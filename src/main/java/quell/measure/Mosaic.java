package quell.measure;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Draft;
import quell.image.Region;

/** A colour sensor's frame before demosaicing: one grey picture in which four planes alternate. */
public final class Mosaic {
    public static final int PLANES = 4;

    private static final int SIDE = 16;
    private static final int MOST_A_SIDE = 16;
    // Against what noise and texture give. That makes a pattern of half the noise's deviation the faintest.
    private static final double LEAST_CONTRAST = 8;
    private static final double[] WINDOW = IntStream.range(0, SIDE)
            .mapToDouble(i -> StrictMath.pow(StrictMath.sin(Math.PI * (i + 0.5) / SIDE), 2))
            .toArray();

    /** Renders a region of one plane. */
    public interface PlaneFilter {
        Bitmap render(int plane, Region region, Job job);
    }

    private static final Analysis<Boolean> FOUND = Analysis.small();

    private static final Analysis<List<Bitmap>> SPLIT =
            Analysis.sized(planes -> PLANES * planes.get(0).bytes());

    private Mosaic() {}

    /** Whether most of an image has a pattern that repeats every two pixels, both ways. */
    public static boolean isIn(Bitmap image) {
        return image.width() >= 2 * SIDE
                && image.height() >= 2 * SIDE
                && image.isGrey()
                && FOUND.of(image, () -> measure(image));
    }

    /** Planes are numbered row by row within a square of four pixels. */
    public static Bitmap plane(Bitmap image, int plane) {
        return SPLIT.of(
                        image,
                        () -> IntStream.range(0, PLANES)
                                .mapToObj(each -> extract(image, each))
                                .toList())
                .get(plane);
    }

    /** A region of the image, with each plane filtered by itself. */
    public static Bitmap render(Bitmap image, Region region, Job job, PlaneFilter filter) {
        Draft result = new Draft(image, region);
        for (int plane = 0; plane < PLANES; plane++) {
            Region part = within(region, plane);
            if (!part.isEmpty()) {
                Bitmap filtered = filter.render(plane, part, job.part(plane, PLANES));
                for (int y = 0; y < part.height(); y++) {
                    for (int x = 0; x < part.width(); x++) {
                        result.set(
                                2 * (part.x() + x) + plane % 2,
                                2 * (part.y() + y) + plane / 2,
                                0,
                                filtered.value(x, y, 0));
                    }
                }
            }
        }
        return result.finish();
    }

    private static Region within(Region region, int plane) {
        int dx = 1 - plane % 2;
        int dy = 1 - plane / 2;
        return Region.between(
                (region.x() + dx) / 2, (region.y() + dy) / 2, (region.right() + dx) / 2, (region.bottom() + dy) / 2);
    }

    private static Bitmap extract(Bitmap image, int plane) {
        return image.gather(
                within(image.bounds(), plane), (x, y) -> (2 * y + plane / 2) * image.width() + 2 * x + plane % 2);
    }

    private static boolean measure(Bitmap image) {
        DoubleStream.Builder patterns = DoubleStream.builder();
        DoubleStream.Builder chances = DoubleStream.builder();
        for (Region block : image.bounds().samples(SIDE, MOST_A_SIDE)) {
            double columns = 0;
            double rows = 0;
            double chequers = 0;
            double chance = 0;
            for (int i = 0; i < SIDE * SIDE; i++) {
                int x = i % SIDE;
                int y = i / SIDE;
                double value = image.isVoid(block.x() + x, block.y() + y)
                        ? Double.NaN
                        : WINDOW[x] * WINDOW[y] * image.value(block.x() + x, block.y() + y, 0);
                double signed = (x + y) % 2 == 0 ? value : -value;
                columns += x % 2 == 0 ? value : -value;
                rows += y % 2 == 0 ? value : -value;
                chequers += signed;
                // The same with half the block's signs turned, in which a steady pattern cancels.
                chance += x < SIDE / 2 ? signed : -signed;
            }
            // Odd and even lines alone are banding.
            double pattern = Math.abs(chequers) + Math.min(Math.abs(columns), Math.abs(rows));
            if (pattern > 0) {
                patterns.add(pattern);
                chances.add(Math.abs(chance) + 1e-9 * Math.abs(image.value(block.x(), block.y(), 0)));
            }
        }
        double[] found = patterns.build().toArray();
        return found.length >= PLANES && Quantiles.of(found, 0.5) > LEAST_CONTRAST * Quantiles.of(chances.build(), 0.5);
    }
}
