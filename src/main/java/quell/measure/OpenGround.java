package quell.measure;

import java.util.stream.IntStream;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Grid;
import quell.image.Region;

/** Whether the blank parts of a page have their share of the impulses. */
record OpenGround(boolean isSpeckled) {
    private static final int SIDE = 12;
    // Among this many pixels, small print has more ink than this.
    private static final int MOST_SPECKS = 6;
    private static final int FEWEST_EXPECTED = 6;

    /** A square is open ground if it and the eight around it are nearly all of the paper's colour. */
    static OpenGround survey(Bitmap image, Impulses impulses) {
        Grid dark = new Grid(image.bounds(), SIDE);
        int columns = dark.columns();
        long darkPixels = 0;
        for (int y = 0; y < image.height(); y++) {
            for (int x = 0; x < image.width(); x++) {
                int isDark = Argb.green(image.pixel(x, y)) < 128 && !image.isVoid(x, y) ? 1 : 0;
                dark.values()[y / SIDE * columns + x / SIDE] += isDark;
                darkPixels += isDark;
            }
        }
        boolean lightPaper = darkPixels < image.bounds().area() / 2;
        Grid ink = lightPaper ? dark : dark.map(i -> SIDE * SIDE - dark.values()[i]);
        double share = lightPaper ? impulses.pepper() : impulses.salt();
        double expected = 0;
        double seen = 0;
        for (Region square : Region.ofSize(columns, dark.rows()).grow(-1, -1).split(1, 1)) {
            if (IntStream.range(0, 9)
                    .allMatch(i ->
                            ink.values()[(square.y() + i / 3 - 1) * columns + square.x() + i % 3 - 1] <= MOST_SPECKS)) {
                expected += share * SIDE * SIDE;
                seen += ink.values()[square.y() * columns + square.x()];
            }
        }
        boolean onlyInStrokes = share == 0 && impulses.bilevel() && !impulses.widespread();
        return new OpenGround(!onlyInStrokes && (expected < FEWEST_EXPECTED || seen > expected / 5));
    }
}
