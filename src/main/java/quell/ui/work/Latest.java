package quell.ui.work;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;

/**
 * Background work of which only the newest request matters, such as a preview. Work that is overtaken gets a moment to
 * finish before it is cancelled, so that a quick filter keeps showing results while a slider moves.
 */
public final class Latest {
    private static final int GRACE_MILLIS = 80;

    private final Consumer<Throwable> onFailure;
    private final Timer grace = new Timer(GRACE_MILLIS, event -> cancelRunning());
    private @Nullable Job running;
    private @Nullable Runnable waiting;

    public Latest(Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
        grace.setRepeats(false);
    }

    public <T> void submit(Background.Work<T> work, Consumer<T> onResult) {
        waiting = () -> start(work, onResult);
        if (running == null) {
            startWaiting();
        } else {
            grace.start();
        }
    }

    /** No listener is called after this, until there is a new request. */
    public void cancel() {
        waiting = null;
        cancelRunning();
    }

    public boolean isIdle() {
        return running == null;
    }

    private void cancelRunning() {
        if (running != null) {
            running.cancel();
        }
    }

    private void startWaiting() {
        Runnable next = waiting;
        running = null;
        waiting = null;
        grace.stop();
        if (next != null) {
            next.run();
        }
    }

    private <T> void start(Background.Work<T> work, Consumer<T> onResult) {
        Job job = Job.create().tuning();
        running = job;
        Background.run(
                job,
                work,
                result -> {
                    startWaiting();
                    if (!job.isCancelled()) {
                        onResult.accept(result);
                    }
                },
                failure -> {
                    startWaiting();
                    if (!job.isCancelled() && !(failure instanceof CancellationException)) {
                        onFailure.accept(failure);
                    }
                });
    }
}
