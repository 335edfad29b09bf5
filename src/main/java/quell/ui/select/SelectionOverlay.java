package quell.ui.select;

import quell.image.Argb;
import quell.image.Mask;
import quell.image.Region;
import quell.ui.canvas.Drawable;

/** Shows a selection: a dashed line where it is half selected, and optionally a light veil over what is not. */
public record SelectionOverlay(Mask mask, boolean veiled) implements Drawable {
    private static final int VEIL = 56;
    private static final int DASH = 4;

    @Override
    public Region area() {
        return mask.image();
    }

    @Override
    public boolean isOpaque() {
        return false;
    }

    @Override
    public int[] draw(double zoom, Region zoomed) {
        int[] pixels = new int[zoomed.width() * zoomed.height()];
        for (int i = 0; i < pixels.length; i++) {
            int x = zoomed.x() + i % zoomed.width();
            int y = zoomed.y() + i / zoomed.width();
            int level = level(x, y, zoom);
            boolean edge = level >= 128
                    && Math.min(
                                    Math.min(level(x - 1, y, zoom), level(x + 1, y, zoom)),
                                    Math.min(level(x, y - 1, zoom), level(x, y + 1, zoom)))
                            < 128;
            pixels[i] = edge ? Argb.grey((x + y) / DASH % 2 * 255) : veiled ? (VEIL * (255 - level) / 255) << 24 : 0;
        }
        return pixels;
    }

    private int level(int x, int y, double zoom) {
        return mask.level((int) Math.floor((x + 0.5) / zoom), (int) Math.floor((y + 0.5) / zoom));
    }
}
