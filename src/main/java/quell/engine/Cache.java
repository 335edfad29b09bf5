package quell.engine;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Policy;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Values that can be computed again, within a budget of bytes. Each has an owner, which it does not keep alive. Over
 * the budget, what was used longest ago goes first, and the collector may take any before memory runs out. Any thread
 * may call it. Owners are told apart by identity, and names by {@code equals}.
 */
public final class Cache {
    public static final Cache SHARED = new Cache(Memory.Share.CACHE.bytes());

    private static final int BYTES_A_WEIGHT = 16;
    private static final Duration NEVER = Duration.ofDays(36_500);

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

    /** Its lock is held while the value is computed. Caffeine's own lock would forbid one analysis within another. */
    private static final class Slot {
        private final Object variant;
        private volatile @Nullable Object value;
        private volatile long bytes;

        Slot(Object variant) {
            this.variant = variant;
        }
    }

    private final long budget;
    private final ReferenceQueue<Object> orphans = new ReferenceQueue<>();
    // Made on first use, since most short commands keep nothing and Caffeine is slow to load.
    private volatile com.github.benmanes.caffeine.cache.@Nullable Cache<Key, Slot> slots;

    public Cache(long budget) {
        this.budget = budget;
    }

    public @Nullable Object get(Object owner, Object name) {
        Slot slot = slots == null ? null : slots().getIfPresent(new Key(owner, name, null));
        return slot == null ? null : slot.value;
    }

    /**
     * The value, computed by the first thread to ask while others wait. If that fails, the next tries. A name keeps
     * only its newest variant, and must always stand for one type.
     */
    @SuppressWarnings("unchecked")
    public <T> T get(Object owner, Object name, Object variant, Supplier<T> compute, ToLongFunction<T> bytes) {
        Key key = new Key(owner, name, orphans);
        Slot slot = slots().getIfPresent(key);
        if (slot == null || !slot.variant.equals(variant)) {
            slot = slots().asMap()
                    .merge(key, new Slot(variant), (old, fresh) -> old.variant.equals(variant) ? old : fresh);
        }
        synchronized (slot) {
            T value = (T) slot.value;
            if (value == null) {
                value = compute.get();
                keep(key, slot, value, bytes.applyAsLong(value));
            }
            return value;
        }
    }

    /** For a value that serves once, and is then dropped. */
    public @Nullable Object take(Object owner, Object name) {
        Slot slot = slots == null ? null : slots().asMap().remove(new Key(owner, name, null));
        return slot == null ? null : slot.value;
    }

    public void put(Object owner, Object name, Object value, long bytes) {
        keep(new Key(owner, name, orphans), new Slot(""), value, bytes);
    }

    /** For an owner that is no longer needed. One that its own value refers to would stay until memory ran short. */
    public void forget(Object owner) {
        slots().asMap().keySet().removeIf(key -> key.refersTo(owner));
    }

    /** A value counts as half the budget at most, so that the work in hand can keep one of any size. */
    private synchronized void keep(Key key, Slot slot, Object value, long bytes) {
        for (Reference<?> orphan = orphans.poll(); orphan != null; orphan = orphans.poll()) {
            slots().invalidate((Key) orphan);
        }
        slot.value = value;
        slot.bytes = Math.min(bytes, budget / 2);
        slots().put(key, slot);
        // Caffeine would evict by frequency, and so turn away the newest page of a series in favour of spent ones.
        Policy<Key, Slot> policy = slots().policy();
        while (policy.eviction().orElseThrow().weightedSize().orElseThrow() > budget / BYTES_A_WEIGHT) {
            slots().invalidateAll(
                            policy.expireAfterAccess().orElseThrow().oldest(1).keySet());
        }
    }

    private com.github.benmanes.caffeine.cache.Cache<Key, Slot> slots() {
        synchronized (orphans) {
            if (slots == null) {
                slots = Caffeine.newBuilder()
                        .softValues()
                        .executor(Runnable::run)
                        .expireAfterAccess(NEVER)
                        .maximumWeight(Long.MAX_VALUE)
                        .weigher((Key key, Slot slot) -> (int) Math.min(Integer.MAX_VALUE, slot.bytes / BYTES_A_WEIGHT))
                        .build();
            }
            return slots;
        }
    }
}
