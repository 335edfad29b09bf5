package quell.image;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How much of each pixel of an image is selected, from 0 to 255. Immutable. Blocks that are wholly in or out take no
 * memory, so that a history can hold many masks.
 */
public final class Mask {
    private static final int SIDE = 32;
    private static final byte[] OUT = new byte[SIDE * SIDE];
    private static final byte[] IN = new byte[SIDE * SIDE];

    static {
        Arrays.fill(IN, (byte) 255);
    }

    private final Region image;
    private final Region bounds;
    private final int columns;
    private final byte[][] blocks;
    private long bytes;

    /** {@code levels} cover {@code area}, which holds the bounds. */
    private Mask(Region image, Region bounds, Region area, byte[] levels) {
        this.image = image;
        this.bounds = bounds;
        this.columns = (bounds.width() + SIDE - 1) / SIDE;
        List<Region> parts = bounds.split(SIDE, SIDE);
        this.blocks = new byte[parts.size()][];
        for (int i = 0; i < blocks.length; i++) {
            Region part = parts.get(i);
            byte[] block = new byte[SIDE * SIDE];
            Arrays.fill(block, levels[(part.y() - area.y()) * area.width() + part.x() - area.x()]);
            for (int y = 0; y < part.height(); y++) {
                System.arraycopy(
                        levels,
                        (part.y() + y - area.y()) * area.width() + part.x() - area.x(),
                        block,
                        y * SIDE,
                        part.width());
            }
            boolean even = Arrays.equals(block, OUT) || Arrays.equals(block, IN);
            blocks[i] = !even ? block : block[0] == 0 ? OUT : IN;
            bytes += Long.BYTES + (even ? 0 : block.length);
        }
    }

    /** The mask with the given levels in {@code area}, row by row, and 0 elsewhere; empty if that selects nothing. */
    public static Optional<Mask> of(Region image, Region area, byte[] levels) {
        int left = area.width();
        int right = 0;
        int top = area.height();
        int bottom = 0;
        for (int y = 0; y < area.height(); y++) {
            for (int x = 0; x < area.width(); x++) {
                if (levels[y * area.width() + x] != 0) {
                    left = Math.min(left, x);
                    right = Math.max(right, x + 1);
                    top = Math.min(top, y);
                    bottom = y + 1;
                }
            }
        }
        Region used = Region.between(left, top, right, bottom);
        if (used.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Mask(image, used.translate(area.x(), area.y()), area, levels));
    }

    /** The bounds of the image that it belongs to. */
    public Region image() {
        return image;
    }

    /** The smallest region that holds all that is selected. */
    public Region bounds() {
        return bounds;
    }

    public int level(int x, int y) {
        if (!bounds.contains(x, y)) {
            return 0;
        }
        int across = x - bounds.x();
        int down = y - bounds.y();
        return blocks[down / SIDE * columns + across / SIDE][down % SIDE * SIDE + across % SIDE] & 0xFF;
    }

    /** The memory that it takes. */
    public long bytes() {
        return bytes;
    }
}
