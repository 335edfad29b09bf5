package quell.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import quell.filter.Filter;
import quell.filter.Setting;
import quell.filter.Step;

/** Keeps docs/filters.md equal to the declarations. {@code -Dquell.write=true} writes it anew. */
class FilterReferenceTest {
    private static final String HEAD = """
            # Filter reference

            Generated from the filters' declarations by `mvn test -Dtest=FilterReferenceTest -Dquell.write=true`.
            [Formulas](formulas.md) defines them, and [the command line](command-line.md) shows how to write a step.
            """;

    @Test
    void theReferenceIsCurrent() throws IOException {
        StringBuilder text = new StringBuilder(HEAD);
        for (Catalogue.Group group : Catalogue.groups()) {
            text.append("\n## " + group.title() + "\n");
            group.filters().forEach(filter -> describe(filter, text));
        }
        text.append("\n## Presets\n\n| Name | Steps |\n|---|---|\n");
        for (Preset preset : Preset.values()) {
            text.append("| `" + preset.id() + "` | `"
                    + preset.recipe().steps().stream().map(Step::brief).collect(Collectors.joining("`, `")) + "` |\n");
        }
        Path page = Path.of("docs/filters.md");
        if (Boolean.getBoolean("quell.write")) {
            Files.writeString(page, text);
        }
        assertThat(Files.readString(page)).isEqualToNormalizingNewlines(text);
    }

    private static void describe(Filter filter, StringBuilder text) {
        text.append("\n### `" + filter.name() + "`: " + filter.title() + "\n\n" + filter.summary() + "\n");
        if (!filter.settings().isEmpty()) {
            text.append("\n| Setting | Default | Values | Meaning |\n|---|---|---|---|\n");
        }
        for (Setting<?> setting : filter.settings()) {
            text.append("| `" + setting.name() + "` | " + setting.defaultText() + " | " + setting.allowed() + " | "
                    + setting.help() + " |\n");
        }
    }
}
