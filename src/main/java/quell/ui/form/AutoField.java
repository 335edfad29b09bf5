package quell.ui.form;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import quell.filter.AutoSetting;
import quell.filter.Step;
import quell.ui.widget.Widgets;

/** The controls of an {@link AutoSetting}. While Auto is ticked, the number shows what the filter chose. */
final class AutoField extends SettingField<OptionalDouble> {
    private final AutoSetting setting;
    private final JCheckBox auto = new JCheckBox("Auto");
    private final NumberControls controls;

    AutoField(AutoSetting setting) {
        super(setting);
        this.setting = setting;
        this.controls = new NumberControls(this, setting.number(), Widgets.named(setting.label() + " auto", auto));
        auto.addActionListener(event -> changed());
    }

    @Override
    OptionalDouble read(Consumer<String> warnings) {
        return auto.isSelected() ? OptionalDouble.empty() : OptionalDouble.of(controls.read(warnings));
    }

    @Override
    void display(OptionalDouble value) {
        auto.setSelected(value.isEmpty());
        controls.display(value.orElse(setting.number().defaultValue()));
    }

    void showChosen(Map<AutoSetting, Double> chosen) {
        Double value = chosen.get(setting);
        if (auto.isSelected() && value != null) {
            quietly(() -> controls.display(Math.rint(value * 100) / 100));
        }
    }

    @Override
    void adaptTo(Step step, boolean used) {
        super.adaptTo(step, used);
        controls.setEnabled(auto.isEnabled() && !auto.isSelected());
    }

    @Override
    JComponent input() {
        return controls.field();
    }
}
