package quell.measure;

import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Plane;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;

/** Whether the blank parts of a page have their share of the impulses. */
record OpenGround(boolean isSpeckled) {
    private static final int SIDE = 12;
    // Among this many pixels, small print has more ink than this.
    private static final int MOST_SPECKS = 6;
    private static final int FEWEST_EXPECTED = 6;

    /** A square is open ground if it and the eight around it are nearly all of the paper's colour. */
    static OpenGround survey(Bitmap image, Impulses impulses, Job job) {
        Plane dark = new Plane(image.bounds(), SIDE);
        int columns = dark.width();
        Parallel.forEach(job.between(0, 0), dark.height(), row -> countDark(image, row, dark));
        double darkPixels = IntStream.range(0, columns * dark.height())
                .mapToDouble(i -> dark.values()[i])
                .sum();
        boolean lightPaper = 2 * darkPixels < image.bounds().area();
        Plane ink = lightPaper ? dark : dark.map(i -> SIDE * SIDE - dark.values()[i]);
        double share = lightPaper ? impulses.pepper() : impulses.salt();
        double expected = 0;
        double seen = 0;
        for (Region square : Region.ofSize(columns, dark.height()).grow(-1, -1).split(1, 1)) {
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

    private static void countDark(Bitmap image, int row, Plane dark) {
        int[] pixels = image.pixels();
        int[] inColumn = new int[image.width()];
        for (int y = row * SIDE; y < Math.min(image.height(), (row + 1) * SIDE); y++) {
            for (int x = 0; x < inColumn.length; x++) {
                int pixel = pixels[y * inColumn.length + x];
                inColumn[x] += ((Argb.green(pixel) - 128) & -Argb.alpha(pixel)) >>> 31;
            }
        }
        for (int x = 0; x < inColumn.length; x++) {
            dark.values()[row * dark.width() + x / SIDE] += inColumn[x];
        }
    }
}
