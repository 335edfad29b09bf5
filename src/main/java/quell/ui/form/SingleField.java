package quell.ui.form;

import java.util.Optional;
import javax.swing.JComponent;
import quell.filter.Setting;
import quell.ui.widget.Note;

/**
 * The controls for one setting that belongs to no filter.
 *
 * @param <T> the type of its values
 */
public final class SingleField<T> {
    private final SettingField<T> field;
    private final Note note;

    @SuppressWarnings("unchecked") // a setting's field is of the setting's type
    public SingleField(Setting<T> setting, T initial, Runnable listener) {
        field = (SettingField<T>) SettingField.of(setting);
        field.display(initial);
        note = new Note(setting.help(), "hint", SettingField.WIDTH);
        field.panel().add(note, "newline, span");
        field.onChange(() -> {
            value();
            listener.run();
        });
    }

    public JComponent component() {
        return field.panel();
    }

    /** The control to start in. */
    public JComponent input() {
        return field.input();
    }

    /** Empty while the value is wrong. */
    public Optional<T> value() {
        Optional<T> value = field.check();
        field.remark().showIn(note);
        return value;
    }
}
