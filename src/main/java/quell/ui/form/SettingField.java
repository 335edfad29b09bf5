package quell.ui.form;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import quell.filter.AutoSetting;
import quell.filter.BalanceSetting;
import quell.filter.ChoiceSetting;
import quell.filter.CornersSetting;
import quell.filter.InvalidStepException;
import quell.filter.MarksSetting;
import quell.filter.MatrixSetting;
import quell.filter.NumberSetting;
import quell.filter.PeaksSetting;
import quell.filter.SeedSetting;
import quell.filter.Setting;
import quell.filter.Step;
import quell.filter.SwitchSetting;
import quell.ui.text.Texts;
import quell.ui.widget.Note;
import quell.ui.widget.Widgets;

/** The controls for one setting. With them goes a remark: its help, or what is wrong with its value. */
abstract class SettingField<T> {
    static final int WIDTH = 370;
    /** The layout of a label that other controls follow. */
    static final String LABEL = "wmin 96";

    record Remark(String text, boolean problem) {
        void showIn(Note note) {
            note.show(text, problem ? "problem" : "hint");
        }
    }

    private final Setting<T> setting;
    private final JPanel panel = Widgets.panel("insets 0, gapy 2, fillx", "", "");
    private Remark remark;
    private Runnable listener = () -> {};
    private boolean quiet;

    SettingField(Setting<T> setting) {
        this.setting = setting;
        this.remark = new Remark(setting.help(), false);
    }

    static SettingField<?> of(Setting<?> setting) {
        SettingField<?> field;
        if (setting instanceof NumberSetting number) {
            field = new NumberField(number);
        } else if (setting instanceof AutoSetting auto) {
            field = new AutoField(auto);
        } else if (setting instanceof ChoiceSetting<?> choice) {
            field = choice(choice);
        } else if (setting instanceof SwitchSetting toggle) {
            field = new CheckField<>(toggle, true, false);
        } else if (setting instanceof BalanceSetting balance) {
            field = new BalanceField(balance);
        } else if (setting instanceof SeedSetting seed) {
            field = new SeedField(seed);
        } else if (setting instanceof PeaksSetting peaks) {
            field = new PeaksField(peaks);
        } else if (setting instanceof CornersSetting corners) {
            field = new CornersField(corners);
        } else if (setting instanceof MarksSetting marks) {
            field = new MarksField(marks);
        } else {
            field = new MatrixField((MatrixSetting) setting);
        }
        return field;
    }

    private static <V> SettingField<V> choice(ChoiceSetting<V> setting) {
        return setting.isCheckBox()
                ? new CheckField<>(
                        setting,
                        setting.options().get(0).value(),
                        setting.options().get(1).value())
                : new ChoiceField<>(setting);
    }

    /** Throws {@link InvalidStepException}. */
    abstract T read(Consumer<String> warnings);

    abstract void display(T value);

    /** Follows the other settings of the step. {@code used} says whether this one has any effect. */
    void adaptTo(Step step, boolean used) {
        Arrays.stream(panel.getComponents()).forEach(control -> control.setEnabled(used));
    }

    final Remark remark() {
        return remark;
    }

    /** Takes in what is still being typed. */
    void finishEditing() {}

    /** The control that gets an outline when the value is wrong. */
    abstract JComponent input();

    final Setting<T> setting() {
        return setting;
    }

    final JPanel panel() {
        return panel;
    }

    final void onChange(Runnable action) {
        listener = action;
    }

    /** For the controls to call when the user has changed them. */
    final void changed() {
        if (!quiet) {
            listener.run();
        }
    }

    /** Changes controls without that counting as the user's doing. */
    final void quietly(Runnable change) {
        boolean was = quiet;
        quiet = true;
        change.run();
        quiet = was;
    }

    final void show(Step step) {
        quietly(() -> display(step.get(setting)));
    }

    /** The step with this field's value; empty if the value is wrong. */
    final Optional<Step> addTo(Step step) {
        return check().map(value -> step.with(setting, value));
    }

    /** The value; empty if it is wrong, which is then marked. */
    final Optional<T> check() {
        List<String> warnings = new ArrayList<>();
        try {
            T value = read(warnings::add);
            mark(
                    warnings.isEmpty() ? null : FlatClientProperties.OUTLINE_WARNING,
                    warnings.isEmpty() ? setting.help() : asLabelled(warnings.get(0)));
            return Optional.of(value);
        } catch (InvalidStepException wrong) {
            mark(FlatClientProperties.OUTLINE_ERROR, asLabelled(String.valueOf(wrong.getMessage())));
            return Optional.empty();
        }
    }

    /** Messages start with the setting's name in a step, which a dialog does not show. */
    private String asLabelled(String message) {
        return Texts.sentence(
                message.startsWith(setting.name() + " ")
                        ? setting.label() + message.substring(setting.name().length())
                        : message);
    }

    private void mark(@Nullable String outline, String text) {
        input().putClientProperty(FlatClientProperties.OUTLINE, outline);
        input().getAccessibleContext().setAccessibleDescription(text);
        remark = new Remark(text, outline != null);
    }
}
