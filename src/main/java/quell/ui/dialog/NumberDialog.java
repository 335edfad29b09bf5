package quell.ui.dialog;

import java.awt.Component;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JPanel;
import quell.filter.NumberSetting;
import quell.ui.form.SingleField;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Widgets;

/** Asks for one number. */
public final class NumberDialog extends ModalDialog {
    private final SingleField<Double> field;
    private final JButton ok = defaultButton("OK", this::confirm);
    private Optional<Double> confirmed = Optional.empty();

    private NumberDialog(Component parent, String title, NumberSetting setting, double initial) {
        super(parent, title);
        field = new SingleField<>(setting, initial, this::changed);
        JPanel content = Widgets.panel("insets 14, wrap, gapy 14", "[fill]", "[grow,top][]");
        content.add(field.component());
        content.add(buttonRow(ok));
        setContentPane(content);
        startIn(field.input());
    }

    public static Optional<Double> ask(Component parent, String title, NumberSetting setting, double initial) {
        NumberDialog dialog = new NumberDialog(parent, title, setting, initial);
        dialog.open();
        return dialog.confirmed;
    }

    private void changed() {
        ok.setEnabled(field.value().isPresent());
        growToFit();
    }

    private void confirm() {
        confirmed = field.value();
        dispose();
    }
}
