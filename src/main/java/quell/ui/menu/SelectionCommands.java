package quell.ui.menu;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import quell.document.Document;
import quell.document.Selections;
import quell.filter.NumberSetting;
import quell.ui.action.Commands;
import quell.ui.action.Context;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentWindow;
import quell.ui.dialog.NumberDialog;

/** The Edit menu's items for the selection. */
final class SelectionCommands {
    private static final NumberSetting FEATHER =
            NumberSetting.whole("radius", "Radius", 10, 1, 200, "The edge fades over about this many pixels each way.");

    private final Context context;
    private double feather = FEATHER.defaultValue();

    SelectionCommands(Context context) {
        this.context = context;
    }

    List<Command> build() {
        Commands commands = context.commands();
        Predicate<Document> selected = document -> document.selection() != null;
        return List.of(
                commands.onDocument(
                                "Select &All",
                                window -> window.select((image, old, job) -> Selections.rectangle(image, image)))
                        .keys("menu A"),
                commands.onDocument(
                                "&Deselect",
                                selected,
                                window -> window.document().select(null))
                        .keys("menu shift A"),
                commands.onDocument(
                                "&Invert Selection",
                                selected,
                                window -> window.select((image, old, job) ->
                                        Optional.ofNullable(old).flatMap(Selections::invert)))
                        .keys("menu shift I"),
                commands.onDocument("Feat&her Selection…", selected, this::feather));
    }

    private void feather(DocumentWindow window) {
        NumberDialog.ask(context.frame(), "Feather Selection", FEATHER, feather).ifPresent(radius -> {
            feather = radius;
            window.select((image, old, job) ->
                    Optional.ofNullable(old).flatMap(mask -> Selections.feather(mask, radius.intValue(), job)));
        });
    }
}
