package quell.ui.action;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import quell.document.Change;
import quell.document.Document;
import quell.document.Looks;
import quell.document.Revision;
import quell.document.Still;
import quell.filter.Advising.Advice;
import quell.filter.Filter;
import quell.filter.Step;
import quell.picture.Picture;
import quell.recipe.Catalogue;
import quell.recipe.Edit;
import quell.recipe.Recipe;
import quell.ui.canvas.ImageCanvas;
import quell.ui.canvas.ScreenImage;
import quell.ui.desktop.DocumentWindow;
import quell.ui.dialog.FilterDialog;
import quell.ui.dialog.Subject;
import quell.ui.work.Background;

/** Runs steps and recipes on documents, and remembers the last for Repeat. */
public final class Filtering {

    private record Applied(String label, Recipe recipe) {}

    private final Context context;
    private final Reviewing reviewing = new Reviewing();
    private @Nullable Applied last;

    public Filtering(Context context) {
        this.context = context;
        // The window is there once its document has been announced.
        context.desktop()
                .onOpen(document -> SwingUtilities.invokeLater(() -> context.desktop().windows().stream()
                        .filter(window -> window.document().equals(document)
                                && document.image().isUndeveloped())
                        .forEach(this::offerToDevelop)));
    }

    private void offerToDevelop(DocumentWindow window) {
        window.results()
                .offer(
                        "A raw picture. Denoise it and save a DNG, or develop it to finish it here.",
                        "Develop…",
                        () -> ask(window, Catalogue.find("develop")));
    }

    public void apply(DocumentWindow window, String label, Recipe recipe) {
        last = new Applied(label, recipe);
        reviewing.stop();
        Revision from = window.document().history().current();
        Change change = window.document().apply(label, recipe);
        window.perform(change);
        window.whenIdle(() -> {
            if (window.document().history().current().equals(change.target())) {
                reviewing.review(window, label, from, advice -> follow(window, advice));
            }
        });
    }

    /** Opens a filter's dialog, with the settings that it was last confirmed with unless it finds its own. */
    public void ask(DocumentWindow window, Filter filter) {
        Step used = context.preferences().lastStep(filter);
        Step fresh = Step.of(filter);
        boolean afresh = filter.findsItsOwnSettings();
        Optional<Step> offered = Optional.of(used).filter(step -> afresh && !step.equals(fresh));
        show(window, subject(window), afresh ? fresh : used, offered, step -> applyStep(window, step));
    }

    /** Returns whether a step was confirmed. */
    private boolean show(
            DocumentWindow window, Subject subject, Step initial, Optional<Step> lastUsed, Consumer<Step> onOk) {
        reviewing.stop();
        window.lendCanvas();
        FilterDialog.Answer answer = FilterDialog.ask(context.frame(), subject, initial, lastUsed);
        answer.step().ifPresent(onOk);
        window.reclaimCanvas();
        answer.advice().ifPresent(advice -> follow(window, advice));
        return answer.step().isPresent();
    }

    private void follow(DocumentWindow window, Advice advice) {
        ask(window, Catalogue.find(advice.filter()));
    }

    /** Applies a step that was chosen in a dialog, and remembers its settings. */
    public void applyStep(DocumentWindow window, Step step) {
        context.preferences().setLastStep(step.portable());
        apply(window, step.filter().title(), Recipe.of(step));
    }

    public Subject subject(DocumentWindow window) {
        Document document = window.document();
        return new Subject(
                window.picture(),
                document.still().forSteps(document.picture()).withSelection(document.selection()),
                document,
                References.usual(window, context.desktop()),
                window.canvas());
    }

    /** Opens the dialog of a step in the history, on the image that it was applied to, and replays the later steps. */
    public void change(DocumentWindow window, Revision revision, Runnable ifUnchanged) {
        Edit edit = revision.edit().orElseThrow();
        Document document = window.document();
        int page = edit.reach().includes(document.page(), document.axes())
                ? document.page()
                : edit.reach().page();
        Still input = revision.parent().orElseThrow().at(page);
        ImageCanvas canvas = window.canvas();
        Looks looks = document.looks();
        Background.Work<Subject> preparing = job -> {
            Picture picture = input.picture(job);
            return new Subject(
                    ScreenImage.of(picture, page, looks, job),
                    input.forSteps(picture).withSelection(edit.mask()),
                    null,
                    input.revision().beforeNoise().map(clean -> clean.at(page)).orElse(null),
                    canvas);
        };
        Consumer<Step> replace = step -> {
            if (step.equals(edit.step())) {
                ifUnchanged.run();
            } else {
                window.perform(document.history().replace(revision, step));
            }
        };
        window.work().run(revision.title(), preparing, subject -> {
            if (!show(window, subject, edit.step(), Optional.empty(), replace)) {
                ifUnchanged.run();
            }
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
                new Recipe(again.recipe.steps().stream()
                        .map(step -> step.portable().reseeded())
                        .toList()));
    }
}
