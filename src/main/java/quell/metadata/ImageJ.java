package quell.metadata;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quell.image.Argb;

/** ImageJ's description, which is lines of {@code key=value}, and its block of labels, colour tables and outlines. */
public final class ImageJ {
    private static final int BLOCK_LENGTHS = 50_838;
    private static final int BLOCK = 50_839;
    private static final Set<String> OUTLINES = Set.of("roi ", "over", " ior", "revo");
    private static final Set<String> INFO = Set.of("info", "ofni");
    private static final String RECORD = "\nSteps in Quell:\n";
    private static final Set<String> RANGES = Set.of("rang", "gnar");

    private static final Set<String> TABLES = Set.of("luts", "stul");
    // What ImageJ gives channels that have no table of their own.
    private static final List<Integer> CHANNEL_COLOURS =
            List.of(0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF, 0x00FFFF, 0xFF00FF, 0xFFFF00);

    /** The items of one kind in the block. {@code entry} is its kind, in the file's byte order, and its count. */
    private record Part(Bytes entry, List<Bytes> items) {
        boolean isOneOf(Set<String> kinds) {
            return kinds.contains(entry.slice(0, 4).latin1());
        }
    }

    private ImageJ() {}

    public static boolean describes(Directory tags) {
        return tags.bytes(Tags.DESCRIPTION).startsWith("ImageJ=");
    }

    /** The description's lines, in their order; none if it is not ImageJ's. */
    public static Map<String, String> values(Directory tags) {
        Map<String, String> values = new LinkedHashMap<>();
        if (describes(tags)) {
            tags.text(Tags.DESCRIPTION)
                    .lines()
                    .map(line -> line.split("=", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> values.put(parts[0], parts[1]));
        }
        return values;
    }

    public static double number(Directory tags, String key, double fallback) {
        return Decimals.parse(values(tags).getOrDefault(key, "")).orElse(fallback);
    }

    /** Changes the lines of a description that is ImageJ's. */
    public static Directory edit(Directory tags, Consumer<Map<String, String>> change) {
        if (!describes(tags)) {
            return tags;
        }
        Map<String, String> values = values(tags);
        change.accept(values);
        return tags.withText(
                Tags.DESCRIPTION,
                values.entrySet().stream()
                        .map(line -> line.getKey() + "=" + line.getValue() + "\n")
                        .collect(Collectors.joining()));
    }

    public static boolean hasBlock(Directory tags) {
        return tags.has(BLOCK);
    }

    public static Directory withoutBlock(Directory tags) {
        return tags.without(BLOCK, BLOCK_LENGTHS);
    }

    /** The same tags without the selection and the overlay. */
    public static Directory withoutOutlines(Directory tags) {
        return keeping(tags, part -> !part.isOneOf(OUTLINES));
    }

    static Directory withoutRanges(Directory tags) {
        return keeping(tags, part -> !part.isOneOf(RANGES));
    }

    /** Nothing but the channels' tables. */
    static Directory tablesAlone(Directory tags) {
        return keeping(tags, part -> part.isOneOf(TABLES))
                .withoutChildren()
                .keeping(tag -> tag == BLOCK || tag == BLOCK_LENGTHS);
    }

    /** The same tags with a record at the end of the text that ImageJ's Show Info gives. */
    public static Directory withRecord(Directory tags, Provenance made) {
        return made.isEmpty() ? tags : withInfo(tags, info(tags) + RECORD + made.text());
    }

    public static Directory withoutRecord(Directory tags) {
        String info = info(tags);
        return info.contains(RECORD) ? withInfo(tags, info.substring(0, info.indexOf(RECORD))) : tags;
    }

    private static Charset charset(Directory tags) {
        return tags.order().equals(ByteOrder.LITTLE_ENDIAN) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    private static String info(Directory tags) {
        return parts(tags).stream()
                .filter(part -> part.isOneOf(INFO))
                .flatMap(part -> part.items.stream())
                .map(item -> new String(item.toArray(), charset(tags)))
                .collect(Collectors.joining());
    }

    private static Directory withInfo(Directory tags, String text) {
        List<Part> parts = new ArrayList<>(parts(tags));
        parts.removeIf(part -> part.isOneOf(INFO));
        if (!text.isEmpty()) {
            parts.add(
                    0,
                    new Part(
                            code(tags, "info").plus(code(tags, "\0\0\0\1")),
                            List.of(Bytes.of(text.getBytes(charset(tags))))));
        }
        return parts.isEmpty() ? withoutBlock(tags) : holding(tags, parts);
    }

    /** Four characters as the number that they make, in the file's byte order. */
    private static Bytes code(Directory tags, String four) {
        return Bytes.of(ByteBuffer.allocate(4)
                .order(tags.order())
                .putInt(Bytes.ofLatin1(four).buffer().getInt())
                .array());
    }

    /** The table of each of a hyperstack's channels; none if they are shown in grey. */
    public static List<ColourTable> channelTables(Directory tags, int channels) {
        String mode = values(tags).getOrDefault("mode", "");
        if (channels < 2 || mode.equals("grayscale")) {
            return List.of();
        }
        List<ColourTable> stored = parts(tags).stream()
                .filter(part -> part.isOneOf(TABLES))
                .flatMap(part -> part.items.stream())
                .filter(item -> item.length() == 3 * ColourTable.LEVELS)
                .map(item -> ColourTable.ofBytes(item::at))
                .toList();
        return !stored.isEmpty() || mode.isEmpty()
                ? stored
                : CHANNEL_COLOURS.stream().map(ImageJ::rampTo).toList();
    }

    private static ColourTable rampTo(int colour) {
        return ColourTable.ofBytes(
                i -> Argb.channel(colour, 2 - i / ColourTable.LEVELS) / 255 * (i % ColourTable.LEVELS));
    }

    /** The block has a header that lists its parts, and another tag has the lengths of that and of each item. */
    private static List<Part> parts(Directory tags) {
        Bytes block = tags.bytes(BLOCK);
        long[] lengths = tags.integers(BLOCK_LENGTHS);
        long header = lengths.length == 0 || lengths[0] > block.length() ? 0 : lengths[0];
        List<Part> parts = new ArrayList<>();
        int item = 1;
        int at = (int) header;
        for (int entry = 4; entry + 8 <= header; entry += 8) {
            List<Bytes> items = new ArrayList<>();
            int count = block.buffer().order(tags.order()).getInt(entry + 4);
            while (items.size() < count && item < lengths.length) {
                int end = (int) Math.min(block.length(), at + lengths[item++]);
                items.add(block.slice(at, end));
                at = end;
            }
            parts.add(new Part(block.slice(entry, entry + 8), items));
        }
        return parts;
    }

    private static Directory keeping(Directory tags, Predicate<Part> wanted) {
        List<Part> all = parts(tags);
        List<Part> kept = all.stream().filter(wanted).toList();
        if (kept.isEmpty() || kept.size() == all.size()) {
            return kept.isEmpty() ? withoutBlock(tags) : tags;
        }
        return holding(tags, kept);
    }

    private static Directory holding(Directory tags, List<Part> kept) {
        Bytes header = kept.stream().map(Part::entry).reduce(code(tags, "IJIJ"), Bytes::plus);
        List<Bytes> pieces = Stream.concat(Stream.of(header), kept.stream().flatMap(part -> part.items.stream()))
                .toList();
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        pieces.forEach(piece -> block.writeBytes(piece.toArray()));
        return tags.with(BLOCK, Directory.BYTE, Bytes.of(block.toByteArray()))
                .with(
                        BLOCK_LENGTHS,
                        Directory.LONG,
                        pieces.stream().mapToLong(Bytes::length).toArray());
    }
}
