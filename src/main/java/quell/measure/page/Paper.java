package quell.measure.page;

import java.util.Arrays;
import java.util.stream.IntStream;
import quell.engine.Plane;
import quell.engine.Quantiles;

/**
 * The colour that a page would have without its ink, in grey levels. Each cell gives the mean of its brighter pixels;
 * where that dips over less than a heading's stroke, or very deeply, it is ink, and the paper around stands in. So it
 * does beneath figures and margins.
 */
public final class Paper {
    private static final int STROKE_CELLS = 5;
    private static final int BLOCK_CELLS = 24;
    private static final double FAINTEST_INK = 0.88;
    private static final double FADED_SHARE = 0.2;
    private static final double FAINTEST_COLOUR = 0.75;
    private static final double DEEPEST_SHADOW = 0.42;
    private static final double DARKEST_PAPER = 0.15;

    private final Plane[] channels;
    private final Plane luma;
    private final Plane inkBelow;
    private final double noise;
    private final double inkDepth;
    private final boolean negative;

    /** {@code open} is 1 where the paper can be seen. */
    Paper(Cells cells, Plane open, boolean negative) {
        this.negative = negative;
        noise = cells.noise;
        Cells.Colours bright = cells.bright;
        Plane own = bright.luma().map(i -> open.values()[i] * bright.at(i));
        Plane near = own.closed(STROKE_CELLS);
        Plane wide = own.closed(BLOCK_CELLS);
        double[] depths = IntStream.range(0, cells.count())
                .filter(i -> open.values()[i] > 0 && cells.isMarked(i))
                .mapToDouble(i -> 1 - cells.dark.at(i) / Math.max(1, near.values()[i]))
                .toArray();
        inkDepth = depths.length == 0 ? 1 : Quantiles.of(depths, 0.6);
        // Faded print dips less, and would be taken for the paper's own shading.
        double faintest = Math.max(FAINTEST_INK, 1 - Math.max(FADED_SHARE * inkDepth, 2 * noise / 200));
        // A highlighter takes away blue and little else.
        Plane blue = bright.channels()[0];
        Plane nearBlue = cells.channels() == 1 ? blue : blue.closed(STROKE_CELLS);
        Plane isPaper = own.map(i -> open.values()[i] > 0
                        && own.values()[i] >= faintest * near.values()[i]
                        && own.values()[i] >= DEEPEST_SHADOW * wide.values()[i]
                        && blue.values()[i] >= FAINTEST_COLOUR * nearBlue.values()[i]
                ? 1
                : 0);
        double darkest = Math.max(24, DARKEST_PAPER * own.quantile(0.95));
        luma = own.map(i -> Math.max(
                        darkest,
                        isPaper.values()[i] == 1
                                ? own.values()[i]
                                : near.values()[i] >= DEEPEST_SHADOW * wide.values()[i]
                                        ? near.values()[i]
                                        : wide.values()[i]))
                .filledFrom(open)
                .blurred(1);
        // The tint comes from the paper nearby, and not from coloured ink.
        channels = cells.channels() == 1
                ? new Plane[] {luma}
                : Arrays.stream(bright.channels())
                        .map(channel -> channel.map(i -> (channel.values()[i] + 1) / (bright.at(i) + 1))
                                .filledFrom(isPaper)
                                .blurred(2))
                        .map(tint -> tint.map(i -> luma.values()[i] * Math.max(0.4, tint.values()[i])))
                        .toArray(Plane[]::new);
        double depth = Math.max(0.05, Math.min(0.3, 0.6 * inkDepth));
        inkBelow = luma.map(i -> luma.values()[i] - Math.max(depth * luma.values()[i], 4.5 * noise));
    }

    public Plane channel(int channel) {
        return channels[channel];
    }

    public Plane luma() {
        return luma;
    }

    /** The deviation of the paper's grain. */
    public double noise() {
        return noise;
    }

    /** How much of the paper's light the darker half of a written cell usually lacks. */
    public double inkDepth() {
        return inkDepth;
    }

    /** How far a cell's darker pixels differ from the paper in hue, as a share of its light. */
    double chroma(Cells cells, int cell) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int c = 0; c < channels.length; c++) {
            double share = cells.dark.at(cell, c) / channels[c].values()[cell];
            least = Math.min(least, share);
            most = Math.max(most, share);
        }
        return most - least;
    }

    float inkBelow(int cell) {
        return inkBelow.values()[cell];
    }

    /** What makes the paper {@code white}, together with all that lies within {@code grain} deviations below it. */
    public FlatFieldGain flatField(float white, double grain) {
        return new FlatFieldGain(
                Arrays.stream(channels)
                        .map(paper -> paper.map(
                                i -> white / Math.max(paper.values()[i] - grain * noise, paper.values()[i] / 2)))
                        .toArray(Plane[]::new),
                negative);
    }
}
