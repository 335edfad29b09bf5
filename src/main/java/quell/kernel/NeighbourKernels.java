package quell.kernel;

import java.util.List;
import quell.image.Argb;

/** Filters of a pixel's eight neighbours, on packed pixels. See {@link Lanes} for the room that rows need. */
public class NeighbourKernels {
    static final Accelerated<NeighbourKernels> FAMILY = family();

    /** {@code count} pixels from {@code source[from]} on, and where their results go. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    public record Row(int[] source, int from, int stride, int[] target, int to, int count) {}

    protected NeighbourKernels() {}

    public static NeighbourKernels get() {
        return FAMILY.get();
    }

    /** The largest of the four 3-pixel medians through each pixel. */
    public void directionalMedian(Row row) {
        int[] steps = {1, row.stride - 1, row.stride, row.stride + 1};
        for (int i = 0; i < row.count; i++) {
            int pixel = Argb.OPAQUE;
            for (int c = 0; c < 3; c++) {
                int centre = Argb.channel(row.source[row.from + i], c);
                int most = 0;
                for (int step : steps) {
                    int before = Argb.channel(row.source[row.from + i - step], c);
                    int after = Argb.channel(row.source[row.from + i + step], c);
                    most = Math.max(most, Math.max(Math.min(before, after), Math.min(Math.max(before, after), centre)));
                }
                pixel |= most << (8 * c);
            }
            row.target[row.to + i] = pixel;
        }
    }

    /** The rounded mean of the neighbours where they span less than the limit, and elsewhere the pixel itself. */
    public void thresholdMean(Row row, int limit) {
        int[] steps = {1, row.stride - 1, row.stride, row.stride + 1};
        for (int i = 0; i < row.count; i++) {
            int pixel = Argb.OPAQUE;
            for (int c = 0; c < 3; c++) {
                int sum = 4;
                int least = 255;
                int most = 0;
                for (int step : steps) {
                    int before = Argb.channel(row.source[row.from + i - step], c);
                    int after = Argb.channel(row.source[row.from + i + step], c);
                    sum += before + after;
                    least = Math.min(least, Math.min(before, after));
                    most = Math.max(most, Math.max(before, after));
                }
                pixel |= (most - least < limit ? sum / 8 : Argb.channel(row.source[row.from + i], c)) << (8 * c);
            }
            row.target[row.to + i] = pixel;
        }
    }

    private static Accelerated<NeighbourKernels> family() {
        int count = Accelerated.DRILL_LENGTH;
        Row row = new Row(new int[2 * count], 3, 2, new int[count], 0, count);
        Row none = new Row(row.source(), 3, 2, row.target(), 0, 0);
        return new Accelerated<>(
                NeighbourKernels.class,
                new NeighbourKernels(),
                "VectorNeighbourKernels",
                List.of(
                        (k, n) -> k.directionalMedian(n == 0 ? none : row),
                        (k, n) -> k.thresholdMean(n == 0 ? none : row, 1)));
    }
}
