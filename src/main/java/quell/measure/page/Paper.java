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
    private static final double FAINTEST_COLOUR = 0.75;
    private static final double DEEPEST_SHADOW = 0.42;
    private static final double DARKEST_PAPER = 0.15;

    private final Plane[] channels;
    private final Plane luma;
    private final Plane inkBelow;
    private final double noise;
    private final boolean negative;

    /** {@code open} is 1 where the paper can be seen. */
    Paper(Cells cells, Plane open, boolean negative) {
        this.negative = negative;
        noise = cells.noise;
        Cells.Colours bright = cells.bright;
        Plane own = bright.luma().map(i -> open.values()[i] * bright.at(i));
        Plane near = own.closed(STROKE_CELLS);
        Plane wide = own.closed(BLOCK_CELLS);
        // A highlighter takes away blue and little else.
        Plane blue = bright.channels()[0];
        Plane nearBlue = cells.channels() == 1 ? blue : blue.closed(STROKE_CELLS);
        Plane isPaper = own.map(i -> open.values()[i] > 0
                        && own.values()[i] >= FAINTEST_INK * near.values()[i]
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
        double[] depths = IntStream.range(0, cells.count())
                .filter(i -> open.values()[i] > 0 && cells.isMarked(i))
                .mapToDouble(i -> 1 - cells.dark.at(i) / luma.values()[i])
                .toArray();
        double depth = depths.length == 0 ? 0.3 : Math.max(0.05, Math.min(0.3, 0.6 * Quantiles.of(depths, 0.6)));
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
