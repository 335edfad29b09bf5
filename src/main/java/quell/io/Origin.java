package quell.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import quell.disk.FileAttributes;
import quell.disk.FileNames;
import quell.disk.Identity;
import quell.disk.SafeFile;

/**
 * The files that a result was made from, as a save must know them.
 *
 * @param keepDates whether the saved file gets the dates of the first
 */
public record Origin(List<Path> files, Replacing replacing, boolean keepDates) {
    /** What a save may replace. */
    public enum Replacing {
        /** No file at all, also none that appears while the save runs. */
        NOTHING,
        /** Any file. One of these is first kept beside the result. */
        KEEPING_IT,
        /** The same, but only if the save loses part of it. */
        KEEPING_IF_LOSSY,
        /** Any file, and none is kept. */
        FREELY
    }

    public static final Origin NONE = new Origin(List.of(), Replacing.FREELY, false);

    private static final String SUFFIX = ".original";

    public static Origin of(Path file) {
        return new Origin(List.of(file), Replacing.KEEPING_IF_LOSSY, false);
    }

    /** Of a result that none of its sources could be had from again, even if there is only one. */
    public static Origin merged(Path first, List<Path> all) {
        return new Origin(
                Stream.concat(Stream.of(first), all.stream()).distinct().toList(), Replacing.KEEPING_IT, false);
    }

    public static boolean isBackup(Path file) {
        return FileNames.name(file).endsWith(SUFFIX);
    }

    /** Runs just before {@code draft} becomes {@code target}. A failure stops the save. */
    void beforeReplacing(Path target, Path draft, boolean loses, Consumer<String> notes) throws IOException {
        if (replacing == Replacing.NOTHING && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException("another file has taken that name");
        }
        if (keepDates && !files.isEmpty()) {
            FileAttributes.copyDates(files.get(0), draft);
        }
        if (files.stream().anyMatch(file -> Identity.isSameFile(target, file))
                && (replacing == Replacing.KEEPING_IT
                        || (replacing == Replacing.KEEPING_IF_LOSSY && (loses || isFromCamera(target))))) {
            notes.accept("the original was kept as " + FileNames.name(keep(target)));
        }
    }

    /** Such a file under another format's name is replaced by that format, and Quell could never write it again. */
    private static boolean isFromCamera(Path file) {
        try {
            return Files.isRegularFile(file) && ImageLoader.identify(file).isFromCamera();
        } catch (IOException noImage) {
            return false;
        }
    }

    /** The last backup that a file was given, or else the file itself. */
    public static Path latestBackup(Path file) {
        Path latest = file;
        for (int number = 1; Files.exists(backup(file, number)); number++) {
            latest = backup(file, number);
        }
        return latest;
    }

    private static Path backup(Path original, int number) {
        return original.resolveSibling(FileNames.name(original) + (number == 1 ? "" : "." + number) + SUFFIX);
    }

    /** An earlier backup is never replaced. If it is of the same content, it serves again. */
    private static Path keep(Path original) throws IOException {
        for (int number = 1; ; number++) {
            Path copy = backup(original, number);
            if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
                SafeFile.write(copy, List.of(original), out -> Files.copy(original, out), draft -> {
                    FileAttributes.copy(original, draft);
                    FileAttributes.copyDates(original, draft);
                });
                return copy;
            }
            if (Files.isRegularFile(copy, LinkOption.NOFOLLOW_LINKS) && Files.mismatch(original, copy) < 0) {
                return copy;
            }
        }
    }
}
