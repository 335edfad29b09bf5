package quell.image;

/** The sRGB transfer curve (IEC 61966-2-1), with black at 0 and white at 1. It goes on beyond both. */
public final class Srgb {
    private Srgb() {}

    public static double toLight(double tone) {
        return tone <= 0.04045 ? tone / 12.92 : StrictMath.pow((tone + 0.055) / 1.055, 2.4);
    }

    public static double fromLight(double light) {
        return light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
    }
}
