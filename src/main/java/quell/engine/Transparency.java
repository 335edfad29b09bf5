package quell.engine;

import java.util.Arrays;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.image.Samples;

/**
 * Lets filters ignore alpha. They work on an opaque stand-in, in which each fully transparent pixel has the colour of
 * the nearest visible one, so that a shape's outline acts like a replicated border and hidden colour stays hidden. A
 * value that is not a finite number is hidden in the same way, so it stays and does not spread.
 */
public final class Transparency {
    private static final char FAR = Character.MAX_VALUE;

    private static final Analysis<Bitmap> STAND_IN = Analysis.sized(Bitmap::bytes);

    private Transparency() {}

    public static Bitmap opaqueStandIn(Bitmap source, Job job) {
        return !source.hasVoids() ? source : STAND_IN.of(source, () -> fill(source, job));
    }

    /** The stand-in only where values may not be finite; hidden colour is kept otherwise. */
    public static Bitmap finite(Bitmap source, Job job) {
        return source.depth() == Depth.FLOAT ? opaqueStandIn(source, job) : source;
    }

    /** Gives {@code result} the source's alpha, and the source's colour where that is hidden. */
    static void restore(Bitmap source, Tile result) {
        Region area = result.area();
        if (source.isDeep()) {
            restoreDeep(source, result);
            return;
        }
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                int original = source.pixel(x, y);
                int alpha = original & Argb.OPAQUE;
                result.set(x, y, alpha == 0 ? original : alpha | (result.get(x, y) & Argb.COLOUR));
            }
        }
    }

    private static void restoreDeep(Bitmap source, Tile result) {
        Samples original = source.samples();
        Region area = result.area();
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                int at = y * source.width() + x;
                if (original.isVoid(at)) {
                    result.samples().copyFrom(original, at, result.index(x, y), 1);
                } else if (original.hasAlpha()) {
                    result.samples().set(result.channels(), result.index(x, y), original.get(original.colours(), at));
                }
            }
        }
    }

    private static Bitmap fill(Bitmap source, Job job) {
        int[] nearest = nearestVisible(source, job);
        if (!source.isDeep()) {
            Arrays.setAll(nearest, i -> Argb.OPAQUE | (nearest[i] < 0 ? 0 : source.pixels()[nearest[i]]));
            return Bitmap.wrapOpaque(source.width(), source.height(), nearest);
        }
        Samples filled =
                Samples.blank(source.depth(), source.scale(), source.samples().colours(), false, nearest.length);
        for (int plane = 0; plane < filled.colours(); plane++) {
            for (int i = 0; i < nearest.length; i++) {
                filled.set(plane, i, nearest[i] < 0 ? 0 : source.samples().get(plane, nearest[i]));
            }
        }
        return Bitmap.wrap(source.width(), source.height(), filled);
    }

    /** A city-block distance transform that carries indices along: one sweep down and one back up. */
    private static int[] nearestVisible(Bitmap source, Job job) {
        int width = source.width();
        int[] nearest = new int[width * source.height()];
        char[] distances = new char[nearest.length];
        Arrays.fill(nearest, -1);
        for (int y = 0; y < source.height(); y++) {
            job.checkCancelled();
            for (int i = y * width; i < (y + 1) * width; i++) {
                if (!source.isVoid(i - y * width, y)) {
                    nearest[i] = i;
                    continue;
                }
                distances[i] = FAR;
                adoptIfNearer(nearest, distances, i, y > 0 ? i - width : i);
                adoptIfNearer(nearest, distances, i, i > y * width ? i - 1 : i);
            }
        }
        for (int y = source.height() - 1; y >= 0; y--) {
            job.checkCancelled();
            int last = (y + 1) * width - 1;
            for (int i = last; i >= y * width; i--) {
                adoptIfNearer(nearest, distances, i, y < source.height() - 1 ? i + width : i);
                adoptIfNearer(nearest, distances, i, i < last ? i + 1 : i);
            }
        }
        return nearest;
    }

    private static void adoptIfNearer(int[] nearest, char[] distances, int pixel, int neighbour) {
        if (distances[neighbour] + 1 < distances[pixel]) {
            distances[pixel] = (char) (distances[neighbour] + 1);
            nearest[pixel] = nearest[neighbour];
        }
    }
}
