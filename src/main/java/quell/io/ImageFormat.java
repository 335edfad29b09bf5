package quell.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import quell.disk.FileNames;
import quell.io.bmp.BmpCodec;
import quell.io.codec.Capacity.Feature;
import quell.io.codec.Codec;
import quell.io.codec.Codec.Trait;
import quell.io.converted.HeifCodec;
import quell.io.fits.FitsCodec;
import quell.io.gif.GifCodec;
import quell.io.jpeg.JpegCodec;
import quell.io.mrc.MrcCodec;
import quell.io.netpbm.NetpbmCodec;
import quell.io.pdf.PdfCodec;
import quell.io.png.PngCodec;
import quell.io.raw.DngCodec;
import quell.io.raw.RawCodec;
import quell.io.tiff.TiffCodec;
import quell.io.webp.WebpCodec;
import quell.picture.Picture;

/** The list of file formats. Each is its {@link Codec}; callers ask what a format can do, and never which it is. */
@SuppressWarnings("ImmutableEnumChecker") // codecs hold no state
public enum ImageFormat {
    PNG(new PngCodec()),
    JPEG(new JpegCodec()),
    TIFF(new TiffCodec()),
    PDF(new PdfCodec()),
    FITS(new FitsCodec()),
    MRC(new MrcCodec()),
    BMP(new BmpCodec()),
    PGM(new NetpbmCodec.Written("PGM", true, false)),
    PPM(new NetpbmCodec.Written("PPM", false, true)),
    PNM(new NetpbmCodec.Written("PNM", true, true)),
    PBM(new NetpbmCodec("PBM", "14")),
    GIF(new GifCodec()),
    WEBP(new WebpCodec()),
    HEIC(new HeifCodec(false)),
    AVIF(new HeifCodec(true)),
    DNG(new DngCodec()),
    RAW(new RawCodec());

    private final Codec codec;

    ImageFormat(Codec codec) {
        this.codec = codec;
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

    /** The format whose codec is surest of a file; the first in this list, if several are. */
    static Optional<ImageFormat> ofContent(Codec.Head head) {
        ImageFormat surest = null;
        Codec.Match best = Codec.Match.NONE;
        for (ImageFormat format : values()) {
            Codec.Match match = format.codec.match(head);
            if (match.compareTo(best) > 0) {
                surest = format;
                best = match;
            }
        }
        return Optional.ofNullable(surest);
    }

    public static boolean namesDocument(Path file) {
        return ofName(file).filter(ImageFormat::isDocument).isPresent();
    }

    /** The name without an image format's extension. Any other ending, as in {@code scan.2024}, is part of it. */
    public static String stem(Path file) {
        String name = FileNames.name(file);
        return ofName(file).isPresent() ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** Replaces an image format's extension, or adds one. */
    public static Path withExtension(Path file, String extension) {
        return file.resolveSibling(stem(file) + "." + extension);
    }

    /** The format that holds a picture with all that came with it: its own where it has one, and otherwise TIFF. */
    public static ImageFormat fullest(Picture picture) {
        return Stream.of(DNG, FITS, MRC)
                .filter(format -> picture.metadata().extras().stream()
                        .anyMatch(extra -> format.codec
                                .writable()
                                .orElseThrow()
                                .capacity()
                                .homes()
                                .contains(extra.home())))
                .findFirst()
                .orElse(TIFF);
    }

    public static List<ImageFormat> writable() {
        return Arrays.stream(values()).filter(ImageFormat::isWritable).toList();
    }

    /** The usual extensions of the writable formats, for messages. */
    public static String writableExtensions() {
        return String.join(", ", writable().stream().map(ImageFormat::extension).toList());
    }

    Codec codec() {
        return codec;
    }

    public List<String> extensions() {
        return codec.extensions();
    }

    public String extension() {
        return extensions().get(0);
    }

    public boolean isWritable() {
        return codec.writable().isPresent();
    }

    public boolean writes(Feature feature) {
        return codec.writable().filter(writer -> writer.capacity().has(feature)).isPresent();
    }

    public boolean writesPages() {
        return writes(Feature.PAGES);
    }

    public boolean isFromCamera() {
        return codec.traits().contains(Trait.FROM_CAMERA);
    }

    public boolean isDocument() {
        return codec.traits().contains(Trait.DOCUMENT);
    }

    /** The format in which its pictures are written when nothing else is asked for. */
    public ImageFormat forWriting() {
        return isWritable() && !isFromCamera() ? this : codec.traits().contains(Trait.DEEP) ? TIFF : PNG;
    }

    @Override
    public String toString() {
        return codec.toString();
    }
}
