package quell.io.metadata;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** ImageJ's description, which is lines of {@code key=value}, and its block of labels, colour tables and outlines. */
public final class ImageJ {
    private static final int BLOCK_LENGTHS = 50_838;
    private static final int BLOCK = 50_839;
    private static final Set<String> OUTLINES = Set.of("roi ", "over", " ior", "revo");
    private static final Set<String> RANGES = Set.of("rang", "gnar");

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
        return withoutParts(tags, OUTLINES);
    }

    static Directory withoutRanges(Directory tags) {
        return withoutParts(tags, RANGES);
    }

    /** The block's header lists a kind, in the file's byte order, and a count for each part. */
    private static Directory withoutParts(Directory tags, Set<String> kinds) {
        Bytes block = tags.bytes(BLOCK);
        long[] lengths = tags.integers(BLOCK_LENGTHS);
        if (lengths.length == 0 || lengths[0] > block.length()) {
            return withoutBlock(tags);
        }
        Bytes header = block.slice(0, 4);
        Bytes body = Bytes.EMPTY;
        LongStream.Builder kept = LongStream.builder();
        int item = 1;
        long at = lengths[0];
        for (int entry = 4; entry + 8 <= lengths[0]; entry += 8) {
            boolean keeps = !kinds.contains(block.slice(entry, entry + 4).latin1());
            header = keeps ? header.plus(block.slice(entry, entry + 8)) : header;
            long start = at;
            for (int count = block.buffer().order(tags.order()).getInt(entry + 4);
                    count > 0 && item < lengths.length;
                    count--) {
                if (keeps) {
                    kept.add(lengths[item]);
                }
                at = Math.min(block.length(), at + lengths[item++]);
            }
            body = keeps ? body.plus(block.slice((int) start, (int) at)) : body;
        }
        if (header.length() == lengths[0]) {
            return tags;
        }
        return body.isEmpty()
                ? withoutBlock(tags)
                : tags.with(BLOCK, Directory.BYTE, header.plus(body))
                        .with(
                                BLOCK_LENGTHS,
                                Directory.LONG,
                                LongStream.concat(LongStream.of(header.length()), kept.build())
                                        .toArray());
    }
}
