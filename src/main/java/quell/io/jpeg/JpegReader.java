package quell.io.jpeg;

import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import quell.engine.Parallel;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.codec.BadImageException;
import quell.io.codec.Cmyk;
import quell.io.codec.Decoding;
import quell.io.codec.ImageIoReader;
import quell.io.codec.Rasters;
import quell.metadata.Bytes;

/**
 * Reads JPEG. The decoder gets the file without its metadata, which it would trip over or use to convert the colours,
 * and with one clean marker that says how they are stored, as decided by libjpeg's rules.
 */
public final class JpegReader {
    private static final int LOSSLESS = 0xC3;
    private static final int NO_ADOBE_MARKER = -1;
    private static final String CUT_OFF = "the JPEG file is cut off, so only part of the image was read";
    private static final String CORRUPT = "the JPEG data is damaged, so part of the image may be wrong";

    /** A JPEG without its metadata. */
    public record Bare(Bytes content, int channels) {}

    private JpegReader() {}

    /** Whether a loss is of the pixels themselves. */
    public static boolean isDamage(String loss) {
        return loss.equals(CUT_OFF) || loss.equals(CORRUPT);
    }

    /** Empty unless it is grey or of three channels, and coded in a way that every decoder knows. */
    public static Optional<Bare> bare(byte[] bytes) throws IOException {
        JpegLayout layout = JpegLayout.parse(bytes);
        int channels = layout.frame().content().at(5);
        return layout.frame().marker() < LOSSLESS && (channels == 1 || channels == 3)
                ? Optional.of(new Bare(
                        Bytes.of(layout.rewrite(withoutTrailer(layout, bytes), List.of(colourMarker(layout)))),
                        channels))
                : Optional.empty();
    }

    /** The same coded picture, with only the segments that say how its colours are stored. */
    public static byte[] withoutMetadata(byte[] bytes) throws IOException {
        JpegLayout layout = JpegLayout.parse(bytes);
        return layout.rewrite(
                withoutTrailer(layout, bytes),
                layout.segments().stream()
                        .filter(segment -> segment.isJfif() || segment.is(Segment.APP14, "Adobe"))
                        .toList());
    }

    private static byte[] withoutTrailer(JpegLayout layout, byte[] bytes) {
        return Arrays.copyOf(bytes, layout.end(bytes, later -> {}));
    }

    private static Segment colourMarker(JpegLayout layout) throws IOException {
        int components = layout.frame().content().at(5);
        return components == 4 || (components == 3 && storesRgb(layout, layout.frame(), adobeTransform(layout)))
                ? new Segment(Segment.APP14, Bytes.ofLatin1("Adobe\0d\0\0\0\0\0"))
                : SegmentWriter.jfif(null);
    }

    public static Bitmap read(byte[] bytes, Decoding decoding) throws IOException {
        JpegLayout layout = JpegLayout.parse(bytes);
        Segment frame = layout.frame();
        SegmentReader.read(layout, bytes, decoding);
        if (frame.marker() == LOSSLESS) {
            try (ImageIoReader lossless =
                    new ImageIoReader(losslessReader(), layout.rewrite(bytes, List.of()), decoding)) {
                decoding.lose("the lossless JPEG coding cannot be saved again; PNG and TIFF lose nothing");
                return lossless.readBitmap();
            }
        }
        if (frame.marker() > LOSSLESS || frame.content().at(0) != 8) {
            String kind = frame.marker() > LOSSLESS
                    ? "an arithmetic-coded or hierarchical"
                    : "a " + frame.content().at(0) + "-bit";
            throw new BadImageException(
                    "this is " + kind + " JPEG, which Quell cannot read; convert it to PNG or an ordinary JPEG first");
        }
        int components = frame.content().at(5);
        int transform = adobeTransform(layout);
        Segment colourMarker = colourMarker(layout);
        try (ImageIoReader jpeg = ImageIoReader.ofJdk("jpeg", layout.rewrite(bytes, List.of(colourMarker)), decoding)) {
            ImageReader reader = jpeg.reader();
            AtomicBoolean cutOff = new AtomicBoolean();
            reader.addIIOReadWarningListener((source, warning) -> {
                if (warning.contains("Truncated")) {
                    cutOff.set(true);
                    decoding.lose(CUT_OFF);
                } else if (!cutOff.get() && warning.startsWith("Corrupt") && !warning.contains("extraneous")) {
                    decoding.lose(CORRUPT);
                }
            });
            decoding.admit(reader.getWidth(0), reader.getHeight(0), components);
            if (components == 4) {
                return fromInks(reader.readRaster(0, null), transform > 0, decoding);
            }
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            if (components == 1) {
                BufferedImage grey = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
                readAsFarAsPossible(reader, grey, cutOff);
                return Rasters.toBitmap(grey, decoding);
            }
            int[] pixels = new int[width * height];
            readAsFarAsPossible(reader, PixelRaster.image(width, height, pixels), cutOff);
            decoding.job().checkCancelled();
            if (pixels[pixels.length - 1] >= 0) {
                // Not every row came by the short cut, or at all.
                Arrays.setAll(pixels, i -> pixels[i] | Argb.OPAQUE);
            }
            return Bitmap.wrapOpaque(width, height, pixels);
        }
    }

    private static ImageReader losslessReader() {
        Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName("jpeg");
        ImageReader reader = readers.next();
        while (!(reader.getOriginatingProvider() instanceof JPEGImageReaderSpi)) {
            reader = readers.next();
        }
        return reader;
    }

    private static void readAsFarAsPossible(ImageReader reader, BufferedImage image, AtomicBoolean cutOff)
            throws IOException {
        ImageReadParam parameters = reader.getDefaultReadParam();
        parameters.setDestination(image);
        try {
            reader.read(0, parameters);
        } catch (IIOException failure) {
            // A progressive file that ends between two scans fails here, with the earlier scans already drawn.
            if (!cutOff.get()) {
                throw failure;
            }
        }
    }

    private static int adobeTransform(JpegLayout layout) {
        return layout.segments().stream()
                .filter(segment ->
                        segment.is(Segment.APP14, "Adobe") && segment.content().length() >= 12)
                .mapToInt(segment -> segment.content().at(11))
                .reduce(NO_ADOBE_MARKER, (earlier, later) -> later);
    }

    private static boolean storesRgb(JpegLayout layout, Segment frame, int adobeTransform) {
        if (layout.segments().stream().anyMatch(Segment::isJfif)) {
            return false;
        }
        Bytes header = frame.content();
        boolean namedRgb = header.at(6) == 'R' && header.at(9) == 'G' && header.at(12) == 'B';
        return adobeTransform == NO_ADOBE_MARKER ? namedRgb : adobeTransform == 0;
    }

    /** Photoshop stores inks inverted, and every other writer has followed it. */
    private static Bitmap fromInks(Raster raster, boolean ycck, Decoding decoding) {
        int width = raster.getWidth();
        int[] pixels = new int[width * raster.getHeight()];
        Cmyk cmyk = new Cmyk(decoding.metadata().profile());
        Parallel.forEachRow(decoding.job().between(1, 1), width, raster.getHeight(), y -> {
            int[] samples = raster.getPixels(0, y, width, 1, new int[4 * width]);
            byte[] inks = new byte[samples.length];
            for (int i = 0; i < samples.length; i += 4) {
                int luma = samples[i];
                int blue = samples[i + 1] - 128;
                int red = samples[i + 2] - 128;
                inks[i] = (byte) (ycck ? Argb.round(luma + 1.402 * red) : ~samples[i]);
                inks[i + 1] = (byte) (ycck ? Argb.round(luma - 0.344136 * blue - 0.714136 * red) : ~samples[i + 1]);
                inks[i + 2] = (byte) (ycck ? Argb.round(luma + 1.772 * blue) : ~samples[i + 2]);
                inks[i + 3] = (byte) ~samples[i + 3];
                pixels[y * width + i / 4] = Argb.OPAQUE;
            }
            cmyk.convert(inks, pixels, y * width);
        });
        Cmyk.noteConversion(decoding);
        return Bitmap.wrapOpaque(width, raster.getHeight(), pixels);
    }
}
