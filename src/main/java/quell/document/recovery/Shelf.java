package quell.document.recovery;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import quell.disk.FileNames;
import quell.io.Folder;

/**
 * One editor's folder of records. The editor holds a lock on it, which the system lets go however the editor ends, so a
 * shelf that can be locked has been left behind.
 */
final class Shelf implements AutoCloseable {
    private static final String LOCK = "lock";
    private static final String RECORD = ".record";

    // On POSIX, closing any channel to a file drops this process's lock on it, so no second one may be opened.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel lock;

    private Shelf(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** A new one, that only its owner can read. */
    static Shelf create(Path root) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(root), "editor-");
        return claim(folder).orElseThrow(() -> new IOException("the folder cannot be locked"));
    }

    /** Those that hold records and have no running editor. */
    static List<Shelf> leftBehind(Path root) {
        return list(root).stream()
                .filter(folder -> !records(folder).isEmpty() || isLongDead(folder))
                .flatMap(folder -> claim(folder).stream())
                .toList();
    }

    /** An empty shelf that is new may be one that its editor is about to lock. */
    private static boolean isLongDead(Path folder) {
        return Files.isDirectory(folder)
                && System.currentTimeMillis() - folder.toFile().lastModified()
                        > Duration.ofHours(1).toMillis();
    }

    private static Optional<Shelf> claim(Path folder) {
        if (!HELD.add(folder)) {
            return Optional.empty();
        }
        try {
            FileChannel channel =
                    FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            boolean locked = false;
            try {
                locked = channel.tryLock() != null;
            } finally {
                if (!locked) {
                    channel.close();
                }
            }
            if (locked) {
                return Optional.of(new Shelf(folder, channel));
            }
        } catch (IOException unreachable) {
            // Then it is not this editor's to take.
        }
        HELD.remove(folder);
        return Optional.empty();
    }

    List<Path> records() {
        return records(folder);
    }

    Path record(int number) {
        return folder.resolve(number + RECORD);
    }

    static Path pixelsOf(Path record) {
        return record.resolveSibling(FileNames.name(record) + ".tif");
    }

    static void remove(Path record) {
        delete(record);
        delete(pixelsOf(record));
    }

    /** Lets go of it, and clears it away if it holds no record. */
    @Override
    public void close() {
        boolean empty = records().isEmpty();
        try {
            lock.close();
        } catch (IOException ignored) {
            // Nothing was written to it.
        }
        if (empty) {
            list(folder).forEach(Shelf::delete);
            delete(folder);
        }
        HELD.remove(folder);
    }

    private static List<Path> records(Path folder) {
        return list(folder).stream()
                .filter(file -> FileNames.name(file).endsWith(RECORD))
                .toList();
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.sorted(Folder.BY_NAME).toList();
        } catch (IOException | UncheckedIOException missing) {
            return List.of();
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException inUse) {
            // A later start clears it away.
        }
    }
}
