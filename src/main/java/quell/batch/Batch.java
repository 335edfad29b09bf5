package quell.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.Collectors;
import quell.disk.Identity;
import quell.engine.Job;
import quell.engine.Memory;
import quell.engine.Parallel;
import quell.filter.Demanding;
import quell.image.Bitmap;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.io.Origin;
import quell.io.codec.SaveOptions;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.recipe.Recipe;

/**
 * Runs files through one recipe. A file that fails does not stop the rest.
 *
 * @param jobs how many files may be in flight at once
 */
public record Batch(Recipe recipe, SaveOptions options, Set<Flag> flags, int jobs) {
    /** How the results are written. */
    public enum Flag {
        OVERWRITE,
        /** A result may replace its own input, which is then always kept beside it. */
        REPLACE_ORIGINALS,
        /** An input that is replaced is not kept beside the result, even if it loses part of itself. */
        NO_BACKUP,
        KEEP_DATES,
        /** A numbered file for each page. */
        SPLIT_PAGES,
        /** Outcomes say what the steps found, which takes some time. */
        FINDINGS
    }

    /** The flags whose value is true. */
    public static Set<Flag> flags(Map<Flag, Boolean> choices) {
        return choices.keySet().stream().filter(choices::get).collect(Collectors.toUnmodifiableSet());
    }

    /** Hears of each file, from any thread. */
    public interface Listener {
        default void began(Task task) {}

        /** Comes one call at a time. */
        void ended(Outcome outcome);
    }

    public void run(List<Task> tasks, Job job, Listener listener) {
        rehearse();
        MemoryBudget budget = new MemoryBudget(Memory.Share.BATCH.bytes());
        Identity identity = new Identity();
        Set<String> inputs = tasks.stream()
                .filter(task -> flags.contains(Flag.SPLIT_PAGES))
                .map(task -> identity.of(task.input()))
                .collect(Collectors.toSet());
        DoubleAdder done = new DoubleAdder();
        Job files = job.withThreads(Math.min(jobs, job.threads())).withProgress(share -> {});
        Parallel.forEach(files, tasks.size(), index -> {
            AtomicReference<Double> reported = new AtomicReference<>(0.0);
            Job own = job.withProgress(share -> {
                done.add(share - Objects.requireNonNull(reported.getAndSet(share)));
                job.report(done.sum() / tasks.size());
            });
            listener.began(tasks.get(index));
            Outcome outcome = new FileRun(
                            this, tasks.get(index), Origin.of(tasks.get(index).input()), inputs, budget, own)
                    .attempt();
            own.report(1);
            synchronized (done) {
                listener.ended(outcome);
            }
        });
    }

    /** Runs the steps on a picture that was made from several files, and writes it as the task's input would be. */
    public Outcome run(Task task, List<Path> sources, Picture made, Job job) {
        return alone(task, Origin.merged(task.input(), sources), job).attempt((own, beforeAllocating) -> {
            try (LoadedImage input = ImageLoader.open(task.input(), own, beforeAllocating)) {
                return new LoadedImage(Stack.of(made), input.format());
            }
        });
    }

    /** Runs the steps on the pages of several files, and writes them as one. If any fails, nothing is written. */
    public Outcome run(Join join, Job job) {
        rehearse();
        return alone(join.task(), join.origin(), job).attempt(join::open);
    }

    private FileRun alone(Task task, Origin origin, Job job) {
        return new FileRun(this, task, origin, Set.of(), new MemoryBudget(Memory.Share.BATCH.bytes()), job);
    }

    /** Runs the steps on a few pixels, so that their vector kernels are compiled while the first file is read. */
    private void rehearse() {
        Bitmap scrap = Bitmap.wrapOpaque(2, 1, new int[] {0xFF204060, 0xFF604020});
        recipe.steps().stream()
                .filter(step -> !step.movesPixels() && !(step.filter() instanceof Demanding))
                .forEach(step -> step.apply(scrap, Job.create().withThreads(1)));
    }
}
