package quell.measure;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Region;

/** How often each level occurs among an image's visible pixels. */
public record Histogram(Counts luma, Counts red, Counts green, Counts blue) {
    /** The counts of one channel. */
    public static final class Counts {
        private final long[] counts;

        private Counts(long[] counts) {
            this.counts = counts;
        }

        public long at(int level) {
            return counts[level];
        }

        public long total() {
            return Arrays.stream(counts).sum();
        }

        /** NaN if nothing was counted. */
        public double mean() {
            return average(level -> level);
        }

        public double deviation() {
            double mean = mean();
            return Math.sqrt(average(level -> (level - mean) * (level - mean)));
        }

        private double average(IntToDoubleFunction value) {
            return IntStream.range(0, 256)
                            .mapToDouble(level -> (double) counts[level] * value.applyAsDouble(level))
                            .sum()
                    / (double) total();
        }

        /** The first level of the brighter class in Otsu's split; the middle one where several split equally well. */
        public int otsuLevel() {
            double total = (double) total();
            double mean = mean();
            double darkCount = 0;
            double darkSum = 0;
            double best = 0;
            int first = 128;
            int last = 128;
            for (int level = 1; level < 256; level++) {
                darkCount += (double) counts[level - 1];
                darkSum += (double) counts[level - 1] * (level - 1);
                double excess = darkCount * mean - darkSum;
                double between =
                        darkCount == 0 || darkCount == total ? 0 : excess * excess / (darkCount * (total - darkCount));
                first = between > best ? level : first;
                last = between > best || (between == best && best > 0 && last == level - 1) ? level : last;
                best = Math.max(best, between);
            }
            return (first + last) / 2;
        }
    }

    /** With a mask, it counts the pixels that are at least half selected. */
    public static Histogram of(Bitmap image, @Nullable Mask mask, Job job) {
        Region region = mask == null ? image.bounds() : mask.bounds();
        long[][] counts = new long[4][256];
        for (int y = region.y(); y < region.bottom(); y++) {
            job.checkCancelled();
            for (int x = region.x(); x < region.right(); x++) {
                int pixel = image.pixel(x, y);
                if (Argb.alpha(pixel) != 0 && (mask == null || mask.level(x, y) >= 128)) {
                    counts[0][Argb.luma(pixel)]++;
                    counts[1][Argb.red(pixel)]++;
                    counts[2][Argb.green(pixel)]++;
                    counts[3][Argb.blue(pixel)]++;
                }
            }
        }
        return new Histogram(
                new Counts(counts[0]), new Counts(counts[1]), new Counts(counts[2]), new Counts(counts[3]));
    }
}
