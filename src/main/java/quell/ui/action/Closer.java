package quell.ui.action;

import java.util.Comparator;
import quell.document.Document;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.work.WorkStrip;

/** The questions that keep closing from losing anything. */
public final class Closer {
    private final Context context;
    private final Saver saver;

    public Closer(Context context, Saver saver) {
        this.context = context;
        this.saver = saver;
    }

    public void close(DocumentWindow window) {
        close(window, () -> {});
    }

    /** Closes window after window, and runs {@code then} if none stayed open. */
    public void closeAll(Runnable then) {
        // Those that may raise a question go first, so that answering Cancel leaves the others open.
        context.desktop().windows().stream()
                .min(Comparator.comparing(window ->
                        !window.document().isModified() && window.work().isIdle()))
                .ifPresentOrElse(window -> close(window, () -> closeAll(then)), then);
    }

    /** Lets a save finish, asks about other work and unsaved changes, and runs {@code then} if the window closed. */
    private void close(DocumentWindow window, Runnable then) {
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
        // Not the window's own whenIdle: a Close that is already waiting must not swallow a later Exit.
        work.whenIdle(() -> beforeLeaving(window, () -> {
            if (!window.isClosed()) {
                window.dispose();
            }
            then.run();
        }));
    }

    /** Asks about unsaved changes, and runs {@code dispose} if the window may go. */
    void beforeLeaving(DocumentWindow window, Runnable dispose) {
        if (window.isClosed() || !window.document().isModified()) {
            dispose.run();
            return;
        }
        context.desktop().activate(window);
        String question = "Save the changes to " + window.document().name() + "?";
        switch (Messages.ask(context.frame(), "Close", question, "Save", "Don't Save", "Cancel")) {
            case 0 ->
                saver.save(window, () -> {
                    if (acceptsLosses(window.document())) {
                        dispose.run();
                    }
                });
            case 1 -> dispose.run();
            default -> {}
        }
    }

    /** The banner would go unseen on a window that is about to close. */
    private boolean acceptsLosses(Document saved) {
        String question = Texts.sentences(saved.losses()) + " Close " + saved.name() + " all the same?";
        return saved.losses().isEmpty() || Messages.confirm(context.frame(), "Close", question, "Close");
    }
}
