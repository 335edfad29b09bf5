package quell.engine.linear;

import quell.engine.Tile;
import quell.engine.Workspace;
import quell.kernel.Lanes;

/**
 * The last few rows of a tile as floats, small enough to stay in the cache. A row holds its channels end to end, so one
 * kernel call filters them all; what that computes across the joins falls in the margins and is never used.
 */
final class RowRing {
    private final Tile tile;
    private final int rows;
    private final int pitch;
    private final float[] values;
    private int nextRow;

    RowRing(Tile tile, int rows, Workspace work) {
        this.tile = tile;
        this.rows = rows;
        this.pitch = Lanes.roundUp(tile.area().width());
        this.values = work.floats(rows * rowLength());
        this.nextRow = tile.area().y();
    }

    float[] values() {
        return values;
    }

    int rowLength() {
        return tile.channels() * pitch;
    }

    /** The distance between channels, or 0 if there is only grey. */
    int channelStep() {
        return tile.isGrey() ? 0 : pitch;
    }

    /** How many values a kernel must cover to reach {@code width} pixels of every channel. */
    int span(int width) {
        return 2 * channelStep() + width;
    }

    int rowStart(int y) {
        return ((y - tile.area().y()) % rows) * rowLength();
    }

    /** Brings in the rows up to and including {@code y}. */
    void advanceTo(int y) {
        for (; nextRow <= y; nextRow++) {
            for (int c = 0; c < tile.channels(); c++) {
                int to = rowStart(nextRow) + c * pitch;
                tile.readLevels(
                        tile.area().x(), nextRow, c, values, to, tile.area().width());
            }
        }
    }

    /** Rounds a row that is laid out like this ring's into row {@code y} of {@code out}. */
    void store(float[] row, int from, Tile out, int y) {
        out.writeLevels(y, row, from, channelStep());
    }
}
