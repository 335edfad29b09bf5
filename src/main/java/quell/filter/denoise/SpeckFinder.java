package quell.filter.denoise;

import java.util.Arrays;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Region;

/**
 * Tells the specks of one colour, white or black, from the real thing. A pixel of that colour is real if its
 * surroundings hold more of it than the noise could put there by chance, and if enough of its neighbours are real too.
 */
final class SpeckFinder {
    // How often noise alone may pass for real.
    private static final double CHANCE = 2e-5;
    private static final int LARGEST_RADIUS = 10;
    private static final int PRUNINGS = 2;

    private final double share;
    private final int radius;
    private final int crowdNear;
    private final int crowdFar;
    private final int support;

    /** The shares of pixels that the noise sets to this colour, and to the opposite one. */
    SpeckFinder(double share, double oppositeShare) {
        this.share = share;
        // The smallest window in which the edge of a real area, some of it spoilt, still stands out.
        double atAnEdge = (share + 1 - oppositeShare) / 2;
        int smallest = 1;
        while (smallest < LARGEST_RADIUS && crowd(smallest, share) > (atAnEdge + 0.12) * others(smallest)) {
            smallest++;
        }
        radius = smallest;
        crowdNear = crowd(radius, share);
        crowdFar = crowd(radius + 1, share);
        // Sparse noise spares the ends of hairlines; denser noise leaves no room for such care.
        support = share < 0.004 ? 1 : share < 0.04 ? 2 : share < 0.2 ? 3 : 4;
    }

    private static int others(int radius) {
        return (2 * radius + 1) * (2 * radius + 1) - 1;
    }

    /** The fewest pixels of a window that noise hits together less often than {@link #CHANCE}: a binomial tail. */
    private static int crowd(int radius, double share) {
        int size = others(radius);
        double logExactly = size * StrictMath.log1p(-share);
        double atLeast = 1;
        int count = 0;
        while (count <= size && atLeast > CHANCE) {
            atLeast -= StrictMath.exp(logExactly);
            logExactly += StrictMath.log(share / (1 - share) * (size - count) / (count + 1));
            count++;
        }
        return count;
    }

    int reach() {
        return radius + 1 + PRUNINGS;
    }

    /** Sets a plane to 1 at each speck. A pixel has the colour if its {@code bits} equal {@code extreme}. */
    void mark(Tile in, int bits, int extreme, Planes planes, int plane, Workspace work) {
        if (share == 0) {
            return;
        }
        Region area = planes.area();
        Tile totals = summedArea(in, area.grow(reach(), reach()), bits, extreme, work);
        Region region = area.grow(PRUNINGS, PRUNINGS);
        Tile real = in.blank(region, work);
        for (int y = region.y(); y < region.bottom(); y++) {
            for (int x = region.x(); x < region.right(); x++) {
                boolean crowded = (in.get(x, y) & bits) == extreme
                        && (count(totals, x, y, radius) > crowdNear || count(totals, x, y, radius + 1) > crowdFar);
                real.set(x, y, crowded ? 1 : 0);
            }
        }
        for (int i = 0; i < PRUNINGS; i++) {
            real = pruned(real, work);
        }
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                if ((in.get(x, y) & bits) == extreme && real.get(x, y) == 0) {
                    planes.values()[planes.index(plane, x, y)] = 1;
                }
            }
        }
    }

    /** For each position, how many pixels above it and to its left have the colour. */
    private static Tile summedArea(Tile in, Region region, int bits, int extreme, Workspace work) {
        Tile totals = in.blank(new Region(region.x(), region.y(), region.width() + 1, region.height() + 1), work);
        Arrays.fill(totals.pixels(), 0, totals.stride(), 0);
        for (int y = region.y(); y < region.bottom(); y++) {
            int inRow = 0;
            totals.set(region.x(), y + 1, 0);
            for (int x = region.x(); x < region.right(); x++) {
                inRow += (((in.get(x, y) & bits) ^ extreme) - 1) >>> 31;
                totals.set(x + 1, y + 1, totals.get(x + 1, y) + inRow);
            }
        }
        return totals;
    }

    private static int count(Tile totals, int x, int y, int radius) {
        return totals.get(x + radius + 1, y + radius + 1)
                - totals.get(x - radius, y + radius + 1)
                - totals.get(x + radius + 1, y - radius)
                + totals.get(x - radius, y - radius);
    }

    /** Drops the specks that passed only because something real is near them. */
    private Tile pruned(Tile real, Workspace work) {
        Region region = real.area().grow(-1, -1);
        Tile kept = real.blank(region, work);
        for (int y = region.y(); y < region.bottom(); y++) {
            for (int x = region.x(); x < region.right(); x++) {
                int around = 0;
                for (int dy = -1; dy <= 1 && real.get(x, y) != 0; dy++) {
                    around += real.get(x - 1, y + dy) + real.get(x, y + dy) + real.get(x + 1, y + dy);
                }
                kept.set(x, y, around > support ? 1 : 0);
            }
        }
        return kept;
    }
}
