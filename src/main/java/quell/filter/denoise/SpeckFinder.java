package quell.filter.denoise;

import java.util.Arrays;
import quell.engine.Planes;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Region;

/**
 * Tells the specks of one colour, white or black, from the real thing. A pixel of that colour is real if its
 * surroundings hold more of it than the noise could put there by chance, and if enough of its neighbours are real too.
 * It is also real if it lies on a horizontal, vertical or diagonal line, which fills too little of a square for that.
 */
final class SpeckFinder {
    // How often noise alone may pass for real.
    private static final double CHANCE = 2e-5;
    // Lines are sought in two directions and never pruned, so they need better evidence.
    private static final double CHANCE_OF_A_LINE = CHANCE / 40;
    private static final int LARGEST_RADIUS = 10;
    private static final int PRUNINGS = 2;

    private final double share;
    private final int radius;
    private final int crowdNear;
    private final int crowdFar;
    private final int support;
    private final int lineReach;
    private final int crowdInLine;
    private final boolean diagonals;

    /** The shares of pixels that the noise sets to this colour, and to the opposite one. */
    SpeckFinder(double share, double oppositeShare, boolean diagonals) {
        this.diagonals = diagonals;
        this.share = share;
        // The smallest window in which the edge of a real area, some of it spoilt, still stands out.
        double atAnEdge = (share + 1 - oppositeShare) / 2;
        int smallest = 1;
        while (smallest < LARGEST_RADIUS
                && crowd(others(smallest), share, CHANCE) > (atAnEdge + 0.12) * others(smallest)) {
            smallest++;
        }
        radius = smallest;
        crowdNear = crowd(others(radius), share, CHANCE);
        crowdFar = crowd(others(radius + 1), share, CHANCE);
        // The shortest stretch in which the end of a line, which fills only half of it, still stands out.
        int shortest = 3;
        while (shortest < LARGEST_RADIUS && crowd(2 * shortest, share, CHANCE_OF_A_LINE) > shortest) {
            shortest++;
        }
        lineReach = shortest;
        crowdInLine = crowd(2 * lineReach, share, CHANCE_OF_A_LINE);
        // Sparse noise spares the ends of hairlines; denser noise leaves no room for such care.
        support = share < 0.004 ? 1 : share < 0.04 ? 2 : share < 0.2 ? 3 : 4;
    }

    private static int others(int radius) {
        return (2 * radius + 1) * (2 * radius + 1) - 1;
    }

    /** The fewest pixels of a window that noise hits together less often than {@code chance}: a binomial tail. */
    private static int crowd(int size, double share, double chance) {
        double logExactly = size * StrictMath.log1p(-share);
        double atLeast = 1;
        int count = 0;
        while (count <= size && atLeast > chance) {
            atLeast -= StrictMath.exp(logExactly);
            logExactly += StrictMath.log(share / (1 - share) * (size - count) / (count + 1));
            count++;
        }
        return count;
    }

    int reach() {
        return Math.max(radius + 1 + PRUNINGS, lineReach + (diagonals ? 1 : 0));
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
                boolean suspect = (in.get(x, y) & bits) == extreme && real.get(x, y) == 0;
                if (suspect
                        && !(in.image().contains(x, y)
                                && (isOnLine(totals, x, y, 1, 0)
                                        || isOnLine(totals, x, y, 0, 1)
                                        || (diagonals
                                                && (isOnDiagonal(in, bits, extreme, x, y, 1)
                                                        || isOnDiagonal(in, bits, extreme, x, y, -1)))))) {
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
        return count(totals, x - radius, y - radius, x + radius + 1, y + radius + 1);
    }

    private static int count(Tile totals, int left, int top, int right, int bottom) {
        return totals.get(right, bottom) - totals.get(left, bottom) - totals.get(right, top) + totals.get(left, top);
    }

    /** A stretch that only crosses real things has as much of the colour on both sides of it. */
    private boolean isOnLine(Tile totals, int x, int y, int dx, int dy) {
        // Beyond the image, the mirror would show the same specks again.
        int left = Math.max(0, x - dx * lineReach);
        int top = Math.max(0, y - dy * lineReach);
        int right = Math.min(totals.image().width(), x + dx * lineReach + 1);
        int bottom = Math.min(totals.image().height(), y + dy * lineReach + 1);
        int excess = count(totals, left, top, right, bottom) - 1 - crowdInLine;
        return excess >= 0
                && excess
                        >= Math.min(
                                count(totals, left - dy, top - dx, right - dy, bottom - dx),
                                count(totals, left + dy, top + dx, right + dy, bottom + dx));
    }

    private boolean isOnDiagonal(Tile in, int bits, int extreme, int x, int y, int slope) {
        int excess = countDiagonal(in, bits, extreme, x, y, slope) - 1 - crowdInLine;
        return excess >= 0
                && excess
                        >= Math.min(
                                countDiagonal(in, bits, extreme, x, y - 1, slope),
                                countDiagonal(in, bits, extreme, x, y + 1, slope));
    }

    private int countDiagonal(Tile in, int bits, int extreme, int x, int y, int slope) {
        int count = 0;
        for (int along = -lineReach; along <= lineReach; along++) {
            count += in.image().contains(x + along, y + slope * along)
                            && (in.get(x + along, y + slope * along) & bits) == extreme
                    ? 1
                    : 0;
        }
        return count;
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
