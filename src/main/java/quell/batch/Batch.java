package quell.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.filter.InvalidStepException;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.io.FileNames;
import quell.io.FileProblem;
import quell.io.ImageFormat;
import quell.io.ImageLoader;
import quell.io.ImageSaver;
import quell.io.LoadedImage;
import quell.io.Memory;
import quell.io.Origin;
import quell.io.Picture;
import quell.io.SaveOptions;
import quell.recipe.Recipe;

/**
 * Runs files through one recipe. A file that fails does not stop the rest.
 *
 * @param backup whether an input that is replaced, and loses part of itself, is kept beside the result
 * @param jobs how many files may be in flight at once
 */
public record Batch(
        Recipe recipe, SaveOptions options, boolean overwrite, boolean backup, boolean keepDates, int jobs) {
    // A step's input and output, with room for a codec's own copy.
    private static final int BYTES_A_PIXEL = 16;

    /** Hears of each file, from any thread. */
    public interface Listener {
        default void began(Task task) {}

        /** Comes one call at a time. */
        void ended(Outcome outcome);
    }

    public void run(List<Task> tasks, Job job, Listener listener) {
        rehearse();
        MemoryBudget budget = new MemoryBudget(Memory.limit() / 4 * 3);
        DoubleAdder done = new DoubleAdder();
        Job files = job.withThreads(Math.min(jobs, job.threads())).withProgress(share -> {});
        Parallel.forEach(files, tasks.size(), index -> {
            AtomicReference<Double> reported = new AtomicReference<>(0.0);
            Job own = job.withProgress(share -> {
                done.add(share - Objects.requireNonNull(reported.getAndSet(share)));
                job.report(done.sum() / tasks.size());
            });
            listener.began(tasks.get(index));
            Outcome outcome = new Run(this, tasks.get(index), budget, own).attempt();
            own.report(1);
            synchronized (done) {
                listener.ended(outcome);
            }
        });
    }

    /** Runs the steps on a few pixels, so that their vector kernels are compiled while the first file is read. */
    private void rehearse() {
        Bitmap scrap = Bitmap.wrapOpaque(2, 1, new int[] {0xFF204060, 0xFF604020});
        recipe.steps().stream()
                .filter(step -> !step.filter().movesPixels())
                .forEach(step -> step.apply(scrap, Job.create().withThreads(1)));
    }

    /** One file on its way. */
    private static final class Run {
        private final Batch batch;
        private final Task task;
        private final MemoryBudget budget;
        private final Job job;
        private final List<String> warnings = new ArrayList<>();
        private ImageFormat format = ImageFormat.PNG;
        private long reserved;
        private long readAt;

        Run(Batch batch, Task task, MemoryBudget budget, Job job) {
            this.batch = batch;
            this.task = task;
            this.budget = budget;
            this.job = job;
        }

        Outcome attempt() {
            if (!batch.overwrite
                    && Files.exists(task.input())
                    && Files.exists(task.output(), LinkOption.NOFOLLOW_LINKS)) {
                return Outcome.unfinished(
                        task, Outcome.Status.EXISTS, new FileProblem(task.output(), "the file exists already"));
            }
            try {
                return convert();
            } catch (FileProblem problem) {
                return Outcome.unfinished(task, Outcome.Status.FAILED, problem);
            } catch (InvalidStepException unsuited) {
                return Outcome.unfinished(
                        task,
                        Outcome.Status.FAILED,
                        new FileProblem(task.input(), String.valueOf(unsuited.getMessage())));
            } catch (OutOfMemoryError full) {
                return Outcome.unfinished(
                        task, Outcome.Status.FAILED, new FileProblem(task.input(), "filtering " + Memory.shortage()));
            } finally {
                if (reserved > 0) {
                    budget.giveBack(reserved);
                }
            }
        }

        private Outcome convert() throws FileProblem {
            long start = System.nanoTime();
            // No variable holds the first image, so it can be collected as soon as the second exists.
            Picture picture = read();
            List<Step> steps = batch.recipe.steps();
            for (int i = 0; i < steps.size(); i++) {
                picture = Recipe.of(steps.get(i))
                        .apply(picture, share().between(0.2, 0.8).part(i, steps.size()));
            }
            warnings.addAll(picture.losses());
            long filteredAt = System.nanoTime();
            createFolder();
            warnings.addAll(ImageSaver.write(
                            picture,
                            new Origin(task.input(), batch.backup, batch.keepDates),
                            task.output(),
                            format,
                            batch.options,
                            share().between(0.8, 1))
                    .warnings());
            Outcome.Times times = new Outcome.Times(
                    (readAt - start) / 1e6, (filteredAt - readAt) / 1e6, (System.nanoTime() - filteredAt) / 1e6);
            return new Outcome(task, Outcome.Status.DONE, null, warnings, times);
        }

        private Picture read() throws FileProblem {
            LoadedImage loaded = ImageLoader.read(task.input(), share().between(0, 0.2), pixels -> {
                if (reserved == 0) {
                    budget.take(pixels * BYTES_A_PIXEL, job);
                    reserved = pixels * BYTES_A_PIXEL;
                }
            });
            format = ImageFormat.ofName(task.output())
                    .orElse(loaded.format().isWritable() ? loaded.format() : ImageFormat.PNG);
            if (task.renamed()) {
                warnings.add((loaded.format().isWritable()
                                ? "the output had no extension"
                                : "Quell cannot write " + loaded.format())
                        + ", so the result is " + FileNames.name(task.output()));
            }
            readAt = System.nanoTime();
            return loaded.picture();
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

        /** The job, on this file's share of the cores. */
        private Job share() {
            return job.withThreads(Math.max(1, job.threads() / Math.max(1, budget.holders())));
        }
    }
}
