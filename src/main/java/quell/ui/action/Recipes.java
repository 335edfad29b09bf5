package quell.ui.action;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import quell.document.Edit;
import quell.io.FileNames;
import quell.recipe.RecipeFile;
import quell.ui.desktop.DocumentWindow;
import quell.ui.kit.Choosers;
import quell.ui.kit.Messages;
import quell.ui.kit.Texts;

/** Recipe files in the editor: applying one, and making one from a document's history. */
public final class Recipes {
    private final Context context;
    private final Filtering filtering;

    public Recipes(Context context, Filtering filtering) {
        this.context = context;
        this.filtering = filtering;
    }

    public void apply(DocumentWindow window) {
        String title = "Apply Recipe";
        for (Path file : context.choosers().open(context.frame(), title, Choosers.Kind.RECIPES, false)) {
            List<String> warnings = new ArrayList<>();
            window.work().run(title, job -> RecipeFile.read(file, warnings::add), recipe -> {
                if (!recipe.steps().isEmpty()) {
                    filtering.apply(window, FileNames.name(file), recipe);
                }
                if (!warnings.isEmpty()) {
                    Messages.inform(context.frame(), title, Texts.firstOf(warnings, ".\n") + ".");
                }
            });
        }
    }

    public void saveHistory(DocumentWindow window) {
        String title = "Save History as Recipe";
        List<Edit> edits = window.document().history().current().edits();
        String question = "Some steps were applied to a selection or to one page. A recipe leaves that out, so it will"
                + " apply those steps to the whole image.";
        if (Edit.anyMasked(edits) && Messages.ask(context.frame(), title, question, "Save", "Cancel") != 0) {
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
                                written -> window.report("Saved " + FileNames.name(written))));
    }
}
