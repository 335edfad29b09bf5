package quell.ui.form;

import java.util.Optional;
import javax.swing.JComponent;
import quell.filter.Setting;

/**
 * The controls for one setting that belongs to no filter.
 *
 * @param <T> the type of its values
 */
public final class SingleField<T> {
    private final SettingField<T> field;

    @SuppressWarnings("unchecked") // a setting's field is of the setting's type
    public SingleField(Setting<T> setting, T initial, Runnable listener) {
        field = (SettingField<T>) SettingField.of(setting);
        field.display(initial);
        field.onChange(() -> {
            field.check();
            listener.run();
        });
    }

    public JComponent component() {
        return field.panel();
    }

    /** Empty while the value is wrong. */
    public Optional<T> value() {
        return field.check();
    }
}
