package quell.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Analysis;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * Tells a drawing whose smallest dots are its content, such as a scatter plot, from one with specks. Specks fall
 * anywhere, and a plot's dots leave much of the paper blank. Dots on a dark ground may be photons, and do not count.
 */
public final class DotPlot {
    public static final String FINDING =
            "This drawing's dots gather like a scatter plot's, and not like specks, so it is left as it is.";

    private static final int SIDE = 16;
    private static final int MOST_A_SIDE = 48;
    private static final int ZONES_A_SIDE = 6;
    private static final int DARKEST_PAPER = 192;
    private static final int FAINTEST_DOT = 48;
    private static final int CLEARANCE = 2;
    private static final int FEWEST_DOTS = 20;
    private static final int MOST_DRAWN_COLOURS = 48;
    private static final double MOST_PHOTOGRAPH = 0.02;
    // Variance over mean, of the dots in each zone. Chance gives 1.
    private static final double LEAST_DISPERSION = 3;
    private static final double LEAST_BLANK = 0.15;

    private static final Analysis<Boolean> FOUND = Analysis.small();

    private final Bitmap image;
    private final int paper;

    private DotPlot(Bitmap image, int paper) {
        this.image = image;
        this.paper = paper;
    }

    public static boolean isIn(Bitmap image) {
        return !image.isDeep() && FOUND.of(image, () -> measure(image));
    }

    private static boolean measure(Bitmap image) {
        List<Region> blocks = image.bounds().samples(SIDE, MOST_A_SIDE);
        int[] corners = blocks.stream()
                .mapToInt(block -> image.pixel(block.x(), block.y()))
                .sorted()
                .toArray();
        // A colour that most of them have is also their median.
        int paper = corners[corners.length / 2];
        if (Argb.luma(paper) < DARKEST_PAPER || 2 * count(corners, paper) < corners.length) {
            return false;
        }
        DotPlot plot = new DotPlot(image, paper);
        return blocks.stream().filter(plot::isPhotograph).count() <= MOST_PHOTOGRAPH * blocks.size()
                && plot.dotsGather(blocks);
    }

    private boolean isPhotograph(Region block) {
        int[] pixels = image.copyOf(block);
        return count(pixels, paper) < pixels.length / 4
                && Arrays.stream(pixels).distinct().count() > MOST_DRAWN_COLOURS;
    }

    private boolean dotsGather(List<Region> blocks) {
        long[] dots = new long[ZONES_A_SIDE * ZONES_A_SIDE];
        long[] bare = new long[dots.length];
        for (Region block : blocks) {
            int zone = (int) ((long) block.y() * ZONES_A_SIDE / image.height() * ZONES_A_SIDE
                    + (long) block.x() * ZONES_A_SIDE / image.width());
            bare[zone] += count(image.copyOf(block), paper);
            dots[zone] += IntStream.range(0, block.width() * block.height())
                    .filter(i -> isDot(block.x() + i % block.width(), block.y() + i / block.width()))
                    .count();
        }
        double allDots = Arrays.stream(dots).sum();
        double allBare = Arrays.stream(bare).sum();
        if (allDots < FEWEST_DOTS) {
            return false;
        }
        double dispersion = 0;
        double blank = 0;
        for (int zone = 0; zone < dots.length; zone++) {
            double expected = allDots * bare[zone] / allBare;
            dispersion += Math.pow(dots[zone] - expected, 2) / Math.max(expected, 1) / dots.length;
            blank += dots[zone] == 0 ? bare[zone] / allBare : 0;
        }
        return dispersion > LEAST_DISPERSION && blank > LEAST_BLANK;
    }

    /** A mark of a pixel or two across, with bare paper all round it, counts at its first dark pixel. */
    private boolean isDot(int x, int y) {
        if (!isDark(x, y) || isDark(x - 1, y) || isDark(x, y - 1)) {
            return false;
        }
        for (int along = -CLEARANCE; along <= CLEARANCE; along++) {
            if (at(x + along, y - CLEARANCE) != paper
                    || at(x + along, y + CLEARANCE) != paper
                    || at(x - CLEARANCE, y + along) != paper
                    || at(x + CLEARANCE, y + along) != paper) {
                return false;
            }
        }
        return true;
    }

    private boolean isDark(int x, int y) {
        return Argb.luma(paper) - Argb.luma(at(x, y)) >= FAINTEST_DOT;
    }

    private int at(int x, int y) {
        return x < 0 || y < 0 || x >= image.width() || y >= image.height() ? paper : image.pixel(x, y);
    }

    private static long count(int[] pixels, int colour) {
        return Arrays.stream(pixels).filter(pixel -> pixel == colour).count();
    }
}
