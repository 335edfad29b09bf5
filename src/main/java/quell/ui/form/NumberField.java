package quell.ui.form;

import java.util.function.Consumer;
import javax.swing.JComponent;
import quell.filter.NumberSetting;
import quell.filter.Step;

/** The controls of a {@link NumberSetting}. */
final class NumberField extends SettingField<Double> {
    private final NumberSetting setting;
    private final NumberControls controls;

    NumberField(NumberSetting setting) {
        super(setting);
        this.setting = setting;
        this.controls = new NumberControls(this, setting, null);
    }

    @Override
    Double read(Consumer<String> warnings) {
        return controls.read(warnings);
    }

    @Override
    void display(Double value) {
        controls.display(value);
    }

    @Override
    void adaptTo(Step step, boolean used) {
        super.adaptTo(step, used);
        controls.limitTo(step.filter().limit(setting, step));
    }

    @Override
    JComponent input() {
        return controls.field();
    }
}
