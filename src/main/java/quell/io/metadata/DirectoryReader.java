package quell.io.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads the directories of a TIFF file, classic or big, or of an EXIF block. Cameras and editors write broken ones all
 * the time, so whatever points outside the data or back at itself is skipped, and nothing is thrown.
 */
public final class DirectoryReader {
    private static final int DEEPEST = 3;

    private final byte[] bytes;
    private final ByteBuffer data;
    private final int word;
    private final Set<Long> visited = new HashSet<>();
    // Many tags can point at the same bytes; honest ones copy each byte about once.
    private long copyAllowance;

    public DirectoryReader(byte[] bytes) {
        this.bytes = bytes;
        boolean little = bytes.length > 0 && bytes[0] == 'I';
        this.data = ByteBuffer.wrap(bytes).order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        this.word = unsigned(2, 2) == 43 ? 8 : 4;
        this.copyAllowance = 4L * bytes.length;
    }

    /** The chain of main directories: one for each page of a TIFF, or an EXIF block's and its thumbnail's. */
    public List<Directory> pages() {
        List<Directory> pages = new ArrayList<>();
        long position = unsigned(word, word);
        while (fits(position, countSize()) && position >= 8 && !visited.contains(position)) {
            pages.add(read(position, 0));
            position = unsigned(entry(position, entryCount(position)), word);
        }
        return pages;
    }

    /** The directory at a position that a tag gave. */
    public Directory at(long position) {
        return read(position, 0);
    }

    private Directory read(long position, int depth) {
        SortedMap<Integer, Directory.Field> fields = new TreeMap<>();
        SortedMap<Integer, Directory> children = new TreeMap<>();
        long count = position >= 8 && depth < DEEPEST && visited.add(position) ? entryCount(position) : 0;
        for (int i = 0; i < count && fits(entry(position, i), 4 + 2L * word) && copyAllowance > 0; i++) {
            long entry = entry(position, i);
            int tag = (int) unsigned(entry, 2);
            int type = (int) unsigned(entry + 2, 2);
            long length = Math.min(unsigned(entry + 4, word), Integer.MAX_VALUE) * Directory.typeSize(type);
            long slot = entry + 4 + word;
            long start = length <= word ? slot : unsigned(slot, word);
            copyAllowance -= 12;
            if (Tags.DIRECTORIES.contains(tag)) {
                Directory child = read(unsigned(slot, Directory.typeSize(type) == 8 ? word : 4), depth + 1);
                if (!child.isEmpty()) {
                    children.put(tag, child);
                }
            } else if (length > 0 && fits(start, length)) {
                copyAllowance -= length;
                fields.put(tag, new Directory.Field(type, Bytes.of(bytes, (int) start, (int) (start + length)), start));
            }
        }
        return new Directory(data.order(), fields, children);
    }

    private int countSize() {
        return word == 8 ? 8 : 2;
    }

    private long entryCount(long position) {
        return Math.min(unsigned(position, countSize()), 0xFFFF);
    }

    private long entry(long directory, long index) {
        return directory + countSize() + index * (4 + 2L * word);
    }

    private boolean fits(long position, long length) {
        return position >= 0 && position <= bytes.length - length;
    }

    /** A number of 2, 4 or 8 bytes, or 0 if it lies outside the data. */
    private long unsigned(long position, int size) {
        if (!fits(position, size)) {
            return 0;
        }
        return switch (size) {
            case 2 -> data.getChar((int) position);
            case 4 -> Integer.toUnsignedLong(data.getInt((int) position));
            default -> Math.max(0, data.getLong((int) position));
        };
    }
}
