package quell.io.tiff;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Set;
import quell.disk.ByteSource;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Halves;
import quell.image.Samples;
import quell.image.Scale;
import quell.io.codec.Decoding;
import quell.metadata.Directory;
import quell.metadata.Tags;

/**
 * Pages of floating-point samples. The decoder would clamp them to 0–1, so it is told that they are grey bytes, and the
 * numbers are put together here.
 */
final class FloatPage {
    private static final int DIFFERENCES = 2;
    private static final int FLOAT_DIFFERENCES = 3;

    private final Directory page;
    private final int width;
    private final int height;
    private final int size;
    private final int planes;
    private final int interleaved;
    private final int run;
    private boolean rounded;

    private FloatPage(Directory page) {
        this.page = page;
        width = Math.toIntExact(page.integer(Tags.WIDTH, 0));
        height = Math.toIntExact(page.integer(Tags.HEIGHT, 0));
        size = (int) page.integer(Tags.BITS_PER_SAMPLE, 32) / 8;
        int samples = Math.toIntExact(page.integer(Tags.SAMPLES_PER_PIXEL, 1));
        planes = Pieces.planesOf(page);
        interleaved = samples / planes;
        run = Math.toIntExact(page.integer(Tags.TILE_WIDTH, width));
    }

    static boolean isStoredIn(Directory page) {
        return page.integer(Tags.SAMPLE_FORMAT, 1) == 3
                && Set.of(16L, 32L, 64L).contains(page.integer(Tags.BITS_PER_SAMPLE, 0))
                && page.integer(Tags.PHOTOMETRIC, 1) <= 2;
    }

    static Bitmap read(Directory page, Pieces pieces, ByteSource file, Decoding decoding) throws IOException {
        return new FloatPage(page).read(pieces, file, decoding);
    }

    private Bitmap read(Pieces pieces, ByteSource file, Decoding decoding) throws IOException {
        int colours = page.integer(Tags.PHOTOMETRIC, 1) == 2 && planes * interleaved >= 3 ? 3 : 1;
        long alpha = planes * interleaved > colours ? page.integer(Tags.EXTRA_SAMPLES, 0) : 0;
        decoding.admit(width, height, (int) Math.min(1 << 20, (long) size * planes * interleaved));
        Samples samples = Samples.blank(Depth.FLOAT, Scale.BYTE, colours, alpha > 0, width * height);
        TiffPageReader.noteLostChannels(page, samples.planes(), decoding);
        // The predictor spreads a row of a tile over all of its bytes, so the last tile is needed whole.
        int rowLength = Math.multiplyExact((width + run - 1) / run * run, interleaved * size);
        Directory asBytes = page.without(Tags.SAMPLE_FORMAT, Tags.PREDICTOR, Tags.EXTRA_SAMPLES, Tags.PLANAR)
                .with(Tags.WIDTH, Directory.LONG, rowLength)
                .with(Tags.BITS_PER_SAMPLE, Directory.SHORT, 8)
                .with(Tags.SAMPLES_PER_PIXEL, Directory.SHORT, 1)
                .with(Tags.PHOTOMETRIC, Directory.SHORT, 1);
        asBytes = page.has(Tags.TILE_WIDTH)
                ? asBytes.with(Tags.TILE_WIDTH, Directory.LONG, (long) run * interleaved * size)
                : asBytes;
        for (int plane = 0; plane < Math.min(planes, samples.planes()); plane++) {
            Raster bytes = TiffPageReader.decode(
                            pieces.ofPlane(plane, planes).standalone(asBytes, file), decoding.admitted())
                    .getRaster();
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x += run) {
                    byte[] stored = (byte[])
                            bytes.getDataElements(x * interleaved * size, y, run * interleaved * size, 1, null);
                    store(numbers(stored), plane, y * width + x, Math.min(run, width - x), samples);
                }
            }
        }
        for (int i = 0; alpha == 1 && i < width * height; i++) {
            for (int c = 0; c < colours && samples.opacity(i) > 0; c++) {
                samples.set(c, i, samples.get(c, i) / samples.opacity(i));
            }
        }
        if (rounded) {
            decoding.lose("64-bit floats were rounded to 32 bits");
        }
        return decoding.wrap(width, height, samples);
    }

    /** The bits of each number in a run, with the predictor undone. */
    private long[] numbers(byte[] stored) {
        long[] bits = new long[stored.length / size];
        long predictor = page.integer(Tags.PREDICTOR, 1);
        for (int i = interleaved; predictor == FLOAT_DIFFERENCES && i < stored.length; i++) {
            stored[i] += stored[i - interleaved];
        }
        boolean little = page.order().equals(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < bits.length; i++) {
            for (int part = 0; part < size; part++) {
                int at = predictor == FLOAT_DIFFERENCES
                        ? part * bits.length + i
                        : i * size + (little ? size - 1 - part : part);
                bits[i] = (bits[i] << 8) | (stored[at] & 0xFF);
            }
            bits[i] += predictor == DIFFERENCES && i >= interleaved ? bits[i - interleaved] : 0;
        }
        return bits;
    }

    private void store(long[] bits, int firstSample, int start, int count, Samples samples) {
        for (int sample = firstSample; sample < Math.min(firstSample + interleaved, samples.planes()); sample++) {
            float[] plane = samples.floats(sample < samples.colours() ? samples.colours() - 1 - sample : sample);
            for (int x = 0; x < count; x++) {
                long number = bits[x * interleaved + sample - firstSample];
                double value = size == 8
                        ? Double.longBitsToDouble(number)
                        : size == 4 ? Float.intBitsToFloat((int) number) : Halves.toFloat((int) number);
                // The lowest double marks missing data, and must not become an infinity.
                plane[start + x] = Double.isFinite(value)
                        ? Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, (float) value))
                        : (float) value;
                rounded |= plane[start + x] != value && !Double.isNaN(value);
            }
        }
    }
}
