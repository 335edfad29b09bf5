package quell.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import quell.disk.ByteSource;

/**
 * Reads the directories of a TIFF file, classic or big, or of an EXIF block. Cameras and editors write broken ones all
 * the time, so whatever points outside the data or back at itself is skipped, and nothing is thrown for it.
 */
public final class DirectoryReader {
    private static final int DEEPEST = 3;
    private static final int LONGEST_VALUE = 1 << 28;

    private final ByteSource source;
    private final ByteOrder order;
    private final int word;
    private final Set<Long> chain = new HashSet<>();
    private long nextInChain;
    private long extent;
    // Many tags can point at the same bytes; honest ones copy each byte about once.
    private long copyAllowance;

    public DirectoryReader(ByteSource source) {
        this.source = source;
        this.order = source.size() > 0 && source.read(0, 1)[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        this.word = unsigned(2, 2) == 43 ? 8 : 4;
        this.nextInChain = unsigned(word, word);
    }

    /** The next main directory: one for each page of a TIFF, or an EXIF block's and then its thumbnail's. */
    public Optional<Directory> next() {
        OptionalLong position = skip();
        return position.isEmpty() ? Optional.empty() : Optional.of(at(position.getAsLong()));
    }

    /** Passes the next main directory without reading it, and gives its position. */
    public OptionalLong skip() {
        long position = nextInChain;
        if (position < 8 || !fits(position, countSize()) || !chain.add(position)) {
            return OptionalLong.empty();
        }
        nextInChain = unsigned(position + countSize() + entryCount(position) * entrySize(), word);
        return OptionalLong.of(position);
    }

    /** Once the chain has ended: whether its last link leads back into it. */
    public boolean loops() {
        return chain.contains(nextInChain);
    }

    /** Once the chain has ended: whether its last link leads out of the data. */
    public boolean isCutOff() {
        return nextInChain != 0 && !loops();
    }

    /** The end of the last directory or value that has been read. */
    public long extent() {
        return extent;
    }

    /** The directory at a position that the chain or a tag gave. */
    public Directory at(long position) {
        copyAllowance = Math.min(4 * source.size(), 2L * LONGEST_VALUE);
        return read(position, 0, new HashSet<>());
    }

    private Directory read(long position, int depth, Set<Long> visited) {
        SortedMap<Integer, Directory.Field> fields = new TreeMap<>();
        SortedMap<Integer, Directory> children = new TreeMap<>();
        long first = position + countSize();
        long count = position >= 8 && depth < DEEPEST && visited.add(position) ? entryCount(position) : 0;
        count = count == 0 ? 0 : Math.min(count, (source.size() - first) / entrySize());
        ByteBuffer entries = ByteBuffer.wrap(count == 0 ? new byte[0] : source.read(first, (int) count * entrySize()))
                .order(order);
        extent = Math.max(extent, count == 0 ? 0 : first + entries.capacity() + word);
        for (int entry = 0; entry < entries.capacity() && copyAllowance > 0; entry += entrySize()) {
            int tag = entries.getChar(entry);
            int type = entries.getChar(entry + 2);
            long length = Math.min(unsigned(entries, entry + 4, word), Integer.MAX_VALUE) * Directory.typeSize(type);
            int slot = entry + 4 + word;
            long start = length <= word ? first + slot : unsigned(entries, slot, word);
            copyAllowance -= entrySize();
            if (Tags.DIRECTORIES.contains(tag)) {
                Directory child =
                        read(unsigned(entries, slot, Directory.typeSize(type) == 8 ? word : 4), depth + 1, visited);
                if (!child.isEmpty()) {
                    children.put(tag, child);
                }
            } else if (length > 0 && fits(start, length)) {
                extent = Math.max(extent, start + length);
                // Only layers are ever this long, and it is enough to know that they are there.
                int kept = length > LONGEST_VALUE ? Directory.typeSize(type) : (int) length;
                copyAllowance -= kept;
                Bytes value = length <= word
                        ? Bytes.of(entries.array(), slot, slot + kept)
                        : Bytes.of(source.read(start, kept));
                Directory.Field field = new Directory.Field(type, value, start);
                Directory.Field earlier =
                        fields.put(tag, tag == Tags.MAKER_NOTE ? MakerNote.gathered(field, order, source) : field);
                if (earlier != null && tag == Tags.DESCRIPTION) {
                    fields.put(Tags.EARLIER_DESCRIPTION, earlier);
                }
            }
        }
        return new Directory(order, fields, children);
    }

    private int countSize() {
        return word == 8 ? 8 : 2;
    }

    private int entrySize() {
        return 4 + 2 * word;
    }

    private long entryCount(long position) {
        return Math.min(unsigned(position, countSize()), 0xFFFF);
    }

    private boolean fits(long position, long length) {
        return position >= 0 && position <= source.size() - length;
    }

    /** A number of 2, 4 or 8 bytes, or 0 if it lies outside the data. */
    private long unsigned(long position, int size) {
        return fits(position, size)
                ? unsigned(ByteBuffer.wrap(source.read(position, size)).order(order), 0, size)
                : 0;
    }

    private static long unsigned(ByteBuffer data, int at, int size) {
        return switch (size) {
            case 2 -> data.getChar(at);
            case 4 -> Integer.toUnsignedLong(data.getInt(at));
            default -> Math.max(0, data.getLong(at));
        };
    }
}
