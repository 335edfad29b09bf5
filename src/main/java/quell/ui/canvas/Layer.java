package quell.ui.canvas;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Region;

/** Paints a {@link Drawable} from screen-sized tiles that it keeps, so that panning draws only what comes into view. */
final class Layer {
    private static final int TILE = 256;
    private static final ColorModel OPAQUE = new DirectColorModel(24, 0xFF0000, 0xFF00, 0xFF);
    private static final ColorModel PREMULTIPLIED =
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB_PRE).getColorModel();

    private final Map<Region, BufferedImage> tiles = new ConcurrentHashMap<>();
    private @Nullable Drawable content;
    private double tileZoom;

    @Nullable
    Drawable content() {
        return content;
    }

    void setContent(@Nullable Drawable drawable) {
        if (!Objects.equals(drawable, content)) {
            content = drawable;
            tiles.clear();
        }
    }

    /** What an area of the image covers once it is zoomed. */
    static Region zoomed(Region area, double zoom) {
        int left = (int) Math.round(area.x() * zoom);
        int top = (int) Math.round(area.y() * zoom);
        return Region.between(
                left, top, Math.max(left + 1, (int) Math.round(area.right() * zoom)), Math.max(top + 1, (int)
                        Math.round(area.bottom() * zoom)));
    }

    /** {@code screen} and the graphics are in pixels of the zoomed image. */
    void paint(Graphics2D graphics, double zoom, Region screen) {
        Drawable drawable = content;
        if (drawable == null) {
            return;
        }
        Region nearby = screen.grow(TILE, TILE);
        tiles.keySet()
                .removeIf(tile -> zoom != tileZoom || tile.intersect(nearby).isEmpty());
        tileZoom = zoom;
        Region whole = zoomed(drawable.area(), zoom);
        Rectangle clip = graphics.getClipBounds();
        Region wanted = whole.intersect(new Region(clip.x, clip.y, Math.max(0, clip.width), Math.max(0, clip.height)));
        List<Region> needed = new ArrayList<>();
        for (int y = wanted.y() / TILE * TILE; y < wanted.bottom() && !wanted.isEmpty(); y += TILE) {
            for (int x = wanted.x() / TILE * TILE; x < wanted.right(); x += TILE) {
                needed.add(new Region(x, y, TILE, TILE).intersect(whole));
            }
        }
        List<Region> missing =
                needed.stream().filter(tile -> !tiles.containsKey(tile)).toList();
        Parallel.forEach(
                Job.create(),
                missing.size(),
                index -> tiles.put(missing.get(index), draw(drawable, zoom, missing.get(index))));
        needed.forEach(tile -> graphics.drawImage(tiles.get(tile), tile.x(), tile.y(), null));
    }

    private static BufferedImage draw(Drawable drawable, double zoom, Region tile) {
        int[] pixels = drawable.draw(zoom, tile);
        ColorModel model = drawable.isOpaque() ? OPAQUE : PREMULTIPLIED;
        SampleModel layout = model.createCompatibleSampleModel(tile.width(), tile.height());
        return new BufferedImage(
                model,
                Raster.createWritableRaster(layout, new DataBufferInt(pixels, pixels.length), null),
                model.isAlphaPremultiplied(),
                null);
    }
}
