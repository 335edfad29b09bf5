package quell.ui.action;

import java.util.List;
import quell.document.Document;
import quell.filter.InvalidStepException;
import quell.recipe.Edit;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;

/** One image's history, held to be put on others. */
public final class CopiedSteps {
    private List<Edit> edits = List.of();

    public boolean isPresent() {
        return !edits.isEmpty();
    }

    public void copy(DocumentWindow window) {
        edits = window.document().history().current().edits();
        window.report("Copied " + Texts.count(edits.size(), "step"));
    }

    /** A step keeps its selection on an image of the same size, as for a speck on the sensor, and is else left out. */
    public void paste(DocumentWindow window) {
        Document document = window.document();
        List<Edit> fitting;
        try {
            fitting = document.suiting(edits);
        } catch (InvalidStepException unsuited) {
            Messages.error(window, "Paste Steps", Messages.explain(unsuited));
            return;
        }
        int misfits = edits.size() - fitting.size();
        if (!fitting.isEmpty()) {
            window.perform(document.history().append("Paste Steps", fitting));
        }
        if (misfits > 0) {
            window.whenIdle(() -> Messages.inform(
                    window,
                    "Paste Steps",
                    "Left out: " + Texts.count(misfits, "step") + " with a selection that does not fit this image."));
        }
    }
}
