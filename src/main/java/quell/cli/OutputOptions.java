package quell.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import quell.batch.Batch;
import quell.batch.Outcome;
import quell.batch.Planner;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.filter.Step;
import quell.image.Depth;
import quell.io.ImageFormat;
import quell.io.codec.SaveOptions;
import quell.recipe.Recipe;
import quell.recipe.StepParser;

/** The steps and the output, as all commands that write images take them, and their reports. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class OutputOptions {
    private static final int MOST_THREADS = 1024;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @ArgGroup(multiplicity = "0..*", heading = "%nSteps, run in the order given:%n")
    private List<StepOptions> stepOptions = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUTPUT",
            description = "A file for one result; otherwise a folder, created if need be.")
    private String output;

    @Option(
            names = "--format",
            paramLabel = "EXT",
            description = "png, jpg, tif, pdf, dng, fits, mrc, bmp, pgm or ppm (default: by each name).")
    private @Nullable String format;

    @Option(
            names = "--quality",
            paramLabel = "N|keep",
            description = "JPEG quality from 1 to 100, or keep for a JPEG's own (default: ${DEFAULT-VALUE}).")
    private String quality = String.valueOf(SaveOptions.DEFAULT.quality());

    @Option(names = "--depth", paramLabel = "BITS", description = "Convert to 1, 8, 16 or 32 (float) bits at the end.")
    private @Nullable String depth;

    @Option(names = "--dither", description = "With --depth 1 or 8, round with a fine pattern that hides banding.")
    private boolean dither;

    @Option(names = "--strip", description = "Leave out EXIF, XMP and comments; keep the colour profile and scale.")
    private boolean strip;

    @Option(names = "--srgb", description = "Convert pictures that have another colour profile to sRGB.")
    private boolean toSrgb;

    @Option(names = "--keep-dates", description = "Give each result its input's file dates.")
    private boolean keepDates;

    @Option(names = "--overwrite", description = "Replace files that exist.")
    private boolean overwrite;

    @Option(names = "--no-backup", description = "Keep no NAME.EXT.original of an input that loses part of itself.")
    private boolean noBackup;

    @Option(names = "--threads", paramLabel = "N", description = "Cores to use (default: all).")
    private int threads = Job.create().threads();

    @Option(names = "--json", description = "Print a line of JSON for each file.")
    private boolean json;

    String output() {
        return output;
    }

    /** The depth that was asked for, or else 8 bits. */
    Depth depth() {
        return "16".equals(depth) ? Depth.SHORT : "32".equals(depth) ? Depth.FLOAT : Depth.BYTE;
    }

    Job job() {
        checkCount("--threads", threads);
        return Job.create().withThreads(threads);
    }

    Batch batch(boolean splitPages, int jobs) {
        SaveOptions options = SaveOptions.parse(quality, strip)
                .map(parsed ->
                        spec.commandLine().getParseResult().hasMatchedOption("--quality") ? parsed.stated() : parsed)
                .map(parsed -> parsed.convertingToSrgb(toSrgb))
                .orElseThrow(() -> new ParameterException(
                        spec.commandLine(), "--quality must be from 1 to 100, or keep, not " + quality));
        checkCount("--jobs", jobs);
        Set<Batch.Flag> flags = Batch.flags(Map.of(
                Batch.Flag.OVERWRITE, overwrite,
                Batch.Flag.NO_BACKUP, noBackup,
                Batch.Flag.KEEP_DATES, keepDates,
                Batch.Flag.SPLIT_PAGES, splitPages,
                Batch.Flag.FINDINGS, json));
        return new Batch(
                recipe(warning -> spec.commandLine().getErr().println("warning: " + warning)), options, flags, jobs);
    }

    /** Otherwise a seed that was drawn could never be used again. */
    void printSeeds(Recipe recipe) {
        recipe.steps().stream()
                .filter(step -> step.isRandom() && !json)
                .forEach(step -> spec.commandLine().getOut().println(step.brief()));
    }

    private Recipe recipe(Consumer<String> warnings) {
        if (depth == null ? dither : !depth.matches("1|8|16|32")) {
            throw new ParameterException(
                    spec.commandLine(),
                    depth == null ? "--dither needs --depth" : "--depth must be 1, 8, 16 or 32, not " + depth);
        }
        return new Recipe(Stream.concat(
                        stepOptions.stream().flatMap(option -> option.steps(warnings).stream()),
                        Stream.ofNullable(depth)
                                .map(bits -> StepParser.parse("depth bits=" + bits + " dither=" + dither)))
                .toList());
    }

    Planner planner(List<String> inputs, boolean recursive) {
        if (output.isBlank() || inputs.contains("")) {
            throw new ParameterException(spec.commandLine(), "a file name is empty");
        }
        if (output.equals("-")) {
            throw new ParameterException(spec.commandLine(), "Quell writes files, not standard output; give -o a name");
        }
        for (String input : inputs) {
            if (!stepOptions.isEmpty()
                    && input.matches("[\\w-]+=[^/\\\\]*")
                    && ImageFormat.ofName(Path.of(input)).isEmpty()
                    && !Files.exists(Path.of(input))) {
                throw new ParameterException(
                        spec.commandLine(),
                        input + " is not a file; put a step and its settings in quotes, as in -f \"median size=5\"");
            }
        }
        boolean toFolder = output.endsWith("/") || output.endsWith(File.separator);
        return new Planner(
                Path.of(output),
                toFolder,
                format == null ? null : format.replaceFirst("^\\.", "").toLowerCase(Locale.ROOT),
                recursive,
                false);
    }

    private void checkCount(String option, int value) {
        if (value < 1 || value > MOST_THREADS) {
            throw new ParameterException(
                    spec.commandLine(), option + " must be from 1 to " + MOST_THREADS + ", not " + value);
        }
    }

    /** {@code line} holds any fields of JSON that the command adds. */
    void report(Outcome outcome, Recipe recipe, Json line, ProgressBar bar) {
        report(outcome, outcome.task().input(), recipe, line, bar);
    }

    /** The same with the file that warnings are to name. */
    void report(Outcome outcome, Path subject, Recipe recipe, Json line, ProgressBar bar) {
        PrintWriter err = spec.commandLine().getErr();
        outcome.warnings().forEach(warning -> bar.println(err, "warning: " + subject + ": " + warning));
        FileProblem problem = outcome.problem();
        String error = problem == null
                ? null
                : problem.getMessage()
                        + (outcome.status() == Outcome.Status.EXISTS ? "; add --overwrite to replace it" : "");
        if (error != null) {
            bar.println(err, "error: " + error);
        }
        if (json) {
            line.put("input", outcome.task().input().toString())
                    .put("output", error == null ? outcome.written().get(0).toString() : null)
                    .put(
                            "outputs",
                            outcome.written().stream().map(Path::toString).toList())
                    .put("steps", recipe.steps().stream().map(Step::toString).toList())
                    .put("read_ms", tenths(outcome.times().read()))
                    .put("filter_ms", tenths(outcome.times().filter()))
                    .put("write_ms", tenths(outcome.times().write()))
                    .put("findings", outcome.findings())
                    .put("warnings", outcome.warnings())
                    .put("error", error);
            bar.println(spec.commandLine().getOut(), line.toString());
        }
    }

    private static double tenths(double value) {
        return Math.rint(10 * value) / 10;
    }
}
