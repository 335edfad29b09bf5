package quell.ui.action;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import quell.document.Document;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentDesktop;
import quell.ui.desktop.DocumentWindow;

/** All of the editor's commands, so that they can be kept up to date together. */
public final class Commands {
    private final DocumentDesktop desktop;
    private final List<Command> all = new ArrayList<>();
    private final Map<String, Command> byIcon = new HashMap<>();

    public Commands(DocumentDesktop desktop) {
        this.desktop = desktop;
    }

    /** A command that needs no document. */
    public Command general(String text, Runnable action) {
        Command command = new Command(text, action);
        all.add(command);
        return command;
    }

    /** A command that only looks at the active document, and so works while that is busy. */
    public Command onWindow(String text, Consumer<DocumentWindow> action) {
        return general(text, () -> desktop.active().ifPresent(action)).when(active(window -> true));
    }

    public Command onDocument(String text, Consumer<DocumentWindow> action) {
        return onDocument(text, document -> true, action);
    }

    /**
     * A command that needs the active document to itself. After quick work it waits its turn; during long work it is
     * off.
     */
    public Command onDocument(String text, Predicate<Document> possible, Consumer<DocumentWindow> action) {
        Consumer<DocumentWindow> inTurn = window -> window.whenIdle(() -> {
            if (possible.test(window.document())) {
                action.accept(window);
            }
        });
        return onWindow(text, inTurn)
                .when(active(window -> window.work().isIdle()
                        ? possible.test(window.document())
                        : !window.work().isBusy()));
    }

    /** Whether there is an active window and it passes the test. */
    public BooleanSupplier active(Predicate<DocumentWindow> test) {
        return () -> desktop.active().filter(test).isPresent();
    }

    /** Gives a command an icon, under whose name the toolbar finds it. */
    public Command withIcon(String icon, Command command) {
        byIcon.put(icon, command.icon(icon));
        return command;
    }

    public Command byIcon(String icon) {
        return Objects.requireNonNull(byIcon.get(icon), icon);
    }

    public List<Command> all() {
        return List.copyOf(all);
    }

    public void refresh() {
        all.forEach(Command::refresh);
    }
}
