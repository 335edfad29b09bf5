package quell.measure;

import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;

/**
 * For each level of a reference F: the mean of an image G where F has that level, and the RMS of G − F there. A perfect
 * result follows the diagonal. The three channels are pooled, and the sums are exact.
 */
public final class Fidelogram {
    /** One level that occurs in the reference. */
    public record Point(int level, double mean, double rms) {}

    private final long[] counts = new long[256];
    private final long[] sums = new long[256];
    private final long[] squaredErrors = new long[256];

    private Fidelogram() {}

    /** The images must be of one size. */
    public static Fidelogram of(Bitmap reference, Bitmap image, Job job) {
        Fidelity.requireSameSize(reference, image);
        Fidelogram result = new Fidelogram();
        int[] truth = reference.pixels();
        int[] pixels = image.pixels();
        for (int start = 0; start < truth.length; start += reference.width()) {
            job.checkCancelled();
            for (int i = start; i < start + reference.width(); i++) {
                for (int c = 0; c < 3; c++) {
                    int level = Argb.channel(truth[i], c);
                    long got = Argb.channel(pixels[i], c);
                    result.counts[level]++;
                    result.sums[level] += got;
                    result.squaredErrors[level] += (got - level) * (got - level);
                }
            }
        }
        return result;
    }

    public List<Point> points() {
        return IntStream.range(0, 256)
                .filter(level -> counts[level] > 0)
                .mapToObj(level -> new Point(
                        level,
                        (double) sums[level] / counts[level],
                        Math.sqrt((double) squaredErrors[level] / counts[level])))
                .toList();
    }
}
