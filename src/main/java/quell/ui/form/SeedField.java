package quell.ui.form;

import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JTextField;
import javax.swing.SwingConstants;
import quell.filter.SeedSetting;
import quell.ui.widget.Widgets;

/** A seed, with a button that draws another. */
final class SeedField extends SettingField<Long> {
    private final JTextField field = new JTextField(8);

    SeedField(SeedSetting setting) {
        super(setting);
        field.setHorizontalAlignment(SwingConstants.RIGHT);
        Widgets.onEdit(field, this::changed);
        panel().add(Widgets.labelFor(setting.label(), field), LABEL);
        panel().add(field, "growx, pushx");
        panel().add(Widgets.button("&New", () -> display(setting.defaultValue())));
    }

    @Override
    Long read(Consumer<String> warnings) {
        return setting().parse(field.getText(), warnings);
    }

    @Override
    void display(Long value) {
        field.setText(value.toString());
    }

    @Override
    JComponent input() {
        return field;
    }
}
