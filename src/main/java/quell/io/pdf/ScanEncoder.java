package quell.io.pdf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.codec.SaveOptions;
import quell.io.codec.Zlib;
import quell.io.jpeg.JpegReader;
import quell.io.jpeg.JpegWriter;
import quell.metadata.ColourProfile;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.picture.Picture;

/**
 * Makes a document's pictures, each coded about as its source was. Black and white is Group 4. What was coded with loss
 * is JPEG again, unless Flate is smaller, as it is for a cleaned page. All else is Flate, which loses nothing.
 */
final class ScanEncoder {
    private static final int PNG_UP = 2;
    private static final int PNG_PREDICTOR = 12;
    private static final int ROWS_FOR_ONE_TRIED = 16;
    // For a source with no JPEG tables to reuse: the first that does not outgrow it, or else the last.
    private static final int[] QUALITIES = {90, 75, 60};
    private static final double MOST_GROWTH = 1.5;
    private static final int LAYER_QUALITY = 50;
    // In grey levels. Print stays below this, and grain or a halftone does not.
    private static final double MOST_LAYER_ERROR = 14;

    /**
     * How a page's pictures were stored.
     *
     * @param layered whether their finest detail was in 1 bit
     */
    record Coding(boolean lossy, boolean layered, long bytes) {
        static Coding of(PageComposition page) {
            List<PlacedImage> layers = page.pictures().stream()
                    .flatMap(picture -> picture.layers().stream())
                    .toList();
            Optional<Double> finest = page.finest().map(layer -> layer.grid().pixelWidth());
            return new Coding(
                    page.hasScan() && layers.stream().anyMatch(PlacedImage::isLossy),
                    page.hasScan()
                            && layers.stream()
                                    .anyMatch(layer -> layer.isOneBit()
                                            && Geometry.share(
                                                            layer.bounds(),
                                                            Geometry.of(
                                                                    page.page().getCropBox()))
                                                    > 0.25
                                            && layer.grid().pixelWidth() < 1.01 * finest.orElse(0.0)),
                    layers.stream()
                            .mapToLong(layer -> layer.image().getLong(COSName.LENGTH, 0))
                            .sum());
        }
    }

    private final PDDocument document;
    private final SaveOptions options;
    // Pages that shared a picture or a profile go on sharing it.
    private final Map<String, COSStream> byDigest = new HashMap<>();
    private final Map<ColourProfile, COSArray> spaces = new HashMap<>();

    ScanEncoder(PDDocument document, SaveOptions options) {
        this.document = document;
        this.options = options;
    }

    /** Pictures that make the page when they are painted in order over the same area. */
    List<COSStream> encodeInLayers(Picture page, Coding source, Job job) throws IOException {
        if (source.layered && page.bits() > 1 && !options.statesQuality() && fitsJpeg(page.bitmap())) {
            MixedRaster layers = MixedRaster.of(page.bitmap(), job);
            if (layers.error() <= MOST_LAYER_ERROR) {
                COSStream mask = fax(layers.mask());
                mask.removeItem(COSName.COLORSPACE);
                mask.setBoolean(COSName.IMAGE_MASK, true);
                COSStream ink = layer(layers.ink(), page, job);
                ink.setItem(COSName.MASK, mask);
                return List.of(layer(layers.paper(), page, job), ink);
            }
        }
        return List.of(encode(page, source, job));
    }

    private COSStream layer(Bitmap image, Picture page, Job job) throws IOException {
        byte[] jpeg = jpeg(image, Metadata.NONE, LAYER_QUALITY, true, job);
        ColourProfile profile = page.metadata().describing(image).profile();
        return picture(jpeg, COSName.DCT_DECODE, null, image.bounds(), space(profile, image.channels()));
    }

    /** The page is opaque, and of 8 bits. */
    COSStream encode(Picture page, Coding source, Job job) throws IOException {
        Bitmap image = page.bitmap();
        if (page.bits() == 1) {
            return shared(fax(image));
        }
        int channels = image.isGrey() ? 1 : 3;
        COSBase space = space(page.metadata().profile(), channels);
        if (source.lossy && fitsJpeg(image)) {
            byte[] jpeg = jpegLike(page, source, job);
            if (jpeg.length < (long) ROWS_FOR_ONE_TRIED * deflated(image, channels, ROWS_FOR_ONE_TRIED).length) {
                return shared(picture(jpeg, COSName.DCT_DECODE, null, image.bounds(), space));
            }
        }
        COSDictionary parameters = new COSDictionary();
        parameters.setInt(COSName.PREDICTOR, PNG_PREDICTOR);
        parameters.setInt(COSName.COLORS, channels);
        parameters.setInt(COSName.COLUMNS, image.width());
        return shared(picture(deflated(image, channels, 1), COSName.FLATE_DECODE, parameters, image.bounds(), space));
    }

    private static boolean fitsJpeg(Bitmap image) {
        return Math.max(image.width(), image.height()) <= JpegWriter.LONGEST_SIDE;
    }

    private byte[] jpegLike(Picture page, Coding source, Job job) throws IOException {
        Metadata tables = Metadata.NONE.withExtras(page.metadata().extras(Extra.Home.JPEG_CODING));
        if (options.statesQuality() || JpegWriter.canKeepQuality(tables)) {
            return jpeg(page.bitmap(), tables, options.quality(), !options.statesQuality(), job);
        }
        byte[] jpeg = new byte[0];
        for (int i = 0; i < QUALITIES.length && (i == 0 || jpeg.length > MOST_GROWTH * source.bytes); i++) {
            jpeg = jpeg(page.bitmap(), tables, QUALITIES[i], true, job);
        }
        return jpeg;
    }

    private static byte[] jpeg(Bitmap image, Metadata tables, int level, boolean keep, Job job) throws IOException {
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        JpegWriter.write(image, tables, new JpegWriter.Quality(level, keep), jpeg, job, nothingToLose -> {});
        return jpeg.toByteArray();
    }

    private COSStream fax(Bitmap image) throws IOException {
        COSDictionary parameters = new COSDictionary();
        parameters.setInt(COSName.K, -1);
        parameters.setInt(COSName.COLUMNS, image.width());
        parameters.setInt(COSName.ROWS, image.height());
        ByteArrayOutputStream fax = new ByteArrayOutputStream();
        FilterFactory.INSTANCE
                .getFilter(COSName.CCITTFAX_DECODE)
                .encode(new ByteArrayInputStream(blackBits(image)), fax, parameters, 0);
        return picture(fax.toByteArray(), COSName.CCITTFAX_DECODE, parameters, image.bounds(), COSName.DEVICEGRAY);
    }

    /** A JPEG as it is, of the size that it stores. */
    COSStream embed(JpegReader.Bare jpeg, Region size, @Nullable ColourProfile profile) throws IOException {
        return shared(
                picture(jpeg.content().toArray(), COSName.DCT_DECODE, null, size, space(profile, jpeg.channels())));
    }

    private static byte[] blackBits(Bitmap image) {
        int width = image.width();
        int stride = (width + 7) / 8;
        int[] pixels = image.pixels();
        byte[] bits = new byte[stride * image.height()];
        for (int y = 0; y < image.height(); y++) {
            for (int x = 0; x < width; x++) {
                bits[y * stride + (x >> 3)] |= (byte) ((~pixels[y * width + x] & 0x80) >> (x & 7));
            }
        }
        return bits;
    }

    /** Every {@code step}th row, less the one above it. */
    private static byte[] deflated(Bitmap image, int channels, int step) {
        int width = image.width();
        int[] pixels = image.pixels();
        byte[] rows = new byte[(image.height() + step - 1) / step * (1 + width * channels)];
        for (int y = 0, at = 0; y < image.height(); y += step) {
            rows[at++] = PNG_UP;
            for (int i = y * width; i < (y + 1) * width; i++) {
                int above = y == 0 ? 0 : pixels[i - width];
                for (int shift = 8 * (channels - 1); shift >= 0; shift -= 8) {
                    rows[at++] = (byte) ((pixels[i] >> shift) - (above >> shift));
                }
            }
        }
        return Zlib.deflate(rows, Zlib.hasRepeats(rows), Zlib.Framing.WHOLE_STREAM);
    }

    private COSBase space(@Nullable ColourProfile profile, int channels) throws IOException {
        if (profile == null) {
            return ImageStreams.deviceSpace(channels);
        }
        COSArray space = spaces.get(profile);
        if (space == null) {
            space = ImageStreams.iccSpace(document.getDocument().createCOSStream(), profile.bytes(), channels);
            spaces.put(profile, space);
        }
        return space;
    }

    private COSStream picture(
            byte[] data, COSName filter, @Nullable COSDictionary parameters, Region size, COSBase space)
            throws IOException {
        COSStream stream = ImageStreams.fill(document.getDocument().createCOSStream(), data);
        stream.setItem(COSName.COLORSPACE, space);
        stream.setItem(COSName.FILTER, filter);
        stream.setItem(COSName.DECODE_PARMS, parameters);
        return ImageStreams.described(stream, size, filter.equals(COSName.CCITTFAX_DECODE) ? 1 : 8);
    }

    /** An equal picture that was made earlier, or else this one. */
    private COSStream shared(COSStream picture) throws IOException {
        try (InputStream in = picture.createRawInputStream()) {
            String digest = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(in.readAllBytes()));
            COSStream known = byDigest.computeIfAbsent(digest + picture.getInt(COSName.WIDTH), absent -> picture);
            return known.getItem(COSName.COLORSPACE).equals(picture.getItem(COSName.COLORSPACE)) ? known : picture;
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
