package quell.measure.page;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Plane;
import quell.engine.Planes;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.Lanes;

/** A page in squares about as large as a small letter: each one's mean, and those of its brighter and darker pixels. */
final class Cells {
    private static final int A_SIDE = 300;
    // The brighter half of normal noise lies this many deviations above the mean.
    private static final double BRIGHTER_HALF = 0.8;
    private static final double LEAST_CONTRAST = 10;

    /** In grey levels, for each channel and as luma. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Colours(Plane[] channels, Plane luma) {
        static Colours of(Plane... channels) {
            return new Colours(
                    channels,
                    channels.length == 1
                            ? channels[0]
                            : channels[0].map(i -> Argb.luma(
                                    channels[2].values()[i],
                                    channels[1].values()[i],
                                    channels[0].values()[i])));
        }

        Colours each(UnaryOperator<Plane> change) {
            return of(Arrays.stream(channels).map(change).toArray(Plane[]::new));
        }

        float at(int cell) {
            return luma.values()[cell];
        }

        float at(int cell, int channel) {
            return channels[channel].values()[cell];
        }
    }

    /** In pixels. */
    final int side;
    /** In cells. */
    final Region bounds;

    final Colours bright;
    final Colours mean;
    final Colours dark;
    /** The deviation of the paper's grain. */
    final double noise;

    private Cells(int side, Colours bright, Colours mean, Colours dark) {
        this.side = side;
        this.bounds = Region.ofSize(mean.luma.width(), mean.luma.height());
        this.bright = bright;
        this.mean = mean;
        this.dark = dark;
        int guide = channels() / 2;
        this.noise = mean.luma
                        .map(i -> Math.max(0, bright.at(i, guide) - mean.at(i, guide) - 0.02))
                        .quantile(0.25)
                / BRIGHTER_HALF;
    }

    static Cells of(Bitmap image, Job job) {
        int side = 2 * Math.max(2, Math.max(image.width(), image.height()) / A_SIDE / 2);
        int channels = image.channels();
        Plane[] all = Stream.generate(() -> new Plane(image.bounds(), side))
                .limit(3L * channels)
                .toArray(Plane[]::new);
        Engine.survey(
                new Pass(0, 0, Border.REPLICATE, Lanes.MAX * side * 16, side, (in, out, work) -> {
                    Planes levels = Planes.of(in, work);
                    for (Region part : out.area().split(side, side)) {
                        measure(levels, part, part.y() / side * all[0].width() + part.x() / side, all);
                    }
                }),
                image,
                job);
        Colours[] parts = IntStream.range(0, 3)
                .mapToObj(part -> Colours.of(Arrays.copyOfRange(all, part * channels, (part + 1) * channels)))
                .toArray(Colours[]::new);
        return new Cells(side, parts[0], parts[1], parts[2]);
    }

    /** Green, or the one grey channel, decides which pixels are the brighter. */
    private static void measure(Planes levels, Region cell, int index, Plane[] all) {
        float[] values = levels.values();
        int channels = levels.count();
        int guide = channels / 2;
        int area = cell.width() * cell.height();
        float middle = 0;
        for (int y = cell.y(); y < cell.bottom(); y++) {
            float row = 0;
            for (int at = levels.index(guide, cell.x(), y), end = at + cell.width(); at < end; at++) {
                row += values[at];
            }
            middle += row;
        }
        middle = middle / area - 0.01f;
        for (int c = 0; c < channels; c++) {
            int shift = levels.start(c) - levels.start(guide);
            float total = 0;
            float brighter = 0;
            int count = 0;
            for (int y = cell.y(); y < cell.bottom(); y++) {
                for (int at = levels.index(guide, cell.x(), y), end = at + cell.width(); at < end; at++) {
                    int mask = Float.floatToRawIntBits(middle - values[at]) >> 31;
                    total += values[at + shift];
                    brighter += Float.intBitsToFloat(mask & Float.floatToRawIntBits(values[at + shift]));
                    count -= mask;
                }
            }
            all[c].values()[index] = Math.max(0, count == 0 ? total / area : brighter / count);
            all[channels + c].values()[index] = Math.max(0, total / area);
            all[2 * channels + c].values()[index] =
                    Math.max(0, count == area ? total / area : (total - brighter) / (area - count));
        }
    }

    Cells inverted() {
        return new Cells(side, invert(dark), invert(mean), invert(bright));
    }

    private static Colours invert(Colours colours) {
        return colours.each(grid -> grid.map(i -> Math.max(0, 255 - grid.values()[i])));
    }

    int channels() {
        return mean.channels.length;
    }

    int count() {
        return bounds.width() * bounds.height();
    }

    int index(int column, int row) {
        return row * bounds.width() + column;
    }

    Region inPixels(Region box) {
        return new Region(box.x() * side, box.y() * side, box.width() * side, box.height() * side);
    }

    float contrast(int cell) {
        return bright.at(cell) - dark.at(cell);
    }

    /** Whether a cell holds more than grain. */
    boolean isMarked(int cell) {
        return contrast(cell) > Math.max(LEAST_CONTRAST, 5 * noise);
    }
}
