package quell.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.disk.FileNames;
import quell.disk.FileProblem;

/** The images in a folder, in the order that a file manager shows them. */
public final class Folder {
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int LONGEST_NUMBER = 24;

    /** Ignores letter case, and puts 9 before 10. */
    public static final Comparator<Path> BY_NAME =
            Comparator.comparing(Folder::sortingKey).thenComparing(Comparator.naturalOrder());

    /** The same at each level of folders. */
    public static final Comparator<Path> BY_PATH =
            (first, second) -> Arrays.compare(names(first), names(second), BY_NAME);

    private Folder() {}

    private static Path[] names(Path path) {
        return IntStream.range(0, path.getNameCount()).mapToObj(path::getName).toArray(Path[]::new);
    }

    /** The images after a file, or before it, the nearest first. The file itself need no longer exist. On
     * the way forwards from an original, copies are passed over. */
    public static List<Path> beyond(Path file, boolean forwards) throws FileProblem {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Comparator<Path> order = forwards ? BY_NAME : BY_NAME.reversed();
        List<Path> images = images(folder, ImageFormat.namesDocument(file));
        Predicate<Path> isCopy = Copies.among(images);
        return images.stream()
                .filter(entry -> !forwards || isCopy.test(file) || !isCopy.test(entry))
                .filter(entry -> order.compare(entry, file.toAbsolutePath()) > 0)
                .sorted(order)
                .toList();
    }

    /** The paths, with each folder replaced by its images in this order. Copies of its originals are left out. */
    public static List<Path> expanded(List<Path> paths) throws FileProblem {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            List<Path> images = Files.isDirectory(path) ? images(path, false) : List.of(path);
            images.stream()
                    .filter(Copies.among(images).negate())
                    .sorted(BY_NAME)
                    .forEach(files::add);
        }
        return files;
    }

    /** In no order. */
    public static List<Path> images(Path folder, boolean withPdfs) throws FileProblem {
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.filter(entry -> ImageFormat.ofName(entry).isPresent()
                            && (withPdfs || !ImageFormat.namesDocument(entry))
                            && !FileNames.name(entry).startsWith(".")
                            && Files.isRegularFile(entry))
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
