package quell.document.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import quell.disk.FileProblem;
import quell.document.Document;
import quell.document.ResultCache;
import quell.engine.Job;

/** The records of editors that ended with unsaved work. No other editor gets them until this is closed. */
public final class Leftovers implements AutoCloseable {
    /** One document that can be made again. */
    public record Item(Path record, Snapshot snapshot) {
        /** The password is that of a locked PDF, or empty. */
        public Document restore(String password, ResultCache cache, Job job) throws FileProblem {
            return snapshot.restore(Shelf.pixelsOf(record), password, cache, job);
        }

        public void discard() {
            Shelf.remove(record);
        }
    }

    private final List<Shelf> shelves;
    private final List<Item> items = new ArrayList<>();
    private final List<Path> damaged = new ArrayList<>();

    /** It never fails: what cannot be read is counted as damaged. */
    public Leftovers(Path root) {
        shelves = Shelf.leftBehind(root);
        for (Path record :
                shelves.stream().flatMap(shelf -> shelf.records().stream()).toList()) {
            try {
                items.add(new Item(record, SnapshotFile.read(record)));
            } catch (SnapshotFile.LaterVersionException notOurs) {
                // It stays for the version that wrote it.
            } catch (IOException unreadable) {
                if (Files.isRegularFile(Shelf.pixelsOf(record))) {
                    // No other file holds this picture, so it is offered without the steps that were lost.
                    items.add(new Item(record, new Snapshot("Recovered", null, "", List.of(), null, 0)));
                } else {
                    damaged.add(record);
                }
            }
        }
    }

    public List<Item> items() {
        return List.copyOf(items);
    }

    public int damaged() {
        return damaged.size();
    }

    public void discardDamaged() {
        damaged.forEach(Shelf::remove);
    }

    @Override
    public void close() {
        shelves.forEach(Shelf::close);
    }
}
