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

        /** A pixel of the reference with its slopes, and the frame's. */
        private void add(float own, float slopeX, float slopeY, float other, float otherX, float otherY) {
            count++;
            pullX += slopeX * (own - other);
            pullY += slopeY * (own - other);
            xx += slopeX * slopeX;
            xy += slopeX * slopeY;
            yy += slopeY * slopeY;
            sharedXx += slopeX * otherX;
            sharedXy += (slopeX * otherY + slopeY * otherX) / 2;
            sharedYy += slopeY * otherY;
            reference += own * own;
            frame += other * other;
            shared += own * other;
        }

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

    Flow(Guide.Level reference, Guide.Level frame, Motion motion, Job job) {
        level = reference;
        Plane band = reference.band();
        columns = (band.width() + TILE - 1) / TILE;
        rows = (band.height() + TILE - 1) / TILE;
        tiles = new Sums[columns * rows];
        Parallel.forEachWithState(job, rows, () -> {
            float[] strip = new float[(TILE + 2) * band.width()];
            return row -> {
                int top = row * TILE;
                for (int y = top - 1; y <= Math.min(band.height() - 1, top + TILE); y++) {
                    warpRow(frame, motion, y, strip, (y - top + 1) * band.width());
                }
                for (int column = 0; column < columns; column++) {
                    tiles[row * columns + column] = sum(band, strip, column * TILE, top);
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

    /** Every other pixel is enough, since a band is smooth. The frame's strip begins a row above the tile. */
    private static Sums sum(Plane reference, float[] f, int left, int top) {
        Sums sums = new Sums();
        float[] r = reference.values();
        int width = reference.width();
        int origin = (top - 1) * width;
        for (int y = Math.max(1, top); y < Math.min(reference.height() - 1, top + TILE); y++) {
            int end = y * width + Math.min(width - 1, left + TILE);
            for (int at = y * width + (left == 0 && y % 2 == 0 ? 2 : left + y % 2); at < end; at += 2) {
                int own = at - origin;
                float frameX = (f[own + 1] - f[own - 1]) / 2;
                float frameY = (f[own + width] - f[own - width]) / 2;
                if (!Float.isNaN(frameX + frameY + f[own])) {
                    sums.add(
                            r[at],
                            (r[at + 1] - r[at - 1]) / 2,
                            (r[at + width] - r[at - width]) / 2,
                            f[own],
                            frameX,
                            frameY);
                }
            }
        }
        return sums;
    }

    double centreX(int tile) {
        return level.toFrame(tile % columns * TILE + (TILE - 1) / 2.0);
    }

    double centreY(int tile) {
        int row = tile / columns;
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
