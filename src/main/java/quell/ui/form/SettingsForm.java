package quell.ui.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import net.miginfocom.swing.MigLayout;
import quell.filter.AutoSetting;
import quell.filter.PeaksSetting;
import quell.filter.Setting;
import quell.filter.Step;

/** The controls for all of a filter's settings, built from its declaration. */
public final class SettingsForm extends JPanel {
    /** How wide it is, before scaling. */
    public static final int FORM_WIDTH = SettingField.WIDTH;

    private final List<SettingField<?>> fields = new ArrayList<>();
    private final Runnable listener;
    private final List<Setting<?>> idle;
    private final HelpLine help;
    private Step lastValid;
    private boolean valid = true;

    /** {@code grey} says that the image is. {@code listener} hears of each change after this. */
    public SettingsForm(Step initial, boolean grey, Runnable listener) {
        super(new MigLayout("insets 0, wrap, gapy 5", "[" + FORM_WIDTH + ":" + FORM_WIDTH + ":,grow,fill]"));
        this.lastValid = initial;
        this.listener = listener;
        this.idle = grey ? initial.filter().colourSettings() : List.of();
        List<Setting<?>> settings = new ArrayList<>(initial.filter().settings());
        settings.sort(Comparator.comparing(initial.filter().advancedSettings()::contains));
        for (Setting<?> setting : settings) {
            SettingField<?> field = SettingField.of(setting);
            fields.add(field);
            add(field.panel());
            field.onChange(this::changed);
        }
        help = new HelpLine(fields);
        display(initial);
    }

    /** It has the help of the setting in hand, and is for the dialog to place. */
    public JComponent help() {
        return help.note();
    }

    /** Empty while some value is wrong. */
    public Optional<Step> step() {
        return valid ? Optional.of(lastValid) : Optional.empty();
    }

    /** The step as it last made sense. */
    public Step lastValid() {
        return lastValid;
    }

    public void show(Step step) {
        display(step);
        listener.run();
    }

    /** Shows what the filter chose for the settings that are on Auto. */
    public void showChosen(Map<AutoSetting, Double> chosen) {
        for (SettingField<?> field : fields) {
            if (field instanceof AutoField auto) {
                auto.showChosen(chosen);
            }
        }
    }

    public void showSpectrum(PeaksSetting.View view) {
        for (SettingField<?> field : fields) {
            if (field instanceof PeaksField peaks) {
                peaks.showSpectrum(view);
            }
        }
    }

    /** Takes in what is still being typed. */
    public void finishEditing() {
        fields.forEach(SettingField::finishEditing);
    }

    /** The control to start in. */
    public Optional<JComponent> firstInput() {
        return fields.stream()
                .map(SettingField::input)
                .filter(input -> input.isEnabled() && input instanceof JTextField)
                .findFirst();
    }

    private void display(Step step) {
        adaptTo(step);
        fields.forEach(field -> field.show(step));
        collect();
    }

    private void changed() {
        collect();
        listener.run();
    }

    private void collect() {
        // One setting can move another's limit, and so its value: hence a second reading.
        Step draft = read();
        adaptTo(draft);
        lastValid = read();
        help.refresh();
    }

    private void adaptTo(Step step) {
        fields.forEach(field -> field.adaptTo(step, isUsed(field, step)));
    }

    private boolean isUsed(SettingField<?> field, Step step) {
        return step.filter().uses(field.setting(), step) && !idle.contains(field.setting());
    }

    private Step read() {
        Step step = lastValid;
        valid = true;
        for (SettingField<?> field : fields) {
            Optional<Step> next = field.addTo(step);
            valid &= next.isPresent() || !isUsed(field, step);
            step = next.orElse(step);
        }
        return step;
    }
}
