package quell.io.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import quell.disk.ByteSource;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Scale;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.codec.ImageIoReader;
import quell.io.codec.Rasters;
import quell.metadata.Directory;
import quell.metadata.Tags;

/** Decodes one page with TwelveMonkeys, which gets it as a TIFF of its own and so never reads the rest of the file. */
final class TiffPageReader {
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;
    private static final int GREY = 1;
    private static final int RGB = 2;
    private static final int OLD_JPEG = 6;
    private static final int JPEG = 7;
    private static final int MAX_SAMPLE_VALUE = 281;
    private static final Map<Long, String> FOREIGN_COMPRESSIONS =
            Map.of(34_712L, "JPEG 2000", 34_887L, "LERC", 34_925L, "LZMA", 50_001L, "WebP", 50_002L, "JPEG XL");

    private TiffPageReader() {}

    static Bitmap read(Directory page, Pieces pieces, ByteSource file, boolean isFirst, Decoding decoding)
            throws IOException {
        refuseUnreadable(page, pieces, file);
        if (IntStream.range(0, pieces.count()).anyMatch(pieces::isLeftOut)) {
            return SparsePage.read(page, pieces, file, decoding);
        }
        if (Zstandard.packs(page)) {
            return Zstandard.read(page, pieces, file, decoding);
        }
        if (FloatPage.isStoredIn(page)) {
            return FloatPage.read(page, pieces, file, decoding);
        }
        if (page.integer(Tags.COMPRESSION, 1) == JPEG
                && Pieces.planesOf(page) == 3
                && page.integer(Tags.PHOTOMETRIC, 0) == RGB) {
            return readJpegPlanes(page, pieces, file, decoding);
        }
        long bits = page.integer(Tags.BITS_PER_SAMPLE, 1);
        long white = bits > 8 && bits < 16 ? (1L << bits) - 1 : page.integer(MAX_SAMPLE_VALUE, 0);
        if (bits <= 16 && white > 255 && white < 0xFFFF && Long.bitCount(white + 1) == 1) {
            decoding.noteScale(Scale.upTo((double) white));
        }
        Optional<Bitmap> plain = PlainPage.read(page, pieces, file, decoding);
        if (plain.isPresent()) {
            return plain.get();
        }
        // The JPEG coding of 1992 has tables all over the file.
        boolean whole = page.integer(Tags.COMPRESSION, 1) == OLD_JPEG && isFirst && file.size() < Integer.MAX_VALUE / 2;
        byte[] bytes = whole ? file.read(0, (int) file.size()) : pieces.standalone(asDecoded(page), file);
        BufferedImage image = decode(bytes, decoding);
        if (Lab.isStoredIn(page)) {
            Lab.convert(image.getRaster(), page, decoding);
        }
        ColorModel model = image.getColorModel();
        noteLostChannels(
                page,
                (model instanceof IndexColorModel ? 1 : model.getNumColorComponents()) + (model.hasAlpha() ? 1 : 0),
                decoding);
        Bitmap bitmap = Rasters.toBitmap(image, page.integer(Tags.SAMPLE_FORMAT, UNSIGNED) == SIGNED, decoding);
        if (!bitmap.isDeep()) {
            decoding.loseDepth((int) bits);
        }
        return bitmap;
    }

    static BufferedImage decode(byte[] tiff, Decoding decoding) throws IOException {
        try (ImageIoReader reader = ImageIoReader.ofPlugin(new TIFFImageReaderSpi(), tiff, decoding)) {
            return reader.readAsStored();
        }
    }

    /** The decoder takes planes of JPEG only one at a time. */
    private static Bitmap readJpegPlanes(Directory page, Pieces pieces, ByteSource file, Decoding decoding)
            throws IOException {
        Directory grey = page.without(Tags.PLANAR, Tags.SAMPLE_FORMAT)
                .with(Tags.BITS_PER_SAMPLE, Directory.SHORT, 8)
                .with(Tags.SAMPLES_PER_PIXEL, Directory.SHORT, 1)
                .with(Tags.PHOTOMETRIC, Directory.SHORT, GREY);
        Bitmap[] planes = new Bitmap[3];
        for (int plane = 0; plane < planes.length; plane++) {
            planes[plane] =
                    Rasters.toBitmap(decode(pieces.ofPlane(plane, 3).standalone(grey, file), decoding), decoding);
        }
        int[] pixels = new int[planes[0].pixels().length];
        Arrays.setAll(
                pixels,
                i -> Argb.of(
                        255,
                        Argb.blue(planes[0].pixels()[i]),
                        Argb.blue(planes[1].pixels()[i]),
                        Argb.blue(planes[2].pixels()[i])));
        return Bitmap.wrapOpaque(planes[0].width(), planes[0].height(), pixels);
    }

    private static Directory asDecoded(Directory page) {
        return Lab.isStoredIn(page) ? page.with(Tags.PHOTOMETRIC, Directory.SHORT, RGB) : page;
    }

    static void noteLostChannels(Directory page, int used, Decoding decoding) {
        long stored = page.integer(Tags.SAMPLES_PER_PIXEL, 1);
        if (stored > used) {
            decoding.lose("only " + used + " of " + stored + " channels " + (used == 1 ? "was" : "were") + " read");
        }
    }

    private static void refuseUnreadable(Directory page, Pieces pieces, ByteSource file) throws BadImageException {
        if (page.integer(Tags.BITS_PER_SAMPLE, 1) == 64 && page.integer(Tags.SAMPLE_FORMAT, UNSIGNED) <= SIGNED) {
            throw new BadImageException(
                    "this TIFF holds 64-bit integers, which Quell cannot read; save it with 8, 16 or 32 bits instead");
        }
        String compression = FOREIGN_COMPRESSIONS.get(page.integer(Tags.COMPRESSION, 1));
        if (compression != null) {
            throw new BadImageException("this TIFF is compressed with " + compression
                    + ", which Quell cannot read; save it with LZW or Deflate instead");
        }
        if (pieces.isCutOff(file)) {
            throw BadImageException.cutOff("TIFF");
        }
    }
}
