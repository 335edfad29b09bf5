package quell.filter.adjust;

import java.util.Arrays;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * Separable resampling. When reducing, the kernel widens with the scale, which is what prevents aliasing. Colour is
 * weighted by alpha, so that hidden colour stays hidden.
 */
enum Resampler {
    LANCZOS(3),
    BILINEAR(1),
    BOX(0.5);

    private final double radius;

    /** The source pixels that make one output pixel along one axis. */
    private static final class Span {
        private final int first;
        private final float[] weights;

        Span(int first, float[] weights) {
            this.first = first;
            this.weights = weights;
        }
    }

    Resampler(double radius) {
        this.radius = radius;
    }

    /** One region of {@code source} scaled to the size of {@code result}. */
    Bitmap render(Bitmap source, Region result, Region region, Job job) {
        Span[] columns = IntStream.range(region.x(), region.right())
                .mapToObj(x -> span(x, source.width(), result.width()))
                .toArray(Span[]::new);
        int left = columns[0].first;
        int count = columns[columns.length - 1].first + columns[columns.length - 1].weights.length - left;
        int[] pixels = new int[region.width() * region.height()];
        Parallel.forEachWithState(job, region.height(), () -> {
            float[] row = new float[4 * count];
            return y -> {
                blendRows(source, span(region.y() + y, source.height(), result.height()), left, row);
                for (int x = 0; x < columns.length; x++) {
                    pixels[y * columns.length + x] = blendColumns(row, columns[x].first - left, columns[x].weights);
                }
            };
        });
        return Bitmap.wrap(region.width(), region.height(), pixels);
    }

    private Span span(int position, int sourceLength, int resultLength) {
        double step = (double) sourceLength / resultLength;
        double stretch = Math.max(1, step);
        double centre = (position + 0.5) * step;
        int first = Math.max(0, (int) Math.floor(centre - radius * stretch));
        int end = Math.min(sourceLength, (int) Math.ceil(centre + radius * stretch));
        double[] exact = IntStream.range(first, end)
                .mapToDouble(i -> weight((i + 0.5 - centre) / stretch))
                .toArray();
        double sum = Arrays.stream(exact).sum();
        float[] weights = new float[exact.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (float) (exact[i] / sum);
        }
        return new Span(first, weights);
    }

    private double weight(double distance) {
        return Math.abs(distance) > radius
                ? 0
                : switch (this) {
                    case LANCZOS -> sinc(distance) * sinc(distance / radius);
                    case BILINEAR -> 1 - Math.abs(distance);
                    case BOX -> 1;
                };
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
    }

    private static void blendRows(Bitmap source, Span rows, int left, float[] blend) {
        Arrays.fill(blend, 0);
        int[] pixels = source.pixels();
        for (int tap = 0; tap < rows.weights.length; tap++) {
            int from = (rows.first + tap) * source.width() + left;
            for (int at = 0; at < blend.length; at += 4) {
                int pixel = pixels[from + at / 4];
                float weight = rows.weights[tap] * Argb.alpha(pixel);
                blend[at] += weight * Argb.blue(pixel);
                blend[at + 1] += weight * Argb.green(pixel);
                blend[at + 2] += weight * Argb.red(pixel);
                blend[at + 3] += weight;
            }
        }
    }

    private static int blendColumns(float[] row, int first, float[] weights) {
        double blue = 0;
        double green = 0;
        double red = 0;
        double alpha = 0;
        for (int tap = 0, at = 4 * first; tap < weights.length; tap++, at += 4) {
            blue += weights[tap] * row[at];
            green += weights[tap] * row[at + 1];
            red += weights[tap] * row[at + 2];
            alpha += weights[tap] * row[at + 3];
        }
        return alpha < 0.5
                ? 0
                : Argb.of(
                        Argb.round(alpha),
                        Argb.round(red / alpha),
                        Argb.round(green / alpha),
                        Argb.round(blue / alpha));
    }
}
