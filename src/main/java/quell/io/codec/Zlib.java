package quell.io.codec;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Deflater;
import java.util.zip.InflaterInputStream;
import quell.metadata.Bytes;

/** Deflate, in the few ways that the codecs need it. */
public final class Zlib {
    /** How a block ends, and whether it has zlib's header and checksum. */
    public enum Framing {
        WHOLE_STREAM,
        RAW_TO_BE_CONTINUED,
        RAW_LAST
    }

    private static final int LEVEL = 4;
    private static final int LARGEST_METADATA = 32 << 20;
    private static final int TRIAL_LENGTH = 24_000;

    private Zlib() {}

    /** Empty if the data is damaged, or absurdly large for metadata. */
    public static Bytes inflate(Bytes compressed) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(compressed.toArray()))) {
            byte[] content = in.readNBytes(LARGEST_METADATA);
            return content.length == LARGEST_METADATA ? Bytes.EMPTY : Bytes.of(content);
        } catch (IOException damaged) {
            return Bytes.EMPTY;
        }
    }

    /** The deflated size of a stretch from the middle of the data, with or without looking for repeats. */
    public static int trialSize(byte[] data, boolean findRepeats) {
        int length = Math.min(data.length, TRIAL_LENGTH);
        return deflate(data, (data.length - length) / 2, length, findRepeats, Framing.RAW_LAST).length;
    }

    /** Photographs have no repeats, and looking for them takes most of the time. */
    public static boolean hasRepeats(byte[] data) {
        return trialSize(data, true) < 0.97 * trialSize(data, false);
    }

    public static byte[] deflate(byte[] data, boolean findRepeats, Framing framing) {
        return deflate(data, 0, data.length, findRepeats, framing);
    }

    private static byte[] deflate(byte[] data, int from, int length, boolean findRepeats, Framing framing) {
        Deflater deflater = new Deflater(LEVEL, framing != Framing.WHOLE_STREAM);
        try {
            ByteArrayOutputStream out = new ByteArrayOutputStream(length / 2 + 64);
            byte[] buffer = new byte[1 << 15];
            deflater.setStrategy(findRepeats ? Deflater.DEFAULT_STRATEGY : Deflater.HUFFMAN_ONLY);
            // A new strategy takes one call to come into force, which must not take the data with it.
            out.write(buffer, 0, deflater.deflate(buffer));
            deflater.setInput(data, from, length);
            boolean last = framing != Framing.RAW_TO_BE_CONTINUED;
            if (last) {
                deflater.finish();
            }
            int produced;
            do {
                produced = deflater.deflate(buffer, 0, buffer.length, last ? Deflater.NO_FLUSH : Deflater.SYNC_FLUSH);
                out.write(buffer, 0, produced);
            } while (last ? !deflater.finished() : produced == buffer.length);
            return out.toByteArray();
        } finally {
            deflater.end();
        }
    }
}
