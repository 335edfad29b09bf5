package quell.io.tiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import quell.disk.ByteSource;
import quell.image.Bitmap;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.zstd.Zstd;
import quell.metadata.Directory;
import quell.metadata.Tags;

/**
 * Pages that are packed with Zstandard. The decoder gets them as Deflate that is merely stored, since it undoes no
 * predictor in an unpacked page.
 */
final class Zstandard {
    private static final Set<Long> CODES = Set.of(50_000L, 34_926L);
    private static final int DEFLATE = 8;

    private Zstandard() {}

    static boolean packs(Directory page) {
        return CODES.contains(page.integer(Tags.COMPRESSION, 1));
    }

    static Bitmap read(Directory page, Pieces pieces, ByteSource file, Decoding decoding) throws IOException {
        long width = page.integer(Tags.WIDTH, 0);
        long height = page.integer(Tags.HEIGHT, 0);
        double bits = (double) page.integer(Tags.BITS_PER_SAMPLE, 1) * page.integer(Tags.SAMPLES_PER_PIXEL, 1);
        decoding.admit(
                Math.toIntExact(width), Math.toIntExact(height), (int) Math.min(1 << 20, Math.ceil(3 * bits / 8)));
        long rows = page.integer(Tags.TILE_HEIGHT, Math.min(height, page.integer(Tags.ROWS_PER_STRIP, height)));
        double longest = rows * Math.ceil(page.integer(Tags.TILE_WIDTH, width) * bits / Pieces.planesOf(page) / 8);
        Pieces.refuseHuge(longest * pieces.count());

        byte[] plain = new byte[(int) longest];
        ByteArrayOutputStream stored = new ByteArrayOutputStream((int) (1.001 * longest * pieces.count()) + 64);
        long[] offsets = new long[pieces.count()];
        long[] lengths = new long[pieces.count()];

        for (int i = 0; i < offsets.length; i++) {
            decoding.job().checkCancelled();
            offsets[i] = stored.size();
            store(plain, unpack(pieces.read(i, file), plain), stored);
            lengths[i] = stored.size() - offsets[i];
        }
        return TiffPageReader.read(
                page.with(Tags.COMPRESSION, Directory.SHORT, DEFLATE),
                pieces.at(offsets, lengths),
                ByteSource.of(stored.toByteArray()),
                false,
                decoding);
    }

    /** Returns how much of {@code plain} it filled. */
    private static int unpack(byte[] packed, byte[] plain) throws BadImageException {
        if (packed.length == 0) {
            // GDAL stores nothing for an empty tile.
            Arrays.fill(plain, (byte) 0);
            return plain.length;
        }
        try {
            return Zstd.unpack(packed, plain);
        } catch (DataFormatException damage) {
            throw BadImageException.damaged("TIFF", "its Zstandard data cannot be unpacked");
        }
    }

    private static void store(byte[] plain, int length, OutputStream out) throws IOException {
        Deflater deflater = new Deflater(Deflater.NO_COMPRESSION);
        try {
            DeflaterOutputStream stream = new DeflaterOutputStream(out, deflater, 1 << 16);
            stream.write(plain, 0, length);
            stream.finish();
        } finally {
            deflater.end();
        }
    }
}
