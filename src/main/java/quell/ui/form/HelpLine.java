package quell.ui.form;

import java.awt.Component;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import quell.ui.widget.Note;
import quell.ui.widget.Widgets;

/** One place under a form for what is wrong with a value, or else for the help of the setting in hand. */
final class HelpLine {
    private final List<SettingField<?>> fields;
    private final Note note = Widgets.named("Help", new Note("", "hint", SettingField.WIDTH));
    private @Nullable SettingField<?> inHand;

    HelpLine(List<SettingField<?>> fields) {
        this.fields = fields;
        note.reserve(fields.stream().map(field -> field.setting().help()).toList());
        for (SettingField<?> field : fields) {
            inHand = inHand == null ? field : inHand;
            for (Component control : field.panel().getComponents()) {
                control.addFocusListener(new FocusAdapter() {
                    @Override
                    public void focusGained(FocusEvent event) {
                        take(field);
                    }
                });
                control.addMouseListener(new MouseAdapter() {
                    @Override
                    public void mouseEntered(MouseEvent event) {
                        take(field);
                    }
                });
            }
        }
    }

    Note note() {
        return note;
    }

    private void take(SettingField<?> field) {
        inHand = field;
        refresh();
    }

    void refresh() {
        fields.stream()
                .filter(field -> field.remark().problem() && field.input().isEnabled())
                .findFirst()
                .or(() -> Optional.ofNullable(inHand))
                .ifPresent(field -> field.remark().showIn(note));
    }
}
