package quell.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import quell.batch.Batch;
import quell.batch.Burst;
import quell.batch.Merge;
import quell.batch.Outcome;
import quell.batch.PlanException;
import quell.batch.Planner;
import quell.batch.Task;
import quell.disk.FileProblem;
import quell.engine.Job;

/** {@code quell merge}. */
@Command(
        name = "merge",
        description = "Makes one cleaner picture from a burst of frames. Steps run after the merge.",
        customSynopsis = "quell merge INPUT... [--reference N] [-f STEP]... -o OUTPUT [OPTION]...",
        footer = {"", "Example: quell merge burst/ -f auto --depth 16 -o merged.tif"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class MergeCommand implements Callable<Integer> {
    private static final double MERGING = 0.8;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "The frames: files, a folder or one stack.")
    private List<String> inputs;

    @Option(
            names = "--reference",
            paramLabel = "N",
            description = "The frame that the others are lined up with, from 1 (default: the sharpest).")
    private @Nullable Integer reference;

    @Mixin
    private OutputOptions options;

    @Override
    public Integer call() throws PlanException, FileProblem {
        PrintWriter err = spec.commandLine().getErr();
        Batch batch = options.batch(false, 1);
        Planner planner = options.planner(inputs, false);
        try (ProgressBar bar = new ProgressBar(err, Terminal.showsErrors())) {
            Job job = options.job().withProgress(done -> bar.show(done, ""));
            Burst burst = Burst.of(inputs.stream().map(Path::of).toList(), job.between(0, 0));
            // Before the work, so that a wrong output costs no time.
            Task early =
                    planner.plan(List.of(burst.frames().get(0).file())).tasks().get(0);
            if (early.output().equals(Path.of(options.output()))
                    && Files.exists(early.output())
                    && !batch.flags().contains(Batch.Flag.OVERWRITE)) {
                throw new FileProblem(early.output(), "the file exists already; add --overwrite to replace it");
            }
            options.printSeeds(batch.recipe());
            long start = System.nanoTime();
            Merge merge = Merge.of(
                    burst,
                    reference == null ? OptionalInt.empty() : OptionalInt.of(reference - 1),
                    options.depth(),
                    job.between(0, MERGING));
            double merging = (System.nanoTime() - start - burst.readingNanos()) / 1e6;
            merge.warnings(burst).forEach(warning -> bar.println(err, "warning: " + warning));
            Path base = burst.frames().get(merge.reference()).file();
            Outcome outcome = batch.run(
                    planner.plan(List.of(base)).tasks().get(0),
                    burst.files(),
                    merge.picture(),
                    job.between(MERGING, 1));
            Json line = new Json()
                    .put(
                            "frames",
                            burst.frames().stream().map(Burst.Frame::name).toList())
                    .put("reference", merge.reference() + 1)
                    .put(
                            "left_out",
                            merge.leftOut().keySet().stream()
                                    .map(index -> index + 1)
                                    .toList())
                    .put("merge_ms", Math.rint(merging));
            options.report(
                    outcome.after(burst.readingNanos() / 1e6).finding("merge: " + merge.findings(burst)),
                    batch.recipe(),
                    line,
                    bar);
            return outcome.problem() == null ? Cli.DONE : Cli.FILE_FAILED;
        }
    }
}
