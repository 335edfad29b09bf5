package quell.io.pdf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.codec.Zlib;
import quell.io.jpeg.JpegReader;
import quell.io.jpeg.JpegWriter;
import quell.io.metadata.ColourProfile;
import quell.io.metadata.Extra;
import quell.io.metadata.Metadata;

/**
 * Makes a document's pictures. Black and white is Group 4. What was coded with loss before is JPEG again, unless Flate
 * is smaller, as it is for a cleaned page. All else is Flate, which loses nothing.
 */
final class ScanEncoder {
    private static final int PNG_UP = 2;
    private static final int PNG_PREDICTOR = 12;
    private static final int ROWS_FOR_ONE_TRIED = 16;

    private final PDDocument document;
    private final JpegWriter.Quality quality;
    // Pages that shared a picture or a profile go on sharing it.
    private final Map<String, COSStream> byDigest = new HashMap<>();
    private final Map<ColourProfile, COSArray> spaces = new HashMap<>();

    ScanEncoder(PDDocument document, JpegWriter.Quality quality) {
        this.document = document;
        this.quality = quality;
    }

    COSStream encode(Scan scan, boolean wasLossy, Job job) throws IOException {
        Bitmap image = scan.image();
        if (scan.oneBit()) {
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
        int channels = image.isGrey() ? 1 : 3;
        COSBase space = space(scan.metadata().profile(), channels);
        if (wasLossy && Math.max(image.width(), image.height()) <= JpegWriter.LONGEST_SIDE) {
            ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
            Metadata tables = Metadata.NONE.withExtras(scan.metadata().extras(Extra.Home.JPEG_CODING));
            JpegWriter.write(image, tables, quality, jpeg, job, nothingToLose -> {});
            if (jpeg.size() < (long) ROWS_FOR_ONE_TRIED * deflated(image, channels, ROWS_FOR_ONE_TRIED).length) {
                return picture(jpeg.toByteArray(), COSName.DCT_DECODE, null, image.bounds(), space);
            }
        }
        COSDictionary parameters = new COSDictionary();
        parameters.setInt(COSName.PREDICTOR, PNG_PREDICTOR);
        parameters.setInt(COSName.COLORS, channels);
        parameters.setInt(COSName.COLUMNS, image.width());
        return picture(deflated(image, channels, 1), COSName.FLATE_DECODE, parameters, image.bounds(), space);
    }

    /** A JPEG as it is, of the size that it stores. */
    COSStream embed(JpegReader.Bare jpeg, Region size, @Nullable ColourProfile profile) throws IOException {
        return picture(jpeg.content().toArray(), COSName.DCT_DECODE, null, size, space(profile, jpeg.channels()));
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
            return channels == 1 ? COSName.DEVICEGRAY : COSName.DEVICERGB;
        }
        COSArray space = spaces.get(profile);
        if (space == null) {
            COSStream stream = new PDStream(
                            document, new ByteArrayInputStream(profile.bytes().toArray()), COSName.FLATE_DECODE)
                    .getCOSObject();
            stream.setInt(COSName.N, channels);
            space = new COSArray(List.of(COSName.ICCBASED, stream));
            spaces.put(profile, space);
        }
        return space;
    }

    private COSStream picture(
            byte[] data, COSName filter, @Nullable COSDictionary parameters, Region size, COSBase space)
            throws IOException {
        String key = digest(data) + size;
        COSStream known = byDigest.get(key);
        if (known != null && space.equals(known.getDictionaryObject(COSName.COLORSPACE))) {
            return known;
        }
        COSStream stream = document.getDocument().createCOSStream();
        try (OutputStream out = stream.createRawOutputStream()) {
            out.write(data);
        }
        stream.setItem(COSName.TYPE, COSName.XOBJECT);
        stream.setItem(COSName.SUBTYPE, COSName.IMAGE);
        stream.setInt(COSName.WIDTH, size.width());
        stream.setInt(COSName.HEIGHT, size.height());
        stream.setInt(COSName.BITS_PER_COMPONENT, filter.equals(COSName.CCITTFAX_DECODE) ? 1 : 8);
        stream.setItem(COSName.COLORSPACE, space);
        stream.setItem(COSName.FILTER, filter);
        stream.setItem(COSName.DECODE_PARMS, parameters);
        byDigest.put(key, stream);
        return stream;
    }

    private static String digest(byte[] data) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(data));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
