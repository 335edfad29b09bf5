package quell.image;

import java.util.Optional;

/** How much of each pixel of an image is selected, from 0 to 255. Immutable; only the part that is not 0 is stored. */
public final class Mask {
    private final Region image;
    private final Region bounds;
    private final byte[] levels;

    private Mask(Region image, Region bounds, byte[] levels) {
        this.image = image;
        this.bounds = bounds;
        this.levels = levels;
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
        byte[] kept = new byte[used.width() * used.height()];
        for (int y = 0; y < used.height(); y++) {
            System.arraycopy(levels, (top + y) * area.width() + left, kept, y * used.width(), used.width());
        }
        return Optional.of(new Mask(image, used.translate(area.x(), area.y()), kept));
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
        return bounds.contains(x, y) ? levels[(y - bounds.y()) * bounds.width() + x - bounds.x()] & 0xFF : 0;
    }
}
