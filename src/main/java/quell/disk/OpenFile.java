package quell.disk;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;

/** A file that stays open while its pages are needed. */
public final class OpenFile implements ByteSource, Holding {
    private static final boolean WINDOWS = File.separatorChar == '\\';
    private static final int LONGEST_READ = 1 << 20;

    private static final Set<OpenFile> OPEN =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final Path path;
    private final BasicFileAttributes opened;
    private volatile FileChannel channel;
    private volatile boolean detached;

    public OpenFile(Path path) throws IOException {
        this.path = path;
        this.opened = Files.readAttributes(path, BasicFileAttributes.class);
        this.channel = FileChannel.open(path);
        if (WINDOWS) {
            OPEN.add(this);
        }
    }

    @Override
    public long size() {
        return opened.size();
    }

    @Override
    public synchronized void read(long position, byte[] target, int start, int length) {
        try {
            for (int done = 0; done < length; ) {
                // Each read takes native memory of its own length.
                int count = channel.read(
                        ByteBuffer.wrap(target, start + done, Math.min(LONGEST_READ, length - done)), position + done);
                if (count < 0) {
                    throw new EOFException("it has become shorter");
                }
                done += count;
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A file that was moved or replaced is still there to be read; one that was written in place is not. */
    @Override
    public synchronized void requireUnchanged() throws IOException {
        if (!channel.isOpen()) {
            throw new FileProblem(path, "the file has been closed");
        }
        if (!detached && Files.exists(path)) {
            BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
            if (Objects.equals(now.fileKey(), opened.fileKey())
                    && (now.size() != opened.size() || !now.lastModifiedTime().equals(opened.lastModifiedTime()))) {
                throw new FileProblem(path, "another program has changed the file, so its other pages cannot be read");
            }
        }
    }

    /** Windows replaces no file that is open, so there all who read it move to a temporary copy. */
    static void release(Path replaced) throws IOException {
        for (OpenFile each : OPEN.toArray(new OpenFile[0])) {
            each.detachFrom(replaced);
        }
    }

    private synchronized void detachFrom(Path replaced) throws IOException {
        if (channel.isOpen()
                && !detached
                && Files.exists(path)
                && Files.exists(replaced)
                && Files.isSameFile(path, replaced)) {
            Path temporary = Files.createTempFile("quell-pages", null);
            FileChannel copy = FileChannel.open(
                    temporary, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
            Files.copy(path, Channels.newOutputStream(copy));
            close();
            channel = copy;
            detached = true;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException ignored) {
            // Nothing was written to it.
        }
    }
}
