package quell.picture;

import java.io.UncheckedIOException;
import java.util.Objects;
import quell.disk.FileProblem;
import quell.disk.Holding;
import quell.engine.Job;
import quell.image.Axes;

/** A file's pages, each made when it is asked for and not kept, so that memory does not grow with their number. */
public final class Stack implements AutoCloseable {
    /** Makes one page, from any thread. */
    public interface Pages {
        Picture page(int index, Job job) throws FileProblem;
    }

    private final Axes axes;
    private final Pages pages;
    private final Holding files;

    public Stack(Axes axes, Pages pages, Holding files) {
        this.axes = axes;
        this.pages = pages;
        this.files = files;
    }

    /** A picture by itself, which needs no file to stay open. */
    public static Stack of(Picture only) {
        Picture alone = only.withTrace(only.trace().detached());
        return of(Axes.SINGLE, (index, job) -> alone);
    }

    public static Stack of(Axes axes, Pages pages) {
        return new Stack(axes, pages, Holding.NOTHING);
    }

    public Axes axes() {
        return axes;
    }

    public int size() {
        return axes.size();
    }

    public Picture page(int index, Job job) throws FileProblem {
        return pages.page(Objects.checkIndex(index, size()), job);
    }

    /**
     * For callers that cannot declare the failure. It comes as an {@link UncheckedIOException} with the same message.
     */
    public Picture pageUnchecked(int index, Job job) {
        try {
            return page(index, job);
        } catch (FileProblem problem) {
            throw new UncheckedIOException(problem.getMessage(), problem);
        }
    }

    /** Other pages in the same order, which are made from these. */
    public Stack with(Pages others) {
        return new Stack(axes, others, files);
    }

    public Stack only(int index) {
        return new Stack(Axes.SINGLE, (first, job) -> page(index, job), files);
    }

    /** Closes the file, for every stack that was made from this one too. */
    @Override
    public void close() {
        files.close();
    }
}
