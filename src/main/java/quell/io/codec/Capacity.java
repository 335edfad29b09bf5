package quell.io.codec;

import java.util.Set;
import quell.image.Depth;
import quell.metadata.Extra;

/**
 * What a format can hold. {@link PixelFit} and {@link MetadataFit} bring a picture to that, and name what it loses.
 *
 * @param homes the kinds of further block that it has a place for
 */
public record Capacity(String format, Set<Feature> features, Set<Extra.Home> homes) {
    /** Every format holds opaque greys of 8 bits. */
    public enum Feature {
        COLOUR,
        TRANSPARENCY,
        PAGES,
        SIXTEEN_BITS,
        /** Signed and floating-point samples too. */
        ANY_DEPTH,
        /** White is always the greatest value, so a camera's 12 bits are scaled to 16. */
        FIXED_WHITE,
        PROFILE,
        /** EXIF, XMP and IPTC. */
        TAGS,
        /** Pixels per inch. */
        DPI,
        /** A resolution in any unit, or in none. */
        ANY_RESOLUTION,
        /** Lookup tables, and ImageJ's labels and outlines. */
        LAB_NOTES,
        /** A camera's counts, and nothing else. */
        UNDEVELOPED,
        /** A value that marks missing pixels. */
        NO_DATA,
        /** A choice between size and fidelity. */
        QUALITY
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** The depth at which it stores samples of the given one. */
    Depth nearest(Depth depth) {
        if (has(Feature.ANY_DEPTH) || depth == Depth.BYTE) {
            return depth;
        }
        return has(Feature.SIXTEEN_BITS) ? Depth.SHORT : Depth.BYTE;
    }

    @Override
    public String toString() {
        return format;
    }
}
