package quell.engine;

import java.util.Arrays;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * Lets filters ignore alpha. They work on an opaque stand-in, in which each fully transparent pixel has the colour of
 * the nearest visible one, so that a shape's outline acts like a replicated border and hidden colour stays hidden.
 */
public final class Transparency {
    private static final char FAR = Character.MAX_VALUE;

    private record StandIn(Bitmap image) {}

    private Transparency() {}

    public static Bitmap opaqueStandIn(Bitmap source, Job job) {
        return source.isOpaque()
                ? source
                : source.remember(StandIn.class, () -> new StandIn(fill(source, job)))
                        .image();
    }

    /** Gives {@code result} the source's alpha, and the source's colour where that is hidden. */
    static void restore(Bitmap source, Tile result) {
        Region area = result.area();
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                int original = source.pixel(x, y);
                int alpha = original & Argb.OPAQUE;
                result.set(x, y, alpha == 0 ? original : alpha | (result.get(x, y) & Argb.COLOUR));
            }
        }
    }

    /** A city-block distance transform that carries colours along: one sweep down and one back up. */
    private static Bitmap fill(Bitmap source, Job job) {
        int width = source.width();
        int[] pixels = source.pixels();
        int[] colours = new int[pixels.length];
        char[] distances = new char[pixels.length];
        Arrays.fill(colours, Argb.OPAQUE);
        for (int y = 0; y < source.height(); y++) {
            job.checkCancelled();
            for (int i = y * width; i < (y + 1) * width; i++) {
                if (Argb.alpha(pixels[i]) != 0) {
                    colours[i] |= pixels[i];
                    continue;
                }
                distances[i] = FAR;
                adoptIfNearer(colours, distances, i, y > 0 ? i - width : i);
                adoptIfNearer(colours, distances, i, i > y * width ? i - 1 : i);
            }
        }
        for (int y = source.height() - 1; y >= 0; y--) {
            job.checkCancelled();
            int last = (y + 1) * width - 1;
            for (int i = last; i >= y * width; i--) {
                adoptIfNearer(colours, distances, i, y < source.height() - 1 ? i + width : i);
                adoptIfNearer(colours, distances, i, i < last ? i + 1 : i);
            }
        }
        return Bitmap.wrapOpaque(width, source.height(), colours);
    }

    private static void adoptIfNearer(int[] colours, char[] distances, int pixel, int neighbour) {
        if (distances[neighbour] + 1 < distances[pixel]) {
            distances[pixel] = (char) (distances[neighbour] + 1);
            colours[pixel] = colours[neighbour];
        }
    }
}
