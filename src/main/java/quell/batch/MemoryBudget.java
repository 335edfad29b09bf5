package quell.batch;

import java.util.concurrent.CancellationException;
import quell.engine.Job;

/** Keeps the files in flight within the heap. One that exceeds the budget by itself runs alone. */
final class MemoryBudget {
    private static final long POLL_MILLIS = 50;

    private final long capacity;
    private long used;
    private int holders;

    MemoryBudget(long capacity) {
        this.capacity = capacity;
    }

    /** Waits until there is room. */
    synchronized void take(long bytes, Job job) {
        while (holders > 0 && used + bytes > capacity) {
            job.checkCancelled();
            try {
                wait(POLL_MILLIS);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
        used += bytes;
        holders++;
    }

    synchronized void giveBack(long bytes) {
        used -= bytes;
        holders--;
        notifyAll();
    }

    synchronized int holders() {
        return holders;
    }
}
