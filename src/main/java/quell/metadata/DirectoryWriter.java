package quell.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes the parts of a TIFF structure, classic or big: its head, and directories for any position after that. */
public final class DirectoryWriter {

    private final ByteOrder order;
    private final int word;
    private final Directory.@Nullable Field pinned;

    /**
     * Many maker notes hold positions counted from the start of the block, so the first page's stays where it stood.
     */
    public DirectoryWriter(Directory first, boolean big) {
        order = first.order();
        word = big ? 8 : 4;
        Directory.Field note = first.child(Tags.EXIF_DIRECTORY).fields().get(Tags.MAKER_NOTE);
        pinned = note != null
                        && note.value().length() > 8
                        && note.position() >= MakerNote.NEAREST
                        && note.position() <= MakerNote.FARTHEST
                ? note
                : null;
    }

    /** A whole EXIF block. */
    public static Bytes block(Directory root) {
        return block(root, false);
    }

    public static Bytes block(Directory root, boolean big) {
        DirectoryWriter writer = new DirectoryWriter(root, big);
        int start = writer.headLength(big ? 16 : 8);
        return writer.head(start, start).plus(writer.directory(root, start, true));
    }

    /** Where other things may begin. It is the same for a classic and a big file that leave {@code room} 16. */
    public int headLength(int room) {
        return pinned == null ? room : ((int) pinned.position() + pinned.value().length() + 1) & ~1;
    }

    public Bytes head(int length, long firstDirectory) {
        ByteBuffer out = ByteBuffer.allocate(length).order(order);
        out.putShort((short) (order.equals(ByteOrder.LITTLE_ENDIAN) ? 0x4949 : 0x4D4D));
        out.putShort((short) (word == 8 ? 43 : 42));
        if (word == 8) {
            out.putShort((short) word).putShort((short) 0);
        }
        putWord(out, word, firstDirectory);
        if (pinned != null) {
            out.put((int) pinned.position(), pinned.value().toArray());
        }
        return Bytes.of(out.array());
    }

    /** A directory with its values, to stand at an even position. Unless it is the last, the next follows at once. */
    public Bytes directory(Directory directory, long position, boolean last) {
        return directory(directory, position, end -> last ? 0 : end);
    }

    /** {@code next} gives the position of the next directory, or 0, from where this one ends. */
    public Bytes directory(Directory directory, long position, LongUnaryOperator next) {
        ByteBuffer out = ByteBuffer.allocate(size(directory)).order(order);
        int link = append(directory, out, position);
        int end = align(out);
        putWord(out, link, next.applyAsLong(position + end));
        return Bytes.of(out.array(), 0, end);
    }

    private static int size(Directory directory) {
        int size = 18 + 20 * (directory.fields().size() + directory.children().size());
        for (Directory.Field field : directory.fields().values()) {
            size += field.value().length() + 1;
        }
        for (Directory child : directory.children().values()) {
            size += size(child);
        }
        return size;
    }

    private static int align(ByteBuffer out) {
        return out.position(out.position() + out.position() % 2).position();
    }

    private void putWord(ByteBuffer out, int at, long value) {
        if (word == 8) {
            out.putLong(at, value);
        } else {
            out.putInt(at, (int) value);
        }
    }

    /** Returns where its link to the next directory stands. */
    private int append(Directory directory, ByteBuffer out, long origin) {
        SortedMap<Integer, Directory.Field> fields = new TreeMap<>(
                Comparator.<Integer>comparingInt(tag -> tag & 0xFFFF).thenComparingInt(tag -> tag));
        fields.putAll(directory.fields());
        fields.values().removeIf(field -> field.isPointer() || (word == 4 && field.isOnlyInBigTiff()));
        Directory.Field pointer =
                new Directory.Field(word == 8 ? Directory.POINTER8 : Directory.LONG, Bytes.of(new byte[word]), 0);
        directory.children().keySet().forEach(tag -> fields.put(tag, pointer));
        if (word == 8) {
            out.putLong(fields.size());
        } else {
            out.putShort((short) fields.size());
        }
        int tvips = 0;
        int entry = out.position();
        out.position(entry + (4 + 2 * word) * fields.size() + word);
        for (Map.Entry<Integer, Directory.Field> next : fields.entrySet()) {
            int tag = next.getKey();
            Directory.Field field = next.getValue();
            out.putShort(entry, (short) tag).putShort(entry + 2, (short) field.type());
            putWord(out, entry + 4, field.count());
            int slot = entry + 4 + word;
            tvips = tag == Tags.TVIPS_POSITION ? slot : tvips;
            if (directory.children().containsKey(tag)) {
                putWord(out, slot, origin + align(out));
                append(directory.child(tag), out, origin);
            } else if (field.value().length() <= word) {
                out.put(slot, field.inOrder(directory.order(), order).toArray());
            } else if (field.equals(pinned)) {
                putWord(out, slot, field.position());
            } else {
                if (tag == Tags.TVIPS_HEADER && tvips > 0) {
                    out.putInt(tvips, (int) (origin + align(out)));
                }
                putWord(out, slot, origin + align(out));
                out.put(field.inOrder(directory.order(), order).buffer());
            }
            entry = slot + word;
        }
        return entry;
    }
}
