package quell.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.disk.Holding;
import quell.engine.Job;
import quell.image.Axes;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.picture.Picture;
import quell.picture.Stack;

/** The pages of several files, one after another. Only the file in hand is open, so memory does not grow with them. */
final class JoinedPages implements Stack.Pages, Holding {
    private final NavigableMap<Integer, Path> byFirstPage = new TreeMap<>();
    private final LongConsumer beforeAllocating;
    private @Nullable Stack open;
    private int openFrom;

    private JoinedPages(LongConsumer beforeAllocating) {
        this.beforeAllocating = beforeAllocating;
    }

    static Stack of(List<Path> files, Job job, LongConsumer beforeAllocating) throws FileProblem {
        JoinedPages pages = new JoinedPages(beforeAllocating);
        int count = 0;
        for (Path file : files) {
            job.checkCancelled();
            pages.byFirstPage.put(count, file);
            try (LoadedImage part = ImageLoader.open(file, job, pixels -> {})) {
                count += part.stack().size();
            }
        }
        return new Stack(Axes.pages(count, false), pages, pages);
    }

    /** What a page loses is said with the name of its file. */
    @Override
    public synchronized Picture page(int index, Job job) throws FileProblem {
        Map.Entry<Integer, Path> file = byFirstPage.floorEntry(index);
        if (open == null || openFrom != file.getKey()) {
            close();
            open = ImageLoader.open(file.getValue(), job, beforeAllocating).stack();
            openFrom = file.getKey();
        }
        Picture page = open.page(index - openFrom, job);
        return page.withLosses(page.losses().stream()
                .map(loss -> "in " + FileNames.name(file.getValue()) + ", " + loss)
                .toList());
    }

    @Override
    public synchronized void close() {
        if (open != null) {
            open.close();
        }
        open = null;
    }
}
