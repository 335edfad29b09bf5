package quell.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The images in a folder, in the order that a file manager shows them. */
public final class Folder {
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int LONGEST_NUMBER = 24;

    /** Ignores letter case, and puts 9 before 10. */
    public static final Comparator<Path> BY_NAME =
            Comparator.comparing(Folder::sortingKey).thenComparing(Comparator.naturalOrder());

    private Folder() {}

    /** The images after a file, or before it, the nearest first. The file itself need no longer exist. On
     * the way forwards from an original, copies are passed over. */
    public static List<Path> beyond(Path file, boolean forwards) throws FileProblem {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Comparator<Path> order = forwards ? BY_NAME : BY_NAME.reversed();
        try (Stream<Path> listing = Files.list(folder)) {
            List<Path> images = listing.filter(
                            entry -> ImageFormat.ofName(entry).isPresent()
                                    && !FileNames.name(entry).startsWith("."))
                    .toList();
            Predicate<Path> isCopy = Copies.among(images);
            return images.stream()
                    .filter(entry -> !forwards || isCopy.test(file) || !isCopy.test(entry))
                    .filter(entry -> order.compare(entry, file.toAbsolutePath()) > 0 && Files.isRegularFile(entry))
                    .sorted(order)
                    .toList();
        } catch (IOException failure) {
            throw FileProblem.reading(folder, failure);
        }
    }

    private static String sortingKey(Path file) {
        return NUMBER.matcher(FileNames.name(file).toLowerCase(Locale.ROOT))
                .replaceAll(number ->
                        "0".repeat(Math.max(0, LONGEST_NUMBER - number.group().length())) + number.group());
    }
}
