package quell.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quell.disk.FileProblem;
import quell.filter.InvalidStepException;
import quell.filter.Step;
import quell.recipe.Preset;
import quell.recipe.RecipeFile;
import quell.recipe.StepParser;

/**
 * One {@code -f}, {@code --recipe} or {@code --preset}. As a repeated group, they keep the order that they were typed
 * in.
 */
final class StepOptions {
    @Option(
            names = {"-f", "--filter"},
            paramLabel = "STEP",
            description = "A filter and its settings, as in \"median size=5\".")
    private @Nullable String step;

    @Option(names = "--recipe", paramLabel = "FILE", description = "A text file with one step a line.")
    private @Nullable String recipe;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "A recipe that comes with Quell; quell filters lists them.")
    private @Nullable String preset;

    List<Step> steps(Consumer<String> warnings) {
        if (step != null) {
            return List.of(StepParser.parse(step, warnings));
        }
        if (preset != null) {
            return Preset.find(preset).recipe().steps();
        }
        try {
            return RecipeFile.read(Path.of(Objects.requireNonNull(recipe)), warnings)
                    .steps();
        } catch (FileProblem unreadable) {
            throw new InvalidStepException(String.valueOf(unreadable.getMessage()));
        }
    }
}
