package quell.io.webp;

import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.codec.BadImageException;
import quell.metadata.Bytes;

/** The alpha of a lossy WebP where it is not compressed, which TwelveMonkeys takes for opaque. */
final class WebpAlpha {
    private static final int HORIZONTAL = 1;
    private static final int VERTICAL = 2;

    private WebpAlpha() {}

    static boolean isUncompressed(Bytes chunk) {
        return (chunk.at(0) & 3) == 0;
    }

    static Bitmap addTo(Bitmap colours, Bytes chunk) throws BadImageException {
        int[] pixels = colours.pixels().clone();
        if (chunk.length() <= pixels.length) {
            throw BadImageException.cutOff("WebP");
        }
        int filter = (chunk.at(0) >> 2) & 3;
        for (int i = 0; i < pixels.length; i++) {
            int predicted = filter == 0 || i == 0 ? 0 : predict(pixels, i, colours.width(), filter);
            pixels[i] = ((predicted + chunk.at(1 + i)) << 24) | (pixels[i] & Argb.COLOUR);
        }
        return Bitmap.wrap(colours.width(), colours.height(), pixels);
    }

    private static int predict(int[] pixels, int at, int width, int filter) {
        int left = Argb.alpha(pixels[at - 1]);
        if (at < width) {
            return left;
        }
        int above = Argb.alpha(pixels[at - width]);
        if (at % width == 0 || filter == VERTICAL) {
            return above;
        }
        return filter == HORIZONTAL ? left : Argb.clamp(left + above - Argb.alpha(pixels[at - width - 1]));
    }
}
