package quell.measure.page;

import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;

/**
 * How a page's print would bear being made black and white. That costs nothing only if its letters are large, dark and
 * whole, and there is nothing else to see.
 *
 * @param depth how much of the paper's light the darkest part of a usual letter takes away; 1 on a blank page
 * @param height a usual letter's, in pixels
 */
public record Print(double depth, int height, Kind kind) {
    /** The first reason found why the page needs its shades. */
    public enum Kind {
        SOUND,
        NEGATIVE,
        ILLUSTRATED,
        COLOURED,
        SMALL,
        PALE,
        BROKEN,
        FAINT_MARKS
    }

    /** The share of a usual letter's depth from which a sound page is black. */
    public static final double CUT = 0.45;

    private static final int SAMPLED_LETTERS = 400;
    private static final int MANY_LETTERS = 100;
    // In pixels. Below these, a letter's shape lies in the shades of its edge.
    private static final int LEAST_HEIGHT = 14;
    private static final double LEAST_STROKE = 2;
    // As shares of the paper's light.
    private static final double LEAST_DEPTH = 0.5;
    private static final double FAINTEST = 0.1;
    // The share of letters that may fall apart at the cut.
    private static final double MOST_UNSTEADY = 0.02;
    private static final double MOST_LOST_DOTS = 0.003;
    private static final int NEAR = 3;
    private static final Analysis<Print> PRINT = Analysis.small();

    /** The page has been flattened, so its paper is white. */
    public static Print of(Bitmap page, PageLayout layout, Job job) {
        return PRINT.of(page, layout.figures(Figure.Kind.PICTURE), () -> measure(page, layout, job));
    }

    private static Print measure(Bitmap page, PageLayout layout, Job job) {
        if (layout.isNegative()) {
            return new Print(1, 0, Kind.NEGATIVE);
        }
        Lettering lettering = Lettering.of(page, job);
        Range levels = page.scale().levels();
        Mark.Plane depths = (x, y) -> 1 - levels.level(page.luma(x, y)) / 255;
        List<Mark> letters =
                lettering.marks().stream().filter(Lettering::isLetter).toList();
        List<Mark> sample = IntStream.range(0, Math.min(SAMPLED_LETTERS, letters.size()))
                .mapToObj(
                        i -> letters.get((int) ((long) i * letters.size() / Math.min(SAMPLED_LETTERS, letters.size()))))
                .filter(letter -> letter.size() < 4 * lettering.height())
                .toList();
        // Of a few marks, most may be bits of a pale rule.
        double share = sample.size() < MANY_LETTERS ? 0.95 : 0.5;
        double depth = sample.isEmpty()
                ? 1
                : Quantiles.of(sample.stream().mapToDouble(letter -> Quantiles.of(letter.values(depths), 0.85)), share);
        if (!layout.figures(Figure.Kind.PICTURE).isEmpty()) {
            return new Print(depth, lettering.height(), Kind.ILLUSTRATED);
        } else if (layout.isColourful()) {
            return new Print(depth, lettering.height(), Kind.COLOURED);
        } else if (depth < LEAST_DEPTH) {
            return new Print(depth, lettering.height(), Kind.PALE);
        } else if (!sample.isEmpty() && (lettering.height() < LEAST_HEIGHT || lettering.stroke() < LEAST_STROKE)) {
            return new Print(depth, lettering.height(), Kind.SMALL);
        } else if (sample.stream()
                                .filter(letter -> !isSteady(letter, depths, depth, job))
                                .count()
                        > MOST_UNSTEADY * sample.size()
                || losesDots(lettering, depths, depth)) {
            return new Print(depth, lettering.height(), Kind.BROKEN);
        }
        return new Print(
                depth,
                lettering.height(),
                hasFaintMarks(page.bounds(), depths, depth, lettering.height(), job) ? Kind.FAINT_MARKS : Kind.SOUND);
    }

    /** Whether a letter is still one piece where only what is darker than the cut counts as ink. */
    private static boolean isSteady(Mark letter, Mark.Plane depths, double depth, Job job) {
        Region box = letter.bounds();
        Region size = Region.ofSize(box.width(), box.height());
        BitMask own = BitMask.of(size, List.of(letter.translate(-box.x(), -box.y())), 0);
        return BitMask.of(
                                size,
                                size,
                                (x, y) -> own.contains(x, y) && depths.at(box.x() + x, box.y() + y) > CUT * depth,
                                job.between(1, 1))
                        .marks()
                        .size()
                == 1;
    }

    /** A decimal point is paler than the figures beside it, and means as much. */
    private static boolean losesDots(Lettering lettering, Mark.Plane depths, double depth) {
        return lettering.height() > 0
                && lettering.marks().stream()
                                .filter(mark -> mark.area() >= lettering.stroke() * lettering.stroke() / 2
                                        && mark.size() < lettering.height() / 2)
                                .filter(dot -> dot.values(depths)
                                                .filter(own -> own > CUT * depth)
                                                .count()
                                        < dot.area() / 3.0)
                                .count()
                        > MOST_LOST_DOTS * lettering.letters();
    }

    /** Pencil, a pale rule or a tint, which would turn black or be lost. Dirt is smaller. */
    private static boolean hasFaintMarks(Region page, Mark.Plane depths, double depth, int height, Job job) {
        BitMask ink = BitMask.of(page, page, (x, y) -> depths.at(x, y) > 0.7 * depth, job.between(1, 1));
        return BitMask.of(
                                page,
                                page,
                                (x, y) -> depths.at(x, y) > FAINTEST
                                        && !ink.meets(new Region(x, y, 1, 1).grow(NEAR, NEAR)),
                                job.between(1, 1))
                        .marks()
                        .stream()
                        .mapToInt(Mark::size)
                        .filter(size -> size >= Math.max(LEAST_HEIGHT, height) * 0.6)
                        .sum()
                > 3 * Math.max(LEAST_HEIGHT, height);
    }
}
