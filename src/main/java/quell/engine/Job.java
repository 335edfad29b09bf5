package quell.engine;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import java.util.function.IntSupplier;

/** One piece of long work as its owner sees it: how many cores it may use, how far it is, and a way to stop it. */
public final class Job {
    private final IntSupplier threads;
    private final DoubleConsumer progress;
    private final AtomicBoolean cancelled;
    private final boolean tuning;

    private Job(IntSupplier threads, DoubleConsumer progress, AtomicBoolean cancelled, boolean tuning) {
        this.threads = threads;
        this.progress = progress;
        this.cancelled = cancelled;
        this.tuning = tuning;
    }

    /** A job on every core that reports to nobody. */
    public static Job create() {
        int cores = Runtime.getRuntime().availableProcessors();
        return new Job(() -> cores, done -> {}, new AtomicBoolean(), false);
    }

    /** The same job on another number of cores. */
    public Job withThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a job needs at least one thread");
        }
        return withThreads(() -> count);
    }

    /** The same job on a number of cores that may change as it goes. */
    public Job withThreads(IntSupplier count) {
        return new Job(count, progress, cancelled, tuning);
    }

    /** The same job, telling {@code listener} the share that is done. Any thread may call it. */
    public Job withProgress(DoubleConsumer listener) {
        return new Job(threads, listener, cancelled, tuning);
    }

    /** The same job, as one of a series that asks for the same region with other settings. */
    public Job tuning() {
        return new Job(threads, progress, cancelled, true);
    }

    /** Whether a filter should keep what does not depend on its settings. */
    public boolean isTuning() {
        return tuning;
    }

    /** The stretch of this job between two shares of its progress. */
    public Job between(double from, double to) {
        return withProgress(done -> report(from + done * (to - from)));
    }

    /** One of several equal stretches of this job. */
    public Job part(int index, int count) {
        return between((double) index / count, (index + 1.0) / count);
    }

    public int threads() {
        return threads.getAsInt();
    }

    public void report(double done) {
        progress.accept(done);
    }

    public void cancel() {
        cancelled.set(true);
    }

    public boolean isCancelled() {
        return cancelled.get();
    }

    /** Throws {@link CancellationException} once the job has been cancelled. */
    public void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }
}
