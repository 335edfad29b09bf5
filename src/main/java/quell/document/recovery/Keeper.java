package quell.document.recovery;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quell.document.Document;
import quell.engine.Job;
import quell.io.ImageFormat;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.SaveOptions;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.picture.Trace;

/** Keeps a record on disk of each document with unsaved changes. One thread tells it of them; it writes on another. */
public final class Keeper implements AutoCloseable {
    private static final class Kept {
        private final int number;
        // The writer passes over whatever has been overtaken.
        private volatile @Nullable Snapshot newest;
        private boolean hasPixels;
        private boolean isWritten;

        Kept(int number) {
            this.number = number;
        }
    }

    private final Path root;
    private final Consumer<IOException> onFailure;
    private final Map<Document, Kept> kept = new HashMap<>();
    private final ExecutorService writer =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    private @Nullable Shelf shelf;
    private int count;

    /** {@code onFailure} is called on the writer's thread. */
    public Keeper(Path root, Consumer<IOException> onFailure) {
        this.root = root;
        this.onFailure = onFailure;
    }

    /** Keeps a document's record up to date, and removes it once the document is saved or closed. */
    public void watch(Document document) {
        document.onChange(() -> update(document));
        document.onClose(() -> forget(document));
        update(document);
    }

    /** Discards what a document was recovered from, once it has a record of its own. */
    public void takeOver(Document document, Leftovers.Item item) {
        Kept own = kept.get(document);
        writer.execute(() -> {
            if (own == null || own.isWritten) {
                item.discard();
            }
        });
    }

    /** Runs an action after all that has been asked for so far. */
    public void afterwards(Runnable action) {
        writer.execute(action);
    }

    private void update(Document document) {
        if (!document.isModified()) {
            forget(document);
            return;
        }
        Kept entry = kept.computeIfAbsent(document, unknown -> new Kept(++count));
        Snapshot snapshot = Snapshot.of(document);
        Stack original = document.history().original().pages();
        if (!snapshot.equals(entry.newest)) {
            entry.newest = snapshot;
            writer.execute(() -> write(entry, snapshot, original));
        }
    }

    private void write(Kept entry, Snapshot snapshot, Stack original) {
        if (!snapshot.equals(entry.newest)) {
            return;
        }
        try {
            Shelf own = shelf == null ? Shelf.create(root) : shelf;
            shelf = own;
            Path record = own.record(entry.number);
            if (snapshot.source() == null && !entry.hasPixels) {
                keepPixels(original, Shelf.pixelsOf(record));
                entry.hasPixels = true;
            }
            SnapshotFile.write(snapshot, record);
            entry.isWritten = true;
        } catch (IOException | UncheckedIOException failure) {
            if (entry.newest != null) {
                onFailure.accept(new IOException(failure.getMessage(), failure));
            }
        } catch (CancellationException closed) {
            // The document has gone, or the editor is ending.
        }
    }

    /** A PDF is kept as one, with its text and under its lock. */
    private static void keepPixels(Stack original, Path file) throws IOException {
        Job job = Job.create().withThreads(1);
        Picture first = original.page(0, job);
        Trace trace = first.trace();
        boolean isDocument = trace.source() != null && trace.source().needsItsFile();
        if (trace.locked() && !isDocument) {
            throw new IOException("it comes from a locked PDF, so no copy of it is kept on the disk");
        }
        ImageSaver.write(
                original,
                0,
                Origin.NONE,
                file,
                isDocument ? ImageFormat.PDF : ImageFormat.fullest(first),
                SaveOptions.AS_IT_WAS,
                job);
    }

    private void forget(Document document) {
        Kept entry = kept.remove(document);
        if (entry != null) {
            entry.newest = null;
            writer.execute(() -> Optional.ofNullable(shelf).ifPresent(own -> Shelf.remove(own.record(entry.number))));
        }
    }

    /** Waits until every change is on disk, and lets go of the records that remain. */
    @Override
    public void close() {
        CompletableFuture.runAsync(
                        () -> {
                            Optional.ofNullable(shelf).ifPresent(Shelf::close);
                            shelf = null;
                        },
                        writer)
                .join();
    }
}
