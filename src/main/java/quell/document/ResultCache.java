package quell.document;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.image.Mask;
import quell.io.Memory;
import quell.io.Picture;

/**
 * The pixels of every open document's revisions, within a memory budget. What was used longest ago leaves memory first.
 * It is dropped if it is quick to compute again from what remains on disk, and otherwise goes to disk itself, so no
 * undo costs much more than {@link #LONGEST_REPLAY} and a read. The disk has a budget too, past which the oldest is computed
 * again however slow that is.
 */
public final class ResultCache {
    private static final Duration LONGEST_REPLAY = Duration.ofMillis(700);
    private static final int DISK_PER_MEMORY = 4;

    private static final class Entry {
        private Duration cost = Duration.ZERO;
        private @Nullable Picture image;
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

    void putOriginal(Revision original, Picture image) {
        store(original, image, Duration.ZERO);
        trim();
    }

    void put(Revision revision, Picture image, Duration cost) {
        synchronized (this) {
            // Work may end after its document has closed.
            if (entries.containsKey(revision.lineage().get(0))) {
                store(revision, image, cost);
            }
        }
        trim();
    }

    @Nullable
    Picture get(Revision revision) {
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
        Picture image = spilled.read();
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
        long masks = entries.keySet().stream()
                .flatMap(revision -> revision.edit().stream())
                .flatMap(edit -> Stream.ofNullable(edit.mask()))
                .distinct()
                .mapToLong(Mask::bytes)
                .sum();
        return masks
                + entries.values().stream()
                        .mapToLong(entry ->
                                entry.image == null ? 0 : entry.image.bitmap().bytes())
                        .sum();
    }

    synchronized long bytesOnDisk() {
        return entries.values().stream()
                .mapToLong(entry -> entry.spilled == null ? 0 : entry.spilled.bytes())
                .sum();
    }

    private synchronized void store(Revision revision, Picture image, Duration cost) {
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
            trimDisk();
        }
    }

    /** Originals stay, since nothing could bring them back. */
    private synchronized void trimDisk() {
        List<Entry> oldestFirst = entries.entrySet().stream()
                .filter(entry -> entry.getKey().parent().isPresent())
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparingLong(entry -> entry.lastUsed))
                .toList();
        for (Entry entry : oldestFirst) {
            if (entry.spilled != null && entry.lastUsed < clock && bytesOnDisk() > DISK_PER_MEMORY * budget) {
                entry.spilled.close();
                entry.spilled = null;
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
        Picture image = imageWorthSpilling(revision);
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

    private synchronized @Nullable Picture imageWorthSpilling(Revision revision) {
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
