package quell.io.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Writes a directory as a classic TIFF structure: a whole EXIF block, or the head of a TIFF file. */
public final class DirectoryWriter {
    private static final int HEADER = 8;
    private static final int FARTHEST_MAKER_NOTE = 16_384;

    private final ByteBuffer out;
    private final int makerNoteAt;

    private DirectoryWriter(Directory root) {
        // Many maker notes hold positions counted from the start of the block, so they only work where they stood.
        Directory.Field note = root.child(Tags.EXIF_DIRECTORY).fields().get(Tags.MAKER_NOTE);
        boolean pinned = note != null
                && note.value().length() > 4
                && note.position() >= HEADER
                && note.position() <= FARTHEST_MAKER_NOTE;
        makerNoteAt = pinned && note != null ? (int) note.position() : 0;
        out = ByteBuffer.allocate(HEADER + makerNoteAt + 1 + size(root)).order(root.order());
        out.putShort((short) (root.order().equals(ByteOrder.LITTLE_ENDIAN) ? 0x4949 : 0x4D4D));
        out.putShort((short) 42).putInt(0);
        if (pinned && note != null) {
            out.position(makerNoteAt).put(note.value().buffer());
        }
    }

    public static Bytes write(Directory root) {
        DirectoryWriter writer = new DirectoryWriter(root);
        writer.out.putInt(4, writer.append(root));
        return Bytes.of(writer.out.array(), 0, writer.align());
    }

    private static int size(Directory directory) {
        int size = 8 + 12 * (directory.fields().size() + directory.children().size());
        for (Directory.Field field : directory.fields().values()) {
            size += field.value().length() + 1;
        }
        for (Directory child : directory.children().values()) {
            size += size(child);
        }
        return size;
    }

    private int align() {
        return out.position(out.position() + out.position() % 2).position();
    }

    private int append(Directory directory) {
        SortedMap<Integer, Directory.Field> fields = new TreeMap<>(directory.fields());
        // Pointers to data that is not carried along would dangle, and classic TIFF has no 8-byte types.
        fields.values().removeIf(field -> field.type() >= Directory.POINTER && field.type() != Directory.UTF8);
        directory
                .children()
                .keySet()
                .forEach(tag -> fields.put(tag, new Directory.Field(Directory.LONG, Bytes.of(new byte[4]), 0)));
        int start = align();
        out.putShort((short) fields.size());
        int entry = out.position();
        out.position(entry + 12 * fields.size()).putInt(0);
        for (Map.Entry<Integer, Directory.Field> next : fields.entrySet()) {
            int tag = next.getKey();
            Directory.Field field = next.getValue();
            out.putShort(entry, (short) tag)
                    .putShort(entry + 2, (short) field.type())
                    .putInt(entry + 4, field.count());
            if (directory.children().containsKey(tag)) {
                out.putInt(entry + 8, append(directory.child(tag)));
            } else if (field.value().length() <= 4) {
                out.put(entry + 8, field.value().toArray());
            } else if (tag == Tags.MAKER_NOTE && field.position() == makerNoteAt && makerNoteAt > 0) {
                out.putInt(entry + 8, makerNoteAt);
            } else {
                out.putInt(entry + 8, align()).put(field.value().buffer());
            }
            entry += 12;
        }
        return start;
    }
}
