package quell.engine;

import org.jspecify.annotations.Nullable;
import quell.image.Bitmap;
import quell.image.Region;
import quell.kernel.Lanes;

/**
 * One sweep of a local filter over an image. An output pixel may depend on its position and on the input within reach,
 * and never on where its tile begins: that is what makes a preview equal the full result.
 *
 * @param packed a quicker twin for images of 8 bits, if it has one
 */
public record Pass(
        int reachX,
        int reachY,
        Border border,
        int tileWidth,
        int tileHeight,
        TileFilter filter,
        @Nullable Pass packed) {
    private static final int LARGEST_SIDE = 1536;
    private static final int BYTES_A_LARGE_TILES_PIXEL = 96;

    public Pass {
        tileWidth = Lanes.roundUp(tileWidth);
    }

    public Pass(int reachX, int reachY, Border border, int tileWidth, int tileHeight, TileFilter filter) {
        this(reachX, reachY, border, tileWidth, tileHeight, filter, null);
    }

    public Pass orPacked(Pass twin) {
        return new Pass(reachX, reachY, border, tileWidth, tileHeight, filter, twin);
    }

    Pass suiting(Bitmap image) {
        return packed == null || image.isDeep() ? this : packed;
    }

    /** Tiles grow from the given size with the reach, so that their margins stay the smaller part of the work. */
    public static Pass of(int reachX, int reachY, Border border, int tileWidth, int tileHeight, TileFilter filter) {
        return new Pass(
                reachX, reachY, border, Math.max(tileWidth, 4 * reachX), Math.max(tileHeight, 4 * reachY), filter);
    }

    /** A pass that works row by row, and so does best on wide tiles. */
    public static Pass overRows(int reachX, int reachY, Border border, TileFilter filter) {
        return of(reachX, reachY, border, 1024, 64, filter);
    }

    /** A pass that is bound by memory, which long rows stream through fastest. */
    public static Pass overLongRows(int reach, Border border, TileFilter filter) {
        return of(reach, reach, border, 4096, 32, filter);
    }

    /** A pass that goes over its tile many times, and so does best on one that fits the cache. */
    public static Pass overBlocks(int reachX, int reachY, Border border, TileFilter filter) {
        return of(reachX, reachY, border, 256, 192, filter);
    }

    /** A pass whose margins cost so much that it wants as few tiles of a region as keep the cores evenly busy. */
    public static Pass overFewTiles(int reach, Border border, Region region, Job job, TileFilter filter) {
        // Each core gets a share of the heap for its tile.
        long room = Memory.Share.TILES.bytes() / Runtime.getRuntime().availableProcessors() / BYTES_A_LARGE_TILES_PIXEL;
        int side = (int) Math.max(4 * Lanes.MAX, Math.min(LARGEST_SIDE, Math.sqrt((double) room) - 2 * reach));
        int columns = ceilDiv(region.width(), side);
        int rows = ceilDiv(region.height(), side);
        while (columns * rows % job.threads() != 0 && region.area() / columns / rows > 4L * reach * reach) {
            if (region.width() / columns > region.height() / rows) {
                columns++;
            } else {
                rows++;
            }
        }
        return new Pass(reach, reach, border, ceilDiv(region.width(), columns), ceilDiv(region.height(), rows), filter);
    }

    /** This pass with a region cut into more columns of equal width, if need be. {@code widest} is whole vectors. */
    public Pass noWiderThan(int widest, Region region) {
        int columns = ceilDiv(region.width(), Math.min(tileWidth, widest));
        return new Pass(reachX, reachY, border, ceilDiv(region.width(), columns), tileHeight, filter);
    }

    private static int ceilDiv(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
