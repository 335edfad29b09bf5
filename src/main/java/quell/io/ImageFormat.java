package quell.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import quell.image.Depth;

/** The file formats that Quell reads, some of which it also writes. */
public enum ImageFormat {
    PNG("PNG", "png", "apng"),
    JPEG("JPEG", "jpg", "jpeg", "jpe", "jfif"),
    TIFF("TIFF", "tif", "tiff"),
    PDF("PDF", "pdf"),
    BMP("BMP", "bmp", "dib"),
    PGM("PGM", "pgm"),
    PPM("PPM", "ppm"),
    /** PGM for a grey image, and PPM for any other. */
    PNM("PNM", "pnm"),
    PBM("PBM", "pbm"),
    GIF("GIF", "gif"),
    WEBP("WebP", "webp"),
    HEIC("HEIC", "heic", "heif", "hif"),
    AVIF("AVIF", "avif"),
    RAW(
            "camera raw",
            "dng",
            "3fr",
            "arw",
            "cr2",
            "cr3",
            "crw",
            "dcr",
            "erf",
            "iiq",
            "kdc",
            "mef",
            "mos",
            "mrw",
            "nef",
            "nrw",
            "orf",
            "pef",
            "raf",
            "rw2",
            "rwl",
            "sr2",
            "srw");

    private final String title;
    private final String extensions;

    ImageFormat(String title, String... extensions) {
        this.title = title;
        this.extensions = String.join(" ", extensions);
    }

    /** The format with that extension, given without its dot and in any letter case. */
    public static Optional<ImageFormat> ofExtension(String extension) {
        String wanted = extension.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> format.extensions().contains(wanted))
                .findFirst();
    }

    /** The format that a file's name promises, which need not be what it holds. */
    public static Optional<ImageFormat> ofName(Path file) {
        return ofExtension(FileNames.extension(file));
    }

    public static boolean namesPdf(Path file) {
        return ofName(file).equals(Optional.of(PDF));
    }

    public static List<ImageFormat> writable() {
        return Arrays.stream(values()).filter(ImageFormat::isWritable).toList();
    }

    /** The usual extensions of the writable formats, for messages. */
    public static String writableExtensions() {
        return String.join(", ", writable().stream().map(ImageFormat::extension).toList());
    }

    public List<String> extensions() {
        return List.of(extensions.split(" ", -1));
    }

    public String extension() {
        return extensions().get(0);
    }

    public boolean isWritable() {
        return this != PBM && this != GIF && this != WEBP && !needsConverter();
    }

    /** Whether a program of the system's decodes it. */
    public boolean needsConverter() {
        return this == HEIC || this == AVIF || this == RAW;
    }

    /** The format in which its pictures are written when nothing else is asked for. */
    public ImageFormat forWriting() {
        return isWritable() ? this : this == RAW ? TIFF : PNG;
    }

    /** The depth at which it stores samples of the given one. */
    Depth nearest(Depth depth) {
        return this == TIFF || depth == Depth.BYTE
                ? depth
                : this == JPEG || this == BMP || this == PDF ? Depth.BYTE : Depth.SHORT;
    }

    boolean writesTransparency() {
        return this == PNG || this == TIFF;
    }

    public boolean writesPages() {
        return this == TIFF || this == PDF;
    }

    boolean writesProfile() {
        return writesMetadata() || this == PDF;
    }

    public boolean writesMetadata() {
        return this == PNG || this == JPEG || this == TIFF;
    }

    @Override
    public String toString() {
        return title;
    }
}
