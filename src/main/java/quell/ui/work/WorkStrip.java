package quell.ui.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;

/**
 * Runs background work one piece at a time. Work that lasts long enough to notice shows here, with its progress and a
 * Cancel button. What is asked for in the meantime waits its turn, so that no key press is lost.
 */
public final class WorkStrip extends JPanel {
    private static final int PATIENCE_MILLIS = 300;
    private static final int TICK_MILLIS = 60;
    private static final int STEPS = 1000;

    private final JLabel title = new JLabel();
    private final JProgressBar bar = Widgets.named("Progress", new JProgressBar(0, STEPS));
    private final Timer ticker = new Timer(TICK_MILLIS, event -> tick());
    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private final Runnable onBusyChanged;
    private @Nullable Job job;
    private volatile double done;
    private boolean mustFinish;

    public WorkStrip(Runnable onBusyChanged) {
        super(new MigLayout("insets 6 10 6 10", "[]12[grow,fill]12[]"));
        this.onBusyChanged = onBusyChanged;
        add(title, "wmin 0");
        add(bar, "wmin 60");
        add(Widgets.button("Cancel", this::cancel));
        ticker.setInitialDelay(PATIENCE_MILLIS);
        setVisible(false);
    }

    public boolean isIdle() {
        return job == null;
    }

    /** Whether the work has lasted so long that commands should be disabled instead of queued. */
    public boolean isBusy() {
        return isVisible();
    }

    public String activity() {
        return title.getText();
    }

    /** Whether the work in hand is of the kind that closing waits for. */
    public boolean mustFinish() {
        return mustFinish;
    }

    /** Runs {@code action} now, or after the work in hand unless that fails or is then cancelled. */
    public void whenIdle(Runnable action) {
        if (isIdle()) {
            action.run();
        } else {
            waiting.add(action);
        }
    }

    /** A failure is shown in a box under {@code name}. Work that finishes in spite of a cancel still counts. */
    public <T> void run(String name, Background.Work<T> work, Consumer<T> onResult) {
        start(name, false, work, onResult);
    }

    /** Like {@link #run}, for work such as saving, which closing waits for instead of offering to stop it. */
    public <T> void runToTheEnd(String name, Background.Work<T> work, Consumer<T> onResult) {
        start(name, true, work, onResult);
    }

    private <T> void start(String name, boolean toTheEnd, Background.Work<T> work, Consumer<T> onResult) {
        whenIdle(() -> {
            mustFinish = toTheEnd;
            Job started = Job.create().withProgress(share -> done = share);
            job = started;
            done = 0;
            title.setText(name);
            ticker.restart();
            Background.run(
                    started, work, result -> finish(() -> onResult.accept(result)), failure -> fail(name, failure));
        });
    }

    public void cancel() {
        waiting.clear();
        if (job != null) {
            job.cancel();
        }
    }

    private void fail(String name, Throwable failure) {
        if (failure instanceof CancellationException) {
            finish(() -> {});
        } else {
            waiting.clear();
            finish(() -> Messages.error(SwingUtilities.getRoot(this), name, Messages.explain(failure)));
        }
    }

    private void finish(Runnable outcome) {
        job = null;
        ticker.stop();
        showStrip(false);
        outcome.run();
        while (isIdle() && !waiting.isEmpty()) {
            waiting.remove().run();
        }
        onBusyChanged.run();
    }

    private void tick() {
        bar.setIndeterminate(done == 0);
        bar.setValue((int) (done * STEPS));
        showStrip(true);
    }

    private void showStrip(boolean shown) {
        if (isVisible() != shown) {
            setVisible(shown);
            onBusyChanged.run();
        }
    }
}
