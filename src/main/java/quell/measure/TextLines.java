package quell.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Grid;

/**
 * The lines of text on a page, found as the angle at which the lower edges of its ink pile up in the fewest rows.
 *
 * @param found whether the image has such lines on plain ground; a ruled line or a horizon counts too
 * @param isPage whether there are also several of them, on paper of one tint
 * @param tilt in degrees, clockwise; 0 if there are none
 * @param ink the share of the pixels that look like ink
 */
public record TextLines(boolean found, boolean isPage, double tilt, double ink) {
    public static final int STEEPEST = 15;

    private static final int SAMPLED_COLUMNS = 600;
    private static final int FEWEST_EDGES = 60;
    private static final int MOST_EDGES = 20_000;
    private static final int LEAST_EDGES_A_COLUMN = 3;
    private static final double WIDEST_TINT = 0.12;
    private static final double MOST_INK = 0.35;
    private static final double LEAST_CONTRAST = 4;
    private static final double COARSE = 0.25;
    private static final double FINE = 0.02;
    private static final Analysis<TextLines> LINES = Analysis.small();

    public static TextLines of(Bitmap image, Job job) {
        return LINES.of(image, () -> measure(image, job));
    }

    private static TextLines measure(Bitmap image, Job job) {
        Paper paper = Paper.of(image, job);
        int step = Math.max(1, image.width() / SAMPLED_COLUMNS);
        IntStream.Builder all = IntStream.builder();
        boolean[] above = new boolean[(image.width() + step - 1) / step];
        long inked = 0;
        for (int y = 0; y < image.height(); y++) {
            job.checkCancelled();
            for (int i = 0; i < above.length; i++) {
                boolean ink = paper.isInk(image, i * step, y);
                if (above[i] && !ink) {
                    all.add(y * image.width() + i * step);
                }
                above[i] = ink;
                inked += ink ? 1 : 0;
            }
        }
        double ink = (double) inked / above.length / image.height();
        int[] found = all.build().toArray();
        int[] edges = IntStream.range(0, Math.min(found.length, MOST_EDGES))
                .map(i -> found[(int) ((long) i * found.length / Math.min(found.length, MOST_EDGES))])
                .toArray();
        if (edges.length < FEWEST_EDGES || ink > MOST_INK || !isPlain(paper)) {
            return new TextLines(false, false, 0, ink);
        }
        double band = Math.max(2, image.width() / 500.0);
        double[] scores = scores(image, edges, -STEEPEST, COARSE, (int) (2 * STEEPEST / COARSE) + 1, band);
        int best = highest(scores);
        if (scores[best] < LEAST_CONTRAST * Arrays.stream(scores).sorted().toArray()[scores.length / 2]) {
            return new TextLines(false, false, 0, ink);
        }
        double first = -STEEPEST + (best - 1.2) * COARSE;
        double tilt =
                first + FINE * highest(scores(image, edges, first, FINE, (int) (2.4 * COARSE / FINE) + 1, band / 2));
        boolean isPage = found.length >= LEAST_EDGES_A_COLUMN * above.length && hasOneTint(paper, image.channels());
        return new TextLines(true, isPage, Math.rint(100 * Math.max(-STEEPEST, Math.min(STEEPEST, tilt))) / 100, ink);
    }

    /** Paper changes slowly, while a photograph's "paper" is the picture itself. */
    private static boolean isPlain(Paper paper) {
        Grid own = paper.luma();
        Grid wide = own.blurred(4);
        return own.map(i -> Math.abs(own.values()[i] / wide.values()[i] - 1)).quantile(0.7) < 0.02
                && own.quantile(0.5) > 70;
    }

    private static boolean hasOneTint(Paper paper, int channels) {
        return IntStream.range(0, channels)
                .mapToObj(paper::channel)
                .map(channel ->
                        channel.map(i -> channel.values()[i] / paper.luma().values()[i]))
                .allMatch(tint -> tint.quantile(0.9) - tint.quantile(0.1) < WIDEST_TINT);
    }

    private static int highest(double[] scores) {
        return IntStream.range(0, scores.length).reduce(0, (best, i) -> scores[i] > scores[best] ? i : best);
    }

    /**
     * How sharply the count changes from band to band. Each edge is spread over three, so that no angle is favoured.
     */
    private static double[] scores(Bitmap image, int[] edges, double first, double step, int count, double band) {
        double[] scores = new double[count];
        for (int angle = 0; angle < count; angle++) {
            double slope = StrictMath.tan(Math.toRadians(first + angle * step));
            double[] counts = new double[(int) ((image.height() + image.width()) / band) + 4];
            for (int edge : edges) {
                int y = edge / image.width();
                double place = (y - (edge - y * image.width()) * slope + image.width() / 2.0) / band;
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
