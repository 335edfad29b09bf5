package quell.ui.form;

import com.formdev.flatlaf.FlatClientProperties;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JSlider;
import javax.swing.JTextField;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import quell.filter.NumberSetting;
import quell.filter.Numbers;
import quell.ui.widget.Widgets;

/** A number field with a slider beside it. The text is the value; the slider only offers round ones. */
final class NumberControls {
    private static final int POSITIONS = 400;
    private static final int LARGEST_EVEN_RANGE = 12;

    private final SettingField<?> owner;
    private final NumberSetting declared;
    private final JTextField field = new JTextField();
    private final JSlider slider = new JSlider();
    private NumberSetting range;
    private double[] stops;
    private boolean following;

    NumberControls(SettingField<?> owner, NumberSetting setting, @Nullable JComponent extra) {
        this.owner = owner;
        this.declared = setting;
        this.range = setting;
        this.stops = stops(setting);
        field.setHorizontalAlignment(SwingConstants.RIGHT);
        field.putClientProperty(
                FlatClientProperties.SELECT_ALL_ON_FOCUS_POLICY,
                FlatClientProperties.SELECT_ALL_ON_FOCUS_POLICY_ALWAYS);
        slider.setMaximum(stops.length - 1);
        owner.panel().add(Widgets.labelFor(setting.label(), field), SettingField.LABEL);
        owner.panel().add(Widgets.named(setting.label() + " slider", slider), "w 60:60:, growx, pushx");
        if (extra != null) {
            owner.panel().add(extra);
        }
        owner.panel().add(field, "w 60!");
        Widgets.onEdit(field, this::typed);
        slider.addChangeListener(event -> slid());
        Widgets.bind(field, JComponent.WHEN_FOCUSED, "UP", () -> slider.setValue(slider.getValue() + 1));
        Widgets.bind(field, JComponent.WHEN_FOCUSED, "DOWN", () -> slider.setValue(slider.getValue() - 1));
    }

    /**
     * Round values from one end to the other, closer together at the low end where that is where the useful ones are.
     */
    static double[] stops(NumberSetting setting) {
        double span = setting.max() - setting.min();
        boolean even = setting.min() < 0
                || setting.defaultValue() - setting.min() > span / 6
                || (span <= LARGEST_EVEN_RANGE
                        && (setting.kind() != NumberSetting.Kind.DECIMAL || setting.defaultValue() == setting.min()));
        DoubleStream curve = IntStream.range(0, POSITIONS)
                .mapToDouble(position -> setting.min() + span * Math.pow((double) position / POSITIONS, even ? 1 : 3))
                .map(value -> round(value, setting.kind(), even ? span / 100 : Math.max(value / 8, span / 1000)));
        return DoubleStream.concat(curve, DoubleStream.of(setting.min(), setting.defaultValue(), setting.max()))
                .filter(value -> value >= setting.min() && value <= setting.max())
                .sorted()
                .distinct()
                .toArray();
    }

    private static double round(double value, NumberSetting.Kind kind, double precision) {
        double decade = Math.pow(10, Math.floor(Math.log10(precision) + 1e-9));
        BigDecimal step = BigDecimal.valueOf(decade)
                .multiply(BigDecimal.valueOf(precision / decade >= 5 ? 5 : precision / decade >= 2 ? 2 : 1));
        double rounded = step.multiply(BigDecimal.valueOf(Math.round(value / step.doubleValue())))
                .round(MathContext.DECIMAL32)
                .doubleValue();
        return switch (kind) {
            case ODD -> 2 * Math.floor(rounded / 2) + 1;
            case WHOLE -> Math.rint(rounded);
            case DECIMAL -> rounded;
        };
    }

    JTextField field() {
        return field;
    }

    double read(Consumer<String> warnings) {
        return range.parse(field.getText().strip(), warnings);
    }

    void display(double value) {
        field.setText(Numbers.format(value));
    }

    /** Moves the top of the range, and brings down a value that is now above it. */
    void limitTo(double limit) {
        if (limit == range.max()) {
            return;
        }
        range = declared.upTo(limit);
        stops = stops(range);
        following = true;
        slider.setMaximum(stops.length - 1);
        following = false;
        owner.quietly(() -> Numbers.parse(field.getText()).ifPresent(value -> display(Math.min(value, limit))));
    }

    void setEnabled(boolean enabled) {
        field.setEnabled(enabled);
        slider.setEnabled(enabled);
    }

    private void typed() {
        if (!following) {
            following = true;
            Numbers.parse(field.getText()).ifPresent(value -> {
                int found = Arrays.binarySearch(stops, value);
                slider.setValue(found >= 0 ? found : Math.max(0, -found - 2));
            });
            following = false;
            owner.changed();
        }
    }

    private void slid() {
        if (!following) {
            following = true;
            display(stops[slider.getValue()]);
            following = false;
            owner.changed();
        }
    }
}
