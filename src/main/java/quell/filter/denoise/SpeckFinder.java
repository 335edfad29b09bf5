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

    /** The shares of pixels that the noise sets to this colour, and to the opposite one. */
    SpeckFinder(double share, double oppositeShare) {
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
        return Math.max(radius + 1 + PRUNINGS, lineReach + 1);
    }

    /** Sets a plane to 1 at each speck. A pixel has the colour if its {@code bits} equal {@code extreme}. */
    void mark(Tile in, int bits, int extreme, Planes planes, int plane, Workspace work) {
        if (share == 0) {
            return;
        }
        Region area = planes.area();
        Region region = area.grow(PRUNINGS, PRUNINGS);
        Tile totals = summedArea(in, area.grow(reach(), reach()), bits, extreme, work);
        Tile real = in.blankInts(region, work);
        Arrays.fill(real.pixels(), 0, real.stride() * region.height(), 0);
        int[] places = work.ints((int) region.area());
        int found = 0;
        for (int y = region.y(); y < region.bottom(); y++) {
            found = find(
                    in.pixels(),
                    in.index(region.x(), y),
                    region.width(),
                    bits,
                    extreme,
                    (y - region.y()) << 16,
                    places,
                    found);
        }
        int[] crowded = work.ints(found);
        int crowds = 0;
        for (int i = 0; i < found; i++) {
            int x = region.x() + (places[i] & 0xFFFF);
            int y = region.y() + (places[i] >> 16);
            if (count(totals, x, y, radius) > crowdNear || count(totals, x, y, radius + 1) > crowdFar) {
                real.set(x, y, 1);
                if (x > region.x() && y > region.y() && x < region.right() - 1 && y < region.bottom() - 1) {
                    crowded[crowds++] = real.index(x, y);
                }
            }
        }
        for (int round = 0; round < PRUNINGS; round++) {
            prune(real, crowded, crowds, round);
        }
        for (int i = 0; i < found; i++) {
            int x = region.x() + (places[i] & 0xFFFF);
            int y = region.y() + (places[i] >> 16);
            if (area.contains(x, y)
                    && real.get(x, y) >> PRUNINGS == 0
                    && !isOnAnyLine(in, totals, bits, extreme, x, y)) {
                planes.values()[planes.index(plane, x, y)] = 1;
            }
        }
    }

    /** Lists a row's pixels of the colour, as {@code row} plus their column, without a branch for noise to upset. */
    private static int find(
            int[] pixels, int from, int width, int bits, int extreme, int row, int[] places, int found) {
        int count = found;
        for (int x = 0; x < width; x++) {
            places[count] = row + x;
            count += has(pixels[from + x], bits, extreme);
        }
        return count;
    }

    private static int has(int pixel, int bits, int extreme) {
        return (((pixel & bits) ^ extreme) - 1) >>> 31;
    }

    /** For each position, how many pixels above it and to its left have the colour. */
    private static Tile summedArea(Tile in, Region region, int bits, int extreme, Workspace work) {
        Tile totals = in.blankInts(new Region(region.x(), region.y(), region.width() + 1, region.height() + 1), work);
        int[] sums = totals.pixels();
        Arrays.fill(sums, 0, totals.stride(), 0);
        for (int y = region.y(); y < region.bottom(); y++) {
            int from = in.index(region.x(), y);
            int above = totals.rowStart(y) + 1;
            int to = above + totals.stride();
            int inRow = 0;
            sums[to - 1] = 0;
            for (int x = 0; x < region.width(); x++) {
                inRow += has(in.pixels()[from + x], bits, extreme);
                sums[to + x] = sums[above + x] + inRow;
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

    private boolean isOnAnyLine(Tile in, Tile totals, int bits, int extreme, int x, int y) {
        return in.image().contains(x, y)
                && (isOnLine(totals, x, y, 1, 0)
                        || isOnLine(totals, x, y, 0, 1)
                        || isOnDiagonal(in, bits, extreme, x, y, 1)
                        || isOnDiagonal(in, bits, extreme, x, y, -1));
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
        int below = in.image().height() - 1 - y;
        int first = -Math.min(lineReach, Math.min(x, slope > 0 ? y : below));
        int last = Math.min(lineReach, Math.min(in.image().width() - 1 - x, slope > 0 ? below : y));
        int step = slope * in.stride() + 1;
        int count = 0;
        for (int at = in.index(x, y) + first * step, left = last - first; left >= 0; left--, at += step) {
            count += has(in.pixels()[at], bits, extreme);
        }
        return count;
    }

    /** Drops the specks that passed only because something real is near them. Those that stay get the next bit. */
    private void prune(Tile real, int[] crowded, int count, int round) {
        int[] marks = real.pixels();
        int bit = 1 << round;
        for (int i = 0; i < count; i++) {
            int around = 0;
            for (int at = crowded[i] - real.stride(); at <= crowded[i] + real.stride(); at += real.stride()) {
                around += (marks[at - 1] & bit) + (marks[at] & bit) + (marks[at + 1] & bit);
            }
            marks[crowded[i]] |= around > support * bit ? (marks[crowded[i]] & bit) << 1 : 0;
        }
    }
}
