package quell.measure.page;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Plane;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.page.Figure.Kind;

/** Where a page has paper, figures, and margins that are not of the sheet. Each is known to about a letter's size. */
public final class PageLayout {
    private static final int BYTES_A_CELL = 64;
    private static final int FEWEST_MARKED = 20;
    private static final int FEWEST_COLOURED = 12;
    private static final int RIM = 3;
    private static final double LEAST_CHROMA = 0.13;
    private static final double MOST_CAST = 0.1;
    private static final double LEAST_WRITING = 0.008;
    private static final double DARKEST_BLANK_PAPER = 140;
    private static final Analysis<PageLayout> LAYOUT =
            Analysis.sized(layout -> (long) BYTES_A_CELL * layout.owners.length);

    private static final Analysis<PageLayout> OVERRULED =
            Analysis.sized(layout -> (long) BYTES_A_CELL * layout.owners.length);

    private final boolean negative;
    private final boolean colourful;
    private final int side;
    private final int columns;
    private final List<Figure> figures;
    private final @Nullable Figure[] owners;
    private final boolean[] beyond;
    private final boolean hasPaper;
    private final Paper paper;

    private PageLayout(Bitmap image, List<Overrule> overrules, Job job) {
        Cells seen = Cells.of(image, job);
        negative = isNegative(seen);
        Cells cells = negative ? seen.inverted() : seen;
        side = cells.side;
        columns = cells.bounds.width();
        Sheet sheet = new Sheet(cells);
        Margins margins = new Margins(cells, sheet);
        List<Figures.Found> found = Figures.find(cells, sheet, margins, job.between(1, 1));
        hasPaper = hasPaper(cells, sheet, found) || overrules.stream().anyMatch(overrule -> !overrule.picture());
        for (Overrule overrule : overrules) {
            found = overrule.on(found, cells, sheet, job.between(1, 1));
        }
        if (!hasPaper) {
            found = List.of(Figures.Found.picture(cells.bounds, cells));
        }
        figures = found.stream().map(Figures.Found::figure).toList();
        owners = new Figure[cells.count()];
        found.forEach(each -> claim(each, cells));
        beyond = new boolean[cells.count()];
        for (int cell = 0; cell < beyond.length; cell++) {
            Figure owner = owners[cell];
            beyond[cell] = hasPaper
                    && !negative
                    && (margins.isBeyond(cell) || (owner != null && owner.kind() == Kind.INTRUDER));
        }
        Plane open = cells.mean.luma().map(i -> owners[i] == null && !beyond[i] ? 1 : 0);
        paper = new Paper(cells, open, negative);
        colourful = hasColour(cells, paper, beyond);
    }

    /** A camera gives all black print a cast, and the very edge may be a desk's. */
    private static boolean hasColour(Cells cells, Paper paper, boolean[] beyond) {
        Region inside = cells.bounds.grow(-RIM, -RIM);
        int width = cells.bounds.width();
        int[] own = IntStream.range(0, cells.count())
                .filter(i -> !beyond[i] && inside.contains(i % width, i / width))
                .toArray();
        double[] ofPrint = Arrays.stream(own)
                .filter(cells::isMarked)
                .mapToDouble(i -> paper.chroma(cells, i))
                .toArray();
        double least = LEAST_CHROMA + (ofPrint.length == 0 ? 0 : Math.min(MOST_CAST, Quantiles.of(ofPrint, 0.5)));
        return Arrays.stream(own).filter(i -> paper.chroma(cells, i) > least).count() >= FEWEST_COLOURED;
    }

    public static PageLayout of(Bitmap image, Job job) {
        return LAYOUT.of(image, () -> new PageLayout(image, List.of(), job));
    }

    public static PageLayout of(Bitmap image, List<Overrule> overrules, Job job) {
        return overrules.isEmpty()
                ? of(image, job)
                : OVERRULED.of(image, overrules, () -> new PageLayout(image, overrules, job));
    }

    /** Whether most writing is lighter than the plain ground beside it. */
    private static boolean isNegative(Cells cells) {
        Plane mean = cells.mean.luma();
        int[] marked = IntStream.range(0, cells.count()).filter(cells::isMarked).toArray();
        if (marked.length < FEWEST_MARKED || mean.quantile(0.4) > 128) {
            return false;
        }
        float[] ground =
                mean.filledFrom(mean.map(i -> cells.isMarked(i) ? 0 : 1)).values();
        long lighter = Arrays.stream(marked)
                .filter(i -> ground[i] < 128 && cells.bright.at(i) - ground[i] > 2 * (ground[i] - cells.dark.at(i)))
                .count();
        return lighter > 0.7 * marked.length;
    }

    /** A photograph's sky or backdrop is as plain as paper, but it is dark or frames nothing, and bears no writing. */
    private static boolean hasPaper(Cells cells, Sheet sheet, List<Figures.Found> found) {
        boolean[] pictured = new boolean[cells.count()];
        Region inside = Region.ofSize(cells.bounds.width() * cells.side, cells.bounds.height() * cells.side)
                .grow(-cells.side, -cells.side);
        boolean framed = sheet.paper.luma().quantile(0.5) > DARKEST_BLANK_PAPER;
        for (Figures.Found each : found) {
            if (each.figure().kind() == Kind.PICTURE) {
                Arrays.stream(each.cells()).forEach(cell -> pictured[cell] = true);
                framed &= inside.contains(each.figure().bounds());
            }
        }
        long written = IntStream.range(0, cells.count())
                .filter(i -> !pictured[i] && sheet.seen.values()[i] > 0 && cells.contrast(i) > 0.25 * sheet.paper.at(i))
                .count();
        return framed
                || written > LEAST_WRITING * cells.count()
                || IntStream.range(0, cells.count()).filter(i -> pictured[i]).count() < 0.1 * cells.count();
    }

    /** With a cell all round, since an edge lies anywhere in one. */
    private void claim(Figures.Found found, Cells cells) {
        for (int cell : found.cells()) {
            Region around =
                    new Region(cell % columns, cell / columns, 1, 1).grow(1, 1).intersect(cells.bounds);
            for (int row = around.y(); row < around.bottom(); row++) {
                for (int at = cells.index(around.x(), row); at < cells.index(around.right(), row); at++) {
                    Figure other = owners[at];
                    owners[at] = other != null && other.kind() == Kind.PICTURE ? other : found.figure();
                }
            }
        }
    }

    /** Whether it is light print on a dark ground. All else then describes its inverse. */
    public boolean isNegative() {
        return negative;
    }

    /** Otherwise all of it is one picture. */
    public boolean hasPaper() {
        return hasPaper;
    }

    /** Whether anything on the paper has a colour that it would be a loss to drop. */
    public boolean isColourful() {
        return colourful;
    }

    public Paper paper() {
        return paper;
    }

    public List<Figure> figures(Kind kind) {
        return figures.stream().filter(figure -> figure.kind() == kind).toList();
    }

    /** The side of the squares in which {@link #figureAt} and {@link #isBeyond} do not change. */
    public int grain() {
        return side;
    }

    /** A position outside the image has the nearest one's figure. */
    public @Nullable Figure figureAt(int x, int y) {
        return owners[cell(x, y)];
    }

    public boolean isBeyond(int x, int y) {
        return beyond[cell(x, y)];
    }

    public double shareBeyond() {
        return IntStream.range(0, beyond.length).filter(i -> beyond[i]).count() / (double) beyond.length;
    }

    private int cell(int x, int y) {
        int rows = owners.length / columns;
        return Math.max(0, Math.min(rows - 1, y / side)) * columns + Math.max(0, Math.min(columns - 1, x / side));
    }

    /** Dark marks on the paper or on a tint. It is a plain test, for measuring a page; Binarize knows better. */
    boolean isInk(Bitmap image, int x, int y) {
        return sign() * image.luma(x, y) < inkLimit(image, y / side * columns + x / side) && !image.isVoid(x, y);
    }

    /** All pixels that pass {@link #isInk}. */
    BitMask ink(Bitmap image, Job job) {
        double[] limits = IntStream.range(0, owners.length)
                .mapToDouble(cell -> inkLimit(image, cell))
                .toArray();
        int[] across = IntStream.range(0, image.width()).map(x -> x / side).toArray();
        int[] down =
                IntStream.range(0, image.height()).map(y -> y / side * columns).toArray();
        int sign = sign();
        return BitMask.of(
                image.bounds(),
                image.bounds(),
                (x, y) -> sign * image.luma(x, y) < limits[down[y] + across[x]] && !image.isVoid(x, y),
                job);
    }

    private int sign() {
        return negative ? -1 : 1;
    }

    /** The true value, times the {@link #sign}, below which a cell's pixels are ink. */
    private double inkLimit(Bitmap image, int cell) {
        Figure figure = owners[cell];
        if (beyond[cell] || (figure != null && figure.kind() != Kind.TINT)) {
            return Double.NEGATIVE_INFINITY;
        }
        double level = paper.inkBelow(cell) * (figure == null ? 1 : figure.level());
        return sign() * image.scale().levels().value(negative ? 255 - level : level);
    }
}
