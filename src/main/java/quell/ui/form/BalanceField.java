package quell.ui.form;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import quell.filter.BalanceSetting;
import quell.ui.widget.Widgets;

/** A white balance, as two ways to have it chosen and a field for its gains. */
final class BalanceField extends SettingField<BalanceSetting.Balance> {
    private final JToggleButton camera = Widgets.titled("Ca&mera", new JToggleButton());
    private final JToggleButton auto = Widgets.titled("A&verage", new JToggleButton());
    private final JTextField gains = new JTextField(8);

    BalanceField(BalanceSetting setting) {
        super(setting);
        gains.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "red, blue");
        camera.addActionListener(event -> choose(BalanceSetting.CAMERA));
        auto.addActionListener(event -> choose(BalanceSetting.AUTO));
        Widgets.onEdit(gains, () -> {
            camera.setSelected(gains.getText().isBlank());
            auto.setSelected(false);
            changed();
        });
        panel().add(Widgets.labelFor(setting.label(), gains), LABEL);
        panel().add(camera);
        panel().add(auto);
        panel().add(gains, "growx, pushx, wmin 0, wrap");
        panel().add(Widgets.styled("Or click on something grey in the picture.", "hint"), "skip, span");
    }

    private void choose(BalanceSetting.Balance value) {
        quietly(() -> display(value));
        changed();
    }

    @Override
    BalanceSetting.Balance read(Consumer<String> warnings) {
        if (gains.getText().isBlank()) {
            return auto.isSelected() ? BalanceSetting.AUTO : BalanceSetting.CAMERA;
        }
        return setting().parse(gains.getText(), warnings);
    }

    @Override
    void display(BalanceSetting.Balance value) {
        gains.setText(value.gains() == null ? "" : setting().format(value));
        camera.setSelected(value.equals(BalanceSetting.CAMERA));
        auto.setSelected(value.isAuto());
    }

    @Override
    JComponent input() {
        return gains;
    }
}
