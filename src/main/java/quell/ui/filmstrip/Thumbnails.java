package quell.ui.filmstrip;

import com.formdev.flatlaf.util.UIScale;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.swing.Timer;
import quell.engine.Job;
import quell.ui.canvas.Thumbnail;
import quell.ui.work.Background;

/** Makes the thumbnails of the cells in view, one at a time and on one core, and keeps the last few hundred. */
final class Thumbnails {
    private static final int MOST_KEPT = 400;
    private static final int PAUSE_MILLIS = 300;

    private final Map<Cell, Optional<BufferedImage>> kept = new LinkedHashMap<>(16, 0.75f, true);
    private final Supplier<List<Cell>> inView;
    private final BooleanSupplier mustWait;
    private final Runnable onMade;
    private final Timer later = new Timer(PAUSE_MILLIS, event -> fill());
    private boolean making;

    /** {@code mustWait} says that the cores have something more urgent to do. */
    Thumbnails(Supplier<List<Cell>> inView, BooleanSupplier mustWait, Runnable onMade) {
        this.inView = inView;
        this.mustWait = mustWait;
        this.onMade = onMade;
        later.setRepeats(false);
    }

    /** Empty until it is made, and for a picture that cannot be read. */
    Optional<BufferedImage> of(Cell cell) {
        return kept.getOrDefault(cell, Optional.empty());
    }

    boolean isUnreadable(Cell cell) {
        return kept.containsKey(cell) && of(cell).isEmpty();
    }

    /** Lets go of the pages of documents, which would keep those in memory. */
    void forgetPages(Predicate<Cell.OfPage> gone) {
        kept.keySet().removeIf(cell -> cell instanceof Cell.OfPage page && gone.test(page));
    }

    void fill() {
        Optional<Cell> next =
                inView.get().stream().filter(cell -> !kept.containsKey(cell)).findFirst();
        if (making || next.isEmpty()) {
            return;
        }
        if (mustWait.getAsBoolean()) {
            later.restart();
            return;
        }
        making = true;
        Cell cell = next.get();
        // Twice the size, for a screen that doubles it.
        int width = 2 * UIScale.scale(CellView.PICTURE_WIDTH);
        int height = 2 * UIScale.scale(CellView.PICTURE_HEIGHT);
        Background.run(
                Job.create().withThreads(1),
                job -> Thumbnail.of(cell.read(job), width, height, job),
                image -> made(cell, Optional.of(image)),
                failure -> made(cell, Optional.empty()));
    }

    private void made(Cell cell, Optional<BufferedImage> image) {
        making = false;
        kept.put(cell, image);
        if (kept.size() > MOST_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        onMade.run();
        fill();
    }
}
