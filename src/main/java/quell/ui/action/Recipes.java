package quell.ui.action;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import quell.disk.FileNames;
import quell.io.ImageFormat;
import quell.recipe.Edit;
import quell.recipe.RecipeFile;
import quell.ui.chooser.Choosers;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;

/** Recipe files in the editor: applying one, and making one from a document's history. */
public final class Recipes {
    private final Context context;
    private final Filtering filtering;

    public Recipes(Context context, Filtering filtering) {
        this.context = context;
        this.filtering = filtering;
    }

    public void choose(DocumentWindow window) {
        context.choosers()
                .open(context.frame(), "Apply Recipe", Choosers.Kind.RECIPES_OR_RESULTS, false)
                .forEach(file -> apply(window, file));
    }

    public void apply(DocumentWindow window, Path file) {
        String title = "Apply Recipe";
        List<String> warnings = new ArrayList<>();
        window.work().run(title, job -> RecipeFile.read(file, warnings::add), recipe -> {
            if (!recipe.steps().isEmpty()) {
                if (ImageFormat.ofName(file).isEmpty()) {
                    context.preferences().addOwnRecipe(file);
                }
                filtering.apply(window, FileNames.name(file), recipe);
            }
            if (!warnings.isEmpty()) {
                Messages.inform(context.frame(), title, Texts.firstOf(warnings, ".\n") + ".");
            }
        });
    }

    public void saveHistory(DocumentWindow window) {
        String title = "Save History as Recipe";
        List<Edit> edits = window.document().history().current().edits();
        String question = "Some steps were applied to a selection, to some pages, or to marks that you chose. A recipe"
                + " leaves that out, so it will apply those steps to the whole image.";
        if (Edit.anyConfined(edits) && Messages.ask(context.frame(), title, question, "Save", "Cancel") != 0) {
            return;
        }
        Path suggestion = Path.of("recipe." + RecipeFile.EXTENSION);
        context.choosers()
                .save(context.frame(), title, List.of(Choosers.Kind.RECIPES), suggestion)
                .ifPresent(file -> window.work()
                        .runToTheEnd(
                                title,
                                job -> {
                                    RecipeFile.write(Edit.recipeOf(edits), file);
                                    return file;
                                },
                                written -> {
                                    context.preferences().addOwnRecipe(written);
                                    window.report("Saved " + FileNames.name(written) + ", which is now under Presets");
                                }));
    }
}
