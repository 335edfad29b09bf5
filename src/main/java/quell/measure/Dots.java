package quell.measure;

import java.util.List;
import java.util.stream.IntStream;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;

/**
 * A census of the lone pixels that stand out from their neighbours. Unlike {@link Impulses} it needs no exact black or
 * white, so it also finds specks that a JPEG has softened, and the dots of a plot in any colour.
 *
 * @param light the share of the pixels that are lighter than their ground
 * @param dark the share that are darker
 * @param extreme whether most of them are nearly white or nearly black
 * @param widespread whether they lie in nearly every part of the image
 * @param oneGround whether most of the image has one tone, as paper or a night sky does
 * @param apart whether small marks stand by themselves on open ground, as the dots of small print do not
 * @param drawn whether nearly all of the image is free of grain, as a drawing is; a JPEG's ringing is no grain
 */
public record Dots(
        double light,
        double dark,
        boolean extreme,
        boolean widespread,
        boolean oneGround,
        boolean apart,
        boolean drawn) {
    private static final int SIDE = 16;
    private static final int INNER_AREA = (SIDE - 2) * (SIDE - 2);
    private static final int MOST_A_SIDE = 32;
    private static final int ZONES_A_SIDE = 3;
    // A dot passes all but one of its neighbours by this many grey levels, and by this many of its block's median
    // steps between pixels. Normal noise does the latter at less than one pixel in ten thousand.
    private static final double LEAST_CONTRAST = 40;
    private static final double LEAST_STEPS = 4;
    // A mark need only pass its block's median, and so by more.
    private static final double MARK_STEPS = 6;
    private static final double NEAR_EXTREME = 56;
    private static final int FEWEST = 12;
    // A ground is the blocks within this many grey levels of the median one, if they are this share of all.
    private static final double GROUND_RANGE = 12;
    private static final double LEAST_GROUND = 0.6;
    // A plot's panel is often a little darker than its margins. Unlike a gradient, half of it all is one tone.
    private static final double PANEL_RANGE = 32;
    private static final double LEAST_PANELS = 0.9;
    // Grain spans about six of its median steps. A block that spans more holds a mark, and its steps are ringing.
    private static final double RINGING_STEPS = 12;
    private static final double FAINTEST_RINGING_MARK = 96;
    // Between the quartiles of a block. A camera that smooths its grain away leaves more than this.
    private static final double FAINTEST_MOTTLE = 2;
    // Larger median steps are those between ink and paper in a dense cloud of dots.
    private static final double STRONGEST_GRAIN = 64;
    private static final double MOST_GRAINY = 0.02;
    private static final int FEWEST_APART = 6;
    // Of the blocks that hold any mark. On a page of text, fewer hold nothing but a full stop.
    private static final double LEAST_APART = 0.05;
    // Of the pixels that differ from their ground. In a crowded plot more are lone dots, and in print fewer.
    private static final double LEAST_DOTTED = 0.25;

    private record Block(
            int zone,
            double tone,
            double span,
            boolean isGrainy,
            boolean hasLoneMarks,
            int marked,
            int light,
            int dark,
            int extreme) {
        int dots() {
            return light + dark;
        }
    }

    public static Dots of(Bitmap image) {
        List<Block> blocks = image.bounds().samples(SIDE, MOST_A_SIDE).stream()
                .filter(place -> place.area() == SIDE * SIDE)
                .map(place -> count(image, place))
                .toList();
        if (blocks.isEmpty()) {
            return new Dots(0, 0, false, false, false, false, false);
        }
        int dots = blocks.stream().mapToInt(Block::dots).sum();
        double perPixel = dots < FEWEST ? 0 : 1.0 / blocks.size() / INNER_AREA;
        double ground = Quantiles.of(blocks.stream().mapToDouble(Block::tone), 0.5);
        boolean drawn = blocks.stream().filter(Block::isGrainy).count() <= MOST_GRAINY * blocks.size();
        boolean oneGround = shareNear(blocks, ground, GROUND_RANGE) >= LEAST_GROUND
                || (drawn
                        && shareNear(blocks, ground, PANEL_RANGE) >= LEAST_PANELS
                        && shareNear(blocks, ground, 2) >= LEAST_PANELS / 2);
        long withMarks =
                blocks.stream().filter(block -> block.span >= LEAST_CONTRAST).count();
        long lone = blocks.stream().filter(Block::hasLoneMarks).count();
        return new Dots(
                perPixel * blocks.stream().mapToInt(Block::light).sum(),
                perPixel * blocks.stream().mapToInt(Block::dark).sum(),
                2 * blocks.stream().mapToInt(Block::extreme).sum() > dots,
                dots >= FEWEST && areWidespread(blocks, dots),
                oneGround,
                lone >= Math.max(FEWEST_APART, LEAST_APART * withMarks)
                        || (dots >= FEWEST
                                && dots
                                        > LEAST_DOTTED
                                                * blocks.stream()
                                                        .mapToInt(Block::marked)
                                                        .sum()),
                drawn);
    }

    private static double shareNear(List<Block> blocks, double tone, double range) {
        return blocks.stream()
                        .filter(block -> Math.abs(block.tone - tone) <= range)
                        .count()
                / (double) blocks.size();
    }

    public double share() {
        return light + dark;
    }

    /** Salt cannot be seen on white, nor pepper on black, so one zone may lack them. */
    private static boolean areWidespread(List<Block> blocks, int dots) {
        int[] inZone = new int[ZONES_A_SIDE * ZONES_A_SIDE];
        blocks.forEach(block -> inZone[block.zone] += block.dots());
        return IntStream.of(inZone)
                        .filter(count -> 4 * count * inZone.length < dots)
                        .count()
                <= 1;
    }

    private static Block count(Bitmap image, Region place) {
        Range range = image.scale().levels();
        float[] levels = new float[SIDE * SIDE];
        float[] steps = new float[levels.length];
        for (int i = 0; i < levels.length; i++) {
            int x = place.x() + i % SIDE;
            int y = place.y() + i / SIDE;
            levels[i] = image.isVoid(x, y) ? 0 : (float) range.level(image.luma(x, y));
            steps[i] = Math.abs(levels[i] - levels[i % SIDE > 0 ? i - 1 : Math.floorMod(i - SIDE, levels.length)]);
        }
        double step = Quantiles.median(steps);
        float contrast = (float) Math.max(LEAST_CONTRAST, LEAST_STEPS * step);
        int light = 0;
        int dark = 0;
        int extreme = 0;
        for (int i = 0; i < INNER_AREA; i++) {
            int at = (1 + i / (SIDE - 2)) * SIDE + 1 + i % (SIDE - 2);
            if (standsOut(levels, at, 1, contrast)) {
                light++;
                extreme += levels[at] > 255 - NEAR_EXTREME ? 1 : 0;
            } else if (standsOut(levels, at, -1, contrast)) {
                dark++;
                extreme += levels[at] < NEAR_EXTREME ? 1 : 0;
            }
        }
        int zone = (int) ((long) place.y() * ZONES_A_SIDE / image.height() * ZONES_A_SIDE
                + (long) place.x() * ZONES_A_SIDE / image.width());
        float[] sorted = levels.clone();
        double tone = Quantiles.median(sorted);
        double span = sorted[sorted.length - 1] - sorted[0];
        int marked = (int) IntStream.range(0, sorted.length)
                .filter(i -> Math.abs(sorted[i] - tone) >= contrast)
                .count();
        double spread = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
        boolean isGrainy = span < FAINTEST_RINGING_MARK
                ? step > (image.isDeep() ? 0 : 1) || (step > 0 && spread > FAINTEST_MOTTLE)
                : step < STRONGEST_GRAIN && span < RINGING_STEPS * step;
        return new Block(
                zone,
                tone,
                span,
                isGrainy,
                hasLoneMarks(levels, tone, Math.max(Math.max(LEAST_CONTRAST, MARK_STEPS * step), span / 2)),
                marked,
                light,
                dark,
                extreme);
    }

    /** Whether it holds marks of some contrast, and none of them reaches its rim. */
    private static boolean hasLoneMarks(float[] levels, double tone, double contrast) {
        int marked = 0;
        for (int i = 0; i < levels.length; i++) {
            if (Math.abs(levels[i] - tone) >= contrast) {
                if (i % SIDE % (SIDE - 1) == 0 || i / SIDE % (SIDE - 1) == 0) {
                    return false;
                }
                marked++;
            }
        }
        return marked > 0 && marked <= levels.length / SIDE;
    }

    private static boolean standsOut(float[] levels, int at, int sign, float contrast) {
        // The pixel itself is one of the two that may be near.
        int near = 0;
        for (int i = 0; i < 9 && near <= 2; i++) {
            near += sign * (levels[at] - levels[at + (i / 3 - 1) * SIDE + i % 3 - 1]) < contrast ? 1 : 0;
        }
        return near <= 2;
    }
}
