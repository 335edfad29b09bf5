package quell.engine;

import quell.kernel.Lanes;

/**
 * One sweep of a local filter over an image. An output pixel may depend on its position and on the input within reach,
 * and never on where its tile begins: that is what makes a preview equal the full result.
 */
public record Pass(int reachX, int reachY, Border border, int tileWidth, int tileHeight, TileFilter filter) {
    public Pass {
        // Tiles grow with the reach, so that their margins stay the smaller part of the work.
        tileWidth = Lanes.roundUp(Math.max(tileWidth, 4 * reachX));
        tileHeight = Math.max(tileHeight, 4 * reachY);
    }

    /** A pass that works row by row, and so does best on wide tiles. */
    public static Pass overRows(int reachX, int reachY, Border border, TileFilter filter) {
        return new Pass(reachX, reachY, border, 1024, 64, filter);
    }

    /** A pass that goes over its tile many times, and so does best on one that fits the cache. */
    public static Pass overBlocks(int reachX, int reachY, Border border, TileFilter filter) {
        return new Pass(reachX, reachY, border, 256, 192, filter);
    }
}
