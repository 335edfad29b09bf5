package quell.io.png;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.Adler32;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.codec.ImageIoWriter;
import quell.io.codec.SampleLayout;
import quell.io.codec.Zlib;
import quell.metadata.Bytes;
import quell.metadata.Metadata;

/**
 * Writes PNG on all cores, which ImageIO cannot. Bands of rows are deflated apart and joined into one stream. A short
 * trial on each band decides whether it is a photograph, best predicted from its neighbours, or a drawing, best
 * searched for repeats.
 */
public final class PngWriter {
    private static final int BAND_BYTES = 1 << 20;
    private static final int BANDS_AT_ONCE = 32;
    private static final byte[] ZLIB_HEADER = {0x78, 0x5E};
    private static final byte PAETH = 4;

    private record Band(Bytes deflated, ByteBuffer filtered) {}

    private final Bitmap image;
    private final SampleLayout layout;
    private final int bits;
    private final int rowLength;
    private final int bandHeight;

    private PngWriter(Bitmap image, int bits) {
        this.bits = bits;
        this.image = image;
        this.layout = SampleLayout.of(image);
        this.rowLength = 1 + (bits == 1 ? (image.width() + 7) / 8 : layout.rowLength(image));
        this.bandHeight = Math.max(1, BAND_BYTES / rowLength);
    }

    /** {@code bits} is the image's own 8 or 16, or 1 if it is black and white. */
    public static void write(Bitmap image, int bits, Metadata metadata, OutputStream out, Job job) throws IOException {
        PngWriter writer = new PngWriter(image, bits);
        out.write(Bytes.ofLatin1("\u0089PNG\r\n\u001A\n").toArray());
        int colourType = (writer.layout.isGrey() ? 0 : 2) | (writer.layout.hasAlpha() ? 4 : 0);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(image.width()).putInt(image.height());
        ChunkWriter.write("IHDR", header.put((byte) bits).put((byte) colourType).array(), out);
        ChunkWriter.write(metadata, out);
        writer.writePixels(out, job);
        ChunkWriter.write("IEND", new byte[0], out);
    }

    private void writePixels(OutputStream out, Job job) throws IOException {
        int count = (image.height() + bandHeight - 1) / bandHeight;
        Adler32 checksum = new Adler32();
        for (int start = 0; start < count; start += BANDS_AT_ONCE) {
            int first = start;
            Band[] bands = new Band[Math.min(BANDS_AT_ONCE, count - first)];
            Job stretch = job.between((double) first / count, (double) (first + bands.length) / count);
            Parallel.forEach(stretch, bands.length, i -> bands[i] = compress((first + i) * bandHeight));
            for (int i = 0; i < bands.length; i++) {
                checksum.update(bands[i].filtered);
                Bytes chunk = first + i == 0 ? Bytes.of(ZLIB_HEADER).plus(bands[i].deflated) : bands[i].deflated;
                if (first + i == count - 1) {
                    chunk = chunk.plus(Bytes.of(ByteBuffer.allocate(4)
                            .putInt((int) checksum.getValue())
                            .array()));
                }
                ChunkWriter.write("IDAT", chunk.toArray(), out);
            }
        }
    }

    private Band compress(int top) {
        int rows = Math.min(bandHeight, image.height() - top);
        byte[] plain = new byte[rows * rowLength];
        byte[] predicted = new byte[plain.length];
        byte[] aboveBand = new byte[rowLength];
        if (top > 0) {
            copyRow(top - 1, aboveBand, 1);
        }
        for (int row = 0; row < rows; row++) {
            int start = row * rowLength;
            copyRow(top + row, plain, start + 1);
            predict(plain, start, row == 0 ? aboveBand : plain, Math.max(0, start - rowLength), predicted);
        }
        boolean repeats = Zlib.hasRepeats(predicted);
        boolean drawing = Zlib.trialSize(plain, true) < Zlib.trialSize(predicted, repeats);
        byte[] chosen = drawing ? plain : predicted;
        Zlib.Framing framing = top + rows == image.height() ? Zlib.Framing.RAW_LAST : Zlib.Framing.RAW_TO_BE_CONTINUED;
        return new Band(Bytes.of(Zlib.deflate(chosen, drawing || repeats, framing)), ByteBuffer.wrap(chosen));
    }

    private void copyRow(int y, byte[] target, int start) {
        if (bits == 1) {
            ImageIoWriter.packRow(image, y, Argb.grey(255), target, start);
        } else {
            layout.copyRow(image, y, target, start);
        }
    }

    private void predict(byte[] rows, int row, byte[] upper, int above, byte[] target) {
        int step = layout.pixelLength(image);
        target[row] = PAETH;
        for (int i = 1; i <= step; i++) {
            target[row + i] = (byte) (rows[row + i] - upper[above + i]);
        }
        for (int i = step + 1; i < rowLength; i++) {
            int guess = paeth(rows[row + i - step] & 0xFF, upper[above + i] & 0xFF, upper[above + i - step] & 0xFF);
            target[row + i] = (byte) (rows[row + i] - guess);
        }
    }

    /**
     * The neighbour nearest to {@code left + up − corner}, chosen with masks, since grain defeats branch prediction.
     */
    private static int paeth(int left, int up, int corner) {
        int fromLeft = Math.abs(up - corner);
        int fromUp = Math.abs(left - corner);
        int fromCorner = Math.abs(left + up - 2 * corner);
        int other = up + ((corner - up) & ((fromCorner - fromUp) >> 31));
        return left + ((other - left) & ((Math.min(fromUp, fromCorner) - fromLeft) >> 31));
    }
}
