package quell.ui.action;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import quell.document.Document;
import quell.ui.action.SaveQuestion.Answer;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.work.WorkStrip;

/** The questions that keep closing from losing anything. */
public final class Closer {
    private final Context context;
    private final Saver saver;
    // Until a window is closed.
    private final Map<Path, Answer> rulesByFolder = new HashMap<>();
    private @Nullable Answer ruleForAll;

    public Closer(Context context, Saver saver) {
        this.context = context;
        this.saver = saver;
    }

    public void close(DocumentWindow window) {
        rulesByFolder.clear();
        close(window, new Saver.Occasion("Close", true, null, "", answer -> {}), () -> {});
    }

    /** Closes window after window, and runs {@code then} if none stayed open. */
    public void closeAll(Runnable then) {
        ruleForAll = null;
        closeRest(then);
    }

    private void closeRest(Runnable then) {
        long changed = context.desktop().windows().stream()
                .filter(window -> window.document().isModified())
                .count();
        String box = changed > 1 ? "Do the same for &all " + changed + " changed images" : "";
        Saver.Occasion occasion = new Saver.Occasion("Close", true, ruleForAll, box, answer -> ruleForAll = answer);
        // Those that may raise a question go first, so that answering Cancel leaves the others open.
        context.desktop().windows().stream()
                .min(Comparator.comparing(window ->
                        !window.document().isModified() && window.work().isIdle()))
                .ifPresentOrElse(window -> close(window, occasion, () -> closeRest(then)), then);
    }

    /** Lets a save finish, asks about other work and unsaved changes, and runs {@code then} if the window closed. */
    private void close(DocumentWindow window, Saver.Occasion occasion, Runnable then) {
        WorkStrip work = window.work();
        if (work.isBusy() && !work.mustFinish()) {
            context.desktop().activate(window);
            String question = "Stop " + work.activity() + " and close "
                    + window.document().name() + "?";
            if (Messages.ask(context.frame(), "Close", question, "Keep Open", "Stop and Close") != 1) {
                return;
            }
            work.cancel();
        }
        int saves = window.document().saves().size();
        // Not the window's own whenIdle: a Close that is already waiting must not swallow a later Exit.
        work.whenIdle(() -> beforeLeaving(window, occasion, saves, () -> {
            if (!window.isClosed()) {
                window.dispose();
            }
            then.run();
        }));
    }

    /** The same for going on within a folder. Giving changes up never becomes a rule, which would be easy to forget. */
    void beforeBrowsing(DocumentWindow window, Path folder, Runnable move) {
        Saver.Occasion occasion = new Saver.Occasion(
                "Save", true, rulesByFolder.get(folder), "Save &all in this folder the same way", answer -> {
                    if (answer != Answer.DISCARD) {
                        rulesByFolder.put(folder, answer);
                    }
                });
        beforeLeaving(window, occasion, window.document().saves().size(), move);
    }

    /** Asks about unsaved changes, and runs {@code dispose} if the window may go. It had had {@code saves} by then. */
    private void beforeLeaving(DocumentWindow window, Saver.Occasion occasion, int saves, Runnable dispose) {
        Document document = window.document();
        Runnable warned = () -> {
            if (window.isClosed() || acceptsWarnings(document, saves)) {
                dispose.run();
            }
        };
        if (window.isClosed() || !document.isModified()) {
            warned.run();
        } else {
            saver.settle(window, occasion, warned);
        }
    }

    /** What a save says would go unseen on a window that is about to close. */
    private boolean acceptsWarnings(Document document, int earlierSaves) {
        List<String> warnings = document.saves().stream()
                .skip(earlierSaves)
                .flatMap(List::stream)
                .distinct()
                .toList();
        String question = Texts.sentences(warnings) + " Close " + document.name() + " all the same?";
        return warnings.isEmpty() || Messages.confirm(context.frame(), "Close", question, "Close");
    }
}
