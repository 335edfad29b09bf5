package quell.ui.form;

import java.util.function.Consumer;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import quell.filter.Setting;
import quell.ui.widget.Widgets;

/** A box to tick, for a setting with two values. */
final class CheckField<T> extends SettingField<T> {
    private final JCheckBox box = new JCheckBox();
    private final T ticked;
    private final T unticked;

    CheckField(Setting<T> setting, T ticked, T unticked) {
        super(setting);
        this.ticked = ticked;
        this.unticked = unticked;
        panel().add(Widgets.titled(setting.label(), box));
        box.addActionListener(event -> changed());
    }

    @Override
    T read(Consumer<String> warnings) {
        return box.isSelected() ? ticked : unticked;
    }

    @Override
    void display(T value) {
        box.setSelected(value.equals(ticked));
    }

    @Override
    JComponent input() {
        return box;
    }
}
