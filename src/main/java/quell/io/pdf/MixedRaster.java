package quell.io.pdf;

import java.util.Arrays;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Plane;
import quell.image.Argb;
import quell.image.Bitmap;

/**
 * A page in layers, as copiers store it (mixed raster content, ITU-T T.44): a 1-bit mask of the ink at full size, over
 * coarser pictures of the ink's and the paper's colours.
 *
 * @param mask black where there is ink
 * @param error the root mean square difference in luma from the page, in grey levels
 */
record MixedRaster(Bitmap mask, Bitmap ink, Bitmap paper, double error) {
    private static final int INK_CELL = 6;
    private static final int PAPER_CELL = 2;
    // Ink is darker than halfway between the extremes of the cells around it.
    private static final int THRESHOLD_CELL = 8;
    // In grey levels. Less is the paper's texture, or the inside of a solid area.
    private static final int LEAST_CONTRAST = 48;
    private static final int BLACK = Argb.grey(0);

    static MixedRaster of(Bitmap page, Job job) {
        Bitmap mask = mask(page, job);
        Bitmap ink = colours(page, mask, true, INK_CELL, job);
        Bitmap paper = colours(page, mask, false, PAPER_CELL, job);
        double squares = 0;
        for (int y = 0; y < page.height(); y++) {
            for (int x = 0; x < page.width(); x++) {
                Bitmap layer = mask.pixel(x, y) == BLACK ? ink : paper;
                int difference = Argb.luma(page.pixel(x, y))
                        - Argb.luma(layer.pixel(
                                along(x, page.width(), layer.width()), along(y, page.height(), layer.height())));
                squares += difference * difference;
            }
        }
        return new MixedRaster(
                mask, ink, paper, Math.sqrt(squares / page.bounds().area()));
    }

    private static int along(int position, int length, int cells) {
        return (int) ((long) position * cells / length);
    }

    private static Bitmap mask(Bitmap page, Job job) {
        Plane darkest = new Plane(page.bounds(), THRESHOLD_CELL).map(i -> 255);
        Plane negatedLightest = darkest.map(i -> 0);
        int width = page.width();
        for (int y = 0; y < page.height(); y++) {
            for (int x = 0; x < width; x++) {
                int at = y / THRESHOLD_CELL * darkest.width() + x / THRESHOLD_CELL;
                int luma = Argb.luma(page.pixel(x, y));
                darkest.values()[at] = Math.min(darkest.values()[at], luma);
                negatedLightest.values()[at] = Math.min(negatedLightest.values()[at], -luma);
            }
        }
        Plane low = darkest.eroded(1);
        Plane negatedHigh = negatedLightest.eroded(1);
        int[] pixels = new int[width * page.height()];
        Parallel.forEachRow(job.between(0, 0), width, page.height(), y -> {
            for (int x = 0; x < width; x++) {
                float contrast = -negatedHigh.at(x, y) - low.at(x, y);
                boolean isInk = contrast > LEAST_CONTRAST && Argb.luma(page.pixel(x, y)) < low.at(x, y) + contrast / 2;
                pixels[y * width + x] = Argb.grey(isInk ? 0 : 255);
            }
        });
        return Bitmap.wrapOpaque(width, page.height(), pixels);
    }

    /** Where the other layer shows, this one runs on smoothly, which takes the fewest bytes. */
    private static Bitmap colours(Bitmap page, Bitmap mask, boolean ofInk, int cell, Job job) {
        int width = (page.width() + cell - 1) / cell;
        int height = (page.height() + cell - 1) / cell;
        float[][] channels = new float[page.channels()][];
        Parallel.forEach(job.between(0, 0), channels.length, c -> {
            Plane sums = new Plane(width, height);
            Plane counts = new Plane(width, height);
            for (int y = 0; y < page.height(); y++) {
                for (int x = 0, row = along(y, page.height(), height) * width; x < page.width(); x++) {
                    if ((mask.pixel(x, y) == BLACK) == ofInk) {
                        int at = row + along(x, page.width(), width);
                        sums.values()[at] += Argb.channel(page.pixel(x, y), c);
                        counts.values()[at]++;
                    }
                }
            }
            channels[c] = sums.map(i -> sums.values()[i] / Math.max(1, counts.values()[i]))
                    .filledFrom(counts.map(i -> Math.min(1, counts.values()[i])))
                    .values();
        });
        int last = channels.length - 1;
        int[] pixels = new int[width * height];
        Arrays.setAll(
                pixels,
                i -> Argb.of(
                        255,
                        Argb.round(channels[last][i]),
                        Argb.round(channels[last / 2][i]),
                        Argb.round(channels[0][i])));
        return Bitmap.wrapOpaque(width, height, pixels);
    }
}
