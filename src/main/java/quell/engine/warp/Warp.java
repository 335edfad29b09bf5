package quell.engine.warp;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Quantiles;
import quell.engine.Transparency;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Region;
import quell.image.Samples;

/**
 * Resamples an image under any {@link Mapping}, with Catmull–Rom interpolation. It does not filter against aliasing, so
 * it suits mappings that keep about the same scale. Alpha is that of the nearest pixel, and what comes in from outside
 * takes the median colour of the image's edge.
 */
public final class Warp {
    // Looking a level up is quicker than converting it.
    private static final float[] LEVELS = new float[256];

    static {
        for (int level = 0; level < LEVELS.length; level++) {
            LEVELS[level] = level;
        }
    }

    private final Bitmap source;
    private final Bitmap colours;
    private final Mapping back;
    private final boolean bilevel;
    private final double[] outside;

    private Warp(Bitmap source, Mapping back, boolean bilevel, Job job) {
        this.source = source;
        this.colours = Transparency.opaqueStandIn(source, job);
        this.back = back;
        this.bilevel = bilevel;
        this.outside = IntStream.range(0, 3).mapToDouble(this::edgeColour).toArray();
    }

    /** A region of the result. With {@code bilevel}, black and white stays black and white. */
    public static Bitmap render(Bitmap source, Mapping mapping, boolean bilevel, Region region, Job job) {
        return mapping.movesNothing()
                ? source.crop(region)
                : new Warp(source, mapping.inverse(), bilevel, job).render(region, job);
    }

    private double edgeColour(int channel) {
        int right = source.width() - 1;
        int bottom = source.height() - 1;
        return Quantiles.of(
                DoubleStream.concat(
                        IntStream.rangeClosed(0, right).mapToDouble(x -> colours.value(x, x % 2 * bottom, channel)),
                        IntStream.rangeClosed(0, bottom).mapToDouble(y -> colours.value(y % 2 * right, y, channel))),
                0.5);
    }

    private Bitmap render(Region region, Job job) {
        int length = region.width() * region.height();
        int[] pixels = new int[source.isDeep() ? 0 : length];
        Samples samples = source.isDeep() ? source.samples().blank(length) : null;
        Parallel.forEachRow(job, region.width(), region.height(), row -> {
            double[] values = new double[3];
            boolean grey = source.isGrey();
            for (int column = 0, at = row * region.width(); column < region.width(); column++, at++) {
                double x = back.x(region.x() + column + 0.5, region.y() + row + 0.5);
                double y = back.y(region.x() + column + 0.5, region.y() + row + 0.5);
                int nearestX = Math.max(0, Math.min(source.width() - 1, (int) x));
                int nearestY = Math.max(0, Math.min(source.height() - 1, (int) y));
                interpolate(x, y, values);
                if (samples == null) {
                    int alpha = Argb.alpha(source.pixel(nearestX, nearestY));
                    int blue = Argb.round(values[0]);
                    pixels[at] = grey
                            ? Argb.of(alpha, blue, blue, blue)
                            : Argb.of(alpha, Argb.round(values[2]), Argb.round(values[1]), blue);
                } else {
                    samples.copyFrom(source.samples(), nearestY * source.width() + nearestX, at, 1);
                    for (int c = 0; c < samples.colours() && !source.isVoid(nearestX, nearestY); c++) {
                        samples.set(c, at, values[c]);
                    }
                }
            }
        });
        return samples == null
                ? Bitmap.wrap(region.width(), region.height(), pixels)
                : Bitmap.wrap(region.width(), region.height(), samples);
    }

    private void interpolate(double x, double y, double[] values) {
        int width = source.width();
        int height = source.height();
        if (x < 0 || y < 0 || x > width || y > height) {
            System.arraycopy(outside, 0, values, 0, 3);
            return;
        }
        int left = (int) (x + 0.5) - 2;
        int top = (int) (y + 0.5) - 2;
        boolean inside = left >= 0 && top >= 0 && left + 3 < width && top + 3 < height;
        if (inside && !colours.isDeep()) {
            interpolatePacked(top * width + left, (float) (x - left - 1.5), (float) (y - top - 1.5), values);
        } else {
            for (int c = 0; c < source.channels(); c++) {
                values[c] = cubic(
                        row(left, top, x, c),
                        row(left, top + 1, x, c),
                        row(left, top + 2, x, c),
                        row(left, top + 3, x, c),
                        y - top - 1.5);
            }
        }
        if (bilevel) {
            values[0] =
                    values[0] < source.scale().white() / 2 ? 0 : source.scale().white();
        }
    }

    private void interpolatePacked(int first, float across, float down, double[] values) {
        int[] pixels = colours.pixels();
        int stride = source.width();
        // Most of a page is even paper.
        if (isEven(pixels, first, stride)) {
            for (int c = 0; c < 3; c++) {
                values[c] = Argb.channel(pixels[first], c);
            }
            return;
        }
        float w0 = outer(across);
        float w1 = inner(across);
        float w2 = inner(1 - across);
        float w3 = outer(1 - across);
        float blue = 0;
        float green = 0;
        float red = 0;
        for (int row = 0, at = first; row < 4; row++, at += stride) {
            float weight =
                    row == 0 ? outer(down) : row == 1 ? inner(down) : row == 2 ? inner(1 - down) : outer(1 - down);
            int a = pixels[at];
            int b = pixels[at + 1];
            int c = pixels[at + 2];
            int d = pixels[at + 3];
            blue += weight
                    * (w0 * LEVELS[Argb.blue(a)]
                            + w1 * LEVELS[Argb.blue(b)]
                            + w2 * LEVELS[Argb.blue(c)]
                            + w3 * LEVELS[Argb.blue(d)]);
            green += weight
                    * (w0 * LEVELS[Argb.green(a)]
                            + w1 * LEVELS[Argb.green(b)]
                            + w2 * LEVELS[Argb.green(c)]
                            + w3 * LEVELS[Argb.green(d)]);
            red += weight
                    * (w0 * LEVELS[Argb.red(a)]
                            + w1 * LEVELS[Argb.red(b)]
                            + w2 * LEVELS[Argb.red(c)]
                            + w3 * LEVELS[Argb.red(d)]);
        }
        values[0] = blue;
        values[1] = green;
        values[2] = red;
    }

    /** The weight of a pixel that is {@code t} away. */
    private static float inner(float t) {
        return 1 + t * t * (1.5f * t - 2.5f);
    }

    /** The weight of one that is 1 + {@code t} away. */
    private static float outer(float t) {
        return -0.5f * t * (1 - t) * (1 - t);
    }

    private static boolean isEven(int[] pixels, int first, int stride) {
        int differences = 0;
        for (int at = first; at < first + 4 * stride; at += stride) {
            differences |= (pixels[at] ^ pixels[first])
                    | (pixels[at + 1] ^ pixels[first])
                    | (pixels[at + 2] ^ pixels[first])
                    | (pixels[at + 3] ^ pixels[first]);
        }
        return differences == 0;
    }

    private double row(int left, int wanted, double x, int channel) {
        int y = Math.max(0, Math.min(source.height() - 1, wanted));
        int last = source.width() - 1;
        return cubic(
                colours.value(Math.max(0, left), y, channel),
                colours.value(Math.max(0, left + 1), y, channel),
                colours.value(Math.min(last, left + 2), y, channel),
                colours.value(Math.min(last, left + 3), y, channel),
                x - left - 1.5);
    }

    private static double cubic(double a, double b, double c, double d, double t) {
        return outer((float) t) * a + inner((float) t) * b + inner(1 - (float) t) * c + outer(1 - (float) t) * d;
    }
}
