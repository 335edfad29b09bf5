package quell.measure;

import java.util.Arrays;
import quell.engine.Analysis;
import quell.engine.Tile;
import quell.engine.Workspace;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Region;
import quell.image.Samples;

/** A deep image in 8 bits, in which 0 and 255 stand for its black and white alone, and never for values near them. */
public final class Extremes {
    private static final Analysis<Bitmap> MARKED = Analysis.sized(Bitmap::bytes);

    private Extremes() {}

    /** An 8-bit image is its own. */
    public static Bitmap of(Bitmap image) {
        return !image.isDeep()
                ? image
                : MARKED.of(image, () -> {
                    int[] pixels = new int[image.width() * image.height()];
                    Arrays.setAll(pixels, i -> at(image, i));
                    return Bitmap.wrap(image.width(), image.height(), pixels);
                });
    }

    /** One pixel of that, without the work for the rest. */
    static int at(Bitmap image, int index) {
        return !image.isDeep()
                ? image.pixels()[index]
                : image.samples().isVoid(index) ? 0 : pixel(image.samples(), index);
    }

    public static Tile of(Tile tile, Workspace work) {
        if (!tile.isDeep()) {
            return tile;
        }
        Region area = tile.area();
        Tile marks = tile.blankInts(area, work);
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                marks.set(x, y, pixel(tile.samples(), tile.index(x, y)));
            }
        }
        return marks;
    }

    /** The true values that 0 and 255 stand for. */
    public static Range ends(Tile tile) {
        return tile.isDeep()
                ? new Range(
                        Math.min(0, tile.samples().scale().view().black()),
                        tile.levels().white())
                : Range.BYTE;
    }

    private static int pixel(Samples samples, int index) {
        Range view = samples.scale().view();
        int pixel = Argb.OPAQUE;
        for (int c = 0; c < 3; c++) {
            float value = samples.colour(c, index);
            boolean black = value == (float) Math.min(0, view.black());
            boolean white = value == (float) samples.scale().white() || (samples.isShort() && value == 0xFFFF);
            pixel |= (black ? 0 : white ? 255 : Math.max(1, Math.min(254, Argb.round(view.level(value))))) << (8 * c);
        }
        return pixel;
    }
}
