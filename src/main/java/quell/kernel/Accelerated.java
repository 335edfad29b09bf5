package quell.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjIntConsumer;

/**
 * A family of plain kernels and its vector twin, which gives the same results bit for bit.
 *
 * <p>Until the JIT has compiled it, Vector API code allocates an object for every operation and is far slower than a
 * plain loop. So the plain kernels work first, while a background thread drills the twin on a few pixels. The twin
 * takes over once it has stopped allocating, which on a CPU that the JIT cannot vectorise for is never.
 *
 * <p>The system property {@code quell.kernels} set to {@code plain} or {@code vector} pins the choice.
 */
final class Accelerated<K> {
    /** How many elements a drill should cover: enough for the JIT to see a loop, few enough to be quick. */
    static final int DRILL_LENGTH = 3 * Lanes.MAX;

    private static final String PINNED = System.getProperty("quell.kernels", "");
    // A twin that the JIT has failed on must not keep the others waiting, so they take turns.
    private static final long TURN_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int MOST_TURNS = 30;
    private static final int CALLS_A_ROUND = 50;
    // The JIT waits for thousands of calls, and an empty one counts as much at a fraction of the cost.
    private static final int CALLS_A_FULL_ONE = 8;
    // After this many rounds the JIT has been asked to compile, and drilling flat out would only take its core.
    private static final int EAGER_ROUNDS = 200;
    private static final Executor TRAINER =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread thread = new Thread(task, "quell-warm-up");
                thread.setDaemon(true);
                return thread;
            });

    private static final List<Accelerated<?>> ALL = new CopyOnWriteArrayList<>();

    private final Class<K> type;
    private final K plain;
    private final String twinName;
    private final List<ObjIntConsumer<K>> drills;
    private final AtomicBoolean requested = new AtomicBoolean();
    private volatile K current;
    private volatile boolean inTraining;
    private int rounds;

    /** Each drill calls one kernel on so many elements, along every branch that real work takes. */
    Accelerated(Class<K> type, K plain, String twinName, List<ObjIntConsumer<K>> drills) {
        this.type = type;
        this.plain = plain;
        this.twinName = twinName;
        this.drills = drills;
        ALL.add(this);
        this.current =
                PINNED.equals("vector") ? VectorModule.create(twinName, type).orElse(plain) : plain;
    }

    /** The fastest kernels for now. Ask again for each tile, so that long work speeds up on the way. */
    K get() {
        if (PINNED.isEmpty() && !requested.get() && !requested.getAndSet(true)) {
            inTraining = true;
            TRAINER.execute(() -> twin().ifPresentOrElse(twin -> takeTurn(twin, 1), () -> inTraining = false));
        }
        return current;
    }

    boolean isInTraining() {
        return inTraining;
    }

    static boolean anyInTraining() {
        return ALL.stream().anyMatch(family -> family.inTraining);
    }

    K plain() {
        return plain;
    }

    Optional<K> twin() {
        return VectorModule.create(twinName, type);
    }

    private void takeTurn(K twin, int turn) {
        if (train(twin)) {
            current = twin;
        } else if (turn < MOST_TURNS) {
            TRAINER.execute(() -> takeTurn(twin, turn + 1));
            return;
        }
        inTraining = false;
    }

    /** Drills the twin for a turn at most, and says whether it came to run without allocating. */
    private boolean train(K twin) {
        CompilerDirectives.addForKernels();
        try {
            return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean meter && train(twin, meter);
        } catch (LinkageError | UnsupportedOperationException | OutOfMemoryError cannotHere) {
            return false;
        }
    }

    private boolean train(K twin, ThreadMXBean meter) {
        long start = System.nanoTime();
        while (System.nanoTime() - start < TURN_NANOS) {
            long before = meter.getCurrentThreadAllocatedBytes();
            for (ObjIntConsumer<K> drill : drills) {
                for (int call = 0; call < CALLS_A_ROUND; call++) {
                    drill.accept(twin, call % CALLS_A_FULL_ONE == 0 ? DRILL_LENGTH : 0);
                }
            }
            // Even one boxed vector a call would come to more than this.
            if (meter.getCurrentThreadAllocatedBytes() - before < 16L * CALLS_A_ROUND) {
                return before >= 0;
            }
            if (rounds++ > EAGER_ROUNDS) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
            }
        }
        return false;
    }
}
