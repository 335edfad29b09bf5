package quell.io;

/**
 * How to write a file.
 *
 * @param quality JPEG quality from 1 to 100
 * @param strip whether to leave out the personal metadata: all but the colour profile and the resolution
 */
public record SaveOptions(int quality, boolean strip) {
    public static final SaveOptions DEFAULT = new SaveOptions(95, false);

    public SaveOptions {
        if (quality < 1 || quality > 100) {
            throw new IllegalArgumentException("quality must be from 1 to 100, not " + quality);
        }
    }
}
