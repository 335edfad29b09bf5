package quell.measure;

import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Range;

/**
 * For each level of a reference F: the mean of an image G where F has that level, and the RMS of G − F there. A perfect
 * result follows the diagonal. The three channels are pooled. A deep reference counts by the nearest level.
 */
public final class Fidelogram {
    /** One level that occurs in the reference. */
    public record Point(int level, double mean, double rms) {}

    private final long[] counts = new long[256];
    private final double[] sums = new double[256];
    private final double[] squaredErrors = new double[256];

    private Fidelogram() {}

    /** The images must be of one size. */
    public static Fidelogram of(Bitmap reference, Bitmap image, Job job) {
        Fidelity.requireSameSize(reference, image);
        Fidelogram result = new Fidelogram();
        Range own = reference.scale().levels();
        Range other = Fidelity.inScaleOf(reference, image).scale().levels();
        for (int y = 0; y < reference.height(); y++) {
            job.checkCancelled();
            for (int x = 0; x < reference.width(); x++) {
                for (int c = 0; c < 3; c++) {
                    double truth = own.level(reference.value(x, y, c));
                    double got = other.level(image.value(x, y, c));
                    if (Double.isFinite(got - truth)) {
                        int level = Argb.round(truth);
                        result.counts[level]++;
                        result.sums[level] += got;
                        result.squaredErrors[level] += (got - truth) * (got - truth);
                    }
                }
            }
        }
        return result;
    }

    public List<Point> points() {
        return IntStream.range(0, 256)
                .filter(level -> counts[level] > 0)
                .mapToObj(level ->
                        new Point(level, sums[level] / counts[level], Math.sqrt(squaredErrors[level] / counts[level])))
                .toList();
    }
}
