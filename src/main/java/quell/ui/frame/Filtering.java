package quell.ui.frame;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quell.document.Document;
import quell.filter.Filter;
import quell.filter.Step;
import quell.recipe.Recipe;
import quell.ui.dialog.FilterDialog;
import quell.ui.dialog.Subject;

/** Runs steps and recipes on documents, and remembers the last for Repeat. */
final class Filtering {
    private record Applied(String label, Recipe recipe) {}

    private final Context context;
    private @Nullable Applied last;

    Filtering(Context context) {
        this.context = context;
    }

    void apply(DocumentWindow window, String label, Recipe recipe) {
        last = new Applied(label, recipe);
        window.perform(window.document().apply(label, recipe));
    }

    /** Opens a filter's dialog, with the settings that it was last confirmed with. */
    void ask(DocumentWindow window, Filter filter) {
        Document document = window.document();
        Subject subject =
                new Subject(window.picture(), document.metadata().profile(), document.selection(), window.viewport());
        FilterDialog.ask(context.frame(), subject, context.preferences().lastStep(filter))
                .ifPresent(step -> {
                    context.preferences().setLastStep(step);
                    apply(window, filter.title(), Recipe.of(step));
                });
    }

    boolean canRepeat() {
        return last != null;
    }

    /** Noise gets a new seed: the same noise twice would add up as one stronger noise. */
    void repeat(DocumentWindow window) {
        Applied again = Objects.requireNonNull(last);
        apply(
                window,
                again.label,
                new Recipe(again.recipe.steps().stream().map(Step::reseeded).toList()));
    }
}
