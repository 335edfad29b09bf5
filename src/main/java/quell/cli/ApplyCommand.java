package quell.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import quell.batch.Batch;
import quell.batch.Join;
import quell.batch.Outcome;
import quell.batch.PlanException;
import quell.batch.Planner;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.io.ImageFormat;

/** {@code quell apply}. */
@Command(
        name = "apply",
        description = "Runs steps over files or folders. With no step, it converts.",
        customSynopsis = "quell apply INPUT... [-f STEP]... [--recipe FILE] [--preset NAME] -o OUTPUT [OPTION]...",
        footer = {"", "Example: quell apply scans -f despeckle -f \"unsharp amount=0.4\" -o cleaned/"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ApplyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "An image, a PDF, or a folder of images.")
    private List<String> inputs;

    @Mixin
    private OutputOptions options;

    @Option(names = "--split-pages", description = "Write a numbered file for each page.")
    private boolean splitPages;

    @Option(names = "--join", description = "Write all inputs, in order, as the pages of one PDF or TIFF.")
    private boolean join;

    @Option(names = "--pdfs", description = "Take the PDFs in a folder as inputs too.")
    private boolean pdfs;

    @Option(names = "--recursive", description = "Go into subfolders, and mirror them in the output.")
    private boolean recursive;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "Files in flight at once (default: one a core, as memory allows).")
    private int jobs = Job.create().threads();

    @Override
    public Integer call() throws PlanException, FileProblem {
        PrintWriter err = spec.commandLine().getErr();
        Job job = options.job();
        Batch batch = options.batch(splitPages, jobs);
        Planner planner = options.planner(inputs, recursive).takingPdfs(pdfs);
        List<Path> paths = inputs.stream().map(Path::of).toList();
        if (join) {
            return join(batch, Join.of(paths, planner.singleOutput(), recursive, pdfs), job);
        }
        Planner.Plan plan = planner.plan(paths);
        plan.problems().forEach(problem -> err.println("error: " + problem.getMessage()));
        if (plan.tasks().isEmpty() && plan.problems().isEmpty()) {
            err.println("error: there are no images in " + String.join(", ", inputs)
                    + (recursive ? "" : "; --recursive looks in subfolders") + (pdfs ? "" : "; --pdfs takes PDFs too"));
            return Cli.FILE_FAILED;
        }
        String output = options.output();
        if (plan.tasks().size() > 1
                && ImageFormat.ofName(Path.of(output)).isPresent()
                && !Files.exists(Path.of(output))) {
            err.println("warning: there are several inputs, so " + output + " will be a folder");
        }
        options.printSeeds(batch.recipe());
        AtomicInteger ended = new AtomicInteger();
        AtomicBoolean failed = new AtomicBoolean(!plan.problems().isEmpty());
        try (ProgressBar bar = new ProgressBar(err, Terminal.showsErrors())) {
            batch.run(
                    plan.tasks(),
                    job.withProgress(
                            done -> bar.show(done, ended + " of " + plan.tasks().size())),
                    outcome -> {
                        ended.incrementAndGet();
                        failed.compareAndSet(false, outcome.problem() != null);
                        options.report(outcome, batch.recipe(), new Json(), bar);
                    });
        }
        return failed.get() ? Cli.FILE_FAILED : Cli.DONE;
    }

    private int join(Batch batch, Join pages, Job job) {
        if (splitPages) {
            throw new ParameterException(spec.commandLine(), "--join and --split-pages do not go together");
        }
        options.printSeeds(batch.recipe());
        try (ProgressBar bar = new ProgressBar(spec.commandLine().getErr(), Terminal.showsErrors())) {
            Outcome outcome = batch.run(pages, job.withProgress(done -> bar.show(done, "joining")));
            Json line = new Json()
                    .put("inputs", pages.files().stream().map(Path::toString).toList());
            options.report(outcome, pages.output(), batch.recipe(), line, bar);
            return outcome.problem() == null ? Cli.DONE : Cli.FILE_FAILED;
        }
    }
}
