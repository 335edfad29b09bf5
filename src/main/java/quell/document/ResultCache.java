package quell.document;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quell.image.Bitmap;
import quell.io.Memory;

/**
 * The pixels of every open document's revisions, within a memory budget. What was used longest ago leaves memory first.
 * It is dropped if it is quick to compute again from what remains on disk, and otherwise goes to disk itself, so no
 * undo costs much more than {@link #LONGEST_REPLAY} and a read.
 */
public final class ResultCache {
    private static final Duration LONGEST_REPLAY = Duration.ofMillis(700);

    private static final class Entry {
        private Duration cost = Duration.ZERO;
        private @Nullable Bitmap image;
        private @Nullable SpilledImage spilled;
        private long lastUsed;
    }

    private final long budget;
    private final Map<Revision, Entry> entries = new HashMap<>();
    // Held while writing to disk, so that the cache's own lock, which the event thread takes, never is.
    private final Object trimming = new Object();
    private long clock;

    public ResultCache(long budgetBytes) {
        this.budget = budgetBytes;
    }

    /** A cache that leaves most of the heap to the images on screen and the work on them. */
    public static ResultCache forThisHeap() {
        return new ResultCache(Memory.limit() / 4);
    }

    void putOriginal(Revision original, Bitmap image) {
        store(original, image, Duration.ZERO);
        trim();
    }

    void put(Revision revision, Bitmap image, Duration cost) {
        synchronized (this) {
            // Work may end after its document has closed.
            if (entries.containsKey(revision.lineage().get(0))) {
                store(revision, image, cost);
            }
        }
        trim();
    }

    @Nullable
    Bitmap get(Revision revision) {
        SpilledImage spilled;
        synchronized (this) {
            Entry entry = entries.get(revision);
            if (entry == null) {
                return null;
            }
            entry.lastUsed = ++clock;
            if (entry.image != null || entry.spilled == null) {
                return entry.image;
            }
            spilled = entry.spilled;
        }
        Bitmap image = spilled.read();
        put(revision, image, Duration.ZERO);
        return image;
    }

    /** Forgets every revision that descends from {@code original}, except those given. */
    synchronized void retain(Revision original, Set<Revision> kept) {
        for (Revision revision : List.copyOf(entries.keySet())) {
            if (!kept.contains(revision) && revision.lineage().get(0).equals(original)) {
                Entry entry = entries.remove(revision);
                if (entry != null && entry.spilled != null) {
                    entry.spilled.close();
                }
            }
        }
    }

    synchronized long bytesInMemory() {
        return entries.values().stream()
                .mapToLong(entry ->
                        entry.image == null ? 0 : 4 * entry.image.bounds().area())
                .sum();
    }

    private synchronized void store(Revision revision, Bitmap image, Duration cost) {
        Entry entry = entries.computeIfAbsent(revision, absent -> new Entry());
        entry.image = image;
        entry.cost = cost;
        entry.lastUsed = ++clock;
    }

    private void trim() {
        synchronized (trimming) {
            for (Revision revision : oldestFirst()) {
                if (bytesInMemory() > budget) {
                    evict(revision);
                }
            }
        }
    }

    /** All but the newest, which its document is about to show anyway. */
    private synchronized List<Revision> oldestFirst() {
        return entries.entrySet().stream()
                .filter(entry -> entry.getValue().image != null && entry.getValue().lastUsed < clock)
                .sorted(Comparator.comparingLong(entry -> entry.getValue().lastUsed))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void evict(Revision revision) {
        Bitmap image = imageWorthSpilling(revision);
        SpilledImage spilled = image == null ? null : SpilledImage.write(image).orElse(null);
        synchronized (this) {
            Entry entry = entries.get(revision);
            if (entry == null) {
                Optional.ofNullable(spilled).ifPresent(SpilledImage::close);
                return;
            }
            entry.spilled = spilled == null ? entry.spilled : spilled;
            // With a full disk an original stays in memory, since nothing could bring it back.
            if (entry.spilled != null || revision.parent().isPresent()) {
                entry.image = null;
            }
        }
    }

    private synchronized @Nullable Bitmap imageWorthSpilling(Revision revision) {
        Entry own = entries.get(revision);
        if (own == null || own.spilled != null) {
            return null;
        }
        Duration replay = Duration.ZERO;
        for (Revision ancestor : revision.lineage()) {
            Entry entry = entries.get(ancestor);
            replay = entry == null || entry.spilled != null ? Duration.ZERO : replay.plus(entry.cost);
        }
        return revision.parent().isEmpty() || replay.compareTo(LONGEST_REPLAY) > 0 ? own.image : null;
    }
}
