package quell.ui.work;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import quell.engine.Job;
import quell.ui.widget.Messages;

/** Runs work off the event thread and brings its outcome back to it. */
public final class Background {
    /** Work that honours a job's cancellation. It must not touch Swing. */
    public interface Work<T> {
        T run(Job job) throws Exception;
    }

    private static final Executor THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "quell-background");
        thread.setDaemon(true);
        return thread;
    });

    private Background() {}

    /**
     * Exactly one of the two listeners is called. A cancelled job fails with {@link CancellationException}, and a fault
     * in Quell goes to the uncaught exception handler after failing the same way.
     */
    public static <T> void run(Job job, Work<T> work, Consumer<T> onResult, Consumer<Throwable> onFailure) {
        THREADS.execute(() -> {
            try {
                T result = work.run(job);
                SwingUtilities.invokeLater(() -> onResult.accept(result));
            } catch (Exception | Error failure) {
                boolean fault = !(failure instanceof CancellationException) && !Messages.isExpected(failure);
                SwingUtilities.invokeLater(() -> onFailure.accept(fault ? new CancellationException() : failure));
                if (fault) {
                    Thread.currentThread()
                            .getUncaughtExceptionHandler()
                            .uncaughtException(Thread.currentThread(), failure);
                }
            }
        });
    }
}
