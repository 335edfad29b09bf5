package quell.io.jpeg;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import quell.disk.ByteSource;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;

/** The Multi-Picture Format's list of the pictures in a file (CIPA DC-007). It counts from just after its own name. */
final class PictureIndex {
    private static final int ENTRIES = 0xB002;
    private static final int ENTRY_LENGTH = 16;
    private static final int ORIGIN = Segment.PICTURE_INDEX.length();

    /** A picture after the first. */
    record Entry(int type, long start, long length) {}

    private PictureIndex() {}

    static List<Entry> entries(Bytes index) {
        ByteBuffer table = table(index.toArray());
        List<Entry> entries = new ArrayList<>();
        for (int at = ENTRY_LENGTH; at + ENTRY_LENGTH <= table.limit(); at += ENTRY_LENGTH) {
            entries.add(new Entry(
                    table.getInt(at) & 0xFFFFFF, table.getInt(at + 8), Integer.toUnsignedLong(table.getInt(at + 4))));
        }
        return entries;
    }

    /** The index counting from the end of the first picture, given where it stood and where that was. */
    static Bytes fromTrailer(Segment index, int trailerStart) {
        return shifted(index.content(), index.position() + ORIGIN - trailerStart, 0);
    }

    /** The inverse, for content that will stand at {@code position}. */
    static Bytes fromItself(Bytes index, int position, int trailerStart) {
        return shifted(index, trailerStart - position - ORIGIN, trailerStart);
    }

    private static Bytes shifted(Bytes index, int shift, int firstLength) {
        byte[] bytes = index.toArray();
        ByteBuffer table = table(bytes);
        for (int at = 0; at + ENTRY_LENGTH <= table.limit(); at += ENTRY_LENGTH) {
            if (at == 0) {
                table.putInt(4, firstLength);
            } else {
                table.putInt(at + 8, table.getInt(at + 8) + shift);
            }
        }
        return Bytes.of(bytes);
    }

    /** A view of the entries. */
    private static ByteBuffer table(byte[] index) {
        Directory tags = new DirectoryReader(ByteSource.of(Arrays.copyOfRange(index, ORIGIN, index.length)))
                .next()
                .orElse(Directory.EMPTY);
        Directory.Field field = tags.fields().get(ENTRIES);
        return field == null
                ? ByteBuffer.allocate(0)
                : ByteBuffer.wrap(
                                index,
                                ORIGIN + (int) field.position(),
                                field.value().length())
                        .slice()
                        .order(tags.order());
    }
}
