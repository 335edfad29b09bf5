package quell.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import quell.filter.Filter;
import quell.filter.Setting;
import quell.recipe.Catalogue;
import quell.recipe.Preset;

/** {@code quell filters}. */
@Command(name = "filters", description = "Lists every filter with its settings and ranges, and the presets.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class FiltersCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "One filter, to be explained in full.")
    private @Nullable String name;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (name != null) {
            print(Catalogue.find(name), true, out);
            return;
        }
        for (Catalogue.Group group : Catalogue.groups()) {
            out.println("== " + group.title() + " ==");
            for (Filter filter : group.filters()) {
                print(filter, false, out);
                out.println();
            }
        }
        out.println("== Presets ==");
        for (Preset preset : Preset.values()) {
            out.println(preset.id());
            preset.recipe().steps().forEach(step -> out.println("  " + step.brief()));
        }
    }

    private static void print(Filter filter, boolean withHelp, PrintWriter out) {
        out.println(filter.name() + ": " + filter.summary());
        for (Setting<?> setting : filter.settings()) {
            out.printf("  %-26s %s%n", setting.name() + "=" + setting.defaultText(), setting.allowed());
            if (withHelp) {
                out.printf("  %-26s %s%n", "", setting.help());
            }
        }
    }
}
