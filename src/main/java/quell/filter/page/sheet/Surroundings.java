package quell.filter.page.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Plane;
import quell.engine.Quantiles;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Point;
import quell.image.Quad;
import quell.image.Region;

/** What lies around a supposed sheet, which tells whether it is safe to cut that off. */
final class Surroundings {
    // In pixels of a picture about 1000 across: a small letter.
    private static final int CELL = 6;
    private static final int FEWEST_WRITTEN = 16;

    private static final double SQUARE = 0.006;

    private final Bitmap image;
    private final Quad quad;

    /** The image has 8 bits. */
    Surroundings(Bitmap image, Quad quad) {
        this.image = image;
        this.quad = quad;
    }

    /** A scanner sees a true rectangle before an even lid, mostly a black or a white one. */
    boolean isScannersLid() {
        // No hand holds a camera so square. It is a scan, or a panel on one.
        if (IntStream.range(0, 4)
                .mapToObj(quad::side)
                .allMatch(side -> Math.min(Math.abs(side.x()), Math.abs(side.y())) < SQUARE * side.length())) {
            return true;
        }
        double[] levels = image.bounds().samples(1, 100).stream()
                .filter(pixel -> quad.beyond(new Point(pixel.x(), pixel.y())) > CELL)
                .mapToDouble(pixel -> image.luma(pixel.x(), pixel.y()))
                .toArray();
        if (levels.length < 100) {
            return quad.skew() < 1.5;
        }
        double middle = Quantiles.median(levels);
        double spread = Quantiles.of(levels, 0.85) - Quantiles.of(levels, 0.15);
        return middle >= 252 || (spread < 14 && quad.skew() < (middle < 40 || middle > 235 ? 1 : 0.35));
    }

    /** Whether there is print outside, on paper like the sheet's: it may be a box on a page, or half of a book. */
    boolean holdPrint() {
        Plane[] light = IntStream.range(0, 3)
                .mapToObj(c -> new Plane(image.bounds(), CELL))
                .toArray(Plane[]::new);
        Plane dark = new Plane(image.bounds(), CELL);
        List<Region> cells = image.bounds().split(CELL, CELL);
        for (int i = 0; i < cells.size(); i++) {
            measure(cells.get(i), i, light, dark);
        }
        Plane beyond = dark.map(i -> quad.beyond(
                new Point(cells.get(i).x() + CELL / 2.0, cells.get(i).y() + CELL / 2.0)));
        int[] inside = IntStream.range(0, cells.size())
                .filter(i -> beyond.values()[i] < 0)
                .toArray();
        double[] paper = Arrays.stream(light)
                .mapToDouble(plane -> Quantiles.of(Arrays.stream(inside).mapToDouble(i -> plane.values()[i]), 0.6))
                .toArray();
        Plane onPaper = dark.map(i -> isLike(paper, light, i) ? 1 : 0).closed(1).eroded(2);
        int[] written = IntStream.range(0, cells.size())
                .filter(i -> onPaper.values()[i] > 0 && dark.values()[i] < 0.65 * light[1].values()[i])
                .toArray();
        long outside =
                Arrays.stream(written).filter(i -> beyond.values()[i] > CELL).count();
        long close = Arrays.stream(written)
                .filter(i -> beyond.values()[i] > 1.5 * CELL && beyond.values()[i] < 5 * CELL)
                .count();

        return outside > Math.max(8 * FEWEST_WRITTEN, 0.12 * written.length)
                || close > Math.max(3 * FEWEST_WRITTEN, 0.02 * written.length);
    }

    /** A cell's lightest colour and its darkest green. */
    private void measure(Region cell, int index, Plane[] light, Plane dark) {
        int lightest = 0;
        int darkest = 255;
        for (int y = cell.y(); y < cell.bottom(); y++) {
            for (int x = cell.x(); x < cell.right(); x++) {
                int pixel = image.pixel(x, y);
                lightest = Argb.green(pixel) > Argb.green(lightest) ? pixel : lightest;
                darkest = Math.min(darkest, Argb.green(pixel));
            }
        }
        dark.values()[index] = darkest;
        for (int c = 0; c < light.length; c++) {
            light[c].values()[index] = Argb.channel(lightest, c);
        }
    }

    private static boolean isLike(double[] paper, Plane[] light, int cell) {
        double share = light[1].values()[cell] / Math.max(1, paper[1]);
        return share > 0.75
                && Math.abs(light[0].values()[cell] - share * paper[0]) < 0.08 * paper[1]
                && Math.abs(light[2].values()[cell] - share * paper[2]) < 0.08 * paper[1];
    }
}
