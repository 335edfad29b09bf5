package quell.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Mask;
import quell.image.Range;
import quell.image.Region;

/**
 * How often each level occurs among an image's visible pixels.
 *
 * @param range the values of the first level and the last, which also count all beyond them
 */
public record Histogram(Range range, Counts luma, Counts red, Counts green, Counts blue) {
    /** The counts of one channel. */
    public static final class Counts {
        private final long[] counts = new long[256];
        private final Range range;
        private double sum;
        private double squares;

        private Counts(Range range) {
            this.range = range;
        }

        private void add(double value) {
            double above = value - range.black();
            counts[Argb.round(range.level(value))]++;
            sum += above;
            squares += above * above;
        }

        public long at(int level) {
            return counts[level];
        }

        public long total() {
            return Arrays.stream(counts).sum();
        }

        /** Of the true values; NaN if nothing was counted. */
        public double mean() {
            return range.black() + sum / (double) total();
        }

        public double deviation() {
            double above = sum / (double) total();
            return Math.sqrt(Math.max(0, squares / (double) total() - above * above));
        }

        /** The first level of the brighter class in Otsu's split; the middle one where several split equally well. */
        public int otsuLevel() {
            double total = (double) total();
            double mean = IntStream.range(0, 256)
                            .mapToDouble(level -> (double) counts[level] * level)
                            .sum()
                    / total;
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

    /** Over the levels of an 8-bit image, or the extent of a deeper one. */
    public static Histogram of(Bitmap image, @Nullable Mask mask, Job job) {
        return of(image, mask, image.isDeep() ? evenBins(image) : Range.BYTE, job);
    }

    /** Whole values need bins of a whole width, or the plot is a comb. */
    private static Range evenBins(Bitmap image) {
        Range extent = image.extent();
        double width = Math.ceil(extent.width() / 255);
        double first = extent.black() + (width % 2 == 0 ? 0.5 : 0);
        return image.depth() == Depth.FLOAT ? extent : new Range(first, first + 255 * width);
    }

    /** With a mask, it counts the pixels that are at least half selected. */
    public static Histogram of(Bitmap image, @Nullable Mask mask, Range range, Job job) {
        Region region = mask == null ? image.bounds() : mask.bounds();
        Histogram all =
                new Histogram(range, new Counts(range), new Counts(range), new Counts(range), new Counts(range));
        for (int y = region.y(); y < region.bottom(); y++) {
            job.checkCancelled();
            for (int x = region.x(); x < region.right(); x++) {
                if (!image.isVoid(x, y) && (mask == null || mask.level(x, y) >= 128)) {
                    all.luma.add(image.luma(x, y));
                    if (!image.isGrey()) {
                        all.red.add(image.value(x, y, 2));
                        all.green.add(image.value(x, y, 1));
                        all.blue.add(image.value(x, y, 0));
                    }
                }
            }
        }
        return image.isGrey() ? new Histogram(range, all.luma, all.luma, all.luma, all.luma) : all;
    }
}
