package quell.io.tiff;

import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import quell.disk.ByteSource;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.Tags;

/** Makers' tags whose value is a position in the file, which would point at other bytes in another. */
final class OffsetTags {
    private static final int FIRST_PRIVATE = 32_768;
    private static final int TVIPS_LENGTH = 6312;

    private OffsetTags() {}

    /**
     * A page's tags with what a known one points at, and without those that seem to point at something unknown.
     * {@code accounted} is where the directories and samples end.
     */
    static Directory resolved(Directory page, ByteSource file, long accounted, Consumer<String> losses) {
        long tvips = page.integer(Tags.TVIPS_POSITION, 0);
        Directory result = tvips > 0 && tvips < file.size()
                ? page.with(
                        Tags.TVIPS_HEADER,
                        Directory.UNDEFINED,
                        page.has(Tags.TVIPS_HEADER)
                                ? page.bytes(Tags.TVIPS_HEADER)
                                : Bytes.of(file.read(tvips, (int) Math.min(TVIPS_LENGTH, file.size() - tvips))))
                : page;
        Set<Long> values = page.fields().values().stream()
                .filter(field -> field.value().length() > 8)
                .map(Directory.Field::position)
                .collect(Collectors.toSet());
        return result.keeping(tag -> {
            Directory.Field field = page.fields().get(tag);
            if (field == null
                    || tag < FIRST_PRIVATE
                    || tag == Tags.TVIPS_POSITION
                    || Tags.UNPORTABLE.containsKey(tag)) {
                return true;
            }
            long value = field.count() == 1 && field.value().length() >= 4 ? page.integer(tag, 0) : 0;
            boolean points = field.isPointer()
                    || (value > 0 && (values.contains(value) || (value >= accounted && value < file.size())));
            if (points) {
                losses.accept("its tag " + tag + " points at other data in the file, and could not be kept");
            }
            return !points;
        });
    }
}
