package quell.metadata;

/**
 * A block that only some formats have a place for.
 *
 * @param key what its format files it under: a chunk's name, or a marker's or a resource's number
 * @param name what a warning calls it; empty for a program's housekeeping, which nobody would miss
 */
public record Extra(Home home, String key, Bytes content, Role role, String name) {
    /** Where it is stored. */
    public enum Home {
        /** In JPEG, PNG, PGM and PPM. */
        COMMENT,
        /** Photoshop's resources, in JPEG, PNG and TIFF. */
        RESOURCE,
        /** A {@link ColourTable}, in TIFF. */
        COLOUR_TABLE,
        /** A directory of the tags that say how to develop a raw picture. */
        DNG_TAGS,
        /** A FITS file's header cards, its other extensions, and whether it is a colour mosaic. */
        FITS,
        /** An MRC file's header, with the extended one. */
        MRC,
        PNG_CHUNK,
        JPEG_SEGMENT,
        /** All that follows a JPEG's picture. */
        JPEG_TRAILER,
        /** The index of the pictures in the trailer, counting from its start. */
        JPEG_INDEX,
        /** The segments that say how a JPEG was quantised and subsampled. */
        JPEG_CODING
    }

    /** What makes it false or unwanted. */
    public enum Role {
        /** It says how the image looks, and so outlasts stripping. */
        LOOK,
        NOTE,
        /** It holds only while the upright image keeps its geometry. */
        PLACED,
        /** It lies pixel for pixel over the image as that was stored, before it was turned upright. */
        OVERLAID
    }

    /** The key under which a FITS file's Bayer pattern is kept, as its upright picture first had it. */
    public static final String MOSAIC = "mosaic";

    /** The key of a FITS file's header cards. */
    public static final String HEADER = "header";

    public static Extra comment(Bytes text) {
        return new Extra(Home.COMMENT, "", text, Role.NOTE, "comment");
    }

    public Extra withContent(Bytes other) {
        return new Extra(home, key, other, role, name);
    }

    /** Whether it is content of its own, such as a video, which stripping should not drop without a word. */
    public boolean isAttachment() {
        return home == Home.JPEG_TRAILER && role != Role.NOTE;
    }
}
