package quell.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** A bar on the terminal's last line. Messages go through it, so that the two never mix. */
final class ProgressBar implements AutoCloseable {
    private static final int CELLS = 30;
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final PrintWriter err;
    private final boolean visible;
    private long drawnAt = System.nanoTime();
    private int drawnLength;

    ProgressBar(PrintWriter err, boolean visible) {
        this.err = err;
        this.visible = visible;
    }

    synchronized void show(double done, String note) {
        if (!visible || System.nanoTime() - drawnAt < REDRAW_NANOS) {
            return;
        }
        int filled = (int) Math.max(0, Math.min(CELLS, done * CELLS));
        String bar = String.format(
                Locale.ROOT, "[%s%s] %3.0f %%  %s", "#".repeat(filled), "-".repeat(CELLS - filled), 100 * done, note);
        err.print("\r" + bar);
        err.flush();
        drawnLength = bar.length();
        drawnAt = System.nanoTime();
    }

    synchronized void println(PrintWriter stream, String line) {
        close();
        stream.println(line);
    }

    @Override
    public synchronized void close() {
        if (drawnLength > 0) {
            err.print("\r" + " ".repeat(drawnLength) + "\r");
            err.flush();
            drawnLength = 0;
        }
    }
}
