package quell.io.tiff;

import java.io.IOException;
import java.nio.ShortBuffer;
import java.util.Optional;
import java.util.stream.IntStream;
import quell.disk.ByteSource;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Samples;
import quell.image.Scale;
import quell.io.codec.Decoding;
import quell.metadata.Directory;
import quell.metadata.Tags;

/** Pages of uncompressed 16-bit grey, as most lab stacks have. The decoder takes several times as long over them. */
final class PlainPage {
    private static final int FILL_ORDER = 266;

    private PlainPage() {}

    /** Empty for any other page, and for one whose strips are not exactly what its size asks for. */
    static Optional<Bitmap> read(Directory page, Pieces pieces, ByteSource file, Decoding decoding) throws IOException {
        long width = page.integer(Tags.WIDTH, 0);
        long height = page.integer(Tags.HEIGHT, 0);
        boolean plain = page.integer(Tags.BITS_PER_SAMPLE, 1) == Short.SIZE
                && page.integer(Tags.PHOTOMETRIC, 0) == 1
                && IntStream.of(
                                Tags.COMPRESSION,
                                Tags.SAMPLES_PER_PIXEL,
                                Tags.SAMPLE_FORMAT,
                                Tags.PREDICTOR,
                                FILL_ORDER)
                        .allMatch(tag -> page.integer(tag, 1) == 1)
                && Math.min(width, height) > 0
                && Math.max(width, height) < 1 << 15;
        long strip = 2 * width * Math.min(height, page.integer(Tags.ROWS_PER_STRIP, height));
        if (!plain || !pieces.areStrips(strip, 2 * width * height, file)) {
            return Optional.empty();
        }
        decoding.admit((int) width, (int) height, 2);
        int count = (int) (width * height);
        Samples samples = Samples.blank(Depth.SHORT, Scale.BYTE, 1, false, count);
        pieces.readInto(ShortBuffer.wrap(samples.shorts(0)), page.order(), file);
        decoding.job().checkCancelled();
        return Optional.of(decoding.wrap((int) width, (int) height, samples));
    }
}
