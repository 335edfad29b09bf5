package quell.engine.warp;

import java.util.Arrays;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.image.Samples;

/**
 * Separable resampling, for a mapping that only scales. When reducing, the kernel widens with the scale,
 * which is what prevents aliasing. Colour is weighted by alpha, so that hidden colour stays hidden.
 */
public enum Scaler {
    LANCZOS(3),
    BILINEAR(1),
    BOX(0.5);

    private static final double LEAST_OPACITY = 1e-4;

    private final double radius;

    /** The source pixels that make one output pixel along one axis. */
    private static final class Span {
        private final int first;
        private final float[] weights;

        Span(int first, float[] weights) {
            this.first = first;
            this.weights = weights;
        }

        int end() {
            return first + weights.length;
        }

        /** {@code row} begins at position {@code start}. */
        double sum(double[] row, int start) {
            double sum = 0;
            for (int tap = 0; tap < weights.length; tap++) {
                sum += weights[tap] * row[first - start + tap];
            }
            return sum;
        }
    }

    Scaler(double radius) {
        this.radius = radius;
    }

    /** One region of {@code source} scaled to the size of {@code result}. */
    public Bitmap render(Bitmap source, Region result, Region region, Job job) {
        Span[] columns = IntStream.range(region.x(), region.right())
                .mapToObj(x -> span(x, source.width(), result.width()))
                .toArray(Span[]::new);
        int left = columns[0].first;
        int count = columns[columns.length - 1].end() - left;
        if (source.isDeep()) {
            return renderDeep(source, result, region, columns, job);
        }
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

    /** A value that is not a number has no weight, and stays wherever it is the nearest. */
    private Bitmap renderDeep(Bitmap source, Region result, Region region, Span[] columns, Job job) {
        Samples from = source.samples();
        Samples to = from.blank(region.width() * region.height());
        int colours = from.colours();
        Parallel.forEach(job, region.height(), y -> {
            Span rows = span(region.y() + y, source.height(), result.height());
            double[][] blend = blendDeepRows(source, rows, columns[0].first, columns[columns.length - 1].end());
            int nearestRow = (int) ((region.y() + y + 0.5) * source.height() / result.height());
            for (int x = 0; x < columns.length; x++) {
                int at = y * columns.length + x;
                double opacity = columns[x].sum(blend[colours], columns[0].first);
                int nearest =
                        nearestRow * source.width() + (int) ((region.x() + x + 0.5) * source.width() / result.width());
                for (int c = 0; c < colours; c++) {
                    boolean kept = !Float.isFinite(from.get(c, nearest)) || opacity < LEAST_OPACITY;
                    to.set(c, at, kept ? from.get(c, nearest) : columns[x].sum(blend[c], columns[0].first) / opacity);
                }
                if (from.hasAlpha()) {
                    to.set(
                            colours,
                            at,
                            Math.max(0, Math.min(1, opacity)) * from.depth().opaque());
                }
            }
        });
        return Bitmap.wrap(region.width(), region.height(), to);
    }

    /** The weighted colours, and after them the opacity. */
    private static double[][] blendDeepRows(Bitmap source, Span rows, int left, int right) {
        Samples samples = source.samples();
        boolean voids = source.hasVoids();
        double[][] blend = new double[samples.colours() + 1][right - left];
        for (int tap = 0; tap < rows.weights.length; tap++) {
            for (int x = 0, at = (rows.first + tap) * source.width() + left; x < right - left; x++, at++) {
                if (!voids || !samples.isVoid(at)) {
                    double weight = rows.weights[tap] * samples.opacity(at);
                    for (int c = 0; c < samples.colours(); c++) {
                        blend[c][x] += weight * samples.get(c, at);
                    }
                    blend[samples.colours()][x] += weight;
                }
            }
        }
        return blend;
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
