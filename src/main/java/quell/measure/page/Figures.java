package quell.measure.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Plane;
import quell.engine.Quantiles;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Mark;
import quell.measure.page.Cells.Colours;
import quell.measure.page.Figure.Kind;

/** Tells pictures and panels from stains and shadows, by their outline, their colour and how even they are. */
final class Figures {
    // In cells. Anything thinner than twice this is a stroke.
    private static final int THICKNESS = 3;
    private static final int LEAST_PICTURE = 250;
    private static final double SAME_COLOUR = 0.07;
    private static final double EVEN = 0.88;
    // As shares of the page.
    private static final double LARGEST_INTRUDER = 0.06;
    private static final double LEAST_DRAWING = 0.05;
    private static final int FEWEST_SWATCHES = 3;

    /** A figure with the cells that it covers. */
    @SuppressWarnings("ArrayRecordComponent") // compared by identity
    record Found(Figure figure, int[] cells) {
        /** {@code box} is in cells. */
        static Found picture(Region box, Cells all) {
            return new Found(
                    new Figure(Kind.PICTURE, all.inPixels(box), 1),
                    IntStream.range(0, all.count())
                            .filter(i -> box.contains(i % all.bounds.width(), i / all.bounds.width()))
                            .toArray());
        }
    }

    private final Cells cells;
    private final Sheet sheet;
    private final Plane covered;
    private final Plane thick;
    private final Plane tone;
    private final Plane darkestNear;

    private Figures(Cells cells, Sheet sheet, Margins margins) {
        this.cells = cells;
        this.sheet = sheet;
        // The brighter pixels of a halftone are paper, so only its mean shows it.
        tone = cells.mean.luma().closed(2);
        covered = tone.map(i -> !margins.isBeyond(i) && isCovered(i) ? 1 : 0);
        thick = covered.closed(1).eroded(THICKNESS);
        darkestNear = sheet.envelope.luma().eroded(THICKNESS);
    }

    static List<Found> find(Cells cells, Sheet sheet, Margins margins, Job job) {
        Figures figures = new Figures(cells, sheet, margins);
        List<Found> found = new ArrayList<>();
        if (figures.share(
                        IntStream.range(0, cells.count()).toArray(),
                        i -> figures.thick.values()[i] > 0)
                == 0) {
            return found;
        }
        Plane joined = figures.covered
                .map(i -> figures.covered.values()[i] > 0
                                || (!margins.isBeyond(i)
                                        && sheet.isAtEdge(i % cells.bounds.width(), i / cells.bounds.width()))
                        ? 1
                        : 0)
                .closed(1);
        for (Mark mark : BitMask.of(cells.bounds, cells.bounds, (x, y) -> joined.values()[cells.index(x, y)] > 0, job)
                .marks()) {
            if (mark.values((x, y) -> figures.thick.values()[cells.index(x, y)]).anyMatch(thick -> thick > 0)) {
                figures.judge(mark, margins).ifPresent(found::add);
            }
        }
        List<Found> swatches = found.stream().filter(figures::isSwatch).toList();
        if (swatches.size() >= FEWEST_SWATCHES && figures.differ(swatches)) {
            found.replaceAll(each -> swatches.contains(each)
                    ? new Found(new Figure(Kind.PICTURE, each.figure.bounds(), 1), each.cells)
                    : each);
        }
        return found;
    }

    /** The gaps between the words on one coloured band are patches too, but all alike. */
    private boolean differ(List<Found> swatches) {
        return IntStream.range(0, cells.channels()).anyMatch(c -> {
            double[] tones = swatches.stream()
                    .mapToDouble(swatch -> median(swatch.cells, i -> sheet.share(cells.dark, i, c)))
                    .sorted()
                    .toArray();
            return tones[tones.length - 1] - tones[0] > 3 * SAME_COLOUR;
        });
    }

    /** A bare patch of colour. One is a panel, and several are a chart, which means nothing in black. */
    private boolean isSwatch(Found found) {
        int[] core =
                Arrays.stream(found.cells).filter(i -> thick.values()[i] > 0).toArray();
        return found.figure.kind() != Kind.INTRUDER
                && share(core, sheet::isColourful) > 0.5
                && share(core, cells::isMarked) < 0.02;
    }

    private boolean isCovered(int cell) {
        boolean covers = tone.values()[cell] < 0.72 * sheet.paper.at(cell);
        for (int c = 0; c < cells.channels(); c++) {
            covers |= sheet.share(sheet.envelope, cell, c) < 0.9;
        }
        return covers;
    }

    private double share(int[] part, IntPredicate test) {
        int count = 0;
        for (int cell : part) {
            count += test.test(cell) ? 1 : 0;
        }
        return count / Math.max(1.0, part.length);
    }

    private static double median(int[] part, IntToDoubleFunction value) {
        int stride = 1 + part.length / 500;
        return Quantiles.of(
                IntStream.range(0, (part.length + stride - 1) / stride)
                        .mapToDouble(i -> value.applyAsDouble(part[i * stride])),
                0.5);
    }

    private Optional<Found> judge(Mark mark, Margins margins) {
        int[] own = mark.runs().stream()
                .flatMapToInt(run -> IntStream.range(run.x(), run.right()).map(x -> cells.index(x, run.y())))
                .toArray();
        Hull hull = new Hull(mark);
        int[] convex = hull.cells(cells.bounds.width());
        int[] core = Arrays.stream(own).filter(i -> thick.values()[i] > 0).toArray();
        boolean isBox = convex.length > 0.9 * hull.boxArea() && own.length > 0.6 * convex.length;
        boolean runsOff = !cells.bounds.grow(-1, -1).contains(mark.bounds())
                || Arrays.stream(own).anyMatch(i -> isBesideMargin(i, margins));
        boolean printed = (isBox && !runsOff) || share(core, sheet::isColourful) > 0.15;
        Region bounds = cells.inPixels(mark.bounds());

        double[] ground = IntStream.range(0, cells.channels())
                .mapToDouble(c -> median(core, i -> sheet.share(cells.mean, i, c)))
                .toArray();
        double level = median(core, i -> sheet.share(cells.mean, i));
        // Lettering hides a panel's colour from the thick part, so all that it encloses is asked too.
        int[] inside = isBox
                ? Arrays.stream(convex)
                        .filter(i -> isWellInside(i, mark.bounds()))
                        .toArray()
                : core;
        double even =
                share(core, i -> is(cells.mean, i, ground) || is(cells.bright, i, ground) || is(cells.dark, i, ground));
        double lighter = share(inside, i -> sheet.share(cells.bright, i) > level + 0.25 && is(cells.dark, i, ground));
        double faintest = level > 0.6 ? level - SAME_COLOUR : 0.65 * level - 0.03;
        double darker = share(core, i -> sheet.share(cells.dark, i) < faintest && cells.isMarked(i));
        if (even > EVEN - Math.min(0.25, 2 * (lighter + darker)) && Math.min(lighter, darker) < 0.01) {
            if (darker >= 0.01 || (lighter < 0.01 && Arrays.stream(ground).allMatch(tone -> tone > 0.65))) {
                return Optional.of(new Found(new Figure(Kind.TINT, bounds, (float) level), own))
                        .filter(tint -> printed);
            }
            int[] letters = Arrays.stream(inside)
                    .filter(i -> sheet.share(cells.bright, i) > level + 0.25)
                    .toArray();
            double light = letters.length == 0 ? 1 : median(letters, i -> sheet.share(cells.bright, i));
            return Optional.of(new Found(new Figure(Kind.SOLID, bounds, (float) (level + light) / 2), own))
                    .filter(solid -> printed || level < 0.42 || (!runsOff && even > 0.97));
        }
        double deep = share(core, i -> tone.values()[i] < 0.45 * sheet.paper.at(i));
        boolean isSliver = Math.min(mark.bounds().width(), mark.bounds().height())
                < 0.1 * Math.min(cells.bounds.width(), cells.bounds.height());
        if (runsOff
                && (!isBox || isSliver)
                && own.length < LARGEST_INTRUDER * cells.count()
                && (printed || deep > 0.25)
                && share(core, i -> cells.contrast(i) > 0.15 * sheet.paper.at(i)) < 0.03) {
            return Optional.of(new Found(new Figure(Kind.INTRUDER, bounds, 1), own));
        }
        // An engraving is as grey as a shadow, but its tone changes from place to place as light never does.
        boolean drawn = core.length > LEAST_DRAWING * cells.count()
                && share(core, i -> darkestNear.values()[i] < 0.8 * sheet.envelope.at(i)) > 0.12;
        if (own.length < LEAST_PICTURE || !(printed || drawn || (deep > 0.25 && core.length > 0.3 * convex.length))) {
            return Optional.empty();
        }
        return Optional.of(new Found(new Figure(Kind.PICTURE, bounds, 1), extent(mark.bounds(), own, convex, isBox)));
    }

    /** What a picture's outline encloses is its own, unless text flows there. So are a halftone's pale corners. */
    private int[] extent(Region bounds, int[] own, int[] convex, boolean isBox) {
        boolean[] taken = new boolean[cells.count()];
        Arrays.stream(own).forEach(i -> taken[i] = true);
        if (isBox || share(convex, i -> !taken[i] && cells.contrast(i) > 0.3 * sheet.paper.at(i)) <= 0.04) {
            Arrays.stream(convex).forEach(i -> taken[i] = true);
        }
        int width = cells.bounds.width();
        return IntStream.range(0, taken.length)
                .filter(i -> taken[i]
                        || (bounds.contains(i % width, i / width) && tone.values()[i] < 0.93 * sheet.paper.at(i)))
                .toArray();
    }

    private boolean isBesideMargin(int cell, Margins margins) {
        int width = cells.bounds.width();
        return margins.isBeyond(Math.max(0, cell - 1))
                || margins.isBeyond(Math.max(0, cell - width))
                || margins.isBeyond(Math.min(cells.count() - 1, cell + 1))
                || margins.isBeyond(Math.min(cells.count() - 1, cell + width));
    }

    private boolean isWellInside(int cell, Region bounds) {
        return bounds.grow(-THICKNESS, -THICKNESS).contains(cell % cells.bounds.width(), cell / cells.bounds.width());
    }

    private boolean is(Colours colours, int cell, double[] ground) {
        for (int c = 0; c < ground.length; c++) {
            if (Math.abs(sheet.share(colours, cell, c) - ground[c]) > SAME_COLOUR) {
                return false;
            }
        }
        return true;
    }
}
