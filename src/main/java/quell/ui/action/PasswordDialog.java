package quell.ui.action;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.Component;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JPasswordField;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Note;
import quell.ui.widget.Widgets;

/** Asks for the password of a locked PDF. */
final class PasswordDialog extends ModalDialog {
    private static final int TEXT_WIDTH = 360;

    private final JPasswordField field = new JPasswordField();
    private boolean confirmed;

    private PasswordDialog(Component parent, String name, boolean again) {
        super(parent, "Password");
        JButton open = defaultButton("Open", () -> {
            confirmed = true;
            dispose();
        });
        open.setEnabled(false);
        Widgets.onEdit(field, () -> open.setEnabled(field.getDocument().getLength() > 0));
        field.putClientProperty(FlatClientProperties.STYLE, "showRevealButton: true");
        JPanel content = Widgets.panel("insets dialog, wrap, gapy 12", "[fill]", "");
        content.add(Widgets.named(
                "Question",
                again
                        ? new Note("That password does not open " + name + ".", "problem", TEXT_WIDTH)
                        : new Note(name + " is locked. Type its password to open it.", "", TEXT_WIDTH)));
        content.add(Widgets.labelFor("&Password", field), "split 2, growx 0");
        content.add(field, "growx, gapleft 12, wmin 260");
        content.add(buttonRow(open));
        setContentPane(content);
        setResizable(false);
        startIn(field);
    }

    /** Empty if the user cancels. {@code again} says that the last one was wrong. */
    static Optional<String> ask(Component parent, String name, boolean again) {
        PasswordDialog dialog = new PasswordDialog(parent, name, again);
        dialog.open();
        return dialog.confirmed ? Optional.of(new String(dialog.field.getPassword())) : Optional.empty();
    }
}
