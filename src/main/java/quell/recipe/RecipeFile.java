package quell.recipe;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import quell.disk.FileProblem;
import quell.disk.SafeFile;
import quell.engine.Job;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.Step;
import quell.filter.denoise.auto.AutoDenoise;
import quell.io.ImageLoader;
import quell.metadata.Provenance;

/** Recipes as {@code *.quell} text files: one step a line, with blank lines and {@code #} comments skipped. */
public final class RecipeFile {
    public static final String EXTENSION = "quell";
    public static final int VERSION = Provenance.RECIPE_VERSION;

    /** Steps that were stored without a version are read as this one, which takes all that later ones do. */
    public static final int UNSTATED_VERSION = 3;

    private static final int LARGEST_FILE = 1 << 20;
    private static final Pattern HEADER = Pattern.compile("(?i)# ?quell recipe (\\d{1,9})");
    // Not \R: it would also break at byte 0x85, which is an ellipsis in a Windows code page.
    private static final Pattern LINE_END = Pattern.compile("\r\n|\n|\r");

    private static final Pattern MODEL =
            Pattern.compile("(?i)^(auto(?: .*)?) model ?= ?[\"'“”‘’]?[12][\"'“”‘’]?(?= |$)");

    private RecipeFile() {}

    /** Throws {@link InvalidStepException} with the file and the line. */
    public static Recipe read(Path file, Consumer<String> warnings) throws FileProblem {
        if (Files.isDirectory(file)) {
            throw new FileProblem(file, "this is a folder, not a recipe");
        }
        if (ImageLoader.looksLikeImage(file, true)) {
            return ofPicture(file, warnings);
        }
        byte[] bytes;
        String charset;
        try (BOMInputStream in = BOMInputStream.builder()
                .setPath(file)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get()) {
            // Steps are ASCII, so whatever is not valid UTF-8 is in a comment, where any reading of it will do.
            charset = Objects.requireNonNullElse(in.getBOMCharsetName(), "UTF-8");
            bytes = in.readNBytes(LARGEST_FILE + 1);
        } catch (IOException failure) {
            throw FileProblem.reading(file, failure);
        }
        String text = new String(bytes, Charset.forName(charset));
        if (bytes.length > LARGEST_FILE || text.indexOf('\0') >= 0 || text.startsWith("{\\rtf")) {
            throw new FileProblem(
                    file,
                    "this is not a recipe, which is a plain text file with one step a line"
                            + (text.indexOf('\0') >= 0
                                    ? "; if it is UTF-16 without a byte-order mark, save it as UTF-8"
                                    : ""));
        }
        try {
            Recipe recipe = parse(text, warning -> warnings.accept(file + ", " + warning));
            if (recipe.steps().isEmpty()) {
                warnings.accept(file + ": the recipe has no steps");
            }
            return recipe;
        } catch (InvalidStepException invalid) {
            throw new InvalidStepException(file + ", " + invalid.getMessage());
        }
    }

    private static Recipe ofPicture(Path file, Consumer<String> warnings) throws FileProblem {
        Provenance record = ImageLoader.read(file, Job.create()).trace().provenance();
        if (record.isEmpty()) {
            throw new FileProblem(file, "this picture is not a recipe, since it records no steps of Quell's");
        }
        if (record.isOfMerge() || record.lines().stream().anyMatch(line -> line.indexOf('#') > 0)) {
            warnings.accept(file + ": a merge, a selection or a choice of pages is not repeated");
        }
        try {
            return parse(record.text(), warning -> warnings.accept(file + ", " + warning));
        } catch (InvalidStepException invalid) {
            throw new InvalidStepException(file + ", " + invalid.getMessage());
        }
    }

    public static Recipe parse(String text, Consumer<String> warnings) {
        List<Step> steps = new ArrayList<>();
        String[] lines = LINE_END.split(text, -1);
        int version = UNSTATED_VERSION;
        for (int i = 0; i < lines.length; i++) {
            String place = "line " + (i + 1) + ": ";
            String line = StepParser.tidySpaces(lines[i]);
            Matcher header = HEADER.matcher(line);
            // A picture's record has a header for each round, in the format of its day.
            if (header.matches()) {
                version = Integer.parseInt(header.group(1));
            }
            if (version > VERSION) {
                throw new InvalidStepException(
                        place + "this is a version " + version + " recipe, which needs a newer Quell");
            }
            String step = line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#'));
            try {
                if (!step.isBlank()) {
                    steps.add(parseStep(step, version, warning -> warnings.accept(place + warning)));
                }
            } catch (InvalidStepException invalid) {
                throw new InvalidStepException(place + invalid.getMessage());
            }
        }
        return new Recipe(steps);
    }

    /** A step as a version of the format means it. */
    public static Step parseStep(String text, int version, Consumer<String> warnings) {
        // Up to version 3, a step could name a generation of Auto Denoise's network. There is now only one.
        String current =
                version < 4 ? MODEL.matcher(StepParser.tidySpaces(text)).replaceFirst("$1") : text;
        return StepParser.parse(current, filter -> defaults(filter, version), warnings);
    }

    /** Version 1 had only the classic Auto Denoise. */
    private static Step defaults(Filter filter, int version) {
        Step step = Step.of(filter);
        return version < 2 && filter instanceof AutoDenoise
                ? step.with(AutoDenoise.METHOD, AutoDenoise.Method.CLASSIC)
                : step;
    }

    public static void write(Recipe recipe, Path file) throws FileProblem {
        SafeFile.write(file, out -> out.write(print(recipe).getBytes(StandardCharsets.UTF_8)));
    }

    static String print(Recipe recipe) {
        return recipe.steps().stream()
                .map(step -> step + "\n")
                .collect(Collectors.joining("", "# quell recipe " + VERSION + "\n", ""));
    }
}
