package quell.filter.denoise.learned;

import quell.engine.Planes;
import quell.engine.Tile;
import quell.image.Region;

/**
 * Finds busy patterns in exactly two tones, such as a code in a screenshot. A network takes the finest of them for
 * noise, but noise would have made a third tone.
 */
final class TwoTones {
    private static final int SIDE = 16;
    private static final int STEP = 8;
    // With fewer of the rarer tone, a square of single photons lacks a double one now and then.
    private static final int FEWEST_OF_EACH = SIDE * SIDE / 3;
    // An eighth of the neighbouring pairs. A plain edge has fewer.
    private static final int FEWEST_EDGES = SIDE * (SIDE - 1) / 4;
    // As a share of the range. Faint noise is often rounded to two tones.
    private static final double LEAST_CONTRAST = 0.2;

    private record Tones(double first, double second) {
        boolean include(double tone) {
            return tone == first || tone == second;
        }
    }

    private TwoTones() {}

    /** Clears the change in such patterns. The tile holds {@code SIDE + STEP} pixels around the region. */
    static void spare(Tile in, Planes change, Region region) {
        Region near = region.grow(SIDE + STEP, SIDE + STEP).intersect(in.image());
        for (int y = onGrid(near.y()); y + SIDE <= near.bottom(); y += STEP) {
            for (int x = onGrid(near.x()); x + SIDE <= near.right(); x += STEP) {
                Region square = new Region(x, y, SIDE, SIDE);
                Tones tones = firstTones(in, square);
                if (Math.abs(tones.first - tones.second)
                                >= LEAST_CONTRAST * in.levels().width()
                        && isPattern(in, square, tones)) {
                    // A pattern's rim lies between the squares.
                    clear(in, change, square.grow(STEP, STEP).intersect(region), tones);
                }
            }
        }
    }

    private static int onGrid(int place) {
        return place + Math.floorMod(-place, STEP);
    }

    private static Tones firstTones(Tile in, Region square) {
        double first = in.luma(square.x(), square.y());
        double second = first;
        for (int i = 1; i < SIDE * SIDE && second == first; i++) {
            second = in.luma(square.x() + i % SIDE, square.y() + i / SIDE);
        }
        return new Tones(first, second);
    }

    private static boolean isPattern(Tile in, Region square, Tones tones) {
        int firsts = 0;
        int edges = 0;
        for (int y = square.y(); y < square.bottom(); y++) {
            for (int x = square.x(); x < square.right(); x++) {
                double tone = in.luma(x, y);
                if (!tones.include(tone)) {
                    return false;
                }
                firsts += tone == tones.first ? 1 : 0;
                edges += x > square.x() && tone != in.luma(x - 1, y) ? 1 : 0;
                edges += y > square.y() && tone != in.luma(x, y - 1) ? 1 : 0;
            }
        }
        return Math.min(firsts, SIDE * SIDE - firsts) >= FEWEST_OF_EACH && edges >= FEWEST_EDGES;
    }

    private static void clear(Tile in, Planes change, Region region, Tones tones) {
        for (int y = region.y(); y < region.bottom(); y++) {
            for (int x = region.x(); x < region.right(); x++) {
                for (int c = 0; c < change.count() && tones.include(in.luma(x, y)); c++) {
                    change.values()[change.index(c, x, y)] = 0;
                }
            }
        }
    }
}
