package quell.ui.form;

import java.util.List;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import quell.filter.MarksSetting;
import quell.filter.Step;
import quell.ui.widget.Widgets;

/** Holds the choices of a {@link MarksSetting}, which are made in the picture, and says how many there are. */
final class MarksField extends SettingField<List<MarksSetting.Choice>> {
    private final JLabel count = new JLabel();
    private final JButton clear = Widgets.button("Clear", () -> {
        display(List.of());
        changed();
    });
    private List<MarksSetting.Choice> choices = List.of();

    MarksField(MarksSetting setting) {
        super(setting);
        panel().add(new JLabel(setting.label()), LABEL);
        panel().add(count, "pushx");
        panel().add(Widgets.named("Clear chosen " + setting.name(), clear));
    }

    @Override
    List<MarksSetting.Choice> read(Consumer<String> warnings) {
        return choices;
    }

    @Override
    void display(List<MarksSetting.Choice> value) {
        choices = value;
        count.setText(
                value.isEmpty()
                        ? (setting().equals(MarksSetting.MARKS) ? "None chosen by you" : "Click for picture or text")
                        : value.size() + " chosen by you");
    }

    @Override
    void adaptTo(Step step, boolean used) {
        clear.setEnabled(!choices.isEmpty());
    }

    @Override
    JComponent input() {
        return clear;
    }
}
