package quell.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import quell.disk.ByteSource;

/**
 * A TIFF directory, which is also what EXIF is made of. Values stay the bytes that they were, in their own byte order,
 * so tags that Quell knows nothing about are written back exactly. Immutable.
 */
public record Directory(ByteOrder order, SortedMap<Integer, Field> fields, SortedMap<Integer, Directory> children) {
    public static final int BYTE = 1;
    public static final int ASCII = 2;
    public static final int SHORT = 3;
    public static final int LONG = 4;
    public static final int RATIONAL = 5;
    public static final int UNDEFINED = 7;
    static final int SIGNED_RATIONAL = 10;
    static final int DOUBLE = 12;
    static final int POINTER = 13;
    public static final int LONG8 = 16;
    static final int POINTER8 = 18;
    /** Text since EXIF 3.0. */
    static final int UTF8 = 129;

    public static final Directory EMPTY = new Directory(ByteOrder.LITTLE_ENDIAN, new TreeMap<>(), new TreeMap<>());

    private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    /** A tag's value, and where in its file that stood (0 if it is new). */
    public record Field(int type, Bytes value, long position) {
        public int count() {
            return value.length() / typeSize(type);
        }

        /** Whether it gives the position of other data, and so would dangle in another file. */
        public boolean isPointer() {
            return type == POINTER || type == POINTER8;
        }

        boolean isOnlyInBigTiff() {
            return type >= LONG8 && type <= POINTER8;
        }

        Bytes inOrder(ByteOrder own, ByteOrder wanted) {
            int size = type == RATIONAL || type == SIGNED_RATIONAL ? 4 : typeSize(type);
            if (own.equals(wanted) || size == 1) {
                return value;
            }
            byte[] swapped = new byte[value.length()];
            for (int i = 0; i < swapped.length; i++) {
                swapped[i] = (byte) value.at(i ^ (size - 1));
            }
            return Bytes.of(swapped);
        }
    }

    public Directory {
        fields = Collections.unmodifiableSortedMap(new TreeMap<>(fields));
        children = Collections.unmodifiableSortedMap(new TreeMap<>(children));
    }

    /** The bytes of one value of a type, or 0 for an unknown type. */
    static int typeSize(int type) {
        return type < TYPE_SIZES.length ? TYPE_SIZES[type] : type == UTF8 ? 1 : 0;
    }

    public boolean isEmpty() {
        return fields.isEmpty() && children.isEmpty();
    }

    public boolean has(int tag) {
        return fields.containsKey(tag) || children.containsKey(tag);
    }

    /** The subdirectory under a tag, empty if there is none. */
    public Directory child(int tag) {
        return children.getOrDefault(tag, EMPTY);
    }

    public Bytes bytes(int tag) {
        Field field = fields.get(tag);
        return field == null ? Bytes.EMPTY : field.value;
    }

    /** One character for each byte, without the terminator. */
    public String text(int tag) {
        return bytes(tag).latin1().replace("\0", "");
    }

    public Directory withText(int tag, String latin1) {
        return with(tag, ASCII, Bytes.ofLatin1(latin1 + "\0"));
    }

    /** None if the tag is missing or of another type. */
    public double[] doubles(int tag) {
        Field field = fields.get(tag);
        double[] values = new double[field == null || field.type != DOUBLE ? 0 : field.count()];
        bytes(tag).buffer().order(order).asDoubleBuffer().get(values);
        return values;
    }

    public Directory withDoubles(int tag, double... values) {
        ByteBuffer buffer = ByteBuffer.allocate(values.length * Double.BYTES).order(order);
        buffer.asDoubleBuffer().put(values);
        return with(tag, DOUBLE, Bytes.of(buffer.array()));
    }

    /** A tag's unsigned whole numbers; none if it is missing or of another type. */
    public long[] integers(int tag) {
        Field field = fields.get(tag);
        if (field == null) {
            return new long[0];
        }
        ByteBuffer buffer = field.value.buffer().order(order);
        long[] values = new long[field.count()];
        for (int i = 0; i < values.length; i++) {
            switch (field.type) {
                case BYTE -> values[i] = buffer.get() & 0xFF;
                case SHORT -> values[i] = buffer.getChar();
                case LONG, POINTER -> values[i] = Integer.toUnsignedLong(buffer.getInt());
                case LONG8, POINTER8 -> values[i] = buffer.getLong();
                default -> {
                    return new long[0];
                }
            }
        }
        return values;
    }

    public long integer(int tag, long fallback) {
        long[] values = integers(tag);
        return values.length == 0 ? fallback : values[0];
    }

    /** A tag's first value, if that is a fraction or a whole number above 0. */
    public OptionalDouble positiveNumber(int tag) {
        Field field = fields.get(tag);
        double value = (double) integer(tag, 0);
        if (field != null && field.type == RATIONAL && field.count() > 0) {
            ByteBuffer buffer = field.value.buffer().order(order);
            value = (double) Integer.toUnsignedLong(buffer.getInt()) / Integer.toUnsignedLong(buffer.getInt());
        }
        return value > 0 && Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** A tag's whole numbers or fractions; none if it is missing or of another type. */
    public double[] numbers(int tag) {
        Field field = fields.get(tag);
        if (field == null || (field.type != RATIONAL && field.type != SIGNED_RATIONAL)) {
            return Arrays.stream(integers(tag)).asDoubleStream().toArray();
        }
        ByteBuffer buffer = field.value.buffer().order(order);
        return IntStream.range(0, field.count())
                .mapToDouble(i -> (double) buffer.getInt(8 * i) / buffer.getInt(8 * i + 4))
                .toArray();
    }

    /** Sets a tag to fractions, in millionths. */
    public Directory withFractions(int tag, boolean signed, double... values) {
        ByteBuffer buffer = ByteBuffer.allocate(8 * values.length).order(order);
        Arrays.stream(values)
                .forEach(value -> buffer.putInt((int) Math.round(value * 1e6)).putInt(1_000_000));
        return with(tag, signed ? SIGNED_RATIONAL : RATIONAL, Bytes.of(buffer.array()));
    }

    /** Sets a tag to the given bytes. No bytes leave it as it is. */
    public Directory with(int tag, int type, Bytes value) {
        if (value.isEmpty()) {
            return this;
        }
        SortedMap<Integer, Field> changed = new TreeMap<>(fields);
        changed.put(tag, new Field(type, value, 0));
        return new Directory(order, changed, children);
    }

    /** Sets a tag to SHORT, LONG or LONG8 values, or to RATIONAL ones given as numerators and denominators in turn. */
    public Directory with(int tag, int type, long... values) {
        ByteBuffer buffer = ByteBuffer.allocate(values.length * (type == RATIONAL ? 4 : typeSize(type)))
                .order(order);
        for (long value : values) {
            if (type == SHORT) {
                buffer.putShort((short) value);
            } else if (type == LONG8) {
                buffer.putLong(value);
            } else {
                buffer.putInt((int) value);
            }
        }
        return with(tag, type, Bytes.of(buffer.array()));
    }

    /** Takes over another directory's fields, in this one's byte order. */
    public Directory withAll(Directory other) {
        SortedMap<Integer, Field> changed = new TreeMap<>(fields);
        other.fields.forEach(
                (tag, field) -> changed.put(tag, new Field(field.type, field.inOrder(other.order, order), 0)));
        return new Directory(order, changed, children);
    }

    /** Takes a TIFF whose directory follows its head at once as the maker's note. */
    public Directory withMakerNoteOf(Bytes tiff) {
        SortedMap<Integer, Field> changed = new TreeMap<>(fields);
        if (tiff.length() > 8) {
            changed.put(
                    Tags.MAKER_NOTE,
                    MakerNote.gathered(new Field(UNDEFINED, tiff.from(8), 8), order, ByteSource.of(tiff.toArray())));
        }
        return new Directory(order, changed, children);
    }

    public Directory withChild(int tag, Directory child) {
        SortedMap<Integer, Directory> changed = new TreeMap<>(children);
        changed.put(tag, child);
        return new Directory(order, fields, changed);
    }

    public Directory without(int... tags) {
        return keeping(tag -> Arrays.stream(tags).noneMatch(other -> other == tag));
    }

    public Directory withoutChildren() {
        return new Directory(order, fields, new TreeMap<>());
    }

    /** Only the fields whose tags pass, with all subdirectories. */
    public Directory keeping(IntPredicate wanted) {
        SortedMap<Integer, Field> kept = new TreeMap<>();
        for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
            if (wanted.test(entry.getKey())) {
                kept.put(entry.getKey(), entry.getValue());
            }
        }
        return new Directory(order, kept, children);
    }
}
