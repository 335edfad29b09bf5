package quell.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quell.disk.ByteSource;

/**
 * A camera's private notes. Many are a directory that counts positions from the start of the whole EXIF block, and
 * some leave their values outside the note. This gathers those values into it, so that the note alone is enough.
 */
final class MakerNote {
    /** Between these positions, a writer leaves a note where it stood. */
    static final int NEAREST = 16;

    static final int FARTHEST = 16_384;

    private static final int ENTRY = 12;
    // Anything longer that lies outside a note is a preview.
    private static final int LONGEST_VALUE = 16_384;
    private static final int MOST_GATHERED = 1 << 16;
    private static final int WIDEST_GAP = 32;
    // What comes before the directory in notes that count so. Canon's, Minolta's and others have nothing there.
    private static final Pattern HEADER =
            Pattern.compile("(?s)(?:OLYMP|EPSON|AGFA |SANYO|MINOL|CAMER|PREMI)\0..|Nikon\0\1\0|LEICA\0\0\0"
                    + "|(?:RICOH|Ricoh)(?!\0II|\0MM)..."
                    + "|(?:SONY DSC |SONY CAM |Panasonic|VHAB     )...|(?:QVC|AOC)\0..|(?:SIGMA\0|FOVEON)....|");

    /** An entry whose value stands elsewhere. {@code slot} is where in the note that position is given. */
    private record Link(int slot, long position, long length, boolean isDirectory) {}

    private final Directory.Field field;
    private final ByteSource source;
    private final ByteBuffer note;
    private final boolean nests;
    private final long target;

    private MakerNote(Directory.Field field, ByteOrder order, ByteSource source) {
        this.field = field;
        this.source = source;
        this.note = ByteBuffer.allocate(field.value().length() + MOST_GATHERED)
                .order(order)
                .put(field.value().buffer());
        this.nests = field.value().startsWith("OLYMP");
        this.target = field.position() > FARTHEST || field.position() < NEAREST ? NEAREST : field.position();
    }

    /** A note of any other kind comes back as it is. */
    static Directory.Field gathered(Directory.Field field, ByteOrder order, ByteSource source) {
        Bytes bytes = field.value();
        Matcher header = HEADER.matcher(bytes.slice(0, 16).latin1());
        int start = header.lookingAt() ? header.end() : 0;
        // Canon ends its notes with their first position, by which readers follow a move themselves.
        if (bytes.length() < start + 2 + (long) ENTRY
                || bytes.from(bytes.length() - 8).latin1().matches("(?s)(II\\*\0|MM\0\\*).*")) {
            return field;
        }
        // A program may have turned the block's byte order, but not the note's. No type is above 255.
        boolean isLittle = bytes.at(start + 4) != 0;
        boolean isUnclear = isLittle == (bytes.at(start + 5) != 0);
        return new MakerNote(
                        field, isUnclear ? order : isLittle ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, source)
                .gather(start);
    }

    private Directory.Field gather(int start) {
        List<Link> links = links(start, nests);
        if (!countsFromBlock(links, start + 2 + ENTRY * note.getChar(start))) {
            return field;
        }
        links.forEach(this::follow);
        return new Directory.Field(field.type(), Bytes.of(note.array(), 0, note.position()), target);
    }

    /** Otherwise the note counts from itself, or was moved before, and its positions say nothing about the block. */
    private boolean countsFromBlock(List<Link> links, int directoryEnd) {
        long gap = links.stream().mapToLong(Link::position).min().orElse(0) - field.position() - directoryEnd;
        long total = links.stream()
                .mapToLong(Link::length)
                .filter(length -> length <= LONGEST_VALUE)
                .sum();
        return !links.isEmpty()
                && ((gap >= 0 && gap <= WIDEST_GAP) || total > field.value().length() - directoryEnd);
    }

    /** None if there is no directory at that place in the note. */
    private List<Link> links(int start, boolean mayNest) {
        int end = start + 2 > note.position() ? 0 : start + 2 + ENTRY * note.getChar(start);
        List<Link> links = new ArrayList<>();
        for (int entry = start + 2; entry < end && end <= note.position(); entry += ENTRY) {
            int tag = note.getChar(entry);
            int type = note.getChar(entry + 2);
            if (type > Directory.POINTER && entry == start + 2) {
                break;
            }
            long length = Directory.typeSize(type) * Integer.toUnsignedLong(note.getInt(entry + 4));
            long position = Integer.toUnsignedLong(note.getInt(entry + 8));
            // Olympus has directories for the equipment, the settings, the development and the focus.
            boolean isDirectory = mayNest && tag >= 0x2010 && tag <= 0x2050;
            if (isDirectory && length == 4 && position + 2 <= source.size()) {
                long entries = ByteBuffer.wrap(source.read(position, 2))
                        .order(note.order())
                        .getChar();
                length = 6 + ENTRY * entries;
            }
            if (length > 4 && position >= 8 && position + length <= source.size()) {
                links.add(new Link(entry + 8, position, length, isDirectory));
            }
        }
        return links;
    }

    private void follow(Link link) {
        long within = link.position - field.position();
        if (within < 0 || within + link.length > field.value().length()) {
            within = (note.position() + 1L) & ~1L;
            if (link.length > Math.min(LONGEST_VALUE, note.capacity() - within)) {
                return;
            }
            note.position((int) within).put(source.read(link.position, (int) link.length));
        }
        note.putInt(link.slot, (int) (target + within));
        if (link.isDirectory) {
            links((int) within, false).forEach(this::follow);
        }
    }
}
