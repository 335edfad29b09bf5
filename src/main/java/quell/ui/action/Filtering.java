package quell.ui.action;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quell.document.Document;
import quell.document.Looks;
import quell.document.Revision;
import quell.document.Still;
import quell.filter.Filter;
import quell.filter.Step;
import quell.filter.page.CleanPage;
import quell.io.Picture;
import quell.recipe.Edit;
import quell.recipe.Recipe;
import quell.ui.canvas.ScreenImage;
import quell.ui.canvas.Viewport;
import quell.ui.desktop.DocumentWindow;
import quell.ui.dialog.FilterDialog;
import quell.ui.dialog.Subject;

/** Runs steps and recipes on documents, and remembers the last for Repeat. */
public final class Filtering {
    private record Applied(String label, Recipe recipe) {}

    private final Context context;
    private @Nullable Applied last;

    public Filtering(Context context) {
        this.context = context;
    }

    public void apply(DocumentWindow window, String label, Recipe recipe) {
        last = new Applied(label, recipe);
        window.perform(window.document().apply(label, recipe));
    }

    /** Opens a filter's dialog, with the settings that it was last confirmed with. */
    public void ask(DocumentWindow window, Filter filter) {
        FilterDialog.ask(context.frame(), subject(window), context.preferences().lastStep(filter))
                .ifPresent(step -> applyStep(window, step));
    }

    /** Shows the Page steps in one dialog, and applies them as one undo. */
    public void askCleanPage(DocumentWindow window) {
        CleanPage page = new CleanPage();
        FilterDialog.ask(context.frame(), subject(window), Step.of(page))
                .ifPresent(step -> apply(window, page.title(), new Recipe(page.steps(step))));
    }

    /** Applies a step that was chosen in a dialog, and remembers its settings. */
    public void applyStep(DocumentWindow window, Step step) {
        context.preferences().setLastStep(step);
        apply(window, step.filter().title(), Recipe.of(step));
    }

    public Subject subject(DocumentWindow window) {
        Document document = window.document();
        return new Subject(
                window.picture(),
                document.still().forSteps(document.picture()).withSelection(document.selection()),
                document,
                References.usual(window, context.desktop()),
                window.viewport());
    }

    /** Opens the dialog of a step in the history, on the image that it was applied to, and replays the later steps. */
    public void change(DocumentWindow window, Revision revision, Runnable ifUnchanged) {
        Edit edit = revision.edit().orElseThrow();
        Still input = revision.parent()
                .orElseThrow()
                .at(edit.page().orElse(window.document().page()));
        Viewport view = window.viewport();
        Looks looks = window.document().looks();
        window.work()
                .run(
                        revision.title(),
                        job -> {
                            Picture picture = input.picture(job);
                            return new Subject(
                                    ScreenImage.of(picture, input.page(), looks, job),
                                    input.forSteps(picture).withSelection(edit.mask()),
                                    null,
                                    input.revision()
                                            .beforeNoise()
                                            .map(clean -> clean.at(input.page()))
                                            .orElse(null),
                                    view);
                        },
                        subject -> {
                            FilterDialog.ask(context.frame(), subject, edit.step())
                                    .filter(step -> !step.equals(edit.step()))
                                    .ifPresentOrElse(
                                            step -> window.perform(
                                                    window.document().history().replace(revision, step)),
                                            ifUnchanged);
                        });
    }

    public boolean canRepeat() {
        return last != null;
    }

    /** Noise gets a new seed: the same noise twice would add up as one stronger noise. */
    public void repeat(DocumentWindow window) {
        Applied again = Objects.requireNonNull(last);
        apply(
                window,
                again.label,
                new Recipe(again.recipe.steps().stream().map(Step::reseeded).toList()));
    }
}
