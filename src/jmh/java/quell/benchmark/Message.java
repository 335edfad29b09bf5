package quell.benchmark;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** A protocol buffer in the making, with the two kinds of field that an ONNX model needs. */
final class Message {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Message number(int field, long value) {
        varint(8L * field);
        varint(value);
        return this;
    }

    Message bytes(int field, byte[] value) {
        varint(8L * field + 2);
        varint(value.length);
        out.writeBytes(value);
        return this;
    }

    Message text(int field, String value) {
        return bytes(field, value.getBytes(StandardCharsets.UTF_8));
    }

    Message part(int field, Message value) {
        return bytes(field, value.toBytes());
    }

    byte[] toBytes() {
        return out.toByteArray();
    }

    private void varint(long value) {
        long rest = value;
        for (; rest > 127; rest >>= 7) {
            out.write((int) (rest & 127) | 128);
        }
        out.write((int) rest);
    }
}
