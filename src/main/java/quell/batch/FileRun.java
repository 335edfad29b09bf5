package quell.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.disk.Identity;
import quell.engine.Job;
import quell.engine.Memory;
import quell.filter.InvalidStepException;
import quell.filter.Page;
import quell.filter.Step;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.ImageSaver;
import quell.io.LoadedImage;
import quell.io.Origin;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.recipe.Evaluator;

/** One file of a batch on its way. Its pages are read, filtered and written one at a time. */
final class FileRun implements Evaluator.Memo {
    // A step's input and output, with room for a codec's own copy.
    private static final int BYTES_A_PIXEL = 16;
    // The pages of a long stack each give their own figures.
    private static final int MOST_FINDINGS = 50;

    private final Batch batch;
    private final Task task;
    private final Origin origin;
    private final Set<String> inputs;
    private final MemoryBudget budget;
    private final Job job;
    private final Set<String> warnings = new LinkedHashSet<>();
    private boolean warnedOfLoss;
    private final Set<String> findings = new LinkedHashSet<>();
    private boolean toDocument;
    private long reserved;
    private long describing;
    private long reading;
    private long readingAndFiltering;

    /** {@code inputs} are the {@link Identity} of each of the whole batch's, if pages are split. */
    FileRun(Batch batch, Task task, Origin origin, Set<String> inputs, MemoryBudget budget, Job job) {
        this.batch = batch;
        this.task = task;
        this.origin = origin;
        this.inputs = inputs;
        this.budget = budget;
        this.job = job;
    }

    /** Gives the pages to work on. */
    interface Source {
        LoadedImage open(Job job, LongConsumer beforeAllocating) throws FileProblem;
    }

    Outcome attempt() {
        return attempt((own, beforeAllocating) -> ImageLoader.open(task.input(), own, beforeAllocating));
    }

    /** The source stands in for what the input holds. */
    Outcome attempt(Source source) {
        try {
            return convert(source);
        } catch (FileProblem problem) {
            return Outcome.unfinished(task, Outcome.Status.FAILED, problem);
        } catch (InvalidStepException | UncheckedIOException unsuited) {
            return Outcome.unfinished(
                    task, Outcome.Status.FAILED, new FileProblem(task.input(), String.valueOf(unsuited.getMessage())));
        } catch (CancellationException stopped) {
            throw stopped;
        } catch (RuntimeException unforeseen) {
            return Outcome.unfinished(
                    task,
                    Outcome.Status.FAILED,
                    new FileProblem(
                            task.input(),
                            "Quell met an internal fault with this file (" + unforeseen + ")",
                            unforeseen));
        } finally {
            if (reserved > 0) {
                budget.giveBack(reserved);
            }
        }
    }

    private boolean has(Batch.Flag flag) {
        return batch.flags().contains(flag);
    }

    private Outcome convert(Source source) throws FileProblem {
        long start = System.nanoTime();
        try (LoadedImage loaded = source.open(job, this::reserve)) {
            long opening = System.nanoTime() - start;
            List<Path> outputs = outputs(loaded.stack().size());
            Identity identity = new Identity();
            for (Path output : outputs) {
                if (replacing(output) == Origin.Replacing.NOTHING && Files.exists(output, LinkOption.NOFOLLOW_LINKS)) {
                    return Outcome.unfinished(
                            task, Outcome.Status.EXISTS, new FileProblem(output, "the file exists already"));
                }
                if (has(Batch.Flag.SPLIT_PAGES) && inputs.contains(identity.of(output))) {
                    throw new FileProblem(output, "this is an input too, so a page of another may not replace it");
                }
            }
            write(loaded, outputs);
            Outcome.Times times = new Outcome.Times(
                    (opening + reading) / 1e6,
                    (readingAndFiltering - reading - describing) / 1e6,
                    (System.nanoTime() - start - opening - readingAndFiltering) / 1e6);
            return new Outcome(
                    task, Outcome.Status.DONE, null, outputs, List.copyOf(findings), List.copyOf(warnings), times);
        }
    }

    private Origin.Replacing replacing(Path output) {
        if (has(Batch.Flag.REPLACE_ORIGINALS) && Identity.isSameFile(output, task.input())) {
            return Origin.Replacing.KEEPING_IT;
        }
        if (!has(Batch.Flag.OVERWRITE)) {
            return Origin.Replacing.NOTHING;
        }
        return has(Batch.Flag.NO_BACKUP) ? Origin.Replacing.FREELY : origin.replacing();
    }

    private List<Path> outputs(int pages) {
        if (!has(Batch.Flag.SPLIT_PAGES)) {
            return List.of(task.output());
        }
        String stem = ImageFormat.stem(task.output());
        String ending = FileNames.name(task.output()).substring(stem.length());
        String number = "-%0" + Math.max(3, Integer.toString(pages).length()) + "d";
        return IntStream.rangeClosed(1, pages)
                .mapToObj(
                        page -> task.output().resolveSibling(stem + String.format(Locale.ROOT, number, page) + ending))
                .toList();
    }

    private void write(LoadedImage loaded, List<Path> outputs) throws FileProblem {
        ImageFormat format =
                ImageFormat.ofName(task.output()).orElse(loaded.format().forWriting());
        if (task.renamed()) {
            warnings.add((!loaded.format().isWritable()
                            ? "Quell cannot write " + loaded.format()
                            : loaded.format().isFromCamera()
                                    ? "Quell writes " + loaded.format() + " only when asked"
                                    : "the output had no extension")
                    + ", so the result is " + FileNames.name(task.output()));
        }
        toDocument = format.isDocument();
        Stack filtered = filtered(loaded.stack());
        createFolder();
        for (int i = 0; i < outputs.size(); i++) {
            Origin own = new Origin(origin.files(), replacing(outputs.get(i)), has(Batch.Flag.KEEP_DATES));
            Stack pages = has(Batch.Flag.SPLIT_PAGES) ? filtered.only(i) : filtered;
            warnings.addAll(ImageSaver.write(
                            pages, 0, own, outputs.get(i), format, batch.options(), share().part(i, outputs.size()))
                    .warnings());
        }
    }

    private Stack filtered(Stack source) {
        Stack steps = batch.recipe()
                .over(
                        source.with((index, own) -> {
                            long start = System.nanoTime();
                            Picture page = source.page(index, own);
                            reading += System.nanoTime() - start;
                            return page;
                        }),
                        this);
        return steps.with((index, own) -> {
            long start = System.nanoTime();
            try {
                return steps.page(index, own);
            } catch (OutOfMemoryError full) {
                throw new FileProblem(task.input(), "filtering " + Memory.shortage());
            } finally {
                readingAndFiltering += System.nanoTime() - start;
            }
        });
    }

    @Override
    public boolean sparesTypesetPages() {
        return toDocument;
    }

    @Override
    public void ran(Step step, Page page, Job own) {
        // One is enough for a file of many pages.
        if (!warnedOfLoss) {
            step.warning(page, own).ifPresent(loss -> {
                warnedOfLoss = true;
                warnings.add(loss);
            });
        }
        if (has(Batch.Flag.FINDINGS) && findings.size() < MOST_FINDINGS) {
            long start = System.nanoTime();
            String found = step.findings(page, own);
            if (!found.isEmpty()) {
                findings.add(step.filter().name() + ": " + found);
            }
            describing += System.nanoTime() - start;
        }
    }

    private void reserve(long pixels) {
        if (reserved == 0) {
            budget.take(pixels * BYTES_A_PIXEL, job);
            reserved = pixels * BYTES_A_PIXEL;
        }
    }

    private void createFolder() throws FileProblem {
        Path folder = task.output().toAbsolutePath().getParent();
        try {
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException failure) {
            throw FileProblem.writing(task.output(), failure);
        }
    }

    /** The job, on this file's share of the cores as that changes. */
    private Job share() {
        return job.withThreads(() -> Math.max(1, job.threads() / Math.max(1, budget.holders())));
    }
}
