package quell.measure;

import java.util.Arrays;
import java.util.stream.Stream;
import quell.engine.Analysis;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Grid;
import quell.image.Region;
import quell.kernel.Lanes;

/**
 * The colour that a page would have without its ink, in grey levels. Each cell gives the mean of its brighter pixels;
 * where that dips over less than a heading's stroke, or very deeply, it is ink, and the paper around stands in.
 */
public final class Paper {
    private static final int CELLS_A_SIDE = 300;
    private static final int STROKE_CELLS = 5;
    private static final int BLOCK_CELLS = 24;
    private static final double FAINTEST_INK = 0.88;
    private static final double DEEPEST_SHADOW = 0.42;
    private static final double DARKEST_PAPER = 0.15;
    // The brighter half of normal noise lies this many deviations above the mean.
    private static final double BRIGHTER_HALF = 0.8;
    private static final Analysis<Paper> PAPER =
            Analysis.sized(paper -> paper.luma.bytes() * (1 + paper.channels.length));

    private final Grid[] channels;
    private final Grid luma;
    private final double noise;

    private Paper(Bitmap image, Job job) {
        int cell = 2 * Math.max(2, Math.max(image.width(), image.height()) / CELLS_A_SIDE / 2);
        Grid lift = new Grid(image.bounds(), cell);
        Grid[] bright = Stream.generate(() -> new Grid(image.bounds(), cell))
                .limit(image.channels())
                .toArray(Grid[]::new);
        Engine.survey(
                new Pass(0, 0, Border.REPLICATE, Lanes.MAX * cell * 4, 4 * cell, (in, out, work) -> {
                    Planes levels = Planes.of(in, work);
                    for (Region part : out.area().split(cell, cell)) {
                        measure(levels, part, part.y() / cell * lift.columns() + part.x() / cell, bright, lift);
                    }
                }),
                image,
                job);
        noise = lift.quantile(0.25) / BRIGHTER_HALF;
        Grid own = lumaOf(bright);
        Grid near = own.closed(STROKE_CELLS);
        Grid wide = own.closed(BLOCK_CELLS);
        Grid isPaper = own.map(i -> own.values()[i] >= FAINTEST_INK * near.values()[i]
                        && own.values()[i] >= DEEPEST_SHADOW * wide.values()[i]
                ? 1
                : 1e-6);
        double darkest = Math.max(24, DARKEST_PAPER * own.quantile(0.95));
        Grid level = own.map(i -> Math.max(
                darkest,
                isPaper.values()[i] == 1
                        ? own.values()[i]
                        : near.values()[i] >= DEEPEST_SHADOW * wide.values()[i] ? near.values()[i] : wide.values()[i]));
        luma = level.blurred(1);
        // The tint comes from the paper nearby, and not from coloured ink.
        Grid weights = isPaper.blurred(2);
        channels = Arrays.stream(bright)
                .map(channel -> {
                    Grid tint = channel.map(
                                    i -> isPaper.values()[i] * (channel.values()[i] + 1) / (own.values()[i] + 1))
                            .blurred(2);
                    return tint.map(i -> luma.values()[i]
                            * (weights.values()[i] < 1e-3 ? 1 : Math.max(0.4, tint.values()[i] / weights.values()[i])));
                })
                .toArray(Grid[]::new);
    }

    public static Paper of(Bitmap image, Job job) {
        return PAPER.of(image, () -> new Paper(image, job));
    }

    private static Grid lumaOf(Grid[] colours) {
        return colours.length == 1
                ? colours[0]
                : colours[0].map(i -> Argb.luma(
                        colours[2].values()[i],
                        colours[1].values()[i],
                        colours[0].values()[i]));
    }

    /** Green, or the one grey channel, decides which pixels are the brighter. */
    private static void measure(Planes levels, Region cell, int index, Grid[] bright, Grid lift) {
        float[] values = levels.values();
        int guide = levels.count() / 2;
        float mean = 0;
        for (int y = cell.y(); y < cell.bottom(); y++) {
            for (int at = levels.index(guide, cell.x(), y), end = at + cell.width(); at < end; at++) {
                mean += values[at];
            }
        }
        mean = mean / (float) cell.area() - 0.01f;
        for (int c = 0; c < levels.count(); c++) {
            int shift = levels.start(c) - levels.start(guide);
            float sum = 0;
            int count = 0;
            for (int y = cell.y(); y < cell.bottom(); y++) {
                for (int at = levels.index(guide, cell.x(), y), end = at + cell.width(); at < end; at++) {
                    int counts = Float.floatToRawIntBits(mean - values[at]) >>> 31;
                    sum += counts * values[at + shift];
                    count += counts;
                }
            }
            bright[c].values()[index] = count == 0 ? mean : sum / count;
        }
        lift.values()[index] = Math.max(0, bright[guide].values()[index] - mean - 0.02f);
    }

    public Grid channel(int channel) {
        return channels[channel];
    }

    public Grid luma() {
        return luma;
    }

    /** The deviation of the paper's grain. */
    public double noise() {
        return noise;
    }

    /** A plain test, for measuring a page. Binarize knows better. */
    public boolean isInk(Bitmap image, int x, int y) {
        float paper = luma.at(x, y);
        return Math.rint(image.scale().levels().level(image.luma(x, y))) < paper - Math.max(0.3 * paper, 6 * noise)
                && !image.isVoid(x, y);
    }
}
