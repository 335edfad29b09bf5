package quell.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Axes;
import quell.io.pdf.Leaf;

/** A file's pages, each made when it is asked for and not kept, so that memory does not grow with their number. */
public final class Stack implements AutoCloseable {
    /** Makes one page, from any thread. */
    public interface Pages {
        Picture page(int index, Job job) throws FileProblem;
    }

    private final Axes axes;
    private final Pages pages;
    private final List<OpenFile> files;
    private final Map<Integer, Leaf> leaves;
    private final Pages scans;

    Stack(Axes axes, Pages pages, @Nullable OpenFile file) {
        this(axes, pages, Stream.ofNullable(file).toList(), Map.of(), pages);
    }

    /** {@code leaves} are the pages that came from a PDF, and {@code scans} makes them as {@link #scans} has them. */
    Stack(Axes axes, Pages pages, List<OpenFile> files, Map<Integer, Leaf> leaves, Pages scans) {
        this.axes = axes;
        this.pages = pages;
        this.files = files;
        this.leaves = leaves;
        this.scans = scans;
    }

    /** The pages of several, one after another, as unlike sheets. */
    public static Stack joined(List<Stack> parts) {
        List<Stack> sheets = parts.stream()
                .flatMap(part -> IntStream.range(0, part.size()).mapToObj(part::only))
                .toList();
        Map<Integer, Leaf> leaves = new HashMap<>();
        for (int index = 0; index < sheets.size(); index++) {
            Leaf leaf = sheets.get(index).leaf(0);
            if (leaf != null) {
                leaves.put(index, leaf);
            }
        }
        return new Stack(
                Axes.pages(sheets.size(), false),
                (index, job) -> sheets.get(index).page(0, job),
                parts.stream().flatMap(part -> part.files.stream()).toList(),
                leaves,
                (index, job) -> sheets.get(index).scans.page(0, job));
    }

    public static Stack of(Picture only) {
        return new Stack(Axes.SINGLE, (index, job) -> only, null);
    }

    public static Stack of(Axes axes, Pages pages) {
        return new Stack(axes, pages, null);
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
        return new Stack(axes, others, files, leaves, isFromPdf() ? scans : others);
    }

    /** Whether any page came from a PDF. */
    public boolean isFromPdf() {
        return !leaves.isEmpty();
    }

    @Nullable
    Leaf leaf(int index) {
        return leaves.get(index);
    }

    /**
     * The same pages without the text and drawings that a PDF paints on a scan. A saved PDF keeps those as they are, so
     * they must not be in its pixels too.
     */
    public Stack scans() {
        return new Stack(axes, scans, files, Map.of(), scans);
    }

    public Stack withScans(Stack others) {
        return new Stack(axes, pages, files, leaves, others.pages);
    }

    public Stack only(int index) {
        Leaf leaf = leaf(index);
        return new Stack(
                Axes.SINGLE,
                (first, job) -> page(index, job),
                files,
                leaf == null ? Map.of() : Map.of(0, leaf),
                (first, job) -> scans.page(index, job));
    }

    void requireUnchanged() throws IOException {
        for (OpenFile file : files) {
            file.requireUnchanged();
        }
    }

    /** Keeps the pages readable though a file is about to be replaced. */
    void outlive(Path replaced) throws IOException {
        for (OpenFile file : files) {
            file.outlive(replaced);
        }
    }

    /** Closes the file, for every stack that was made from this one too. */
    @Override
    public void close() {
        files.forEach(OpenFile::close);
    }
}
