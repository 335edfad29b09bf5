package quell.engine;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shares numbered pieces of work among a job's threads, with progress and cancellation between pieces. */
public final class Parallel {
    private static final Executor HELPERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "quell-worker");
        thread.setDaemon(true);
        return thread;
    });

    private final Job job;
    private final int count;
    private final Supplier<IntConsumer> workers;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Parallel(Job job, int count, Supplier<IntConsumer> workers) {
        this.job = job;
        this.count = count;
        this.workers = workers;
    }

    /** Runs {@code piece} for 0 to {@code count − 1}. The first failure is thrown once every thread has stopped. */
    public static void forEach(Job job, int count, IntConsumer piece) {
        forEachWithState(job, count, () -> piece);
    }

    /** Like {@link #forEach}, but each thread gets a worker of its own, which may keep state between pieces. */
    public static void forEachWithState(Job job, int count, Supplier<IntConsumer> workers) {
        new Parallel(job, count, workers).run();
    }

    /** Runs {@code row} for each row of an image, in bands large enough to be worth handing out. */
    public static void forEachRow(Job job, int width, int height, IntConsumer row) {
        int band = Math.max(1, 65_536 / width);
        forEach(job, (height + band - 1) / band, index -> {
            for (int y = index * band; y < Math.min(height, (index + 1) * band); y++) {
                row.accept(y);
            }
        });
    }

    private void run() {
        int helpers = Math.max(0, Math.min(job.threads(), count) - 1);
        Semaphore finished = new Semaphore(0);
        for (int i = 0; i < helpers; i++) {
            HELPERS.execute(() -> {
                work();
                finished.release();
            });
        }
        work();
        finished.acquireUninterruptibly(helpers);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void work() {
        try {
            IntConsumer worker = workers.get();
            for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                job.checkCancelled();
                worker.accept(i);
                job.report((double) done.incrementAndGet() / count);
            }
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
    }
}
