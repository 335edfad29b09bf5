package quell.io;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import quell.disk.FileNames;

/** The names of results that lie beside their originals: {@code NAME-clean.EXT}, {@code NAME-clean-2.EXT} and so on. */
public final class Copies {
    public static final String SUFFIX = "-clean";

    // The numbers are those of further copies, or of split pages.
    private static final Pattern ENDING = Pattern.compile(SUFFIX + "(-\\d+)*$", Pattern.CASE_INSENSITIVE);

    private Copies() {}

    /** The first name for a copy, whether or not it is taken. */
    public static Path of(Path file) {
        return withSuffix(file, SUFFIX);
    }

    /** A name for a copy that no file has. A copy's copies are numbered on from it. */
    public static Path next(Path file) {
        String stem = ImageFormat.stem(file);
        return free(
                of(file.resolveSibling(originalStem(file) + FileNames.name(file).substring(stem.length()))));
    }

    /** The path itself if no file has it, and otherwise the same with a number. */
    public static Path free(Path wanted) {
        Path path = wanted;
        for (int number = 2; Files.exists(path, LinkOption.NOFOLLOW_LINKS); number++) {
            path = withSuffix(wanted, "-" + number);
        }
        return path;
    }

    /** Tells which of a folder's files are copies of others. A picture that merely has such a name is none. */
    public static Predicate<Path> among(Collection<Path> files) {
        Set<String> stems =
                files.stream().map(file -> folded(ImageFormat.stem(file))).collect(Collectors.toSet());
        return file -> !originalStem(file).equals(ImageFormat.stem(file)) && stems.contains(folded(originalStem(file)));
    }

    /** Tells which of a folder's files have a copy there. */
    public static Predicate<Path> copied(Collection<Path> files) {
        Set<String> stems = files.stream()
                .filter(among(files))
                .map(file -> folded(originalStem(file)))
                .collect(Collectors.toSet());
        return file -> stems.contains(folded(ImageFormat.stem(file)));
    }

    private static String originalStem(Path file) {
        return ENDING.matcher(ImageFormat.stem(file)).replaceFirst("");
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    /** The same name with something before its extension. */
    public static Path withSuffix(Path file, String suffix) {
        String name = FileNames.name(file);
        int end = name.length()
                - (FileNames.extension(file).isEmpty()
                        ? 0
                        : FileNames.extension(file).length() + 1);
        return file.resolveSibling(name.substring(0, end) + suffix + name.substring(end));
    }
}
