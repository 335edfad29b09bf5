package quell.ui.menu;

import java.util.List;
import java.util.Optional;
import javax.swing.JMenu;
import quell.document.Change;
import quell.document.Direction;
import quell.document.Document;
import quell.ui.action.Commands;
import quell.ui.action.Context;
import quell.ui.action.Filtering;
import quell.ui.action.Opener;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentWindow;
import quell.ui.panel.Tools;

/** The Edit menu. */
public final class EditMenu {
    private EditMenu() {}

    public static JMenu build(
            Context context, Filtering filtering, Opener opener, Tools tools, RecipeCommands recipes) {
        Commands commands = context.commands();
        return Menus.of(
                "&Edit",
                List.of(
                        commands.withIcon(
                                "undo", travel(context, "&Undo", Direction.UNDO).keys("menu Z")),
                        commands.withIcon(
                                "redo", travel(context, "&Redo", Direction.REDO).keys("menu Y", "menu shift Z")),
                        commands.onDocument("Repeat Last &Filter", document -> filtering.canRepeat(), filtering::repeat)
                                .keys("menu F")),
                ClipboardCommands.build(context, opener),
                recipes.copying(),
                new SelectionCommands(context).build(),
                List.of(Menus.sub("&Tool", tools.commands())));
    }

    private static Command travel(Context context, String verb, Direction direction) {
        return context.commands()
                .onDocument(
                        verb, document -> subject(document, direction).isPresent(), window -> travel(window, direction))
                .titled(() -> verb
                        + context.desktop()
                                .active()
                                .flatMap(window -> subject(window.document(), direction))
                                .map(label -> " " + label.replace("&", "&&"))
                                .orElse(""));
    }

    private static void travel(DocumentWindow window, Direction direction) {
        if (window.document().canReselect(direction)) {
            window.document().reselect(direction);
        } else {
            direction.changeIn(window.document().history()).ifPresent(window::perform);
        }
    }

    private static Optional<String> subject(Document document, Direction direction) {
        return document.canReselect(direction)
                ? Optional.of("Selection")
                : direction
                        .changeIn(document.history())
                        .map(change -> change.kind() == Change.Kind.VISIT
                                ? change.target().title()
                                : change.label());
    }
}
