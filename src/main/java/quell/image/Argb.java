package quell.image;

/** Arithmetic on one {@code 0xAARRGGBB} pixel. */
public final class Argb {
    /** The alpha bits; by itself, opaque black. */
    public static final int OPAQUE = 0xFF000000;

    /** The colour bits. */
    public static final int COLOUR = 0x00FFFFFF;

    private Argb() {}

    public static int alpha(int pixel) {
        return pixel >>> 24;
    }

    public static int red(int pixel) {
        return (pixel >> 16) & 0xFF;
    }

    public static int green(int pixel) {
        return (pixel >> 8) & 0xFF;
    }

    public static int blue(int pixel) {
        return pixel & 0xFF;
    }

    /** Channel 0 is blue, 1 green, 2 red and 3 alpha: the order of the bytes in memory. */
    public static int channel(int pixel, int channel) {
        return (pixel >> (8 * channel)) & 0xFF;
    }

    public static int of(int alpha, int red, int green, int blue) {
        return (alpha << 24) | (red << 16) | (green << 8) | blue;
    }

    public static int grey(int level) {
        return OPAQUE | (level * 0x010101);
    }

    /** An opaque pixel from channels that may lie outside 0–255. */
    public static int clamped(int red, int green, int blue) {
        return of(255, clamp(red), clamp(green), clamp(blue));
    }

    public static int clamp(int level) {
        return Math.max(0, Math.min(255, level));
    }

    /** The nearest level within 0–255; halves go up. */
    public static int round(double level) {
        return clamp((int) (level + 0.5));
    }

    /** Rec. 601 luma, rounded. */
    public static int luma(int pixel) {
        return (299 * red(pixel) + 587 * green(pixel) + 114 * blue(pixel) + 500) / 1000;
    }

    /** The same of deeper values, not rounded. */
    public static double luma(double red, double green, double blue) {
        return (299 * red + 587 * green + 114 * blue) / 1000;
    }

    public static boolean isGrey(int pixel) {
        return ((pixel ^ (pixel >> 8)) & 0xFFFF) == 0;
    }

    /** Goes from one pixel to another in all four channels, as {@code share} goes from 0 to 255. */
    public static int mix(int from, int to, int share) {
        int mixed = 0;
        for (int c = 0; c < 4; c++) {
            mixed |= ((channel(from, c) * (255 - share) + channel(to, c) * share + 127) / 255) << (8 * c);
        }
        return mixed;
    }

    /** The opaque pixel that is seen when {@code pixel} lies on an opaque background. */
    public static int over(int pixel, int background) {
        return alpha(pixel) == 255 ? pixel : mix(background, pixel | OPAQUE, alpha(pixel));
    }
}
