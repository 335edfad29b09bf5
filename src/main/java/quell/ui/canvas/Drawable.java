package quell.ui.canvas;

import quell.image.Region;

/** Something that lies on an image and can be drawn at any zoom. Any thread may call it. */
public interface Drawable {
    /** What it covers, in image pixels. */
    Region area();

    boolean isOpaque();

    /** Premultiplied sRGB pixels for a region of the zoomed image. */
    int[] draw(double zoom, Region zoomed);
}
