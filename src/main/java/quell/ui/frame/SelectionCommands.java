package quell.ui.frame;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JSpinner;
import javax.swing.SpinnerNumberModel;
import quell.document.Document;
import quell.document.Selections;
import quell.ui.kit.Command;
import quell.ui.kit.Widgets;

/** The Edit menu's items for the selection. */
final class SelectionCommands {
    private static final int WIDEST_FEATHER = 200;

    private final Context context;
    private int feather = 10;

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
        JSpinner field = new JSpinner(new SpinnerNumberModel(feather, 1, WIDEST_FEATHER, 1));
        JPanel form = Widgets.panel("insets 0", "", "");
        form.add(Widgets.labelFor("&Soften the edge by", field));
        form.add(field, "w 70!");
        form.add(new JLabel("pixels (1 to " + WIDEST_FEATHER + ")"));
        if (JOptionPane.showConfirmDialog(
                        context.frame(),
                        form,
                        "Feather Selection",
                        JOptionPane.OK_CANCEL_OPTION,
                        JOptionPane.PLAIN_MESSAGE)
                == JOptionPane.OK_OPTION) {
            int radius = Widgets.valueOf(field);
            feather = radius;
            window.select((image, old, job) ->
                    Optional.ofNullable(old).flatMap(mask -> Selections.feather(mask, radius, job)));
        }
    }
}
