package quell.disk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Writes a file so that, whatever goes wrong, its path holds the old content or the whole new one. The content goes to
 * a temporary file beside it, is flushed to the disk, and is renamed into place.
 */
public final class SafeFile {
    /** What to write. */
    public interface Content {
        void writeTo(FileOutput out) throws IOException;
    }

    /** What to do once the content is whole and on the disk, before it takes the file's place. */
    public interface LastStep {
        void run(Path draft) throws IOException;
    }

    interface Rename {
        void run() throws IOException;
    }

    private static final String TEMPORARY_PREFIX = ".quell-";
    private static final int MOST_LINKS = 40;
    private static final int RENAME_ATTEMPTS = 7;
    private static final Set<Path> UNFINISHED = new HashSet<>();
    private static boolean exiting;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(SafeFile::removeUnfinished, "quell-clean-up"));
        } catch (IllegalStateException alreadyExiting) {
            // A program that saves from its own shutdown hook leaves nothing for ours to do.
        }
    }

    private SafeFile() {}

    public static void write(Path file, Content content) throws FileProblem {
        write(file, List.of(), content, draft -> {});
    }

    /** The file is readable by no more people than any of its {@code sources}. */
    public static void write(Path file, List<Path> sources, Content content, LastStep lastStep) throws FileProblem {
        try {
            Path target = followLinks(file);
            boolean replacing = Files.exists(target);
            if (replacing && !Files.isRegularFile(target)) {
                throw new IOException(Files.isDirectory(target) ? "it is a folder" : "it is not an ordinary file");
            }
            // A rename would go through, since it needs only the folder's permission.
            if (replacing && !Files.isWritable(target) && !opensForWriting(target)) {
                throw new IOException("it is read-only");
            }
            replace(target, replacing, sources, content, lastStep);
        } catch (IOException failure) {
            throw FileProblem.writing(file, failure);
        }
    }

    /** On a Windows share, the permissions that Java sees can say no where the server says yes. */
    private static boolean opensForWriting(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            return channel.isOpen();
        } catch (IOException refused) {
            return false;
        }
    }

    /** Whether this is one of the temporary files, which only a kill or a power cut leaves behind. */
    public static boolean isTemporary(Path file) {
        return FileNames.name(file).startsWith(TEMPORARY_PREFIX);
    }

    private static void replace(Path target, boolean replacing, List<Path> sources, Content content, LastStep lastStep)
            throws IOException {
        Path temporary = target.resolveSibling(
                TEMPORARY_PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            try (FileChannel channel = create(temporary)) {
                if (replacing) {
                    FileAttributes.copy(target, temporary);
                }
                sources.forEach(source -> FileAttributes.restrictTo(source, temporary));
                FileOutput out = new FileOutput(channel);
                content.writeTo(out);
                out.flush();
                channel.force(true);
            }
            lastStep.run(temporary);
            OpenFile.release(target);
            patiently(() -> Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE));
        } finally {
            discard(temporary);
        }
    }

    /**
     * On Windows, a virus scanner or the indexer may hold either file for a moment. A held target gives "access
     * denied", and a held source a sharing violation, which has no class of its own.
     */
    static void patiently(Rename rename) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                rename.run();
                return;
            } catch (FileSystemException held) {
                if (attempt == RENAME_ATTEMPTS) {
                    throw held instanceof AccessDeniedException
                            ? new IOException("it is in use by another program, or may not be replaced", held)
                            : held;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50L * attempt));
            }
        }
    }

    /** Unlike {@link Path#toRealPath}, this also follows a link whose target does not exist yet. */
    static Path followLinks(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static synchronized FileChannel create(Path temporary) throws IOException {
        if (exiting) {
            throw new CancellationException();
        }
        UNFINISHED.add(temporary);
        return FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    private static synchronized void discard(Path temporary) {
        UNFINISHED.remove(temporary);
        try {
            Files.deleteIfExists(temporary);
        } catch (IOException stuck) {
            // The failure that led here is the one worth reporting.
        }
    }

    private static synchronized void removeUnfinished() {
        exiting = true;
        Set.copyOf(UNFINISHED).forEach(SafeFile::discard);
    }
}
