package quell.measure.page;

import java.util.Arrays;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Plane;
import quell.engine.Quantiles;
import quell.image.Bitmap;

/**
 * The lines of text on a page, found as the angle at which the lower edges of its ink pile up in the fewest rows.
 * On a sideways page its right edges pile up in the fewest columns.
 *
 * @param found whether the image has such lines on plain ground; a ruled line or a horizon counts too
 * @param tilt in degrees, clockwise; 0 if there are none
 * @param sideways whether they run up and down
 */
public record TextLines(boolean found, double tilt, boolean sideways) {
    public static final int STEEPEST = 15;

    private static final int SAMPLED_COLUMNS = 600;
    private static final int FEWEST_EDGES = 60;
    private static final int MOST_EDGES = 20_000;
    private static final double SIDEWAYS_LEAD = 1.3;
    private static final double MOST_INK = 0.35;
    private static final double LEAST_CONTRAST = 4;
    private static final double COARSE = 0.25;
    private static final double FINE = 0.02;
    private static final TextLines NONE = new TextLines(false, 0, false);
    private static final Analysis<TextLines> LINES = Analysis.small();

    public static TextLines of(Bitmap image, Job job) {
        return LINES.of(image, () -> measure(image, job));
    }

    /** The lower edges of ink, numbered row by row, in an image that may have been mirrored about its diagonal. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Edges(int[] places, int width, int height) {}

    private record Tilt(double degrees, double contrast) {}

    private static TextLines measure(Bitmap image, Job job) {
        PageLayout layout = PageLayout.of(image, job);
        if (!layout.hasPaper() || !isPlain(layout.paper())) {
            return NONE;
        }
        Tilt[] tilts = new Tilt[2];
        Parallel.forEach(job.between(1, 1), 2, way -> tilts[way] = tilt(edges(image, layout, way == 1)));
        boolean sideways = tilts[1].contrast > SIDEWAYS_LEAD * tilts[0].contrast;
        Tilt best = tilts[sideways ? 1 : 0];
        return best.contrast < LEAST_CONTRAST
                ? NONE
                : new TextLines(true, sideways ? 0 - best.degrees : best.degrees, sideways);
    }

    /** The tilt on paper, where a pixel is {@code aspect} times as high as it is wide. */
    public double tilt(double aspect) {
        double slope = StrictMath.tan(Math.toRadians(tilt)) * (sideways ? 1 / aspect : aspect);
        return Math.rint(100 * Math.toDegrees(StrictMath.atan(slope))) / 100;
    }

    private static Edges edges(Bitmap image, PageLayout layout, boolean mirrored) {
        int width = mirrored ? image.height() : image.width();
        int height = mirrored ? image.width() : image.height();
        int step = Math.max(1, width / SAMPLED_COLUMNS);
        IntStream.Builder all = IntStream.builder();
        boolean[] above = new boolean[width];
        long inked = 0;
        for (int y = 0; y < image.height(); y += mirrored ? step : 1) {
            for (int x = 0; x < image.width(); x += mirrored ? 1 : step) {
                boolean ink = layout.isInk(image, x, y);
                int column = mirrored ? y : x;
                if (above[column] && !ink) {
                    all.add((mirrored ? x : y) * width + column);
                }
                above[column] = ink;
                inked += ink ? 1 : 0;
            }
        }
        int[] found = all.build().toArray();
        int count = inked * step > MOST_INK * image.bounds().area() ? 0 : Math.min(found.length, MOST_EDGES);
        return new Edges(
                IntStream.range(0, count)
                        .map(i -> found[(int) ((long) i * found.length / count)])
                        .toArray(),
                width,
                height);
    }

    private static Tilt tilt(Edges edges) {
        if (edges.places.length < FEWEST_EDGES) {
            return new Tilt(0, 0);
        }
        double band = Math.max(2, edges.width / 500.0);
        double[] scores = scores(edges, -STEEPEST, COARSE, (int) (2 * STEEPEST / COARSE) + 1, band);
        int best = highest(scores);
        double first = -STEEPEST + (best - 1.2) * COARSE;
        double tilt = first + FINE * highest(scores(edges, first, FINE, (int) (2.4 * COARSE / FINE) + 1, band / 2));
        return new Tilt(
                Math.rint(100 * Math.max(-STEEPEST, Math.min(STEEPEST, tilt))) / 100,
                scores[best] / Quantiles.of(Arrays.stream(scores), 0.5));
    }

    /** Paper changes slowly, while a photograph's "paper" is the picture itself. */
    private static boolean isPlain(Paper paper) {
        Plane own = paper.luma();
        Plane wide = own.blurred(4);
        return own.map(i -> Math.abs(own.values()[i] / wide.values()[i] - 1)).quantile(0.7) < 0.02
                && own.quantile(0.5) > 70;
    }

    private static int highest(double[] scores) {
        return IntStream.range(0, scores.length).reduce(0, (best, i) -> scores[i] > scores[best] ? i : best);
    }

    /**
     * How sharply the count changes from band to band. Each edge is spread over three, so that no angle is favoured.
     */
    private static double[] scores(Edges edges, double first, double step, int count, double band) {
        double[] scores = new double[count];
        for (int angle = 0; angle < count; angle++) {
            double slope = StrictMath.tan(Math.toRadians(first + angle * step));
            double[] counts = new double[(int) ((edges.height + edges.width) / band) + 4];
            for (int edge : edges.places) {
                int y = edge / edges.width;
                double place = (y - (edge - y * edges.width) * slope + edges.width / 2.0) / band;
                int bin = (int) place;
                double share = place - bin;
                counts[bin] += (1 - share) * (1 - share) / 2;
                counts[bin + 1] += 0.5 + share * (1 - share);
                counts[bin + 2] += share * share / 2;
            }
            for (int bin = 2; bin < counts.length; bin++) {
                scores[angle] += (counts[bin] - counts[bin - 2]) * (counts[bin] - counts[bin - 2]);
            }
        }
        return scores;
    }
}
