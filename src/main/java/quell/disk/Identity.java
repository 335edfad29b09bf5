package quell.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Tells whether paths name one file, which need not exist yet. It sees through links, and through letter case. */
public final class Identity {
    private final Map<Path, Boolean> foldsCase = new HashMap<>();

    /** Whether two paths name one file that exists. */
    public static boolean isSameFile(Path first, Path second) {
        try {
            return Files.exists(first) && Files.isSameFile(first, second);
        } catch (IOException missing) {
            return false;
        }
    }

    /** The same text for all paths to one file. */
    public String of(Path path) {
        try {
            Path target = SafeFile.followLinks(path);
            Path known = target;
            while (!Files.exists(known) && known.getParent() != null) {
                known = known.getParent();
            }
            Path real = known.toRealPath();
            Path whole = real.resolve(known.relativize(target)).normalize();
            Path folder = Files.isDirectory(real) || real.getParent() == null ? real : real.getParent();
            return foldsCase.computeIfAbsent(folder, Identity::foldsCase)
                    ? whole.toString().toLowerCase(Locale.ROOT)
                    : whole.toString();
        } catch (IOException reportedWhenItIsUsed) {
            return path.toAbsolutePath().normalize().toString();
        }
    }

    /** That is a property of the disk and not of the system, so a name in the folder, or else its own, is tried. */
    private static boolean foldsCase(Path folder) {
        try (Stream<Path> listing = Files.list(folder)) {
            return Stream.concat(listing, Stream.of(folder))
                    .filter(Identity::isCased)
                    .findFirst()
                    .filter(entry -> isSameFile(inOtherCase(entry), entry))
                    .isPresent();
        } catch (IOException | UncheckedIOException unlisted) {
            return false;
        }
    }

    private static boolean isCased(Path file) {
        return !FileNames.name(file).equals(FileNames.name(inOtherCase(file)));
    }

    private static Path inOtherCase(Path file) {
        String name = FileNames.name(file);
        String upper = name.toUpperCase(Locale.ROOT);
        return file.resolveSibling(upper.equals(name) ? name.toLowerCase(Locale.ROOT) : upper);
    }
}
