package quell.document;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.engine.Cache;
import quell.engine.Memory;
import quell.image.Mask;
import quell.picture.Picture;

/**
 * The pixels of every open document's revisions, within a memory budget. What was used longest ago leaves memory first.
 * It is dropped if it is quick to compute again from what remains on disk, and otherwise goes to disk itself, so no
 * undo costs much more than {@link #LONGEST_REPLAY} and a read. The disk has a budget too, past which the oldest is
 * computed again however slow that is.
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
    private final Map<Still, Entry> entries = new HashMap<>();
    private final Set<Revision> open = new HashSet<>();
    // Held while writing to disk, so that the cache's own lock, which the event thread takes, never is.
    private final Object trimming = new Object();
    private long clock;

    public ResultCache(long budgetBytes) {
        this.budget = budgetBytes;
    }

    /** A cache that leaves most of the heap to the images on screen and the work on them. */
    public static ResultCache forThisHeap() {
        return new ResultCache(Memory.Share.HISTORY.bytes());
    }

    void putOriginal(Revision original, Picture image) {
        synchronized (this) {
            open.add(original);
            store(original.at(0), image, Duration.ZERO);
        }
        trim();
    }

    void put(Still still, Picture image, Duration cost) {
        synchronized (this) {
            // Work may end after its document has closed.
            if (open.contains(still.revision().original())) {
                store(still, image, cost);
            }
        }
        trim();
    }

    @Nullable
    Picture get(Still still) {
        SpilledImage spilled;
        synchronized (this) {
            Entry entry = entries.get(still);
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
        put(still, image, Duration.ZERO);
        return image;
    }

    /** Forgets every revision that descends from {@code original}, except those given. */
    synchronized void retain(Revision original, Set<Revision> kept) {
        if (kept.isEmpty()) {
            open.remove(original);
        }
        for (Still still : List.copyOf(entries.keySet())) {
            if (!kept.contains(still.revision()) && still.revision().original().equals(original)) {
                Entry entry = entries.remove(still);
                if (entry != null && entry.image != null) {
                    Cache.SHARED.forget(entry.image.bitmap());
                }
                if (entry != null && entry.spilled != null) {
                    entry.spilled.close();
                }
            }
        }
    }

    synchronized long bytesInMemory() {
        long masks = entries.keySet().stream()
                .flatMap(still -> still.revision().edit().stream())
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

    private synchronized void store(Still still, Picture image, Duration cost) {
        Entry entry = entries.computeIfAbsent(still, absent -> new Entry());
        entry.image = image;
        entry.cost = cost;
        entry.lastUsed = ++clock;
    }

    private void trim() {
        synchronized (trimming) {
            for (Still still : oldestFirst()) {
                if (bytesInMemory() > budget) {
                    evict(still);
                }
            }
            trimDisk();
        }
    }

    private static boolean canBeMadeAgain(Still still) {
        return still.revision().parent().isPresent()
                || still.revision().source().size() > 1;
    }

    private synchronized void trimDisk() {
        List<Entry> oldestFirst = entries.entrySet().stream()
                .filter(entry -> canBeMadeAgain(entry.getKey()))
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
    private synchronized List<Still> oldestFirst() {
        return entries.entrySet().stream()
                .filter(entry -> entry.getValue().image != null && entry.getValue().lastUsed < clock)
                .sorted(Comparator.comparingLong(entry -> entry.getValue().lastUsed))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void evict(Still still) {
        Picture image = imageWorthSpilling(still);
        SpilledImage spilled = image == null ? null : SpilledImage.write(image).orElse(null);
        synchronized (this) {
            Entry entry = entries.get(still);
            if (entry == null) {
                Optional.ofNullable(spilled).ifPresent(SpilledImage::close);
                return;
            }
            entry.spilled = spilled == null ? entry.spilled : spilled;
            // With a full disk an original stays in memory, since nothing could bring it back.
            if (entry.spilled != null || canBeMadeAgain(still)) {
                entry.image = null;
            }
        }
    }

    private synchronized @Nullable Picture imageWorthSpilling(Still still) {
        Entry own = entries.get(still);
        if (own == null
                || own.spilled != null
                || (own.image != null && own.image.trace().locked())) {
            return null;
        }
        Duration replay = Duration.ZERO;
        for (Revision ancestor : still.revision().lineage()) {
            Entry entry = entries.get(ancestor.at(still.page()));
            replay = entry == null || entry.spilled != null ? Duration.ZERO : replay.plus(entry.cost);
        }
        return !canBeMadeAgain(still) || replay.compareTo(LONGEST_REPLAY) > 0 ? own.image : null;
    }
}
