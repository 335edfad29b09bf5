package quell.io.converted;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import quell.metadata.Bytes;

/**
 * A box of ISO/IEC 14496-12, of which HEIC, AVIF and CR3 files are made.
 *
 * @param content a view of the file's own bytes, after the box's head
 */
record IsoBox(String type, ByteBuffer content) {
    private static final int HEAD = 8;

    /** The boxes from a buffer's position on. The last may be cut off. */
    static List<IsoBox> in(ByteBuffer parent) {
        ByteBuffer data = parent.slice();
        List<IsoBox> boxes = new ArrayList<>();
        while (data.remaining() >= HEAD) {
            int start = data.position();
            long size = Integer.toUnsignedLong(data.getInt());
            String type = code(data);
            size = size == 1 && data.remaining() >= Long.BYTES
                    ? data.getLong()
                    : size == 0 ? data.limit() - start : size;
            if (size < data.position() - start) {
                break;
            }
            int end = start + (int) Math.min(size, data.limit() - start);
            boxes.add(new IsoBox(type, data.slice(data.position(), end - data.position())));
            data.position(end);
        }
        return boxes;
    }

    /** The content of the first of a type. */
    static Optional<ByteBuffer> first(List<IsoBox> boxes, String type) {
        return boxes.stream().filter(box -> box.type.equals(type)).findFirst().map(IsoBox::data);
    }

    /** Its content, to read from the start. */
    ByteBuffer data() {
        return content.duplicate();
    }

    /** Reads the version and the flags with which many boxes begin, and gives the version. */
    static int version(ByteBuffer data) {
        return data.getInt() >>> 24;
    }

    static String code(ByteBuffer data) {
        return take(data, 4).latin1();
    }

    /** An unsigned number of that many bytes. */
    static long number(ByteBuffer data, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value = (value << 8) | (data.get() & 0xFF);
        }
        return value;
    }

    static Bytes rest(ByteBuffer data) {
        return take(data, data.remaining());
    }

    private static Bytes take(ByteBuffer data, int count) {
        byte[] bytes = new byte[count];
        data.get(bytes);
        return Bytes.of(bytes);
    }
}
