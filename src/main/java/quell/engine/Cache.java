package quell.engine;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values that can be worked out again, within a budget of bytes. Each has an owner, and goes when that does. Over the
 * budget, what was used longest ago goes first, and the collector may take any before memory runs out. Any thread may
 * call it. Nothing is locked while a value is worked out, so two threads may both do that.
 */
public final class Cache {
    /** There is one heap, so there is one budget. */
    public static final Cache SHARED = new Cache(Runtime.getRuntime().maxMemory() / 4);

    private static final class Key extends WeakReference<Object> {
        private final Object name;
        private final int hash;

        Key(Object owner, Object name, @Nullable ReferenceQueue<Object> queue) {
            super(owner, queue);
            this.name = name;
            this.hash = 31 * System.identityHashCode(owner) + name.hashCode();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other
                    || (other instanceof Key key && !refersTo(null) && key.refersTo(get()) && name.equals(key.name));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private record Entry(SoftReference<Object> value, long bytes) {}

    private final long budget;
    private final Map<Key, Entry> entries = new LinkedHashMap<>(64, 0.75f, true);
    private final ReferenceQueue<Object> orphans = new ReferenceQueue<>();
    private long used;

    public Cache(long budget) {
        this.budget = budget;
    }

    /** Owners are told apart by identity, and names by {@code equals}. */
    public synchronized @Nullable Object get(Object owner, Object name) {
        dropOrphans();
        Entry entry = entries.get(new Key(owner, name, null));
        return entry == null ? null : entry.value.get();
    }

    /** The same for a value that serves once, and is then dropped. */
    public synchronized @Nullable Object take(Object owner, Object name) {
        Entry entry = entries.remove(new Key(owner, name, null));
        release(entry);
        return entry == null ? null : entry.value.get();
    }

    /** A value counts as half the budget at most, so that the work in hand can keep one of any size. */
    public synchronized void put(Object owner, Object name, Object value, long bytes) {
        dropOrphans();
        Key key = new Key(owner, name, orphans);
        release(entries.remove(key));
        Entry entry = new Entry(new SoftReference<>(value), Math.min(bytes, budget / 2));
        for (Iterator<Entry> oldest = entries.values().iterator(); used + entry.bytes > budget; oldest.remove()) {
            release(oldest.next());
        }
        entries.put(key, entry);
        used += entry.bytes;
    }

    /** For an owner that is no longer needed. One that its own value refers to would stay until memory ran short. */
    public synchronized void forget(Object owner) {
        entries.keySet().stream()
                .filter(key -> key.refersTo(owner))
                .toList()
                .forEach(key -> release(entries.remove(key)));
    }

    private void dropOrphans() {
        for (Reference<?> key = orphans.poll(); key != null; key = orphans.poll()) {
            release(entries.remove(key));
        }
    }

    private void release(@Nullable Entry entry) {
        used -= entry == null ? 0 : entry.bytes;
    }
}
