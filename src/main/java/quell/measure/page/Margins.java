package quell.measure.page;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import quell.engine.Quantiles;

/**
 * What lies beyond the sheet on each side of a scan. It ends along a straight line and holds no lettering, and it is
 * black, or very thin, or goes round the sheet. So a printed band, or a picture that runs off the page, is not taken.
 */
final class Margins {
    private static final int PAPER_RUN = 2;
    private static final double DEEPEST = 0.45;
    private static final double THIN = 0.03;
    private static final double STEEPEST = 0.3;
    // In cells.
    private static final double ON_LINE = 1.5;
    private static final int BULGE = 2;
    private static final double LETTER_CONTRAST = 55;

    private enum Side {
        LEFT,
        RIGHT,
        TOP,
        BOTTOM
    }

    /** {@code depths} are in cells, for each place along the side. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Strip(Side side, int[] depths, boolean plainlyBorder, boolean looksPrinted) {}

    private final Cells cells;
    private final Sheet sheet;
    private final boolean[] beyond;

    Margins(Cells cells, Sheet sheet) {
        this.cells = cells;
        this.sheet = sheet;
        beyond = new boolean[cells.count()];
        List<Strip> strips = Arrays.stream(Side.values())
                .flatMap(side -> strip(side).stream())
                .toList();
        boolean goesRound = strips.size() >= 3 && !strips.stream().allMatch(Strip::looksPrinted);
        strips.stream()
                .filter(strip -> goesRound || strip.plainlyBorder)
                .forEach(strip -> within(strip.side, strip.depths, 0).forEach(cell -> beyond[cell] = true));
    }

    boolean isBeyond(int cell) {
        return beyond[cell];
    }

    private int length(Side side) {
        return side == Side.LEFT || side == Side.RIGHT ? cells.bounds.height() : cells.bounds.width();
    }

    private int across(Side side) {
        return cells.count() / length(side);
    }

    private int cell(Side side, int along, int depth) {
        return switch (side) {
            case LEFT -> cells.index(depth, along);
            case RIGHT -> cells.index(cells.bounds.width() - 1 - depth, along);
            case TOP -> cells.index(along, depth);
            case BOTTOM -> cells.index(along, cells.bounds.height() - 1 - depth);
        };
    }

    private IntStream within(Side side, int[] depths, int inset) {
        return IntStream.range(0, depths.length)
                .flatMap(along -> IntStream.range(0, depths[along] - inset).map(depth -> cell(side, along, depth)));
    }

    private boolean isPaper(int cell) {
        return sheet.share(cells.mean, cell) > 0.86
                && cells.dark.at(cell) > 0.8 * sheet.paper.at(cell) - 2 * cells.noise
                && !sheet.isColourful(cell);
    }

    /** Where the paper begins, or −1. A scanner's lid can be as white as paper, with only a shadow between them. */
    private int depth(Side side, int along) {
        int depth = 0;
        while (depth < THIN * across(side) && isPaper(cell(side, along, depth))) {
            depth++;
        }
        if (isPaper(cell(side, along, Math.min(depth, across(side) - 1)))) {
            return 0;
        }
        for (int run = 0; depth < DEEPEST * across(side); depth++) {
            run = isPaper(cell(side, along, depth)) ? run + 1 : 0;
            if (run == PAPER_RUN) {
                return depth + 1 - run;
            }
        }
        return -1;
    }

    private Optional<Strip> strip(Side side) {
        int length = length(side);
        int[] found =
                IntStream.range(0, length).map(along -> depth(side, along)).toArray();
        double[] line = bestLine(found);
        int[] onLine = IntStream.range(0, length)
                .filter(along -> found[along] > 0 && Math.abs(found[along] - line[0] - line[1] * along) <= ON_LINE)
                .toArray();
        long expected = IntStream.range(0, length)
                .filter(along -> found[along] >= 0 && line[0] + line[1] * along >= 0.5)
                .count();
        if (onLine.length < Math.max(8, 0.25 * length) || onLine.length < 0.55 * expected) {
            return Optional.empty();
        }
        int[] depths = IntStream.range(0, length)
                .map(along -> {
                    int straight = (int) Math.max(0, Math.ceil(line[0] + line[1] * along));
                    int near = IntStream.rangeClosed(Math.max(0, along - 1), Math.min(length - 1, along + 1))
                            .map(other -> found[other] < 0 || found[other] > straight + BULGE ? straight : found[other])
                            .max()
                            .orElseThrow();
                    // The edge fades into the first cell of paper.
                    return near == 0 ? 0 : Math.min(across(side), near + 1);
                })
                .toArray();
        // Where the strip does not reach the image's edge it may be a printed rule, or the ends of lines of text.
        long atEdge = Arrays.stream(onLine)
                .filter(along -> !isPaper(cell(side, along, 0)))
                .count();
        boolean isRim = atEdge > 0.8 * onLine.length;
        int[] inner = within(side, depths, BULGE + 1).toArray();
        long lettered = Arrays.stream(inner)
                .filter(cell -> cells.contrast(cell) > LETTER_CONTRAST)
                .count();
        double deepest = Math.max(line[0], line[0] + line[1] * length);
        boolean thin = deepest <= THIN * across(side) + ON_LINE;
        if (lettered > 2 + 0.01 * inner.length
                || (!isRim && !(thin && onLine.length > 0.97 * expected && onLine.length > 0.8 * length))) {
            return Optional.empty();
        }
        int[] rim = Arrays.stream(onLine).map(along -> cell(side, along, 0)).toArray();
        boolean colourful = Arrays.stream(rim).filter(sheet::isColourful).count() > rim.length / 4;
        boolean black = Quantiles.of(Arrays.stream(rim).mapToDouble(cell -> sheet.share(cells.dark, cell)), 0.8) < 0.4;
        boolean unbroken = onLine.length > 0.85 * expected;
        return Optional.of(new Strip(
                side,
                depths,
                !colourful && (black || thin) && (unbroken || !thin),
                colourful && Math.abs(line[1]) < 0.002));
    }

    /** The depth at the start and the slope of the line through two places that the most others lie on. */
    private static double[] bestLine(int[] depths) {
        int[] places = IntStream.range(0, depths.length)
                .filter(along -> depths[along] > 0)
                .toArray();
        double[] best = {0, 0};
        double most = 0;
        int stride = Math.max(1, places.length / 12);
        for (int first = 0; first < places.length; first += stride) {
            for (int second = first + stride; second < places.length; second += stride) {
                double slope =
                        (depths[places[second]] - depths[places[first]]) / (double) (places[second] - places[first]);
                double start = depths[places[first]] - slope * places[first];
                double votes = 0;
                for (int along : places) {
                    votes += Math.max(0, 1 - Math.abs(depths[along] - start - slope * along) / (2 * ON_LINE));
                }
                if (votes > most && Math.abs(slope) <= STEEPEST) {
                    most = votes;
                    best = new double[] {start, slope};
                }
            }
        }
        return best;
    }
}
