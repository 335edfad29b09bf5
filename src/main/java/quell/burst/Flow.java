package quell.burst;

import java.util.Arrays;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.engine.Plane;
import quell.engine.Quantiles;

/**
 * What one level of a warped frame and of the reference say of each other, tile by tile: the sums of Lucas and Kanade
 * ("An Iterative Image Registration Technique", 1981). Slopes are the reference's, so that the frame's noise pulls no
 * way.
 */
final class Flow {
    static final int TILE = 16;

    // Positions are exact at this spacing, and interpolated between.
    private static final int SPAN = 16;

    /** Sums over a tile. Moving the reference's position by {@code slopes⁻¹ · pull} brings the two together. */
    static final class Sums {
        int count;
        double pullX;
        double pullY;
        // Products of the reference's slopes, which its noise inflates.
        double xx;
        double xy;
        double yy;
        // Products of its slopes with the frame's, which no noise does.
        double sharedXx;
        double sharedXy;
        double sharedYy;
        double reference;
        double frame;
        double shared;

        double misfit() {
            return count == 0 ? 0 : (reference + frame - 2 * shared) / count;
        }

        /** The pull, squared, in units of what the slopes would make of unit noise. */
        double surprise() {
            double determinant = xx * yy - xy * xy;
            return determinant > 0
                    ? (yy * pullX * pullX - 2 * xy * pullX * pullY + xx * pullY * pullY) / determinant
                    : 0;
        }
    }

    final Guide.Level level;
    final int columns;
    final int rows;
    final Sums[] tiles;
    private final int rowStep;

    Flow(Guide.Level reference, Guide.Level frame, Motion motion, Job job) {
        this(reference, frame, motion, Integer.MAX_VALUE, job);
    }

    /** Beyond {@code mostTiles}, only rows of tiles at even steps are taken, and they no longer cover the level. */
    Flow(Guide.Level reference, Guide.Level frame, Motion motion, int mostTiles, Job job) {
        level = reference;
        Plane band = reference.band();
        columns = (band.width() + TILE - 1) / TILE;
        int allRows = (band.height() + TILE - 1) / TILE;
        rowStep = 1 + (columns * allRows - 1) / mostTiles;
        rows = (allRows + rowStep - 1) / rowStep;
        tiles = new Sums[columns * rows];
        boolean still = motion.movesNothing();
        Parallel.forEachWithState(job, rows, () -> {
            float[] strip = still ? frame.band().values() : new float[(TILE + 2) * band.width()];
            return row -> {
                int top = row * rowStep * TILE;
                for (int y = top - 1; y <= Math.min(band.height() - 1, top + TILE) && !still; y++) {
                    warpRow(frame, motion, y, strip, (y - top + 1) * band.width());
                }
                for (int column = 0; column < columns; column++) {
                    tiles[row * columns + column] =
                            sum(band, strip, still ? 0 : (top - 1) * band.width(), column * TILE, top);
                }
            };
        });
    }

    /** A frame's band as the reference sees it, and NaN where that is outside. */
    static Plane warped(Guide.Level frame, Motion motion, Job job) {
        Plane warped = new Plane(frame.band().width(), frame.band().height());
        Parallel.forEachRow(
                job,
                warped.width(),
                warped.height(),
                y -> warpRow(frame, motion, y, warped.values(), y * warped.width()));
        return warped;
    }

    private static void warpRow(Guide.Level frame, Motion motion, int y, float[] target, int to) {
        Plane band = frame.band();
        double down = frame.toFrame(y);
        float nextX = frame.fromFrame(motion.x(frame.toFrame(0), down));
        float nextY = frame.fromFrame(motion.y(frame.toFrame(0), down));
        for (int left = 0; left < band.width(); left += SPAN) {
            float fromX = nextX;
            float fromY = nextY;
            nextX = frame.fromFrame(motion.x(frame.toFrame(left + SPAN), down));
            nextY = frame.fromFrame(motion.y(frame.toFrame(left + SPAN), down));
            band.line(
                    fromX,
                    fromY,
                    (nextX - fromX) / SPAN,
                    (nextY - fromY) / SPAN,
                    target,
                    to + left,
                    Math.min(SPAN, band.width() - left));
        }
    }

    /**
     * Every other pixel is enough, since a band is smooth. The frame's values begin at the reference's {@code origin}.
     */
    private static Sums sum(Plane reference, float[] f, int origin, int left, int top) {
        float[] r = reference.values();
        int width = reference.width();
        // Floats in locals stay in registers, and hold a tile's sums well enough.
        int count = 0;
        float pullX = 0;
        float pullY = 0;
        float xx = 0;
        float xy = 0;
        float yy = 0;
        float sharedXx = 0;
        float sharedXy = 0;
        float sharedYy = 0;
        float squares = 0;
        float misfit = 0;
        float lost = 0;

        for (int y = Math.max(1, top); y < Math.min(reference.height() - 1, top + TILE); y++) {
            int end = y * width + Math.min(width - 1, left + TILE);
            for (int at = y * width + (left == 0 && y % 2 == 0 ? 2 : left + y % 2); at < end; at += 2) {
                int own = at - origin;
                float frameX = f[own + 1] - f[own - 1];
                float frameY = f[own + width] - f[own - width];
                float difference = r[at] - f[own];
                if (!Float.isNaN(frameX + frameY + difference)) {
                    float slopeX = r[at + 1] - r[at - 1];
                    float slopeY = r[at + width] - r[at - width];
                    count++;
                    pullX += slopeX * difference;
                    pullY += slopeY * difference;
                    xx += slopeX * slopeX;
                    xy += slopeX * slopeY;
                    yy += slopeY * slopeY;
                    sharedXx += slopeX * frameX;
                    sharedXy += slopeX * frameY + slopeY * frameX;
                    sharedYy += slopeY * frameY;
                    squares += r[at] * r[at];
                    misfit += difference * difference;
                    lost += r[at] * difference;
                }
            }
        }
        // The slopes were taken over two pixels.
        Sums sums = new Sums();
        sums.count = count;
        sums.pullX = pullX / 2;
        sums.pullY = pullY / 2;
        sums.xx = xx / 4;
        sums.xy = xy / 4;
        sums.yy = yy / 4;
        sums.sharedXx = sharedXx / 4;
        sums.sharedXy = sharedXy / 8;
        sums.sharedYy = sharedYy / 4;
        sums.reference = squares;
        sums.shared = (double) squares - lost;
        sums.frame = (double) squares - 2.0 * lost + misfit;
        return sums;
    }

    double centreX(int tile) {
        return level.toFrame(tile % columns * TILE + (TILE - 1) / 2.0);
    }

    double centreY(int tile) {
        int row = tile / columns * rowStep;
        return level.toFrame(row * TILE + (TILE - 1) / 2.0);
    }

    /** The {@link Sums#surprise} that chance gives along one axis, whatever the noise is like. */
    double chance() {
        double[] surprises = Arrays.stream(tiles)
                .mapToDouble(Sums::surprise)
                .filter(surprise -> surprise > 0)
                .toArray();
        // The median of χ² with two degrees of freedom.
        return surprises.length == 0 ? Double.MIN_NORMAL : Quantiles.of(surprises, 0.5) / 1.386;
    }

    /** Means over all pixels that both have, in a tile's place. */
    Sums whole() {
        Sums all = new Sums();
        for (Sums tile : tiles) {
            all.count += tile.count;
            all.reference += tile.reference;
            all.frame += tile.frame;
            all.shared += tile.shared;
        }
        all.reference /= Math.max(1, all.count);
        all.frame /= Math.max(1, all.count);
        all.shared /= Math.max(1, all.count);
        return all;
    }
}
