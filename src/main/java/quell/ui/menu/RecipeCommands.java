package quell.ui.menu;

import java.util.Arrays;
import java.util.List;
import javax.swing.JMenu;
import quell.document.Document;
import quell.recipe.Preset;
import quell.ui.action.Context;
import quell.ui.action.CopiedSteps;
import quell.ui.action.Filtering;
import quell.ui.action.Recipes;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.text.Texts;

/** The commands that work with whole recipes: presets, the user's own, and steps copied from another image. */
public final class RecipeCommands {
    private final Context context;
    private final Filtering filtering;
    private final Recipes recipes;

    public RecipeCommands(Context context, Filtering filtering) {
        this.context = context;
        this.filtering = filtering;
        this.recipes = new Recipes(context, filtering);
    }

    /** For the Image menu. */
    List<?> build() {
        JMenu presets = Menus.sub("Pre&sets", presets(false), List.of(Menus.sub("Classic &Filters", presets(true))));
        return List.of(
                Menus.withChangingEnd(presets, () -> List.of(own())),
                context.commands().onDocument("&Apply Recipe…", recipes::choose),
                context.commands()
                        .onDocument("Save H&istory as Recipe…", RecipeCommands::hasSteps, recipes::saveHistory));
    }

    /** For the Edit menu. */
    List<Command> copying() {
        CopiedSteps copied = new CopiedSteps();
        return List.of(
                context.commands()
                        .onDocument("Copy &Steps", RecipeCommands::hasSteps, copied::copy)
                        .keys("menu shift C")
                        .foundBy("history settings same"),
                context.commands()
                        .onDocument("Paste St&eps", document -> copied.isPresent(), copied::paste)
                        .keys("menu shift V")
                        .foundBy("history settings same"));
    }

    /** Made anew each time, since files come and go. */
    List<Command> own() {
        DocumentDesktop desktop = context.desktop();
        return context.preferences().ownRecipes().stream()
                .map(file -> new Command(
                                Texts.recipeName(file).replace("&", "&&"),
                                () -> desktop.active().ifPresent(window -> recipes.apply(window, file)))
                        .when(context.commands().active(window -> !window.work().isBusy()))
                        .about(file.toString()))
                .toList();
    }

    private static boolean hasSteps(Document document) {
        return !document.history().current().edits().isEmpty();
    }

    private List<Command> presets(boolean classic) {
        return Arrays.stream(Preset.values())
                .filter(preset -> preset.isClassic() == classic)
                .map(this::preset)
                .toList();
    }

    private Command preset(Preset preset) {
        String marked = preset == Preset.NIGHT_SKY ? "Night S&ky" : "&" + preset.title();
        Command command = context.commands()
                .onDocument(marked, window -> filtering.apply(window, preset.title(), preset.recipe()))
                .about(preset.summary());
        command.putValue(Command.SHORT_DESCRIPTION, preset.summary());
        return command;
    }
}
