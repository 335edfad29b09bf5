package quell.ui.frame;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.JMenu;
import quell.document.Change;
import quell.document.History;
import quell.ui.kit.Command;

/** The Edit menu. */
final class EditMenu {
    private EditMenu() {}

    static JMenu build(Context context, Filtering filtering, Opener opener, Tools tools) {
        Commands commands = context.commands();
        return Menus.of(
                "&Edit",
                List.of(
                        commands.withIcon(
                                "undo", travel(context, "&Undo", History::undo).keys("menu Z")),
                        commands.withIcon(
                                "redo", travel(context, "&Redo", History::redo).keys("menu Y", "menu shift Z")),
                        commands.onDocument("Repeat Last &Filter", document -> filtering.canRepeat(), filtering::repeat)
                                .keys("menu F")),
                ClipboardCommands.build(context, opener),
                new SelectionCommands(context).build(),
                List.of(Menus.sub("&Tool", tools.commands())));
    }

    private static Command travel(Context context, String verb, Function<History, Optional<Change>> way) {
        return context.commands()
                .onDocument(
                        verb,
                        document -> way.apply(document.history()).isPresent(),
                        window -> way.apply(window.document().history()).ifPresent(window::perform))
                .titled(() -> verb
                        + context.desktop()
                                .active()
                                .flatMap(window -> way.apply(window.document().history()))
                                .map(change -> " " + change.label().replace("&", "&&"))
                                .orElse(""));
    }
}
