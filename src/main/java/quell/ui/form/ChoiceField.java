package quell.ui.form;

import java.util.function.Consumer;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import quell.filter.ChoiceSetting;
import quell.ui.widget.Widgets;

/** A list to choose from. */
final class ChoiceField<T> extends SettingField<T> {
    private final ChoiceSetting<T> setting;
    private final JComboBox<ChoiceSetting.Option<T>> list = new JComboBox<>();

    ChoiceField(ChoiceSetting<T> setting) {
        super(setting);
        this.setting = setting;
        setting.options().forEach(list::addItem);
        list.addActionListener(event -> changed());
        panel().add(Widgets.labelFor(setting.label(), list), LABEL);
        panel().add(list, "w 60:60:, growx, pushx");
    }

    @Override
    T read(Consumer<String> warnings) {
        return list.getItemAt(list.getSelectedIndex()).value();
    }

    @Override
    void display(T value) {
        list.setSelectedItem(setting.optionFor(value));
    }

    @Override
    JComponent input() {
        return list;
    }
}
