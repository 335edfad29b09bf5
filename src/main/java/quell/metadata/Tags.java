package quell.metadata;

import java.util.Map;
import java.util.Set;

/** The TIFF and EXIF tags that Quell looks at. */
public final class Tags {
    public static final int INTEROP_INDEX = 1;
    public static final int SUBFILE_TYPE = 254;
    public static final int WIDTH = 256;
    public static final int HEIGHT = 257;
    public static final int BITS_PER_SAMPLE = 258;
    public static final int COMPRESSION = 259;
    public static final int PHOTOMETRIC = 262;
    public static final int DESCRIPTION = 270;
    public static final int MAKE = 271;
    public static final int MODEL = 272;
    public static final int STRIP_OFFSETS = 273;
    public static final int ORIENTATION = 274;
    public static final int SAMPLES_PER_PIXEL = 277;
    public static final int ROWS_PER_STRIP = 278;
    public static final int STRIP_LENGTHS = 279;
    public static final int X_RESOLUTION = 282;
    public static final int Y_RESOLUTION = 283;
    public static final int PLANAR = 284;
    public static final int RESOLUTION_UNIT = 296;
    public static final int ARTIST = 315;
    public static final int PREDICTOR = 317;
    public static final int COLOUR_MAP = 320;
    public static final int TILE_WIDTH = 322;
    public static final int TILE_HEIGHT = 323;
    public static final int TILE_OFFSETS = 324;
    public static final int TILE_LENGTHS = 325;
    public static final int SUB_IMAGES = 330;
    public static final int EXTRA_SAMPLES = 338;
    public static final int SAMPLE_FORMAT = 339;
    public static final int CHROMA_POSITION = 531;
    public static final int XMP = 700;
    public static final int IPTC = 33723;
    public static final int PHOTOSHOP = 34377;
    public static final int EXIF_DIRECTORY = 34665;
    public static final int ICC_PROFILE = 34675;
    public static final int GPS_DIRECTORY = 34853;
    public static final int MAKER_NOTE = 37500;
    /** TVIPS cameras give the position of their header in one tag, and may hold it in another. */
    public static final int TVIPS_POSITION = 37706;

    public static final int TVIPS_HEADER = 37708;
    public static final int LAYERS = 37724;
    public static final int COLOUR_SPACE = 40961;
    public static final int PIXEL_WIDTH = 40962;
    public static final int PIXEL_HEIGHT = 40963;
    public static final int INTEROP_DIRECTORY = 40965;
    public static final int GDAL_NO_DATA = 42113;
    public static final int DNG_VERSION = 50706;

    /** Micro-Manager and tifffile write two descriptions. This stands for the first, and has the same low 16 bits. */
    public static final int EARLIER_DESCRIPTION = DESCRIPTION - 0x10000;

    /** Tags whose value is the position of another directory. */
    static final Set<Integer> DIRECTORIES = Set.of(EXIF_DIRECTORY, GPS_DIRECTORY, INTEROP_DIRECTORY);

    /** What no other file can hold: pictures of the old pixels, and blocks that point about in their own file. */
    public static final Map<Integer, String> UNPORTABLE = Map.of(
            LAYERS,
            "Photoshop layers",
            50_255,
            "Photoshop annotations",
            301,
            "transfer function",
            32_932,
            "Wang annotations",
            33_628,
            "MetaMorph settings",
            33_560,
            "Olympus settings",
            34_361,
            "FluoView settings",
            34_412,
            "Zeiss LSM settings",
            32_997,
            "further slices of a volume");

    // Names, dates, authors, positions and primaries among the tags that TIFF 6 defines; its others describe the
    // coding.
    private static final Set<Integer> DESCRIPTIVE_BASELINE = Set.of(
            269,
            DESCRIPTION,
            EARLIER_DESCRIPTION,
            MAKE,
            MODEL,
            ORIENTATION,
            285,
            286,
            287,
            297,
            305,
            306,
            ARTIST,
            316,
            318,
            319);
    // Stored elsewhere in Metadata, or older words for the coding.
    private static final Set<Integer> HELD_ELSEWHERE = Set.of(IPTC, ICC_PROFILE, PHOTOSHOP, 32_995, 32_996, 32_998);

    private Tags() {}

    /** Whether a tag of an image's main directory says how its samples are stored. */
    public static boolean isCoding(int tag) {
        return tag < XMP
                && !DESCRIPTIVE_BASELINE.contains(tag)
                && tag != X_RESOLUTION
                && tag != Y_RESOLUTION
                && tag != RESOLUTION_UNIT;
    }

    /** Whether a tag of an image's main directory still holds once the pixels are stored in another way. */
    static boolean isDescriptive(int tag) {
        return tag <= XMP
                ? DESCRIPTIVE_BASELINE.contains(tag)
                : !HELD_ELSEWHERE.contains(tag) && !UNPORTABLE.containsKey(tag);
    }
}
