package quell.io;

import java.util.Optional;

/**
 * How to write a file.
 *
 * @param quality JPEG quality from 1 to 100
 * @param keepQuality whether a picture that came from a JPEG takes that file's tables and subsampling instead
 * @param strip whether to leave out the personal metadata: all but the colour profile and the scale
 */
public record SaveOptions(int quality, boolean keepQuality, boolean strip) {
    public static final SaveOptions DEFAULT = new SaveOptions(95, false, false);
    /** For saving a file over itself. */
    public static final SaveOptions AS_IT_WAS = new SaveOptions(DEFAULT.quality, true, false);

    public SaveOptions {
        if (quality < 1 || quality > 100) {
            throw new IllegalArgumentException("quality must be from 1 to 100, not " + quality);
        }
    }

    /** From a quality as it is typed: a number or "keep". Empty if it is neither. */
    public static Optional<SaveOptions> parse(String quality, boolean strip) {
        String typed = quality.strip();
        if (typed.equalsIgnoreCase("keep")) {
            return Optional.of(new SaveOptions(DEFAULT.quality, true, strip));
        }
        return typed.matches("\\+?0*(100|[1-9]\\d?)")
                ? Optional.of(new SaveOptions(Integer.parseInt(typed), false, strip))
                : Optional.empty();
    }
}
