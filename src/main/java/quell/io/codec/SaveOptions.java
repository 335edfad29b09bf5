package quell.io.codec;

import java.util.Optional;

/**
 * How to write a file.
 *
 * @param quality JPEG quality from 1 to 100
 * @param keepQuality whether a picture that came from a JPEG takes that file's tables and subsampling instead
 * @param statesQuality whether that quality was asked for; if not, a page of a PDF is coded about as its source was
 * @param strip whether to leave out the personal metadata: all but the colour profile and the scale
 * @param toSrgb whether a picture with another colour profile is converted
 */
public record SaveOptions(int quality, boolean keepQuality, boolean strip, boolean statesQuality, boolean toSrgb) {
    public static final SaveOptions DEFAULT = new SaveOptions(95, false, false, false, false);
    /** For saving a file over itself. */
    public static final SaveOptions AS_IT_WAS = new SaveOptions(DEFAULT.quality, true, false);

    public SaveOptions {
        if (quality < 1 || quality > 100) {
            throw new IllegalArgumentException("quality must be from 1 to 100, not " + quality);
        }
    }

    public SaveOptions(int quality, boolean keepQuality, boolean strip) {
        this(quality, keepQuality, strip, !keepQuality && quality != DEFAULT.quality, false);
    }

    /** The same, where even the usual quality was asked for in so many words. */
    public SaveOptions stated() {
        return new SaveOptions(quality, keepQuality, strip, !keepQuality, toSrgb);
    }

    public SaveOptions convertingToSrgb(boolean wanted) {
        return new SaveOptions(quality, keepQuality, strip, statesQuality, wanted);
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
