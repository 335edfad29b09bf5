package quell.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A little-endian TIFF or EXIF structure, put together tag by tag. It starts as one row of 8-bit grey. */
final class TiffFixture {
    private record Value(int type, int count, byte[] bytes) {}

    private final Map<Integer, Value> values = new TreeMap<>();
    private final Map<Integer, TiffFixture> children = new TreeMap<>();

    static TiffFixture row(int width, int samples, int photometric) {
        return new TiffFixture()
                .with(256, width)
                .with(257, 1)
                .with(258, 8)
                .with(262, photometric)
                .with(277, samples);
    }

    TiffFixture with(int tag, int... shorts) {
        ByteBuffer bytes = buffer(2 * shorts.length);
        Arrays.stream(shorts).forEach(value -> bytes.putShort((short) value));
        values.put(tag, new Value(3, shorts.length, bytes.array()));
        return this;
    }

    TiffFixture with(int tag, int type, String text) {
        byte[] bytes = (text + "\0").getBytes(StandardCharsets.UTF_8);
        values.put(tag, new Value(type, bytes.length, bytes));
        return this;
    }

    /** Numerators and denominators in turn, as RATIONAL (5) or SRATIONAL (10). */
    TiffFixture withFractions(int tag, int type, int... parts) {
        ByteBuffer bytes = buffer(4 * parts.length);
        bytes.asIntBuffer().put(parts);
        values.put(tag, new Value(type, parts.length / 2, bytes.array()));
        return this;
    }

    TiffFixture withBytes(int tag, int... numbers) {
        ByteBuffer bytes = buffer(numbers.length);
        Arrays.stream(numbers).forEach(number -> bytes.put((byte) number));
        values.put(tag, new Value(1, numbers.length, bytes.array()));
        return this;
    }

    TiffFixture withDoubles(int tag, double... numbers) {
        ByteBuffer bytes = buffer(8 * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        values.put(tag, new Value(12, numbers.length, bytes.array()));
        return this;
    }

    TiffFixture with(int tag, TiffFixture child) {
        values.put(tag, new Value(4, 1, new byte[4]));
        children.put(tag, child);
        return this;
    }

    /** The file, with these bytes divided evenly among its strips. */
    byte[] file(int strips, int... samples) {
        int length = samples.length / strips;
        with(273, IntStream.range(0, strips).map(strip -> 8 + strip * length).toArray());
        ByteBuffer lengths = buffer(4 * strips);
        IntStream.range(0, strips).forEach(strip -> lengths.putInt(length));
        values.put(279, new Value(4, strips, lengths.array()));
        ByteBuffer out = buffer(Math.max(2000, 1000 + samples.length))
                .put(Fixtures.latin1("II*\0"))
                .putInt(0);
        Arrays.stream(samples).forEach(sample -> out.put((byte) sample));
        return out.putInt(4, appendTo(out)).array();
    }

    private int appendTo(ByteBuffer out) {
        int start = out.position();
        out.putShort((short) values.size()).position(start + 6 + 12 * values.size());
        int entry = start + 2;
        for (int tag : values.keySet()) {
            Value value = values.get(tag);
            out.putShort(entry, (short) tag)
                    .putShort(entry + 2, (short) value.type)
                    .putInt(entry + 4, value.count);
            if (children.containsKey(tag)) {
                out.putInt(entry + 8, children.get(tag).appendTo(out));
            } else if (value.bytes.length <= 4) {
                out.put(entry + 8, value.bytes);
            } else {
                out.putInt(entry + 8, out.position()).put(value.bytes);
            }
            entry += 12;
        }
        return start;
    }

    private static ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }
}
