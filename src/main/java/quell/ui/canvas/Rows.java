package quell.ui.canvas;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quell.document.Look;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Samples;
import quell.metadata.ColourTable;

/** An image as eight bits show it. One of 16 bits is looked up as it is read, since a whole copy is slow to make. */
final class Rows {
    private final Bitmap image;
    // For each value: its level in a colour image, and its whole pixel in a grey one.
    private final int @Nullable [] levels;

    private Rows(Bitmap image, int @Nullable [] levels) {
        this.image = image;
        this.levels = levels;
    }

    static Rows of(Bitmap bytes) {
        return new Rows(bytes, null);
    }

    static Rows of(Bitmap image, Look look) {
        if (!image.isDeep() || !image.samples().isShort() || !image.isOpaque() || image.isUndeveloped()) {
            return of(look.view(image));
        }
        Range range = look.rangeOf(image);
        int[] levels = new int[1 << Short.SIZE];
        Arrays.setAll(levels, value -> Argb.round(range.level(value)));
        if (image.isGrey()) {
            ColourTable table = look.table();
            Arrays.setAll(levels, value -> table == null ? Argb.grey(levels[value]) : table.colour(levels[value]));
        }
        return new Rows(image, levels);
    }

    int width() {
        return image.width();
    }

    int height() {
        return image.height();
    }

    /** Fills {@code target} from pixel (x, y) on. */
    void read(int x, int y, int[] target) {
        int from = y * image.width() + x;
        if (levels == null) {
            System.arraycopy(image.pixels(), from, target, 0, target.length);
            return;
        }
        Samples samples = image.samples();
        short[] blue = samples.shorts(0);
        if (samples.colours() == 1) {
            for (int i = 0; i < target.length; i++) {
                target[i] = levels[blue[from + i] & 0xFFFF];
            }
            return;
        }
        short[] green = samples.shorts(1);
        short[] red = samples.shorts(2);
        for (int i = 0, at = from; i < target.length; i++, at++) {
            target[i] = Argb.of(255, levels[red[at] & 0xFFFF], levels[green[at] & 0xFFFF], levels[blue[at] & 0xFFFF]);
        }
    }
}
